"""What starts with a letter: a symbol with its decorations, a call, a law, P, E, or O."""

from collections.abc import Sequence
from dataclasses import replace

from verify.manuscript.formulas.chains import ORDERS
from verify.manuscript.formulas.cleaning import NAME
from verify.manuscript.formulas.cursor import MOMENTS, NO_FACTOR, RAISED_MARKS, TexCursor, Unreadable, opaque
from verify.manuscript.formulas.symbols import ACCENTS, closing, cut, letter, spelling
from verify.manuscript.formulas.terms import (
    ORDERS_OF_GROWTH,
    WrittenTerm,
    combined,
    function,
    indicator,
    number,
    symbol,
    written,
)

LAWS = {
    spelled: law
    for law, spellings in {
        "Bin": "Bin Binom Binomial bin B",
        "Poi": "Poi Po Pois Poisson Poiss",
        "Geom": "Geom Geo Geometric",
        "Ber": "Ber Bern Bernoulli Be",
        "Exp": "Exp Exponential",
        "Normal": "Normal N",
    }.items()
    for spelled in spellings.split()
}
_RAISED_SIGNS = {"<": "_less", ">": "_more", "=": "_equal", "\\le": "_atmost", "\\ge": "_atleast"}


class LetterParser(TexCursor):
    def _named(self) -> WrittenTerm:
        """A symbol, or what is applied to a bracket: a function, a law, P, E, or O."""
        start = self.position
        head = self._symbol()
        stem, bracket = head.text, self._peek()
        styled = head.marks in ("_bb", "_bold", "_cal")
        if stem == "1" or (stem == "I" and styled):
            return self._indicator(start)
        if bracket == "{" and self._peek(1) in ("(", "["):
            bracket = self._peek(1)
        if stem in MOMENTS and (styled or not head.marks) and self._is_moment(head, bracket):
            return self._moment(start, head)
        if stem in ORDERS_OF_GROWTH and bracket == "(":
            if head.parts or (head.marks and not styled):
                raise Unreadable("symbol", opaque(self.texts[start : self.position]).text)
            return function(stem, self.notation.term(self._bracketed()))
        if self._peek() == "[" and (len(stem) > 1 or self._peek(2) == "]"):
            before, _ = self.position, self._bracketed()
            if len(self._scripts_ahead()) < 2:
                return self._since(start)
            self.position = before  # μ [ln x]_a^b is a product
        name = spelling(self.texts, start + 2 * (self.texts[start + 1 : start + 2] == ["{"]))[0]
        if self._peek() == "^" and self.notation.is_function(name):
            self._put_the_power_last()
        if self._peek() != "(":
            return head
        before, inside = self.position, self._bracketed()
        pieces = cut(inside, ",", ";", ":", "\\|", "\\mid", *["|"] * (inside.count("|") == 1))
        listing = (
            len(pieces) > 1
            or (styled and len(inside) == 1)
            or (len(stem) > 1 and self.texts[start].startswith(NAME))
        )
        if not listing and not (self.notation.is_function(name) and self.notation.likely("call", True)):
            self.position = before
            return head
        try:
            if cut(inside, ":", "\\mid", *["|"] * (inside.count("|") == 1))[1:]:  # H(X | Y) is not H(X, Y)
                raise Unreadable("list")
            arguments = tuple(map(self.notation.term, pieces))
        except Unreadable:
            return self._since(start)
        if len(stem) > 1 and stem in LAWS:
            return WrittenTerm("law", LAWS[stem], arguments)
        return combined("call", head, *arguments)

    def _put_the_power_last(self) -> None:
        """f²(x) is f(x)²."""
        sign = self.position
        self.position += 1
        is_whole = all(text.isdigit() for text in self._argument())
        bracket, self.position = self.position, sign
        end = closing(self.texts, bracket) if is_whole and self._peek(bracket - sign) == "(" else None
        if end and self.notation.likely("call", True):
            texts = self.texts
            self.texts = [*texts[:sign], *texts[bracket : end + 1], *texts[sign:bracket], *texts[end + 1 :]]

    def _symbol(self) -> WrittenTerm:
        text = self._peek()
        self.position += 1
        head = symbol(letter(text) or "Pr")
        if text in ACCENTS:
            inside = self._argument()
            head = self.notation.term(inside)
            if head.kind not in ("symbol", "number"):
                head = symbol("".join(filter(None, map(letter, inside))) or "X")
            head = replace(head, kind="symbol", marks=f"{head.marks}_{ACCENTS[text]}")
        while sign := self._accept("_", "'", "^"):
            before = self.position - 1
            script = ["\\prime"] if sign == "'" else self._argument()
            if sign == "_":
                head = replace(head, parts=(*head.parts, *self._subscripts(script)))
            elif script and all(text in RAISED_MARKS for text in script):
                head = replace(head, marks=head.marks + "".join(RAISED_MARKS[text] for text in script))
            elif len(script) == 1 and script[0] in _RAISED_SIGNS:
                head = replace(head, marks=head.marks + _RAISED_SIGNS[script[0]])
            elif len(script) == 1 and script[0].startswith(NAME):
                head = replace(head, marks=f"{head.marks}_{letter(script[0])}")
            elif len(script) in (3, 5) and (script[0], script[-1]) == ("(", ")") and written(head) != "e":
                head = replace(head, parts=(*head.parts, *self._subscripts(script[1:-1])), marks="_up")
            elif head.parts and text in self.notation.raised and self.notation.likely("index", True):
                head = head.having([*head.parts, *self._subscripts(script)])
            elif self._peek() == "_":  # x^2_i
                self.position += 1
                head = replace(head, parts=(*head.parts, *self._subscripts(self._argument())))
                self.texts = [
                    *self.texts[: self.position],
                    "^",
                    "{",
                    *script,
                    "}",
                    *self.texts[self.position :],
                ]
                break
            else:
                self.position = before
                break
        return head

    def _subscripts(self, script: Sequence[str]) -> list[WrittenTerm]:
        names = [letter(text) or (text[1:] if text in ("\\min", "\\max") else "") for text in script]
        if len(script) == 1 and script[0] in RAISED_MARKS:
            return [number(RAISED_MARKS[script[0]].strip("_"))]
        if (
            all(names)
            and len("".join(names)) > 2
            and script[0] not in ("\\lambda", "\\ell")
            and (len(script) > 2 or not letter(script[0]) or script[0].startswith(NAME))
        ):
            return [number("".join(names))]  # a label, as in x_{min}
        if len(script) == 2 and all(names):  # X_{ij}
            return list(map(symbol, names))
        try:
            return [self.notation.term(piece) for piece in cut(script, ",", "\\to")]
        except Unreadable:
            return [opaque(script)]

    def _is_moment(self, head: WrittenTerm, bracket: str) -> bool:
        """P and E can be numbers too, but not with a font of their own or before a bracket."""
        marked = bool(head.marks) or len(head.text) > 1
        if not marked and bracket == "(" and not self._holds_a_variable():
            return self.notation.is_function(head.text)
        if head.text == "V":
            return marked and bracket in ("(", "[")
        return bracket in ("(", "[", "\\{") or (marked and bracket not in NO_FACTOR and bracket != "^")

    def _holds_a_variable(self) -> bool:
        """Whether the next bracket has a relation, or a capital that is not the one before the bracket."""
        inside = self.texts[self.position : closing(self.texts, self.position)]
        return any(text in ORDERS or (text.isupper() and text not in "EP") for text in inside)

    def _moment(self, start: int, head: WrittenTerm) -> WrittenTerm:
        kind = MOMENTS[head.text]
        if self._peek() in ("(", "[", "\\{", "{"):
            inside = self._bracketed()
            if inside and inside[0] in "([" and closing(inside, 0) == len(inside) - 1:
                inside = inside[1:-1]
        else:
            before = self.position
            self._power()
            while self._at_plain_letter():
                self._power()
            inside = self.texts[before : self.position]
        pieces = _at_the_bar(inside)
        try:
            if len(pieces) > 2:
                raise Unreadable("list")
            first = self.notation.event(pieces[0]) if kind == "P" else self.notation.term(pieces[0])
            given = [*map(self.notation.event, pieces[1:])]
            if head.parts:  # E_x is the mean under a law of its own, as if under a condition
                law = WrittenTerm("opaque", f"under {', '.join(map(written, head.parts))}", head.parts)
                given = [combined("and", law, *given) if given else law]
            return combined(kind, first, *given)
        except Unreadable:
            return combined(kind, opaque([*inside, *map(written, head.parts)]))

    def _indicator(self, start: int) -> WrittenTerm:
        texts = self.texts[start : self.position]
        inside = texts[texts.index("_") + 1 :] if "_" in texts else []
        if not inside and self._peek() in ("(", "[", "\\{", "{"):
            inside = self._bracketed()
        try:
            return indicator(self.notation.condition(inside))
        except Unreadable:
            return self._since(start)


def _at_the_bar(inside: Sequence[str]) -> list[list[str]]:
    """What stands in E[…], and its condition. Of an odd number of bars, the first that closes no |x| starts that."""
    if "\\mid" in inside or inside.count("|") % 2 == 0:
        return cut(inside, "\\mid")
    pieces, depth = cut(inside, "|"), 0
    for at, piece in enumerate(pieces[:-1], 1):
        opens = not piece or piece[-1] in NO_FACTOR or piece[-1] in ORDERS
        if not opens and not depth:
            length = sum(map(len, pieces[:at])) + at
            return [list(inside[: length - 1]), list(inside[length:])]
        depth += 1 if opens else -1
    return [list(inside)]
