"""What the report shows of a generic claim: measures, a plot, and estimates by simulation."""

from collections.abc import Sequence
from functools import partial

from sympy.core.relational import Relational

from verify.arithmetic.decimals import brief, brief_or_bound
from verify.arithmetic.nodes import Definition
from verify.arithmetic.values import ball, number
from verify.claims.explicit.pictures import scale_for
from verify.claims.generic.instances import Instances
from verify.claims.generic.trials import Trial, Trials
from verify.claims.settings import Settings
from verify.language.quantity import Quantity
from verify.results import Estimate, Plot, Series, Table

PLOTTED = 80


def measures(space: Instances, trial: Trial, names: Sequence[str]) -> Table:
    return Table(
        title="The witness, measured" if trial.outcome == "failed" else "The tightest instance, measured",
        columns=["measure", "value", "meaning"],
        rows=[[name, brief_or_bound(trial.point[name]), space.measures[name]] for name in names],
    )


def both_sides(trials: Trials, focus: Trial) -> Plot:
    """One side against the other, for the tightest instances and a spread of the rest."""
    tried = [trial for trial in trials.having("held", "failed") if trial.link == focus.link]
    held = sorted((trial for trial in tried if trial.outcome == "held"), key=lambda trial: trial.scores)
    groups = {"holds": held[:: len(held) // PLOTTED + 1], "fails": [focus] * (focus.outcome == "failed")}
    pairs = {
        label: [(number(t.comparison.right), number(t.comparison.left)) for t in group if t.comparison]
        for label, group in groups.items()
    }
    positive = [pair for pair in pairs["holds"] + pairs["fails"] if pair[0] > 0 and pair[1] > 0]
    scale = scale_for([x for pair in positive for x in pair])
    if (
        scale == "log"
        and focus.comparison
        and number(focus.comparison.left) * number(focus.comparison.right) > 0
    ):
        pairs = {
            label: [pair for pair in group if pair[0] > 0 and pair[1] > 0] for label, group in pairs.items()
        }
    else:
        scale = "linear"
    rights = sorted(ball(right).mid() for group in pairs.values() for right, _ in group)
    diagonal = [brief(rights[0], 4), brief(rights[-1], 4)]
    series = [
        Series(
            label=label,
            x=[brief(right, 4) for right, _ in group],
            y=[brief(left, 4) for _, left in group],
            style="points" if label == "holds" else "failures",
        )
        for label, group in pairs.items()
        if group
    ]
    return Plot(
        title="Both sides, on instances that were tried",
        x_label="right side",
        y_label="left side",
        x_scale=scale,
        y_scale=scale,
        series=[*series, Series(label="equality", x=diagonal, y=diagonal, style="dashed")],
    )


def simulated(trials: Trials, focus: Trial, link: Relational, settings: Settings) -> list[Estimate]:
    """Estimates of a side that has a sampler: on the instance shown, and on one where it is easy to sample."""
    space = trials.instances
    for side, other in ((link.lhs, "right"), (link.rhs, "left")):
        if not (side.is_Symbol and side.name in space.samplers):
            continue
        ideal = 0.3 if side.name in space.probabilities else 3
        rest = [t for t in trials.having("held") if t.link == focus.link and t is not focus]
        # A whole number is usually the mean of a constant, and sampling a constant says nothing.
        rest = [trial for trial in rest if not ball(trial.point[side.name]).is_integer()]
        rest.sort(key=lambda trial: float(abs(ball(trial.point[side.name]) - ideal).mid()))
        return [
            found.model_copy(update={"bound": brief_or_bound(getattr(trial.comparison, other))})
            for trial in [focus, *rest[:1]]
            if (found := _estimate(space, trial, side.name, settings))
        ]
    return []


def _estimate(space: Instances, trial: Trial, name: str, settings: Settings) -> Estimate | None:
    """On one instance, a measure is a quantity without arguments."""
    from verify.sampling import estimate  # numpy and scipy are slow to import

    sample = partial(space.samplers[name], **space.arguments(trial.instance))
    constant = Quantity(
        Definition(name, (), (), None, lambda: trial.point[name], sample, name in space.probabilities)
    )
    found = estimate(
        constant.symbolic(), {}, alpha=settings.alpha / 2, effort=settings.effort, seed=settings.seed
    )
    return found and found.model_copy(update={"quantity": name, "point": space.written(trial.instance)})
