"""One small edit that makes a failing link true: a sign, a number, an index, a factor, or ≤ for ≥."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice, permutations

import sympy
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.nodes import Harmonic, LogBase
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import BINDING, negative, node, series_parts
from verify.manuscript.judging.trials import LinkTrial
from verify.manuscript.questions import ARBITRARY, Question

_OPPOSITES = {
    sympy.floor: sympy.ceiling,
    sympy.ceiling: sympy.floor,
    sympy.Min: sympy.Max,
    sympy.Max: sympy.Min,
}
_SIGNS = {"<": [">"], "<=": [">="], ">": ["<"], ">=": ["<="], "==": ["<=", ">="], "!=": ["=="]}
_PLAIN = (
    sympy.Add,
    sympy.Mul,
    sympy.Pow,
    sympy.exp,
    sympy.log,
    sympy.binomial,
    sympy.factorial,
    sympy.Abs,
    LogBase,
    Harmonic,
)
_MOST_EDITS = 3000
_WEAK = 0.9
"""An edit after which the sides are this far apart, as a share of the larger, is not what was meant."""
_SMALL = 8
"""In nodes. Nobody drops a larger term by a slip of the pen."""
_ONE = sympy.S.One
_FACTORS = (*map(sympy.Integer, (2, 3, 4)), sympy.E)


@dataclass(frozen=True)
class Edit:
    old: str
    new: str
    holds: str
    """The link after it."""
    of_relation: bool = False
    cost: int = 0
    slack: float = 0
    """The mean gap between the sides where the link failed, as a share of the larger."""


@dataclass(frozen=True)
class _Change:
    cost: int
    """How unlikely the slip is: −1 for a stray number, 0 for a sign or a digit, up to 3 for a missing factor."""
    old: sympy.Basic
    new: sympy.Basic
    whole: sympy.Basic


def small_edit(trial: LinkTrial, question: Question) -> Edit | None:
    """Many edits make an inequality true by making it weak, so the one that leaves it tightest is taken."""
    printed = trial.claim.inequality.holds[0]
    changes = _changes(trial, question)
    slacks = ((change, _slack(trial, change.whole)) for change in changes)
    fitting: Iterable[tuple[_Change, float]] = ((change, gap) for change, gap in slacks if gap is not None)
    if printed.rel_op != "==":

        def rank(pair: tuple[_Change, float]) -> float:
            change, slack = pair  # a sign the wrong way round is the commonest slip of all
            return round(slack / 2 if change.old is printed else slack + change.cost / 20, 2)

        fitting = sorted((pair for pair in fitting if pair[1] <= _WEAK or pair[0].old is printed), key=rank)
    for change, slack in islice(fitting, 3):
        text = language.to_text(change.whole)
        if _survives(LinkTrial(replace(trial.reading, holds=text), trial.settings)):
            if change.old is printed:
                return Edit(_sign(printed), _sign(change.new), text, True, 0, slack)
            old, new = map(language.to_text, (change.old, change.new))
            return Edit(old, new, text, False, change.cost, slack)
    return None


def turned(trial: LinkTrial) -> Edit:
    """An inequality the other way round."""
    printed = trial.claim.inequality.holds[0]
    other = sympy.Rel(*printed.args, _SIGNS[printed.rel_op][0], evaluate=False)
    return Edit(_sign(printed), _sign(other), language.to_text(other), of_relation=True)


def _survives(edited: LinkTrial) -> bool:
    """An equation that holds at a few dozen points needs no search."""
    if edited.fails() or not edited.holding:
        return False
    return edited.relation.rel_op == "==" or edited.checked.status != "fail"


def _changes(trial: LinkTrial, question: Question) -> list[_Change]:
    """The likeliest first. Of two that are alike, the one on the right, since that side was written last."""
    printed = trial.claim.inequality.holds[0]
    random = {entry.partition(" ")[0] for entry in trial.reading.let if " ~ " in entry}
    left, right = map(names_in, printed.args)
    # To put an unknown on the other side too would only say that it is 1.
    names = (left | right) - random - ((left ^ right) & {*question.unknowns})
    symbols = [sympy.Symbol(name) for name in sorted(names) if not _is_stand_in(name)]
    # A number that was copied wrongly stands elsewhere in the link as it was meant.
    symbols += sorted(
        number for number in printed.atoms(sympy.Rational) if number > 0 and number not in (1, 2)
    )
    changes = sorted(islice(_within(printed, symbols), _MOST_EDITS), key=lambda change: change.cost)
    others = [sympy.Rel(*printed.args, sign, evaluate=False) for sign in _SIGNS[printed.rel_op]]
    relations = [_Change(0, printed, other, other) for other in others]
    if printed.rel_op != "==":
        return [*relations, *changes]
    # To strike a variable out of an equation, as x from x·p = p, is to give it a value.
    kept = [change for change in changes if names_in(printed) <= names_in(change.whole)]
    return [*kept, *_other_members(trial, question), *relations]  # ≤ for = only gives up


def _other_members(trial: LinkTrial, question: Question) -> Iterator[_Change]:
    """p_i for a p_{i+1} on one side only. If that makes the sides the same, the link says that the two are equal."""
    printed = trial.claim.inequality.holds[0]
    left, right = map(names_in, printed.args)
    names = sorted({*left, *right, *names_in(trial.relation)})
    families = {
        name: re.sub(r"( ?[+-] ?1)+(?=[,)}])|[{}() ]", "", question.shown.get(name, name)) for name in names
    }
    for old, new in sorted(permutations(names, 2), key=lambda pair: pair[0] in left):
        if old in left ^ right and families[old] == families[new]:
            whole = substitute(printed, {old: sympy.Symbol(new)})
            if whole.lhs != whole.rhs:
                yield _Change(1, sympy.Symbol(old), sympy.Symbol(new), whole)


def _is_stand_in(name: str) -> bool:
    """Whether it is a parameter of the values that stand in for an unknown sequence."""
    return bool(re.fullmatch("[abc]_[A-Za-z]+", name))


def _sign(relation: Relational) -> str:
    return {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}.get(relation.rel_op, relation.rel_op)


def _slack(trial: LinkTrial, relation: Relational) -> float | None:
    """The mean gap between the sides where the link failed, if it now holds there and at some other points."""
    failed, gaps = trial.failing[:8], []
    points = [*failed, *trial.holding[:8]]
    for point in points:
        try:
            relation = trial.expand(relation) if point is points[0] else relation
            found = trial.slack_at(point, relation)
        except InputError:
            return None
        if found is None or not found[0]:
            return None
        gaps.append(min(found[1], 1))
    return sum(gaps[: len(failed)]) / len(failed)


def _within(whole: sympy.Basic, names: list[sympy.Basic]) -> Iterator[_Change]:
    """Each change of one part. A change of a mere name or number is shown with what stands around it."""
    is_side = isinstance(whole, Relational)
    for part, rebuild, inner_names in list(_parts(whole, names))[:: -1 if is_side else 1]:
        if ARBITRARY.match(f"({language.to_text(part)}" if part.is_Add else ""):
            yield from (_Change(0, part, other, rebuild(other)) for other in _other_indices(part))
            continue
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


def _other_indices(member: sympy.Basic) -> Iterator[sympy.Basic]:
    """1 + a + (i − b)² stands in for p_i, so only its indices can be wrong."""
    for position, term in enumerate(member.args):
        *weight, square = term.args if term.is_Mul else (term,)
        for step in (_ONE, -_ONE) if square.is_Pow else ():
            *index, centre = square.base.args
            index = [*index[:-1]] if index[1:] and index[-1] == -step else [*index, step]
            other = node(sympy.Pow, node(sympy.Add, *index, centre), square.exp)
            other = node(sympy.Mul, *weight, other) if weight else other
            yield node(sympy.Add, *member.args[:position], other, *member.args[position + 1 :])


def _parts(
    whole: sympy.Basic, names: list[sympy.Basic]
) -> Iterator[tuple[sympy.Basic, Callable[[sympy.Basic], sympy.Basic], list[sympy.Basic]]]:
    parts, index = list(whole.args), None
    if whole.func in BINDING:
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
    part: sympy.Basic, names: list[sympy.Basic], around: sympy.Basic
) -> Iterator[tuple[int, sympy.Basic]]:
    if part.is_Integer:
        near = (part + 1, part - 1, 2 * part, part + 2, part - 2, *[part / 2] * (part.p % 2 == 0))
        yield from (
            (0, other)
            for other in dict.fromkeys(near)
            if other != 0 or isinstance(around, (Relational, *BINDING))
        )
    elif not around.is_Add and not part.is_Add:
        yield from ((1 if part.is_Symbol else 2, node(sympy.Add, part, step)) for step in (_ONE, -_ONE))
    if part.is_Symbol or part.is_Rational:
        yield from ((2, other) for other in names if other != part and other.is_Symbol == part.is_Symbol)
    if part.func in _OPPOSITES:
        yield 0, node(_OPPOSITES[part.func], *part.args)
    if part.is_Add or part.is_Mul:
        for position, inner in enumerate(part.args):
            before, after = part.args[:position], part.args[position + 1 :]
            rest = [*before, *after]
            if sum(1 for _ in sympy.preorder_traversal(inner)) <= _SMALL:
                yield (
                    1 if part.is_Add or not inner.is_Number else -1,
                    node(part.func, *rest) if rest[1:] else rest[0],
                )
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
        for factor in dict.fromkeys((*_FACTORS, *names)):
            cost = 2 if factor == 2 else 3
            signs = int(factors[0] == -1)
            yield cost, node(sympy.Mul, *factors[:signs], factor, *factors[signs:]) if part != 1 else factor
            yield cost, node(sympy.Mul, *factors, node(sympy.Pow, factor, -_ONE))


def _negated(term: sympy.Basic) -> sympy.Basic:
    if term.is_Rational:
        return -term
    return term.args[1] if term.is_Mul and len(term.args) == 2 and term.args[0] == -1 else negative(term)
