"""Functions, sums, products, integrals, bars and cases."""

from collections.abc import Sequence

from verify.manuscript.formulas.chains import ORDERS
from verify.manuscript.formulas.cleaning import ROW, WORDS
from verify.manuscript.formulas.cursor import NO_FACTOR, TexCursor, Unreadable, opaque, product
from verify.manuscript.formulas.symbols import closing, cut, letter
from verify.manuscript.formulas.terms import (
    INFINITY,
    WrittenTerm,
    combined,
    function,
    number,
    symbol,
    symbols_in,
    written,
)


class OperatorParser(TexCursor):
    def _between_bars(self) -> WrittenTerm:
        start, opening = self.position, self._peek()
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
        if opening != "\\|":
            try:
                value = self.notation.term(inside)
                # |S| is the size of a set, and |101| the length of a string.
                if value.kind != "number" and not (value.kind == "symbol" and value.text[0].isupper()):
                    return function("abs", value)
            except Unreadable:
                pass
        return opaque([opening.replace("\\lvert", "|"), *inside, opening.replace("\\lvert", "|")])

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
        self.position += 1
        scripts, notation = self._scripts(), self.notation
        if "^" in scripts and scripts["^"][:1] in (["*"], ["("], ["-"]):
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

    def _extremum(self, name: str) -> WrittenTerm:
        start = self.position
        self.position += 1
        over_a_set = bool(self._scripts())
        if self._peek() not in ("(", "\\{", "[", "{") or over_a_set:
            return self._skip_operand(start)
        pieces = cut(inside := self._bracketed(), ",")
        if name not in ("max", "min") or len(pieces) < 2 or {"\\dots", "\\mid", ":"} & set(inside):
            return self._since(start)
        return function(name, *map(self.notation.term, pieces))

    def _skip_operand(self, start: int) -> WrittenTerm:
        """All up to the next + or −, with the operator that starts it, as something opaque."""
        self.position += self._peek() == "-"
        self.position += len(cut(self.texts[self.position :], "+", "-")[0])
        return self._since(start)

    def _series(self) -> WrittenTerm:
        start, kind = self.position, self._peek()[1:]
        self.position += 1
        try:
            index, first, last = self._limits(self._scripts())
        except Unreadable:
            return self._skip_operand(start)
        name = written(index)
        if kind == "prod":
            # Factors at the end that lack the index stand outside the product, or so authors mostly mean it.
            factors = self._factors()
            reach = max((i for i, f in enumerate(factors, 1) if name in symbols_in(f)), default=len(factors))
            reach = reach if reach == len(factors) or self.notation.likely("reach", True) else len(factors)
            return product([combined(kind, index, first, last, product(factors[:reach])), *factors[reach:]])
        terms = [self._signed()]
        while self._peek() in ("+", "-"):
            before, following = self.position, self._signed()
            if name not in symbols_in(following) or self.texts[before + 1] == "\\sum":
                self.position = before
                break
            terms.append(following)
        return combined(kind, index, first, last, combined("+", *terms) if terms[1:] else terms[0])

    def _limits(self, scripts: dict[str, Sequence[str]]) -> tuple[WrittenTerm, WrittenTerm, WrittenTerm]:
        below, notation = scripts.get("_", ()), self.notation
        sides = cut(below, "\\in", *ORDERS)
        signs = tuple(text for text in below if text == "\\in" or text in ORDERS)
        ends: tuple[WrittenTerm, WrittenTerm] | None = None
        if signs == ("\\in",):
            ends = notation.integers(sides[1]) or _of_a_set(sides[1])
        elif len(below) == 1 and "^" not in scripts:
            ends = _of_a_set(["\\cdot"])
        elif signs == ("=",) and "^" in scripts:
            ends = notation.term(sides[1]), notation.term(scripts["^"])
        elif signs in (("\\ge",), (">",)):
            last = notation.term(scripts["^"]) if "^" in scripts else INFINITY
            ends = _next_to(notation.term(sides[1]), signs[0] == ">", "floor"), last
        elif len(sides) == 3 and set(signs) <= {"<", "\\le"}:
            low, high = notation.term(sides.pop(0)), notation.term(sides[1])
            ends = _next_to(low, signs[0] == "<", "floor"), _next_to(high, signs[1] == "<", "ceil")
        if ends is None or (index := notation.term(sides[0])).kind != "symbol":
            raise Unreadable("incomplete")
        return index, *ends

    def _integral(self) -> WrittenTerm:
        start = self.position
        self.position += 1
        scripts, rest = self._scripts(), list(self.texts[self.position :])
        found = [i for i in range(len(rest) - 1) if rest[i] == "d" and letter(rest[i + 1])]
        if len(scripts) < 2 or not found or "\\int" in rest[: found[0]]:
            self.position = len(self.texts)
            return self._since(start)
        at = found[0]
        end = at + 2
        if rest[at - 2 : at] == ["\\frac", "{"]:  # \frac{dx}{…}
            end = (closing(rest, at + 3) or at + 3) + 1
        self.position += end
        body = [*rest[:at], *["1"] * (at == 0 or rest[at - 1] in ("{", "\\cdot")), *rest[at + 2 : end]]
        first, last = (self.notation.term(scripts[sign]) for sign in "_^")
        return combined("int", symbol(letter(rest[at + 1]) or ""), first, last, self.notation.term(body))


def _without_punctuation(texts: Sequence[str]) -> list[str]:
    return list(texts[:-1] if texts and texts[-1] in ",.;" else texts)


def _of_a_set(texts: Sequence[str]) -> tuple[WrittenTerm, WrittenTerm] | None:
    """A sum over a set that has a name is taken from 1 to its size, which is unknown."""
    is_named = len(texts) < 9 and not {"\\mathbb", "\\{", "[", "("} & {*texts}
    return (number(1), opaque(["|", *texts, "|"])) if is_named else None


def _next_to(limit: WrittenTerm, strict: bool, rounding: str) -> WrittenTerm:
    """The first integer above a limit, with "floor", or the last below it, with "ceil"."""
    if not strict or limit == INFINITY:
        return limit
    step = number(1) if rounding == "floor" else combined("minus", number(1))
    return combined("+", function(rounding, limit), step)
