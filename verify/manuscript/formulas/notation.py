"""One side of a link as a term, read as a reader of the paper would.

The formula language refuses what is ambiguous, such as 1/2n. An author cannot be asked, so here the likelier
reading is taken and the doubt is noted. A link that fails is tried under the other reading too.
"""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise

from verify.manuscript.formulas.chains import ORDERS
from verify.manuscript.formulas.cleaning import BEGIN_CASES, NAME, WORDS
from verify.manuscript.formulas.cursor import (
    FUNCTIONS,
    NO_FACTOR,
    RAISED_MARKS,
    Unreadable,
    opaque,
    product,
)
from verify.manuscript.formulas.dots import DOTS, without_dots
from verify.manuscript.formulas.letters import LAWS, LetterParser
from verify.manuscript.formulas.operators import OperatorParser
from verify.manuscript.formulas.series import SeriesParser
from verify.manuscript.formulas.symbols import ACCENTS, LONGEST_SIDE, closing, cut, letter
from verify.manuscript.formulas.terms import (
    INFINITY,
    WrittenTerm,
    combined,
    function,
    indicator,
    number,
    relation,
    substituted,
    symbol,
    symbols_in,
    written,
)

_OVER_A_SET = ("max", "min", "sup", "inf", "lim", "limsup", "liminf", "argmax", "argmin")
_ROUNDINGS = {"\\lfloor": "floor", "\\lceil": "ceil"}
_DEEPEST = 40
_DIFFERENTIALS = ("d", "\\partial")
_JUNCTIONS = (("or", ("\\lor", "\\cup", WORDS + "or")), ("and", (",", "\\land", "\\cap", WORDS + "and")))
_REACHING = {
    "\\exists",
    "\\forall",
    "\\bigcup",
    "\\bigcap",
    "\\bigvee",
    "\\bigwedge",
    "\\implies",
    "\\iff",
    "\\dots",
    ":",
}
"""In an event, these reach across an "and" or an "or"."""


@dataclass
class Notation:
    is_function: Callable[[str], bool] = lambda name: False
    raised: Collection[str] = ()
    """The letters whose superscript is an index if they have a subscript."""
    otherwise: Collection[str] = ()
    """The doubts that are to be settled the less likely way."""
    doubts: set[str] = field(default_factory=set)
    depth: int = 0

    def likely(self, doubt: str, answer: bool) -> bool:
        self.doubts.add(doubt)
        return answer != (doubt in self.otherwise)

    def term(self, texts: Sequence[str]) -> WrittenTerm:
        if self.depth > _DEEPEST or len(texts) > LONGEST_SIDE:
            raise Unreadable("size")
        self.depth += 1
        try:
            for infix, build in (("\\choose", _binomial), ("\\over", _fraction)):
                if infix in texts and len(pieces := cut(texts, infix)) == 2:
                    return build(*map(self.term, pieces))
            return _Parser(texts, self).whole()
        except RecursionError:
            raise Unreadable("size") from None
        finally:
            self.depth -= 1

    def law(self, texts: Sequence[str]) -> WrittenTerm:
        """The right side of X ~ …, where B(n, p) and N(0, 1) are laws too."""
        found = self.term(texts)
        if found.kind == "call" and found.parts[0].text in LAWS:
            return WrittenTerm("law", LAWS[found.parts[0].text], found.parts[1:])
        if found.kind != "law":
            raise Unreadable("symbol", texts[0])
        return found

    def event(self, texts: Sequence[str]) -> WrittenTerm:
        """A condition, of which the parts that cannot be read are opaque."""
        with suppress(Unreadable):
            return _Parser(texts, self).quantified() if _REACHING & {*texts[:1]} else self.condition(texts)
        # In x ∈ A ∪ B it is sets that are joined.
        if _REACHING.isdisjoint(texts) and len(cut(texts, "\\in", "\\notin", "\\subseteq")) == 1:
            for kind, signs in _JUNCTIONS:
                if len(pieces := cut(texts, *signs)) > 1:
                    return combined(kind, *map(self.event, pieces))
            if texts and texts[0] in ("(", "{") and closing(texts, 0) == len(texts) - 1:
                return self.event(texts[1:-1])
        return opaque(texts)

    def condition(self, texts: Sequence[str]) -> WrittenTerm:
        for kind, signs in _JUNCTIONS:
            if len(pieces := cut(texts, *signs)) > 1:
                return combined(kind, *map(self.condition, pieces))
        sides = cut(texts, *ORDERS)
        if len(sides) == 1 and len(pieces := cut(texts, "\\in")) == 2:
            return self._among(self.term(pieces[0]), pieces[1])
        if len(sides) == 1:
            if texts and texts[0] in ("(", "\\{", "{") and closing(texts, 0) == len(texts) - 1:
                return self.condition(texts[1:-1])
            raise Unreadable("incomplete")
        links, position = [], 0
        for left, right in pairwise(sides):
            position += len(left) + 1
            links.append(relation(self.term(left), ORDERS[texts[position - 1]], self.term(right)))
        return combined("and", *links) if links[1:] else links[0]

    def _among(self, member: WrittenTerm, texts: Sequence[str]) -> WrittenTerm:
        """X ∈ {1, 2}, X ∈ [a..b] or X ∈ (a, b]."""
        if len(texts) < 3 or closing(texts, 0) != len(texts) - 1 or texts[0] not in ("(", "[", "\\{"):
            raise Unreadable("list")
        if ends := self.integers(texts):
            bounds = [relation(ends[0], "<=", member), relation(member, "<=", ends[1])][
                : 2 - (INFINITY in ends)
            ]
            return combined("and", *bounds, relation(function("floor", member), "=", member))
        values = [self.term(piece) for piece in cut(texts[1:-1], ",")]
        if texts[0] == "\\{":
            return combined("or", *(relation(member, "=", value) for value in values))
        if len(values) != 2:
            raise Unreadable("list")
        low, high = ("<=" if bracket in "[]" else "<" for bracket in (texts[0], texts[-1]))
        return combined("and", relation(values[0], low, member), relation(member, high, values[1]))

    def integers(self, texts: Sequence[str]) -> tuple[WrittenTerm, WrittenTerm] | None:
        """The ends of [a..b], {a, …, b} or [n]."""
        if len(texts) < 3 or texts[0] not in ("[", "\\{") or closing(texts, 0) != len(texts) - 1:
            return None
        pieces = [piece for piece in cut(_with_dots(texts[1:-1]), ",", "\\dots") if piece]
        if "\\dots" not in _with_dots(texts):
            return (number(1), self.term(pieces[0])) if len(pieces) == 1 and texts[0] == "[" else None
        endless = _with_dots(texts)[-2] == "\\dots"
        if not pieces or (len(pieces) == 1 and not endless):
            return None
        listed = [self.term(piece) for piece in pieces]
        start = [int(term.text) for term in listed[: 2 if endless else -1][:2] if term.text.isdigit()]
        if len(start) == 2 and start[1] != start[0] + 1:
            return None
        return listed[0], INFINITY if endless else listed[-1]


def _with_dots(texts: Sequence[str]) -> list[str]:
    joined = "\0".join(texts).replace(".\0.", "\\dots")
    return joined.replace("{\0\\dots\0}", "\\dots").split("\0")


def _binomial(top: WrittenTerm, bottom: WrittenTerm) -> WrittenTerm:
    return function("binomial", top, bottom)


def _fraction(top: WrittenTerm, bottom: WrittenTerm) -> WrittenTerm:
    if written(bottom).startswith("d*") and written(top)[:2] in ("d", "d*", "d^", "d("):
        raise Unreadable("derivative")
    return combined("/", top, bottom)


class _Parser(LetterParser, OperatorParser, SeriesParser):
    def whole(self) -> WrittenTerm:
        terms = [self._signed()]
        while sign := self._accept("+", "-", "\\pm"):
            following = self._signed()
            if sign == "\\pm":
                terms = [WrittenTerm("±", "±", (combined("+", *terms) if terms[1:] else terms[0], following))]
            else:
                terms.append(following if sign == "+" else combined("minus", following))
        if self._peek():
            raise Unreadable("symbol", self._peek())
        terms = without_dots("sum", terms)
        if any(DOTS.text in written(term) for term in terms):
            raise Unreadable("dots")
        return combined("+", *terms) if terms[1:] else terms[0]

    def _signed(self) -> WrittenTerm:
        if sign := self._accept("+", "-"):
            return product(self._factors()) if sign == "+" else combined("minus", product(self._factors()))
        return product(self._factors())

    def _factors(self) -> list[WrittenTerm]:
        factors = [self._power()]
        while True:
            if self._accept("\\cdot", "*"):
                factors.append(combined("minus", self._power()) if self._accept("-") else self._power())
            elif self._accept("/", "\\div"):
                factors = [combined("/", product(without_dots("prod", factors)), self._denominator())]
            elif self._accept("\\bmod"):
                if cut(self.texts[: self.position], "+", "-")[1:]:  # in a + b mod m, its reach is not plain
                    raise Unreadable("symbol", "\\bmod")
                value, modulus = product(factors), self._denominator()
                multiple = combined("*", modulus, function("floor", combined("/", value, modulus)))
                factors = [combined("+", value, combined("minus", multiple))]
            elif self._peek() in NO_FACTOR:
                return without_dots("prod", factors)
            elif factors[-1].kind == "number" and self._peek() == "\\frac" and self._mixed_number():
                raise Unreadable("symbol", "a mixed number")
            else:
                factors.append(self._power())

    def _mixed_number(self) -> bool:
        before = self.texts[self.position - 1].isdigit()
        return (
            before
            and "".join(self.texts[self.position + 1 :][:6]).replace("{", "").replace("}", "").isdigit()
        )

    def _denominator(self) -> WrittenTerm:
        """k/en is k/(en), but 1/2 (a + b) is half the sum."""
        factors = [self._power()]
        if self._peek() not in NO_FACTOR and self.notation.likely("slash", self._at_plain_letter()):
            while self._peek() not in NO_FACTOR:
                factors.append(self._power())
        return product(factors)

    def _power(self) -> WrittenTerm:
        start, base = self.position, self._primary()
        if between := self._between_limits(base, self.texts[start] == "["):
            return between
        if (
            self._peek() == "^"
            and base.text in ("0", "1")
            and not self._peek(1).isdigit()
            and "\\dots" not in self.texts
        ):
            raise Unreadable("symbol", f"the string {base.text}…{base.text}")
        while sign := self._accept("^", "!", "_", "'"):
            if sign == "!":
                if self._peek() == "!":
                    raise Unreadable("symbol", "!!")
                base = function("factorial", base)
            elif sign == "'":
                raise Unreadable("derivative")
            elif sign == "_" and base.kind == "call":  # q(k, r)_j is q_j(k, r)
                head, *arguments = base.parts
                base = base.having(
                    [head.having([*head.parts, *self._subscripts(self._argument())]), *arguments]
                )
            elif self.texts[start] in "([" and self._peek() == "+":  # the positive part
                self.position += 1
                base = function("max", base, number(0))
            elif sign == "_" or self._peek() in RAISED_MARKS:
                self._argument()
                base = self._since(start)
            elif self._peek(1) == "\\underline":  # a falling factorial
                count = self.notation.term(self._argument()[1:])
                base = combined("*", _binomial(base, count), function("factorial", count))
            else:
                base = combined("^", base, self.notation.term(self._argument()))
        return base

    def _between_limits(self, body: WrittenTerm, bracketed: bool) -> WrittenTerm | None:
        """[F(x)]_a^b and (F(x))|_a^b are F(b) − F(a), if it is plain which letter takes the limits."""
        start = self.position
        barred = self.texts[start - 1] in ")]}" and self._accept("|", "\\rvert")
        if (barred or bracketed) and len(scripts := self._scripts()) == 2:
            *named, low = map(self.notation.term, cut(scripts["_"], "="))
            high = self.notation.term(cut(scripts["^"], "=")[-1])
            names = {*map(written, named)} or symbols_in(body) - symbols_in(low) - symbols_in(high)
            if len(names) != 1:
                raise Unreadable("symbol", "|")
            upper, lower = (substituted(body, dict.fromkeys(names, end)) for end in (high, low))
            return combined("+", upper, combined("minus", lower))
        self.position = start
        return None

    def _primary(self) -> WrittenTerm:
        text, term = self._peek(), self.notation.term
        if self._accept("\\dots"):
            return DOTS
        if text.isdigit() or (text == "." and self._peek(1).isdigit()):
            return self._number()
        end = closing(self.texts, self.position) if text == "{" and self._peek(1) in ACCENTS else None
        if end == self.position + 5:  # a macro's braces, as in {\mathbf{p}}(x), do not end the name
            self.texts = [
                *self.texts[: self.position],
                *self.texts[self.position + 1 : end],
                *self.texts[end + 1 :],
            ]
            return self._primary()
        if text in ("(", "[", "{", "\\{", *_ROUNDINGS):
            if len(cut(inside := self._bracketed(), ",", ";", ":", "\\mid")) > 1:
                raise Unreadable("list")
            if text == "[" and len(cut(inside, *ORDERS)) > 1:  # Iverson's bracket
                return indicator(self.notation.condition(inside))
            return function(_ROUNDINGS[text], term(inside)) if text in _ROUNDINGS else term(inside)
        if text in ("|", "\\lvert", "\\|"):
            return self._between_bars()
        if text == BEGIN_CASES:
            return self._cases(self._bracketed())
        if text == "\\langle":
            return opaque(["\\langle", *self._bracketed(), "\\rangle"])
        if text == "\\#" and self._peek(1) == "\\{":
            self.position += 1
            return opaque(["|", "\\{", *self._bracketed(), "\\}", "|"])
        if derivative := self._derivative():
            return derivative
        if self._accept("\\frac", "\\binom"):
            return (_fraction if text == "\\frac" else _binomial)(
                term(self._argument()), term(self._argument())
            )
        if self._accept("\\sqrt"):
            degree = term(self._bracketed()) if self._peek() == "[" else None
            radicand = term(self._argument())
            return (
                combined("^", radicand, combined("/", number(1), degree))
                if degree
                else function("sqrt", radicand)
            )
        if self._accept("\\infty"):
            return INFINITY
        if text in ("\\sum", "\\prod", "\\int"):
            return self._integral() if text == "\\int" else self._series()
        name = text.removeprefix(NAME).removeprefix("\\")
        if name in FUNCTIONS:
            return self._function(FUNCTIONS[name])
        if name in _OVER_A_SET:
            return self._extremum(name)
        if (letter(text) and name != "mod") or text in ACCENTS or text == "\\Pr":
            return self._named()
        raise Unreadable("dots" if text == "." else "symbol" if text else "incomplete", text)

    def _derivative(self) -> WrittenTerm | None:
        """d/dx f and df/dx, also with ∂."""
        start = self.position
        if self._accept("\\frac") and self._peek(1) in _DIFFERENTIALS:
            top, bottom = self._argument(), self._argument()
            name = len(bottom) == 2 and top[0] == bottom[0] and top[1:2] != ["^"] and letter(bottom[1])
            if name and (top[1:] or self._peek() not in NO_FACTOR):
                body = self.notation.term(top[1:]) if top[1:] else product(self._factors())
                return combined("derivative", symbol(name), body)
        self.position = start
        return None

    def _number(self) -> WrittenTerm:
        digits = ""
        while True:
            text, after = self._peek(), self._peek(1)
            if text.isdigit() or (text == "." and after.isdigit() and "." not in digits):
                digits += text
            elif not (text == "," and all(self._peek(ahead).isdigit() for ahead in (1, 2, 3))):
                break
            self.position += 1
        if digits[0] == "0" and digits[1:2].isdigit():  # a string of bits
            raise Unreadable("symbol", digits)
        if "." in digits and self._peek(1) == "":
            self._accept("\\dots")
        return number("0" * digits.startswith(".") + digits)
