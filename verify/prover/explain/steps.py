"""A checked proof as steps. A long one is abridged: like cases are counted, and not all are spelled out."""

from collections.abc import Iterator
from dataclasses import replace

from flint import ctx

from verify.prover.checker.replay import BoxesChecked, CellsChecked, Checked, ReductionChecked
from verify.prover.explain.signs import CellSteps
from verify.prover.proof import Step, step

MOST_CELLS, MOST_BOXES = 3, 2
"""Spelled out in one proof by signs or by intervals. An interval with its two ends has three cells."""


def explained(checked: Checked) -> list[Step]:
    with ctx.workprec(128):
        return _steps(checked)


def methods(checked: Checked) -> str:
    return "; ".join(dict.fromkeys(filter(None, _methods(checked)))) or "algebra on the definitions"


def _methods(checked: Checked) -> Iterator[str]:
    if isinstance(checked, CellsChecked):
        yield "exact signs of factors and derivatives"
    elif isinstance(checked, BoxesChecked):
        yield "interval branch and bound"
        yield "Taylor models" * ("model" in checked.boxes)
        yield from (method for box in checked.boxes if not isinstance(box, str) for method in _methods(box))
    else:
        yield checked.reduction.method
        for part in (*checked.facts, *checked.goals, *filter(_rests_on_more, checked.conditions)):
            yield from _methods(part)


def _steps(checked: Checked) -> list[Step]:
    if checked.empty:
        return [step("proof.no_points")]
    if isinstance(checked, CellsChecked):
        return _of_cells(checked)
    return _of_boxes(checked) if isinstance(checked, BoxesChecked) else _of_reduction(checked)


def _of_cells(checked: CellsChecked) -> list[Step]:
    def dimension(entry: tuple) -> int:
        return len(
            entry[0].field.parameters(*(part for x in entry[0].values.values() for part in (x.top, x.bottom)))
        )

    if len(checked.cells) > 1 and all(
        gap.sign.possible == {0} and gap.by is None for _, gap in checked.cells
    ):
        return [step("proof.identity")]
    cells = sorted(checked.cells, key=dimension, reverse=True)
    if len(cells) > MOST_CELLS:
        cells = [entry for entry in cells if dimension(entry) == dimension(cells[0])][:MOST_CELLS]
    told = [CellSteps(cell).of_cell(gap) for cell, gap in cells]
    for place, (first, *rest) in enumerate(told):
        if rest and any(rest == earlier[1:] for earlier in told[:place]):
            told[place] = [first, step("proof.as_before")]
    if sum(len(steps) > 1 for steps in told) > 1:
        told = [[replace(first, steps=tuple(rest))] for first, *rest in told]
    others = len(checked.cells) - len(cells)
    return [each for steps in told for each in steps] + [step("proof.other_cells", count=others)] * bool(
        others
    )


def _of_boxes(checked: BoxesChecked) -> list[Step]:
    exact = [box for box in checked.boxes if not isinstance(box, str)]
    inner = [step("proof.on_box", *_steps(box), ranges=box.problem.variables) for box in exact[:MOST_BOXES]]
    inner += [step("proof.other_boxes", count=len(exact) - len(inner))] * (len(exact) > len(inner))
    return [
        step(
            "proof.intervals",
            *inner,
            count=len(checked.boxes),
            exact=len(exact),
            models="model" in checked.boxes,
        )
    ]


def _of_reduction(checked: ReductionChecked) -> list[Step]:
    before = [each for fact in checked.facts for each in _steps(fact)]
    said, goals = checked.reduction.step, checked.goals
    if said is None:
        return before + [each for goal in goals for each in _steps(goal)]
    inner = _of_conditions(checked.conditions)
    if len(goals) == 1:
        return [*before, replace(said, steps=inner), *_steps(goals[0])]
    labels = said.values.get("cases", [None] * len(goals))
    cases = [
        step("proof.case", *_steps(goal), case=label, goal=goal.problem.relation if label is None else None)
        for label, goal in zip(labels, goals, strict=True)
    ]
    return [*before, replace(said, steps=(*inner, *cases))]


def _of_conditions(conditions: list[Checked]) -> tuple[Step, ...]:
    """Those that needed a lemma or the solver get their proofs. The others are elementary, and are only listed."""
    told = [c for c in conditions if c.problem.relation.lhs != c.problem.relation.rhs and not _is_evident(c)]
    deep = [c for c in told if _rests_on_more(c)]
    plain = [c.problem.relation for c in told if not _rests_on_more(c)]
    listed = [step("proof.conditions", conditions=plain)] if plain else []
    return (*listed, *(step("proof.condition", *_steps(c), condition=c.problem.relation) for c in deep))


def _is_evident(condition: Checked) -> bool:
    """From the ranges alone, or by multiplying out."""
    if isinstance(condition, ReductionChecked):
        return condition.reduction.step == step("proof.multiply_out")
    return isinstance(condition, BoxesChecked) and condition.boxes == ["intervals"]


def _rests_on_more(condition: Checked) -> bool:
    """Than our own signs and intervals, which are not worth naming for a side condition."""
    if not isinstance(condition, ReductionChecked):
        return False
    parts = (*condition.facts, *condition.conditions, *condition.goals)
    return bool(condition.reduction.method) or any(map(_rests_on_more, parts))
