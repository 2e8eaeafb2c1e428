"""How many nodes Cauchy's integral needs for a sum of independent steps, and the error that remains.

The trapezoid rule on the circle |u| = 1 with N nodes gives a probability plus its aliases ±N, ±2N, … away. With
σ² the variance, two bounds make this rigorous:

- aliases: ln E[e^(±δ(X − E X))] ≤ σ²(e^δ − 1 − δ), as in Bennett's inequality;
- nodes left out: |E[e^(iθX)]| ≤ exp(−2σ² sin²(θ/2)). About a node for every four bits remains.

Both depend on the law through σ alone, so laws of about the same width share a plan and its nodes.
"""

from functools import lru_cache
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from verify.arithmetic.budget import afford
from verify.arithmetic.values import Unsettled
from verify.probability.step_sums import nearest

_LEVELS = 16
"""A plan serves the variances within a factor e^(1/16) of its own, which costs 6% more nodes."""
_OFFSETS = 8
"""A plan serves the cuts within a whole number of eighths of σ of the mean."""


class TrapezoidPlan(NamedTuple):
    order: int
    """N"""
    nodes: int
    """How many of the upper half circle are taken."""
    growth: arb
    """e^δ"""
    aliases: arb
    omitted: arb
    """Like `aliases`, a ball around 0 that holds this part of the error of a mass."""
    sine: arb
    """sin(θ/2) at the first node that is left out."""


class CircleNodes(NamedTuple):
    """u = e^(iθ) for θ = (2j + 1)π/N. Half steps miss the pole at u = 1, and u = −1 too."""

    angles: list[acb]
    """iθ"""
    steps: list[acb]
    """u − 1"""
    back_steps: list[acb]
    """1/u − 1"""
    circle: list[acb]
    conjugates: list[acb]


def plan_for(variance: arb, offset: arb, accuracy: int) -> tuple[TrapezoidPlan, CircleNodes]:
    """For the two values on either side of each point that is at most `offset` from the mean."""
    level = variance.log() * _LEVELS
    if not level.rad() < 0.49:
        raise Unsettled
    offsets = int(float((offset * _OFFSETS / variance.sqrt()).upper())) + 1
    plan = _plan(round(float(level)), offsets, accuracy)
    afford(plan.nodes, "a probability to this precision")
    return plan, _nodes(plan.order, plan.nodes, -(-ctx.prec // 64) * 64)


@lru_cache(maxsize=1 << 13)
def _plan(level: int, offsets: int, accuracy: int) -> TrapezoidPlan:
    with ctx.workprec(64 + max(level, 0) // _LEVELS):  # e^δ − 1 − δ cancels by as many bits as σ has
        least, most = (arb(fmpq(level + side, _LEVELS)).exp() for side in (-1, 1))
        sigma, goal = most.sqrt(), arb(0.7 * accuracy + 2)
        # The aliases are bounded as whole tails, and a single mass is smaller than that by a factor σ.
        alias_goal = goal + sigma.log1p()
        delta = ((2 * alias_goal).sqrt() / sigma).log1p().mid()
        excess = most * (delta.expm1() - delta) + delta * (sigma * offsets / _OFFSETS + 0.5)
        order = 2 * (nearest((alias_goal + excess) / (2 * delta)) + 1)
        alias = (-delta * order).exp()
        aliases = arb(0, (2 * excess.exp() * alias / (1 - alias)).upper())

        nodes, sine = order // 2, (goal / (2 * least)).sqrt()
        if sine < 0.9:
            nodes = min(nodes, nearest(sine.asin() * order / arb.pi()))
        if nodes == order // 2:
            return TrapezoidPlan(order, nodes, delta.exp(), aliases, arb(0), arb(1))
        # From here to θ = π, sin(θ/2) lies above its chord, so the bounds on the nodes fall geometrically.
        sine = arb.sin_pi_fmpq(fmpq(2 * nodes + 1, 2 * order))
        omitted = (-2 * least * sine * sine).exp() / -(-8 * least * sine * (1 - sine) / order).expm1()
        return TrapezoidPlan(order, nodes, delta.exp(), aliases, arb(0, (2 * omitted / order).upper()), sine)


@lru_cache(maxsize=1 << 11)
def _nodes(order: int, nodes: int, precision: int) -> CircleNodes:
    with ctx.workprec(precision):
        first = acb(0, arb.pi() / order)
        angles = [first * (2 * j + 1) for j in range(nodes)]
        steps = [angle.expm1() for angle in angles]
        back_steps = [step.conjugate() for step in steps]
        return CircleNodes(angles, steps, back_steps, [x + 1 for x in steps], [x + 1 for x in back_steps])
