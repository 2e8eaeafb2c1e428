"""Functions, bars and cases."""

from collections.abc import Sequence

from verify.manuscript.formulas.cleaning import ROW, WORDS
from verify.manuscript.formulas.cursor import NO_FACTOR, TexCursor, Unreadable, opaque, product, size_of
from verify.manuscript.formulas.symbols import closing, cut
from verify.manuscript.formulas.terms import (
    WrittenTerm,
    combined,
    function,
    number,
    symbol,
    written,
)


class OperatorParser(TexCursor):
    def _between_bars(self) -> WrittenTerm:
        start, opening = self.position, self._peek()
        if doubled := self._doubled_bars():
            return doubled
        end, depth, operand_due = start + 1, 0, True
        while end < len(self.texts):
            text = self.texts[end]
            opens = text == "\\lvert" or (text == "|" and operand_due)
            depth += opens - (not opens and text in (opening, "\\rvert", "|"))
            if depth < 0:
                break
            operand_due = opens or text in NO_FACTOR
            end = (closing(self.texts, end) or end) + 1
        else:
            raise Unreadable("symbol", opening)
        self.position = end + 1
        inside = self.texts[start + 1 : end]
        return opaque([opening, *inside, opening]) if opening == "\\|" else size_of(inside, self.notation)

    def _doubled_bars(self) -> WrittenTerm | None:
        """||x|| is a norm, and ||x| − 1| is not."""
        start = self.position
        if self._peek() == self._peek(1) == "|" and "|" in self.texts[start + 2 :]:
            end = self.texts.index("|", start + 2)
            if self.texts[end + 1 : end + 2] == ["|"]:
                self.position = end + 2
                return opaque(["\\|", *self.texts[start + 2 : end], "\\|"])
        return None

    def _cases(self, inside: Sequence[str]) -> WrittenTerm:
        parts = []
        for row in filter(None, cut(inside, ROW)):
            value, *rest = cut([text for text in row if text != "\\quad"], "&")
            if not rest:  # the condition follows a comma or a word
                at = next((i for i, text in enumerate(value) if text.startswith(WORDS)), len(value))
                value, rest = value[:at], [value[at:]]
            condition = [text for column in rest for text in column]
            while condition and (condition[0].startswith(WORDS) or condition[0] in ",:"):
                del condition[0]
            parts.append(self.notation.term(_without_punctuation(value)))
            if not (condition := _without_punctuation(condition)):
                if not any(word in text.lower() for text in row for word in ("otherwise", "else")):
                    raise Unreadable("symbol", "cases")
                break
            parts.append(self.notation.condition(condition))
        if len(parts) < 2:
            raise Unreadable("incomplete")
        return function("cases", *parts)

    def _function(self, name: str) -> WrittenTerm:
        start = self.position
        self.position += 1
        scripts, notation = self._scripts(), self.notation
        if "^" in scripts and scripts["^"][:1] in (["*"], ["("]):  # an iterated logarithm is some function
            head = symbol(f"{name}^{{{opaque(scripts['^']).text}}}")
            bracketed = self._peek() == "("
            argument = notation.term(self._bracketed()) if bracketed else self._bare_argument()
            return WrittenTerm("opaque", f"{written(head)}({written(argument)})", self._since(start).parts)
        if "^" in scripts and scripts["^"][:1] == ["-"]:
            raise Unreadable("symbol", f"\\{name}^{{{''.join(scripts['^'])}}}")
        bracketed = self._peek() in ("(", "[", "\\{")
        argument = notation.term(self._bracketed()) if bracketed else self._bare_argument()
        if bracketed and self._peek() == "^" and name != "exp" and notation.likely("power", False):
            self.position += 1
            argument = combined("^", argument, notation.term(self._argument()))
        if "_" in scripts and name != "log":
            raise Unreadable("symbol", f"\\{name}_")
        value = function(name, argument, *([notation.term(scripts["_"])] if "_" in scripts else []))
        return combined("^", value, notation.term(scripts["^"])) if "^" in scripts else value

    def _bare_argument(self) -> WrittenTerm:
        """ln 2n is ln(2n), and ln n/k is (ln n)/k."""
        grouped = self._peek() == "{"
        factors = [self._power()]
        if not grouped and self._at_plain_letter() and self.notation.likely("argument", self._peek(1) != "^"):
            while self._at_plain_letter():
                factors.append(self._power())
        if not grouped and self._peek() == "/" and self.notation.likely("quotient", factors == [number(1)]):
            self.position += 1
            return combined("/", product(factors), self._power())
        return product(factors)


def _without_punctuation(texts: Sequence[str]) -> list[str]:
    return list(texts[:-1] if texts and texts[-1] in ",.;" else texts)
