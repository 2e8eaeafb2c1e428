"""Cover the domain with cells, and cut each one until exact signs settle the relation on it."""

from itertools import combinations

from verify.arithmetic.budget import check_time
from verify.prover.algebra.cells import (
    Cell,
    Piece,
    can_divide,
    divided,
    extended,
    is_excluded,
    parameters_for,
)
from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import GENERATORS
from verify.prover.algebra.sign import Cut, Signs
from verify.prover.algebra.translate import Stuck, Translator
from verify.prover.attempt import Budget, Exhausted, Problem
from verify.prover.certificate import OnCell
from verify.prover.search.outcome import Outcome
from verify.prover.search.signs import SignSearch

MOST_CUTS = 10
"""Cuts within cuts. Ordering five variables takes this many, and each one triples the cells."""


def on_cells(problem: Problem, budget: Budget, ordered: tuple[str, ...] = ()) -> Outcome:
    """Cells are also divided by the order of the `ordered` variables. A suspect may lack some variables."""
    size = parameters_for(problem)
    if size > len(GENERATORS) // 2:  # the kernels need generators too
        return Outcome()
    root = OnCell(Field(size))
    waiting = [(Cell(root.field, {}), root, 0)]
    try:
        while waiting:
            check_time()
            cell, certificate, cuts = waiting.pop()
            signs = SignSearch(cell.field, budget)
            on, certificate.reasons = Translator(signs, cell.values), signs.reasons
            try:
                pieces = _pieces(problem, cell, on, ordered, may_cut=cuts < MOST_CUTS)
            except Stuck as stuck:
                cut = stuck.cut
                if not (cut and cuts < MOST_CUTS and can_divide(cell, cut, signs)):
                    return Outcome(
                        suspects=[cell.point()], touching=stuck.wrong and _is_in_domain(cell, on, problem)
                    )
                pieces, certificate.cut, cuts = divided(cell, cut), cut, cuts + 1
            # A field of its own leaves the kernels behind that a piece does not use.
            certificate.parts = [OnCell(Field(size)) for _ in pieces]
            for (piece, images), part in reversed(list(zip(pieces, certificate.parts, strict=True))):
                waiting.append((piece.moved(part.field, images), part, cuts))
    except Exhausted:
        return Outcome()
    return Outcome(root)


def _pieces(
    problem: Problem, cell: Cell, on: Translator, ordered: tuple[str, ...], may_cut: bool
) -> list[Piece]:
    """None are left once the cell is settled."""
    if len(cell.values) < len(problem.variables):
        if len(cell.values) % 2:  # a range is about half as much work as a relation
            on.signs.spend()
        return extended(cell, on, problem.variables[len(cell.values)])
    on.signs.spend()
    try:
        if is_excluded(cell, on, problem):
            return []
    except Stuck as stuck:
        if stuck.cut and may_cut:
            raise
    if may_cut and (cut := _between(cell, on.signs, ordered)):
        raise Stuck(cut)
    if not on.holds(problem.relation):
        raise Stuck(wrong=True)
    return []


def _between(cell: Cell, signs: Signs, names: tuple[str, ...]) -> Cut | None:
    """Where two variables are equal. Symmetric inequalities are tight there, and often plain on either side."""
    values = [cell.values[name] for name in names]
    return next(filter(None, (signs.of(x - y).cut for x, y in combinations(values, 2))), None)


def _is_in_domain(cell: Cell, on: Translator, problem: Problem) -> bool:
    """Cells may cover more than the domain, and they read integers and powers as reals."""
    if len(cell.values) < len(problem.variables) or any(
        v.base is not None or (v.integer and cell.values[v.name].rational() is None)
        for v in problem.variables
    ):
        return False
    try:
        return not is_excluded(cell, on, problem) and all(map(on.holds, problem.hypotheses))
    except Stuck:
        return False
