"""One side of a link as a term, read as a reader of the paper would.

The formula language refuses what is ambiguous, such as 1/2n. An author cannot be asked, so here the likelier
reading is taken and the doubt is noted. A link that fails is tried under the other reading too.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from verify.manuscript.formulas.chains import ORDERS
from verify.manuscript.formulas.cleaning import BEGIN_CASES, NAME, ROW, WORDS
from verify.manuscript.formulas.symbols import ACCENTS, closing, cut, letter, spelling
from verify.manuscript.formulas.terms import (
    INFINITY,
    ORDERS_OF_GROWTH,
    Term,
    combined,
    function,
    number,
    relation,
    symbol,
    symbols_in,
    written,
)

_FUNCTIONS = {
    **{
        name: name
        for name in ("exp", "ln", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "erf", "erfc")
    },
    **{"lg": "log2", "arctan": "atan", "arcsin": "asin", "arccos": "acos"},
}
_LAWS = {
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
_MOMENTS = {
    **dict.fromkeys(("Pr", "P", "Prob", "prob", "pr"), "P"),
    **dict.fromkeys(("E", "Ex"), "E"),
    **dict.fromkeys(("Var", "var", "V"), "Var"),
}
_OVER_A_SET = ("max", "min", "sup", "inf", "lim", "limsup", "liminf", "argmax", "argmin")
_RAISED_MARKS = {"*": "_star", "+": "_plus", "-": "_minus", "\\prime": "'", "\\dagger": "_dagger"}
_ROUNDINGS = {"\\lfloor": "floor", "\\lceil": "ceil"}
_NO_FACTOR = {"", "+", "-", "\\pm", "\\mp", "\\cdot", "*", "/", "\\div"}
_DEEPEST, _LONGEST = 40, 2000


class Unreadable(Exception):
    """The cause is "symbol", "dots", "brackets", "incomplete", "list", "derivative" or "size"."""

    def __init__(self, cause: str, found: str = "") -> None:
        self.cause, self.found = cause, found.removeprefix(NAME).removeprefix(WORDS)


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

    def term(self, texts: Sequence[str]) -> Term:
        if self.depth > _DEEPEST or len(texts) > _LONGEST:
            raise Unreadable("size")
        self.depth += 1
        try:
            for infix, build in (("\\choose", _binomial), ("\\over", _fraction)):
                if infix in texts and len(pieces := cut(texts, infix)) == 2:
                    return build(*map(self.term, pieces))
            return _Parser(texts, self).whole()
        finally:
            self.depth -= 1

    def law(self, texts: Sequence[str]) -> Term:
        """The right side of X ~ …, where B(n, p) and N(0, 1) are laws too."""
        found = self.term(texts)
        if found.kind == "call" and found.parts[0].text in _LAWS:
            return Term("law", _LAWS[found.parts[0].text], found.parts[1:])
        if found.kind != "law":
            raise Unreadable("symbol", texts[0])
        return found

    def condition(self, texts: Sequence[str]) -> Term:
        for kind, signs in (
            ("or", ("\\lor", "\\cup", WORDS + "or")),
            ("and", (",", "\\land", "\\cap", WORDS + "and")),
        ):
            if len(pieces := cut(texts, *signs)) > 1:
                return combined(kind, *map(self.condition, pieces))
        sides = cut(texts, *ORDERS)
        if len(sides) == 1:
            if texts and texts[0] in ("(", "\\{", "{") and closing(texts, 0) == len(texts) - 1:
                return self.condition(texts[1:-1])
            raise Unreadable("incomplete")
        links, position = [], 0
        for left, right in pairwise(sides):
            position += len(left) + 1
            links.append(relation(self.term(left), ORDERS[texts[position - 1]], self.term(right)))
        return combined("and", *links) if links[1:] else links[0]

    def integers(self, texts: Sequence[str]) -> tuple[Term, Term] | None:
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
    joined = "\0".join(texts).replace(".\0.\0.", "\\dots").replace(".\0.", "\\dots")
    return joined.replace("{\0\\dots\0}", "\\dots").split("\0")


def _binomial(top: Term, bottom: Term) -> Term:
    return function("binomial", top, bottom)


def _fraction(top: Term, bottom: Term) -> Term:
    if written(bottom).startswith("d*") and written(top)[:2] in ("d", "d*", "d^", "d("):
        raise Unreadable("derivative")
    return combined("/", top, bottom)


def _product(factors: Sequence[Term]) -> Term:
    return combined("*", *factors) if factors[1:] else factors[0]


def opaque(texts: Sequence[str]) -> Term:
    """Something that has a value, though we cannot tell which."""
    names = dict.fromkeys(filter(None, map(letter, texts)))
    spelled = (text.removeprefix(NAME).removeprefix(WORDS) for text in texts)
    return Term(
        "opaque", "".join(t + " " * t[1:].isalpha() for t in spelled).strip(), tuple(map(symbol, names))
    )


class _Parser:
    def __init__(self, texts: Sequence[str], notation: Notation) -> None:
        self.texts, self.notation, self.position = texts, notation, 0

    def whole(self) -> Term:
        terms = [self._signed()]
        while sign := self._accept("+", "-", "\\pm"):
            following = self._signed()
            if sign == "\\pm":
                terms = [Term("±", "±", (combined("+", *terms) if terms[1:] else terms[0], following))]
            else:
                terms.append(following if sign == "+" else combined("minus", following))
        if self._peek():
            raise Unreadable("symbol", self._peek())
        return combined("+", *terms) if terms[1:] else terms[0]

    def _peek(self, ahead: int = 0) -> str:
        return self.texts[self.position + ahead] if self.position + ahead < len(self.texts) else ""

    def _accept(self, *texts: str) -> str:
        found = self._peek() if self._peek() in texts else ""
        self.position += bool(found)
        return found

    def _bracketed(self) -> Sequence[str]:
        end = closing(self.texts, self.position)
        if end is None:
            raise Unreadable("brackets")
        inside, self.position = self.texts[self.position + 1 : end], end + 1
        return inside

    def _argument(self) -> Sequence[str]:
        """As TeX takes it: a group, or one token."""
        if self._peek() == "{":
            return self._bracketed()
        start = self.position
        if not self._peek():
            raise Unreadable("incomplete")
        self.position += 1
        for _ in range(2 if self.texts[start] in ("\\frac", "\\binom") else self.texts[start] in ACCENTS):
            self._argument()
        return self.texts[start : self.position]

    def _scripts(self) -> dict[str, Sequence[str]]:
        scripts = {}
        while sign := self._accept("_", "^"):
            scripts[sign] = self._argument()
        return scripts

    def _since(self, start: int) -> Term:
        return opaque(self.texts[start : self.position])

    def _signed(self) -> Term:
        if sign := self._accept("+", "-"):
            return _product(self._factors()) if sign == "+" else combined("minus", _product(self._factors()))
        return _product(self._factors())

    def _factors(self) -> list[Term]:
        factors = [self._power()]
        while True:
            if self._accept("\\cdot", "*"):
                factors.append(combined("minus", self._power()) if self._accept("-") else self._power())
            elif self._accept("/", "\\div"):
                factors = [combined("/", _product(factors), self._denominator())]
            elif self._peek() in _NO_FACTOR:
                return factors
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

    def _denominator(self) -> Term:
        """k/en is k/(en), but 1/2 (a + b) is half the sum."""
        factors = [self._power()]
        if self._peek() not in _NO_FACTOR and self.notation.likely("slash", self._at_plain_letter()):
            while self._peek() not in _NO_FACTOR:
                factors.append(self._power())
        return _product(factors)

    def _at_plain_letter(self) -> bool:
        name = letter(self._peek())
        called = self._peek(1) in ("(", "[") and (name in _MOMENTS or name in ORDERS_OF_GROWTH)
        return name is not None and name not in _FUNCTIONS and not called

    def _power(self) -> Term:
        start, base = self.position, self._primary()
        while sign := self._accept("^", "!", "_", "'"):
            if sign == "!":
                if self._peek() == "!":
                    raise Unreadable("symbol", "!!")
                base = function("factorial", base)
            elif sign == "'":
                raise Unreadable("derivative")
            elif sign == "_" or self._peek() in _RAISED_MARKS:
                self._argument()
                base = self._since(start)
            else:
                base = combined("^", base, self.notation.term(self._argument()))
        return base

    def _primary(self) -> Term:
        text, term = self._peek(), self.notation.term
        if text.isdigit() or (text == "." and self._peek(1).isdigit()):
            return self._number()
        if text in ("(", "[", "{", "\\{", *_ROUNDINGS):
            if len(cut(inside := self._bracketed(), ",", ";", ":", "\\mid")) > 1:
                raise Unreadable("list")
            return function(_ROUNDINGS[text], term(inside)) if text in _ROUNDINGS else term(inside)
        if text in ("|", "\\lvert", "\\|"):
            return self._between_bars()
        if text == BEGIN_CASES:
            return self._cases(self._bracketed())
        if text == "\\langle":
            return opaque(["\\langle", *self._bracketed(), "\\rangle"])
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
        if name in _FUNCTIONS:
            return self._function(_FUNCTIONS[name])
        if name in _OVER_A_SET:
            return self._extremum(name)
        if letter(text) or text in ACCENTS or text == "\\Pr":
            return self._named()
        raise Unreadable("dots" if text in ("\\dots", ".") else "symbol" if text else "incomplete", text)

    def _number(self) -> Term:
        digits = ""
        while True:
            text, after = self._peek(), self._peek(1)
            if text.isdigit() or (text == "." and after.isdigit() and "." not in digits):
                digits += text
            elif not (text == "," and all(self._peek(ahead).isdigit() for ahead in (1, 2, 3))):
                break
            self.position += 1
        if "." in digits and self._peek(1) == "":
            self._accept("\\dots")
        return number("0" * digits.startswith(".") + digits)

    def _between_bars(self) -> Term:
        start, opening = self.position, self._peek()
        end, depth, operand_due = start + 1, 0, True
        while end < len(self.texts):
            text = self.texts[end]
            opens = text == "\\lvert" or (text == "|" and operand_due)
            depth += opens - (not opens and text in (opening, "\\rvert", "|"))
            if depth < 0:
                break
            operand_due = opens or text in _NO_FACTOR
            end = (closing(self.texts, end) or end) + 1
        else:
            raise Unreadable("symbol", opening)
        self.position = end + 1
        inside = self.texts[start + 1 : end]
        if opening != "\\|":
            try:
                value = self.notation.term(inside)
                if not (value.kind == "symbol" and value.text[0].isupper()):  # |S| is the size of a set
                    return function("abs", value)
            except Unreadable:
                pass
        return opaque([opening.replace("\\lvert", "|"), *inside, opening.replace("\\lvert", "|")])

    def _cases(self, inside: Sequence[str]) -> Term:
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

    def _function(self, name: str) -> Term:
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

    def _bare_argument(self) -> Term:
        """ln 2n is ln(2n), and ln n/k is (ln n)/k."""
        grouped = self._peek() == "{"
        factors = [self._power()]
        if not grouped and self._at_plain_letter() and self.notation.likely("argument", self._peek(1) != "^"):
            while self._at_plain_letter():
                factors.append(self._power())
        if not grouped and self._peek() == "/" and self.notation.likely("quotient", factors == [number(1)]):
            self.position += 1
            return combined("/", _product(factors), self._power())
        return _product(factors)

    def _extremum(self, name: str) -> Term:
        start = self.position
        self.position += 1
        over_a_set = bool(self._scripts())
        if self._peek() not in ("(", "\\{", "[", "{") or over_a_set:
            return self._skip_operand(start)
        pieces = cut(inside := self._bracketed(), ",")
        if name not in ("max", "min") or len(pieces) < 2 or {"\\dots", "\\mid", ":"} & set(inside):
            return self._since(start)
        return function(name, *map(self.notation.term, pieces))

    def _skip_operand(self, start: int) -> Term:
        """All up to the next + or −, with the operator that starts it, as something opaque."""
        self.position += self._peek() == "-"
        self.position += len(cut(self.texts[self.position :], "+", "-")[0])
        return self._since(start)

    def _series(self) -> Term:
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
            return _product([combined(kind, index, first, last, _product(factors[:reach])), *factors[reach:]])
        terms = [self._signed()]
        while self._peek() in ("+", "-"):
            before, following = self.position, self._signed()
            if name not in symbols_in(following) or self.texts[before + 1] == "\\sum":
                self.position = before
                break
            terms.append(following)
        return combined(kind, index, first, last, combined("+", *terms) if terms[1:] else terms[0])

    def _limits(self, scripts: dict[str, Sequence[str]]) -> tuple[Term, Term, Term]:
        below, notation = scripts.get("_", ()), self.notation
        sides = cut(below, "\\in", *ORDERS)
        signs = tuple(text for text in below if text == "\\in" or text in ORDERS)
        ends: tuple[Term, Term] | None = None
        if signs == ("\\in",):
            ends = notation.integers(sides[1])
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

    def _integral(self) -> Term:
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

    def _named(self) -> Term:
        """A symbol, or what is applied to a bracket: a function, a law, P, E, or O."""
        start = self.position
        head = self._symbol()
        stem, bracket = head.text, self._peek()
        styled = head.marks in ("_bb", "_bold", "_cal")
        if stem == "1" or (stem == "I" and styled):
            return self._indicator(start)
        if bracket == "{" and self._peek(1) in ("(", "["):
            bracket = self._peek(1)
        if stem in _MOMENTS and (styled or not head.marks) and self._is_moment(head, bracket):
            return self._moment(start, head)
        if stem in ORDERS_OF_GROWTH and bracket == "(":
            if head.parts or (head.marks and not styled):
                raise Unreadable("symbol", opaque(self.texts[start : self.position]).text)
            return function(stem, self.notation.term(self._bracketed()))
        if self._peek() == "[" and (len(stem) > 1 or self._peek(2) == "]"):
            self._bracketed()
            return self._since(start)
        if self._peek() != "(":
            return head
        before, inside = self.position, self._bracketed()
        pieces = cut(inside, ",", ";", "\\|", "\\mid")
        listing = len(pieces) > 1 or (len(stem) > 1 and self.texts[start].startswith(NAME))
        name = spelling(self.texts, start + 2 * (self.texts[start + 1] == "{"))[0]
        if not listing and not (self.notation.is_function(name) and self.notation.likely("call", True)):
            self.position = before
            return head
        try:
            arguments = tuple(map(self.notation.term, pieces))
        except Unreadable:
            return self._since(start)
        if len(stem) > 1 and stem in _LAWS:
            return Term("law", _LAWS[stem], arguments)
        return combined("call", head, *arguments)

    def _symbol(self) -> Term:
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
            elif script and all(text in _RAISED_MARKS for text in script):
                head = replace(head, marks=head.marks + "".join(_RAISED_MARKS[text] for text in script))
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

    def _subscripts(self, script: Sequence[str]) -> list[Term]:
        names = [letter(text) or (text[1:] if text in ("\\min", "\\max") else "") for text in script]
        if len(script) == 1 and script[0] in _RAISED_MARKS:
            return [number(_RAISED_MARKS[script[0]].strip("_"))]
        if (
            all(names)
            and len("".join(names)) > 2
            and script[0] not in ("\\lambda", "\\ell")
            and (len(script) > 2 or not letter(script[0]) or script[0].startswith(NAME))
        ):
            return [number("".join(names))]  # a label, as in x_{min}
        try:
            return [self.notation.term(piece) for piece in cut(script, ",", "\\to")]
        except Unreadable:
            return [opaque(script)]

    def _is_moment(self, head: Term, bracket: str) -> bool:
        """P and E can be numbers too, but not with a font of their own or before a bracket."""
        marked = bool(head.marks) or len(head.text) > 1
        if head.text == "V":
            return marked and bracket in ("(", "[")
        return bracket in ("(", "[", "\\{") or (marked and bracket not in _NO_FACTOR and bracket != "^")

    def _moment(self, start: int, head: Term) -> Term:
        kind = _MOMENTS[head.text]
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
        pieces = cut(inside, "\\mid", *["|"] * (inside.count("|") == 1))
        try:
            if head.parts or len(pieces) > 2:
                raise Unreadable("list")
            first = self.notation.condition(pieces[0]) if kind == "P" else self.notation.term(pieces[0])
            return combined(kind, first, *map(self.notation.condition, pieces[1:]))
        except Unreadable:
            return combined(kind, opaque([*inside, *map(written, head.parts)]))

    def _indicator(self, start: int) -> Term:
        texts = self.texts[start : self.position]
        inside = texts[texts.index("_") + 1 :] if "_" in texts else []
        if not inside and self._peek() in ("(", "[", "\\{", "{"):
            inside = self._bracketed()
        try:
            return function("cases", number(1), self.notation.condition(inside), number(0))
        except Unreadable:
            return self._since(start)


def _without_punctuation(texts: Sequence[str]) -> list[str]:
    return list(texts[:-1] if texts and texts[-1] in ",.;" else texts)


def _next_to(limit: Term, strict: bool, rounding: str) -> Term:
    """The first integer above a limit, with "floor", or the last below it, with "ceil"."""
    if not strict or limit == INFINITY:
        return limit
    step = number(1) if rounding == "floor" else combined("minus", number(1))
    return combined("+", function(rounding, limit), step)
