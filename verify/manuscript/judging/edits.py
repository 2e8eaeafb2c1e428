"""One small edit that makes a failing link true: a sign, a number, an index, a factor, or ≤ for ≥."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import sympy
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import negative, node, series_parts
from verify.manuscript.judging.trials import LinkTrial

_OPPOSITES = {
    sympy.floor: sympy.ceiling,
    sympy.ceiling: sympy.floor,
    sympy.Min: sympy.Max,
    sympy.Max: sympy.Min,
}
_SIGNS = {"<": [">"], "<=": [">="], ">": ["<"], ">=": ["<="], "==": ["<=", ">="], "!=": ["=="]}
_PLAIN = (sympy.Add, sympy.Mul, sympy.Pow, sympy.exp, sympy.log, sympy.binomial, sympy.factorial, sympy.Abs)
_MOST_EDITS = 1500
_WEAK = 0.9
"""An edit after which the sides are this far apart, as a share of the larger, is not what was meant."""
_SMALL = 8
"""In nodes. Nobody drops a larger term by a slip of the pen."""
_ONE = sympy.S.One


@dataclass(frozen=True)
class Edit:
    old: str
    new: str
    holds: str
    """The link after it."""
    of_relation: bool = False


@dataclass(frozen=True)
class _Change:
    cost: int
    """How unlikely the slip is: 0 for a sign or a digit, up to 3 for a factor that is missing altogether."""
    old: sympy.Basic
    new: sympy.Basic
    whole: sympy.Basic


def small_edit(trial: LinkTrial) -> Edit | None:
    """Many edits make an inequality true by making it weak, so the one that leaves it tightest is taken."""
    printed = trial.claim.inequality.holds[0]
    random = {entry.partition(" ")[0] for entry in trial.reading.let if " ~ " in entry}
    names = [sympy.Symbol(name) for name in sorted(names_in(printed) - random)]
    changes = [
        _Change(0, printed, turned, turned)
        for sign in _SIGNS[printed.rel_op]
        if (turned := sympy.Rel(printed.lhs, printed.rhs, sign, evaluate=False)) is not None
    ]
    changes += [change for _, change in zip(range(_MOST_EDITS), _within(printed, names), strict=False)]
    points, ranked = [*trial.failing[:8], *trial.holding[:8]], []
    for position, change in enumerate(changes):
        # To strike a variable out of an equation, as x from x·p = p, is to give it a value.
        if printed.rel_op == "==" and not names_in(printed) <= names_in(change.whole):
            continue
        if (slack := _slack(trial, change.whole, points)) is not None:
            turned = change.old is printed
            if slack > _WEAK and printed.rel_op != "==" and not turned:
                continue
            # A sign the wrong way round is the commonest slip of all, but ≤ for = only gives up.
            bias = change.cost / 20 if not turned else 1 if printed.rel_op == "==" else -slack / 2
            ranked.append((round(slack + bias, 2), position))
    for _, position in sorted(ranked)[:3]:
        change = changes[position]
        text = language.to_text(change.whole)
        edited = LinkTrial(replace(trial.reading, holds=text), trial.settings)
        if not edited.fails() and edited.holding and edited.checked.status != "fail":
            if change.old is printed:
                return Edit(_sign(printed), _sign(change.new), text, of_relation=True)
            return Edit(language.to_text(change.old), language.to_text(change.new), text)
    return None


def _sign(relation: Relational) -> str:
    return {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}.get(relation.rel_op, relation.rel_op)


def _slack(trial: LinkTrial, relation: Relational, points: Sequence[Point]) -> float | None:
    """The mean gap between the sides, if it holds at all the points."""
    total = 0.0
    for point in points:
        try:
            relation = trial.expand(relation) if point is points[0] else relation
            found = trial.slack_at(point, relation)
        except InputError:
            return None
        if found is None or not found[0]:
            return None
        total += min(found[1], 1)
    return total / len(points)


def _within(whole: sympy.Basic, names: list[sympy.Symbol]) -> Iterator[_Change]:
    """Each change of one part. A change of a mere name or number is shown with what stands around it."""
    for part, rebuild, inner_names in _parts(whole, names):
        is_side = isinstance(whole, Relational)
        for cost, other in _variants(part, inner_names, whole):
            rebuilt = rebuild(other)
            shown_alone = is_side or not part.is_Atom
            yield _Change(cost, part if shown_alone else whole, other if shown_alone else rebuilt, rebuilt)
        for change in _within(part, inner_names):
            rebuilt = rebuild(change.whole)
            widen = change.old.is_Mul and whole.is_Add and len(language.to_text(whole)) < 30
            yield _Change(
                change.cost, whole if widen else change.old, rebuilt if widen else change.new, rebuilt
            )


def _parts(
    whole: sympy.Basic, names: list[sympy.Symbol]
) -> Iterator[tuple[sympy.Basic, Callable[[sympy.Basic], sympy.Basic], list[sympy.Symbol]]]:
    parts, index = list(whole.args), None
    if whole.func in (sympy.Sum, sympy.Product):
        term, index, *limits = series_parts(whole)
        parts = [term, *limits]
    elif whole.func not in (*_PLAIN, *_OPPOSITES) and not whole.is_Relational:
        return

    def rebuilt(position: int, other: sympy.Basic) -> sympy.Basic:
        new = [*parts[:position], other, *parts[position + 1 :]]
        return (
            node(whole.func, *new)
            if index is None
            else node(whole.func, new[0], sympy.Tuple(index, *new[1:]))
        )

    for position, part in enumerate(parts):
        if (
            not (whole.is_Pow and part == -1)
            and not (whole.is_Mul and part == -1)
            and part.is_finite is not False
        ):
            inner = [*names, index] if index is not None and position == 0 else names
            yield part, partial(rebuilt, position), inner


def _variants(
    part: sympy.Basic, names: list[sympy.Symbol], around: sympy.Basic
) -> Iterator[tuple[int, sympy.Basic]]:
    if part.is_Integer:
        near = (part + 1, part - 1, 2 * part, part + 2, part - 2, *[part / 2] * (part.p % 2 == 0))
        yield from (
            (0, other)
            for other in dict.fromkeys(near)
            if other != 0 or isinstance(around, Relational | sympy.Sum)
        )
    elif not around.is_Add and not part.is_Add:
        yield from ((1 if part.is_Symbol else 2, node(sympy.Add, part, step)) for step in (_ONE, -_ONE))
    if part.is_Symbol:
        yield from ((2, other) for other in names if other != part)
    if part.func in _OPPOSITES:
        yield 0, node(_OPPOSITES[part.func], *part.args)
    if part.is_Add or part.is_Mul:
        for position, inner in enumerate(part.args):
            before, after = part.args[:position], part.args[position + 1 :]
            rest = [*before, *after]
            if sum(1 for _ in sympy.preorder_traversal(inner)) <= _SMALL:
                yield int(part.is_Add or not inner.is_Number), node(part.func, *rest) if rest[1:] else rest[0]
            if part.is_Add:
                yield 0, node(sympy.Add, *before, _negated(inner), *after)
        yield from ((1, node(sympy.Add, *part.args, step)) for step in (_ONE, -_ONE) if part.is_Add)
    if part.is_Pow and part.exp != -1:
        yield 1, part.base
    if part.is_Symbol or part.is_Add or part.func is sympy.log:
        yield from ((2, node(sympy.Pow, part, power)) for power in (sympy.Integer(2), sympy.S.Half))
    if not around.is_Mul:
        factors = part.args if part.is_Mul else (part,)
        yield from [(0, _negated(part))] * (not around.is_Add)
        for factor in (sympy.Integer(2), sympy.E, *names):
            cost = 2 if factor.is_Integer else 3
            signs = int(factors[0] == -1)
            yield cost, node(sympy.Mul, *factors[:signs], factor, *factors[signs:]) if part != 1 else factor
            yield cost, node(sympy.Mul, *factors, node(sympy.Pow, factor, -_ONE))


def _negated(term: sympy.Basic) -> sympy.Basic:
    if term.is_Rational:
        return -term
    return term.args[1] if term.is_Mul and len(term.args) == 2 and term.args[0] == -1 else negative(term)
