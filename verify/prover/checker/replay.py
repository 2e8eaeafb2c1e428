"""The checker. It takes from a certificate only choices, and derives every premise and conclusion itself."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, TypeAlias, TypeVar

from flint import ctx

from verify.prover.algebra.cells import Cell, can_divide, divided, extended, is_excluded, parameters_for
from verify.prover.algebra.field import Field
from verify.prover.algebra.translate import Stuck, Translator
from verify.prover.attempt import SIGNS, Exhausted, Problem
from verify.prover.boxes.domain import Box, BoxDomain, precision, scope_of
from verify.prover.boxes.enclose import gap, truth_on
from verify.prover.boxes.intervals import MaybeUndefined
from verify.prover.boxes.models import holds_by_model
from verify.prover.boxes.probe import Wrong, probe
from verify.prover.certificate import Certificate, OnBox, OnCell
from verify.prover.checker.signs import Answer, SignReplay
from verify.prover.rules.lemmas import Lemma
from verify.prover.rules.reduction import REDUCTIONS, Inapplicable, Reduction
from verify.prover.toolbox import lemmas_about

Enclosure: TypeAlias = Literal["intervals", "model"]


class Rejected(Exception):
    """The certificate does not prove the problem."""


@dataclass(frozen=True)
class CellsChecked:
    problem: Problem
    cells: list[tuple[Cell, Answer]]
    """Those that may hold admissible points, each with the sign of right − left."""

    @property
    def empty(self) -> bool:
        return not self.cells


@dataclass(frozen=True)
class BoxesChecked:
    problem: Problem
    boxes: list["Checked | Enclosure"]
    """Those that may hold admissible points: the kind of enclosure that sufficed, or else the proof there."""

    @property
    def empty(self) -> bool:
        return not self.boxes


@dataclass(frozen=True)
class ReductionChecked:
    problem: Problem
    reduction: Reduction
    facts: list["Checked"]
    conditions: list["Checked"]
    goals: list["Checked"]

    @property
    def empty(self) -> bool:
        return self.reduction.covers and bool(self.goals) and all(goal.empty for goal in self.goals)


Checked: TypeAlias = CellsChecked | BoxesChecked | ReductionChecked
T = TypeVar("T")
U = TypeVar("U")


def check(problem: Problem, certificate: Certificate, cited: Collection[Lemma] = ()) -> Checked:
    """What was verified, from which the proof for a reader is written. Raises Rejected."""
    try:
        return _Checker(cited).check(problem, certificate)
    except (Stuck, Inapplicable, Exhausted, MaybeUndefined, Wrong) as error:
        raise Rejected(repr(error)) from error


class _Checker:
    def __init__(self, cited: Collection[Lemma]) -> None:
        self.cited = cited
        self.done: dict[Problem, Checked] = {}

    def check(self, problem: Problem, certificate: Certificate) -> Checked:
        if problem not in self.done:
            self.done[problem] = self._check(problem, certificate)
        return self.done[problem]

    def _check(self, problem: Problem, certificate: Certificate) -> Checked:
        if isinstance(certificate, OnCell):
            return CellsChecked(problem, list(_cells(problem, Cell(certificate.field, {}), certificate)))
        if isinstance(certificate, OnBox):
            domain = BoxDomain(problem)
            return BoxesChecked(
                problem, [] if domain.whole is None else list(self._boxes(domain, certificate))
            )
        rule, arguments = certificate.move
        _require(rule in REDUCTIONS, "an unknown rule")
        for lemma in (argument for argument in arguments if isinstance(argument, Lemma)):
            _require(lemma in self.cited or lemma in lemmas_about(lemma.relation.lhs), "an unknown lemma")
        reduction = rule(problem, *arguments)
        parts = (self.check(*pair) for pair in _paired(reduction.premises, certificate.parts))
        kinds = (reduction.facts, reduction.conditions, reduction.goals)
        return ReductionChecked(problem, reduction, *([next(parts) for _ in kind] for kind in kinds))

    def _boxes(self, domain: BoxDomain, root: OnBox) -> Iterator[Checked | Enclosure]:
        assert domain.whole is not None
        waiting = [(domain.whole, root)]
        while waiting:
            box, certificate = waiting.pop()
            if certificate.split:
                waiting += reversed(_paired(domain.halves(box, *certificate.split), certificate.parts))
            elif certificate.inside:
                _require(all(c in domain.problem.where for c in certificate.where), "an unknown hypothesis")
                checked = self.check(domain.on_box(box, certificate.where), certificate.inside)
                yield from [] if checked.empty else [checked]
            elif certificate.by_model:
                with ctx.workprec(precision(box)):
                    _require(holds_by_model(domain.problem.relation, box), "an unsettled box")
                yield "model"
            elif not _is_outside(domain, box):
                yield "intervals"


def _is_outside(domain: BoxDomain, box: Box) -> bool:
    """Raises unless that is so, or the relation holds on the whole box."""
    relation = domain.problem.relation
    with ctx.workprec(precision(box)):
        scope = scope_of(box, slopes=True)
        if any(truth_on(condition, scope) is False for condition in domain.problem.where):
            return True
        with suppress(MaybeUndefined):
            if gap(relation, scope).value.signs() <= SIGNS[relation.rel_op]:
                return False
        _require(all(span.is_point() for span in box.values()), "an unsettled box")
        answer = probe(domain, {name: span.low for name, span in box.items()})
    _require(answer is not None, "an unsettled point")
    return answer == "outside"


def _cells(problem: Problem, cell: Cell, certificate: OnCell) -> Iterator[tuple[Cell, Answer]]:
    field: Field = cell.field
    _require(field.size == parameters_for(problem), "a wrong number of parameters")
    signs = SignReplay(field, certificate.reasons)
    on = Translator(signs, cell.values)
    if certificate.cut:
        _require(can_divide(cell, certificate.cut, signs), "a cut outside the cell")
        pieces = divided(cell, certificate.cut)
    elif len(cell.values) < len(problem.variables):
        pieces = extended(cell, on, problem.variables[len(cell.values)])
    else:
        with suppress(Stuck):  # where a hypothesis is open, the relation must hold regardless
            if is_excluded(cell, on, problem):
                return
        _require(on.holds(problem.relation), "a false relation")
        yield cell, signs.answers[-1]
        return
    for (piece, images), part in _paired(pieces, certificate.parts):
        yield from _cells(problem, piece.moved(part.field, images), part)


def _paired(needed: Sequence[T], given: Sequence[U]) -> list[tuple[T, U]]:
    _require(len(needed) == len(given), "a missing case")
    return list(zip(needed, given, strict=True))


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise Rejected(fault)
