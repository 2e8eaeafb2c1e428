"""Operators that run over a range: sums, products, integrals, maxima and limits."""

from collections.abc import Sequence
from contextlib import suppress

from verify.manuscript.formulas.chains import ORDERS
from verify.manuscript.formulas.cleaning import WORDS
from verify.manuscript.formulas.cursor import TexCursor, Unreadable, opaque, product, size_of
from verify.manuscript.formulas.symbols import closing, cut, letter
from verify.manuscript.formulas.terms import (
    INFINITY,
    WrittenTerm,
    combined,
    function,
    indicator,
    number,
    relation,
    symbol,
    symbols_in,
    written,
)

_Limits = tuple[WrittenTerm, WrittenTerm, WrittenTerm]
"""An index with its first and its last value."""
_BINDING = ("\\in", "\\to", "\\sim", "\\subseteq", *ORDERS)
_UNNAMED = ["\\cdot"]
"""The set over which a sum runs that names none."""


class SeriesParser(TexCursor):
    def quantified(self) -> WrittenTerm:
        """A union or an intersection over an index, or ∃ and ∀, as a count of the events that happen."""
        sign = self._accept("\\bigcup", "\\bigvee", "\\exists", "\\bigcap", "\\bigwedge", "\\forall")
        scripts = self._scripts()
        if sign in ("\\exists", "\\forall"):
            below, *_ = cut(self.texts[1:], ":", WORDS + "such that", WORDS + "with", WORDS + "s.t.")
            scripts, self.position = {"_": below}, len(below) + 2
        limits, conditions = self._limits(scripts)
        if not sign or conditions or len(limits) > 1 or not self._peek() or "\\implies" in self.texts:
            raise Unreadable("incomplete")
        happens = indicator(self.notation.event(self.texts[self.position :]))
        if sign in ("\\bigcup", "\\bigvee", "\\exists"):
            return relation(combined("sum", *limits[0], happens), ">", number(0))
        return relation(
            combined("sum", *limits[0], combined("+", number(1), combined("minus", happens))), "<=", number(0)
        )

    def _extremum(self, name: str) -> WrittenTerm:
        start = self.position
        self.position += 1
        if scripts := self._scripts():
            return self._over(start, name, scripts)
        if self._peek() not in ("(", "\\{", "[", "{"):
            return self._skip_operand(start)
        pieces = cut(inside := self._bracketed(), ",")
        if name not in ("max", "min") or {"\\dots", "\\mid", ":"} & {*inside} or inside.count("|") % 2:
            return self._since(start)
        values = [self.notation.term(piece) for piece in pieces]
        if values[1:] or values[0].kind in ("+", "*", "/"):  # but max(S) is the largest in a set
            return function(name, *values) if values[1:] else values[0]
        return self._since(start)

    def _skip_operand(self, start: int) -> WrittenTerm:
        """All up to the next + or −, with the operator that starts it, as something opaque."""
        self.position += self._peek() == "-"
        self.position += len(cut(self.texts[self.position :], "+", "-")[0])
        return self._since(start)

    def _over(self, start: int, name: str, scripts: dict[str, Sequence[str]]) -> WrittenTerm:
        """An operator whose range the formula language cannot express."""
        before = self.position
        try:
            indices, conditions = self._indices(_clauses(scripts.get("_", ())))
            body = self._operand({*map(written, indices)})
        except Unreadable:
            self.position = before
            return self._skip_operand(start)
        scope = opaque([*scripts["_"], *(["\\dots", *scripts["^"]] if "^" in scripts else [])])
        return WrittenTerm("over", name, (scope, body, *conditions), " ".join(map(written, indices)))

    def _indices(self, clauses: list[list[str]]) -> tuple[list[WrittenTerm], list[WrittenTerm]]:
        """The i and j of "i, j ∈ S: i < j", and those of its conditions that are about numbers."""
        indices, conditions = list[WrittenTerm](), []
        for clause in clauses:
            sides = cut(clause, *_BINDING)
            more = [*indices, *map(self.notation.term, sides[1:-1] or sides[:1])]
            indices = more if _are_indices(more) else indices
            if sides[1:]:
                break
        if not indices:
            raise Unreadable("incomplete")
        for clause in clauses:
            with suppress(Unreadable):
                conditions.append(self.notation.condition(clause))
        return indices, conditions

    def _operand(self, indices: set[str]) -> WrittenTerm:
        """A sum goes on past + and − for as long as its terms have an index."""
        terms = [self._signed()]
        while self._peek() in ("+", "-"):
            before, following = self.position, self._signed()
            if indices.isdisjoint(symbols_in(following)) or self.texts[before + 1] in (
                "\\sum",
                "\\max",
                "\\min",
            ):
                self.position = before
                break
            terms.append(following)
        return combined("+", *terms) if terms[1:] else terms[0]

    def _series(self) -> WrittenTerm:
        start, kind = self.position, self._peek()[1:]
        self.position += 1
        scripts = self._scripts()
        if not scripts and "i" in self.texts[self.position :]:
            scripts = {"_": ["i"]}
        try:
            limits, conditions = self._limits(scripts)
        except Unreadable:
            return self._over(start, kind, scripts)
        names, outside = {written(index) for index, _, _ in limits}, []
        if kind == "prod":
            # Factors at the end that lack the index stand outside the product, or so authors mostly mean it.
            factors = self._factors()
            if factors == [number(1)] and self._peek() in ("+", "-"):  # ∏ 1 − p has lost its brackets
                factors = [combined("+", *factors, self._signed())]
            reach = max((i for i, f in enumerate(factors, 1) if names & symbols_in(f)), default=len(factors))
            reach = reach if reach == len(factors) or self.notation.likely("reach", True) else len(factors)
            body, outside = product(factors[:reach]), factors[reach:]
        else:
            body = self._operand(names)
        for condition in conditions:
            body = function("cases", body, condition, number(int(kind == "prod")))
        for each in reversed(limits):
            body = combined(kind, *each, body)
        return product([body, *outside])

    def _limits(self, scripts: dict[str, Sequence[str]]) -> tuple[list[_Limits], list[WrittenTerm]]:
        """Those of each index, and the conditions that leave terms out, as in "i, j = 1, …, n: i ≠ j"."""
        clauses, term = _clauses(scripts.get("_", ())), self.notation.term
        at = next((at for at, clause in enumerate(clauses) if cut(clause, *_BINDING)[1:]), len(clauses) - 1)
        sides, signs = cut(clauses[at], *_BINDING), [text for text in clauses[at] if text in _BINDING]
        conditions = [self.notation.condition(clause) for clause in clauses[at + 1 :]]
        if len(sides) > 2 and {*signs} <= {"<", "\\le"} and not at:  # 1 ≤ i < j ≤ n
            values = [*map(term, sides)]
            last = _next_to(values[-1], signs[-1] == "<", "ceil")
            firsts = (_next_to(low, sign == "<", "floor") for low, sign in zip(values, signs, strict=False))
            limits = [(index, first, last) for index, first in zip(values[1:-1], firsts, strict=False)]
        else:
            ends = self._ends(sides, signs, scripts.get("^"), bool(conditions))
            limits = [(term(index), *ends) for index in (*clauses[:at], sides[0])]
        if not _are_indices([index for index, _, _ in limits]):
            raise Unreadable("incomplete")
        return limits, conditions

    def _ends(
        self, sides: list[list[str]], signs: list[str], above: Sequence[str] | None, filtered: bool
    ) -> tuple[WrittenTerm, WrittenTerm]:
        term = self.notation.term
        if signs == ["\\in"] and (ends := self.notation.integers(sides[1])):
            return ends
        if signs == ["="] and above:
            return term(sides[1]), term(above)
        if signs == ["="] and (ends := self.notation.integers(["\\{", *sides[1], "\\}"])):
            return ends
        if signs in (["\\ge"], [">"]):
            return _next_to(term(sides[1]), signs == [">"], "floor"), term(above) if above else INFINITY
        # A sum over a set that has a name is taken from 1 to its size, which is unknown.
        named = sides[1] if signs == ["\\in"] else _UNNAMED if not signs and not above else ["("]
        if len(named) < 9 and not filtered and not {"\\mathbb", "\\{", "[", "("} & {*named}:
            return number(1), size_of(named, self.notation)
        raise Unreadable("incomplete")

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


def _are_indices(terms: list[WrittenTerm]) -> bool:
    """In "k: p_k > 0" the second symbol is no index, since it depends on the first."""
    names = {*map(written, terms)}
    return all(t.kind == "symbol" and all(names.isdisjoint(symbols_in(p)) for p in t.parts) for t in terms)


def _clauses(below: Sequence[str]) -> list[list[str]]:
    """What stands under an operator, cut at commas, but not at those of i = 1, …, n."""
    clauses: list[list[str]] = []
    for row in cut(below, ":", ";", "\\mid", "\\atop", "\\land", WORDS + "and", WORDS + "with"):
        clauses += [row] if "\\dots" in row else filter(None, cut(row, ","))
    return clauses or [[]]


def _next_to(limit: WrittenTerm, strict: bool, rounding: str) -> WrittenTerm:
    """The first integer above a limit, with "floor", or the last below it, with "ceil"."""
    if not strict or limit == INFINITY:
        return limit
    step = number(1) if rounding == "floor" else combined("minus", number(1))
    return combined("+", function(rounding, limit), step)
