"""What o, O, Ω, ω and Θ mean where they are assumed, and where they are claimed.

A placeholder o(f) stands for u·f with some u that tends to 0, and likewise for the others. In a claim the tool may
choose u. In a hypothesis, and on the left of a relation that has placeholders on both sides, u may be any such factor.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import sympy
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.nodes import BigO, BigOmega, BigTheta, LittleO, LittleOmega, LogBase, Placeholder
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import negative, node
from verify.claims.inequality import Inequality
from verify.prover import growth
from verify.prover.growth import Regime, eventually

MONOTONE = (sympy.Add, sympy.Mul, sympy.Pow, sympy.exp, sympy.log, LogBase)
"""The operations that a placeholder may stand in."""
LIMITS = {
    LittleO: growth.VANISHING,
    BigO: growth.BOUNDED,
    BigOmega: growth.NOT_SMALL,
    LittleOmega: growth.LARGE,
    BigTheta: growth.CONSTANT,
}
"""Where the factor u may tend."""
_SIGN_EFFORT = 300
"""Rules for the sign of a factor beside a placeholder, which is nearly always evident."""
_MIRRORED = {"<": sympy.Gt, "<=": sympy.Ge, ">": sympy.Lt, ">=": sympy.Le}

Ends = Mapping[type, tuple[sympy.Expr, sympy.Expr]]


def ends(small: sympy.Expr, large: sympy.Expr) -> Ends:
    """The range of each kind's factor, if o stays below `small` and O below `large`."""
    return {
        LittleO: (negative(small), small),
        BigO: (negative(large), large),
        BigOmega: (reciprocal(large), sympy.oo),
        LittleOmega: (reciprocal(small), sympy.oo),
        BigTheta: (reciprocal(large), large),
    }


def placeholders(tree: sympy.Basic) -> list[Placeholder]:
    """In their written order; two that look alike are two."""
    return [part for part in sympy.preorder_traversal(tree) if isinstance(part, Placeholder)]


def filled(tree: sympy.Basic, values: Iterable[sympy.Expr]) -> sympy.Basic:
    """With one value after another in place of its placeholders."""
    waiting = iter(values)

    def fill(part: sympy.Basic) -> sympy.Basic:
        if isinstance(part, Placeholder):
            return next(waiting)
        return node(part.func, *map(fill, part.args)) if part.has(Placeholder) else part

    return fill(tree)


def times(factor: sympy.Expr, placeholder: Placeholder) -> sympy.Expr:
    order = placeholder.args[0]
    return factor if order == 1 else order if factor == 1 else node(sympy.Mul, factor, order)


def reciprocal(x: sympy.Expr) -> sympy.Expr:
    if x.is_Rational:
        return 1 / x
    return x.base if x.is_Pow and x.exp == -1 else node(sympy.Pow, x, sympy.S.NegativeOne)


def new_symbol(name: str, taken: Iterable[str]) -> sympy.Symbol:
    taken = set(taken)
    while name in taken:
        name += "'"
    return sympy.Symbol(name)


def check_places(tree: sympy.Basic, whole: sympy.Basic) -> None:
    """Raises InputError unless each placeholder stands where the tree is monotone in it."""
    if not tree.has(Placeholder):
        return
    fixed = tree.args if isinstance(tree, Placeholder) else tree.args[1:] if isinstance(tree, LogBase) else ()
    allowed = isinstance(tree, (*MONOTONE, Placeholder)) or (tree is whole and isinstance(tree, Relational))
    if not allowed or any(part.has(Placeholder) for part in fixed):
        raise InputError(
            f"{language.to_text(whole)}: o, O, Ω, ω and Θ may stand only in sums, products, powers and logarithms"
        )
    for part in tree.args:
        check_places(part, whole)


@dataclass
class Extremes:
    """The least and the greatest value of an expression, as its placeholders run through their ranges."""

    ends: Ends
    regime: Regime
    assumed: list[sympy.Basic] = field(default_factory=list)
    """The signs that were guessed, without which these need not be the extremes."""
    needed: list[sympy.Basic] = field(default_factory=list)
    """The signs on which the limit rests, where a factor has no upper end."""
    bases: list[sympy.Basic] = field(default_factory=list)
    """That what stands under a power or a logarithm is positive."""
    unbounded: bool = False
    """Whether a factor went to infinity, so that the extreme is only approached."""

    def of(self, tree: sympy.Expr, side: int) -> sympy.Expr:
        """The greatest for side 1 and the least for side −1; it may be infinite."""
        if not tree.has(Placeholder):
            return tree
        if isinstance(tree, Placeholder):
            factor = self.ends[type(tree)][side > 0]
            if factor is not sympy.oo:
                return times(factor, tree)
            self.unbounded = True
            self.needed.append(_positive(tree.args[0]))
            return factor
        if tree.is_Add:
            terms = [self.of(term, side) for term in tree.args]
            return side * sympy.oo if any(map(infinite, terms)) else node(sympy.Add, *terms)
        if tree.is_Mul:
            return self._product(tree, side)
        if isinstance(tree, sympy.exp):
            return _exponential(self.of(tree.args[0], side), 1, lambda x: node(sympy.exp, x))
        if tree.is_Pow and tree.exp.has(Placeholder):
            if tree.base.has(Placeholder):
                raise InputError(
                    f"{language.to_text(tree)} has placeholders in both its base and its exponent"
                )
            sign, fact = self._sign(node(sympy.log, tree.base))
            exponent = self.of(tree.exp, side * sign)
            self.needed += [fact] * infinite(exponent)
            return _exponential(exponent, sign, lambda x: node(sympy.Pow, tree.base, x))
        other = tree.exp if tree.is_Pow else node(sympy.log, tree.args[1]) if tree.args[1:] else sympy.S.One
        sign, fact = self._sign(other)
        base = self.of(tree.args[0], side * sign)
        if infinite(base):
            self.needed.append(fact)
            if base is -sympy.oo:  # as in (1 − Ω(1))^n, where the base only falls to 0
                self.needed.append(_positive(self.of(tree.args[0], -side * sign)))
            return sympy.S.Zero if tree.is_Pow and side < 0 else side * sympy.oo
        self.bases.append(_positive(base))
        return node(tree.func, base, *tree.args[1:])

    def _product(self, tree: sympy.Expr, side: int) -> sympy.Expr:
        """One factor moves. Any others with placeholders are taken to be positive, as 1 + o(1) is."""
        open_ = [i for i, factor in enumerate(tree.args) if factor.has(Placeholder)]
        signs = [self._sign(factor) for i, factor in enumerate(tree.args) if i not in open_]
        direction = side * (-1) ** sum(sign < 0 for sign, _ in signs)
        either = next((i for i in open_ if isinstance(tree.args[i], LittleO | BigO)), None)
        factors = [self.of(x, direction if either in (i, None) else 1) for i, x in enumerate(tree.args)]
        others = [_positive(factors[i]) for i in open_ if i != either and not infinite(factors[i])]
        self.assumed += others if open_[1:] else []
        if not any(map(infinite, factors)):
            return node(sympy.Mul, *factors)
        self.needed += [fact for _, fact in signs] + [
            _positive(factors[i]) for i in open_ if not infinite(factors[i])
        ]
        if direction < 0 and (either is not None or sum(map(infinite, factors)) > 1):
            raise InputError(f"{language.to_text(tree)} has no clear lower bound")
        return side * sympy.oo

    def _sign(self, factor: sympy.Expr) -> tuple[int, sympy.Basic]:
        """The sign, or else a guess at it, and the statement that the factor has it strictly."""
        for sign, weak, strict in ((1, sympy.Ge, sympy.Gt), (-1, sympy.Le, sympy.Lt)):
            if eventually(node(weak, factor, sympy.S.Zero), self.regime, _SIGN_EFFORT):
                return sign, node(strict, factor, sympy.S.Zero)
        self.assumed.append(_positive(factor))
        return 1, _positive(factor)


def _exponential(exponent: sympy.Expr, sign: int, build: Callable[[sympy.Expr], sympy.Expr]) -> sympy.Expr:
    if not infinite(exponent):
        return build(exponent)
    return sympy.oo if sign * exponent is sympy.oo else sympy.S.Zero


def infinite(x: sympy.Expr) -> bool:
    return x is sympy.oo or x is -sympy.oo


def _positive(x: sympy.Expr) -> sympy.Basic:
    return node(sympy.Gt, x, sympy.S.Zero)


@dataclass(frozen=True)
class SpelledOut:
    """A claim in which what is assumed has no placeholders, but two new names instead."""

    inequality: Inequality
    slow: sympy.Symbol
    """It tends to infinity, however slowly. An assumed o(1) is at most its reciprocal."""
    wide: sympy.Symbol
    """Any positive constant. An assumed O(1) is at most this."""
    signed: Collection[str] = ()
    """The factors of an o or O on the left that may have either sign."""
    backwards: Collection[int] = ()
    """The relations that are bounded by an order on the right against its direction, as g ≥ O(f) is."""

    def unsigned(self) -> "SpelledOut":
        """With those factors positive. Many authors mean them so, and would accept no other counterexample."""
        variables = (_above_zero(v) if v.name in self.signed else v for v in self.inequality.variables)
        return replace(self, inequality=replace(self.inequality, variables=tuple(variables)), signed=())

    @cached_property
    def limits(self) -> dict[str, growth.Limits]:
        both = {self.slow.name: growth.LARGE, self.wide.name: growth.CONSTANT}
        return {name: limits for name, limits in both.items() if name in self.inequality.names}

    def instance(self, slow: sympy.Expr, wide: sympy.Expr) -> tuple[Inequality, list[Any]]:
        """The claim for one choice of the two, and the conditions and ranges that depend on that choice."""
        claim, values = self.inequality, {self.slow.name: slow, self.wide.name: wide}
        changed = [part for part in claim.where if names_in(part) & values.keys()]
        where = tuple(_tidied(substitute(part, values)) if part in changed else part for part in claim.where)
        variables = tuple(variable.substituted(values) for variable in claim.variables)
        chosen = [x for x in where if x not in claim.where] + [
            x for x in variables if x not in claim.variables
        ]
        return replace(claim, where=where, variables=variables), chosen


def _tidied(tree: sympy.Basic) -> sympy.Basic:
    """Without the factors 1 that a chosen constant leaves."""
    if not isinstance(tree, (*MONOTONE, Relational)):
        return tree
    parts = list(map(_tidied, tree.args))
    if tree.is_Pow and parts[0] == 1:
        return sympy.S.One
    parts = [part for part in parts if part != 1] or [sympy.S.One] if tree.is_Mul else parts
    return parts[0] if tree.is_Mul and len(parts) == 1 else node(tree.func, *parts)


def spelled_out(claim: Inequality, sizes: Collection[str]) -> SpelledOut:
    """`claim` has its abbreviations written out."""
    taken = claim.names | {variable.name for variable in claim.variables} | set(sizes)
    slow, wide = new_symbol("g", taken), new_symbol("C", taken)
    ranges = ends(reciprocal(slow), wide)
    limits = {**dict.fromkeys([*sorted(sizes), slow.name], growth.LARGE), wide.name: growth.CONSTANT}

    variables, conditions = [], [part for condition in claim.where for part in sympy.And.make_args(condition)]
    for variable in claim.variables:
        conditions += [bound for bound in variable.bounds() if bound.has(Placeholder)]
        low = -sympy.oo if variable.low.has(Placeholder) else variable.low
        variables.append(
            replace(variable, low=low, high=sympy.oo if variable.high.has(Placeholder) else variable.high)
        )
    where = [condition for condition in conditions if not condition.has(Placeholder)]
    for condition in conditions:
        if condition.has(Placeholder):
            regime = Regime(limits, (), {}, [v for v in variables if v.name not in sizes], [*where])
            bounds = _hypothesis(condition, ranges, regime)
            # Of r = o(n) for a positive r, the lower bound says nothing.
            where += [bound for bound in bounds if not eventually(bound, regime, _SIGN_EFFORT)]

    holds: list[Relational] = []
    signed, backwards = [], []
    regime = Regime(limits, (), {}, [v for v in variables if v.name not in sizes], where)
    for before, relation in zip((None, *claim.holds), claim.holds, strict=False):
        check_places(relation, relation)
        # In a chain, the left side stands for whatever function the link before has put there.
        continues = before is not None and before.rhs == relation.lhs
        if relation.rhs.has(Placeholder) or continues or _bounds_an_order(relation, regime):
            values = []
            for each, positive in _with_positivity(relation.lhs):
                factor = new_symbol("u", taken | {variable.name for variable in variables})
                variable = Variable(factor.name, *ranges[type(each)])
                either_sign = isinstance(each, LittleO | BigO)
                variables.append(_above_zero(variable) if either_sign and positive else variable)
                signed += [factor.name] * either_sign
                values.append(times(factor, each))
            relation = node(relation.func, filled(relation.lhs, values), relation.rhs)
        with suppress(InputError):  # the links will say what is wrong with it
            if not relation.lhs.has(Placeholder) and relation.rel_op[0] in "<>":
                mirrored = node(_MIRRORED[relation.rel_op], relation.rhs, relation.lhs)
                backwards += [len(holds)] * _bounds_an_order(mirrored, regime)
        holds.append(relation)
    spelled = replace(claim, variables=tuple(variables), where=tuple(where), holds=tuple(holds))
    return SpelledOut(spelled, slow, wide, signed, backwards)


def _with_positivity(tree: sympy.Basic, positive: bool = False) -> Iterator[tuple[Placeholder, bool]]:
    """The placeholders in their order, each with whether its place makes it positive, as in 1/O(n) or ln(O(n))."""
    if isinstance(tree, Placeholder):
        yield tree, positive
        return
    partial = isinstance(tree, sympy.log | LogBase) or (
        tree.is_Pow and not (tree.exp.is_Integer and tree.exp >= 0)
    )
    for place, part in enumerate(tree.args):
        yield from _with_positivity(part, positive if tree.is_Mul else partial and place == 0)


def _above_zero(factor: Variable) -> Variable:
    return replace(factor, low=sympy.S.Zero, open_low=True)


def _bounds_an_order(relation: Relational, regime: Regime) -> bool:
    """Whether the one order on the left is bounded in its own direction, as in 1 + O(f) ≤ g or exp(−Ω(f)) ≤ g.

    That is meant of every such function, since a negative O or a huge Ω would meet it whatever g is.
    """
    if relation.rel_op[0] not in "<>" or len(found := placeholders(relation.lhs)) != 1:
        return False
    side = -1 if "<" in relation.rel_op else 1
    if isinstance(found[0], LittleO):  # in 1 + o(1), authors do mean either sign
        return relation.lhs == found[0] and side < 0
    below = sympy.Symbol("a negative factor")
    extremes = Extremes({**ends(sympy.S.One, sympy.S.One), BigO: (below, sympy.S.One)}, regime)
    return extremes.of(relation.lhs, side).has(below) or extremes.unbounded


def _hypothesis(condition: sympy.Basic, ranges: Ends, regime: Regime) -> list[sympy.Basic]:
    text = language.to_text(condition)
    if not isinstance(condition, Relational) or condition.rel_op == "!=":
        raise InputError(f"{text}: a hypothesis with o, O, Ω, ω or Θ needs <, <=, =, >= or >")
    if all(side.has(Placeholder) for side in condition.args):
        raise InputError(f"{text}: a hypothesis may have o, O, Ω, ω or Θ on one side only")
    check_places(condition, condition)
    bounds = []
    for plain, open_, side, strict in halves(condition):
        extremes = Extremes(ranges, regime)
        end = extremes.of(open_, side)
        if unclear := [fact for fact in extremes.assumed if not eventually(fact, regime, _SIGN_EFFORT)]:
            raise InputError(
                f"{text}: the sign of {language.to_text(unclear[0].lhs)} is not clear; "
                "narrow the ranges, or move it inside the placeholder"
            )
        bounds += [] if infinite(end) else [compared_with(plain, end, side, strict or extremes.unbounded)]
    return bounds


def halves(relation: Relational) -> list[tuple[sympy.Expr, sympy.Expr, int, bool]]:
    """The side without placeholders, the other, whether that is to be large (1) or small (−1), and if strictly."""
    flipped = relation.lhs.has(Placeholder)
    plain, open_ = relation.args[::-1] if flipped else relation.args
    sides = (1, -1) if relation.rel_op == "==" else (1 if ("<" in relation.rel_op) != flipped else -1,)
    return [(plain, open_, side, "=" not in relation.rel_op) for side in sides]


def compared_with(plain: sympy.Expr, end: sympy.Expr, side: int, strict: bool) -> Relational:
    return node(((sympy.Ge, sympy.Gt), (sympy.Le, sympy.Lt))[side > 0][strict], plain, end)
