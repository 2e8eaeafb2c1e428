"""A law's probabilities around one point, from its generating function, at a cost that ignores its width.

Tilt the law by z so that its mean is at the point; what is sought is then no longer small. Cauchy's
integral over the circle |u| = 1, by the trapezoid rule with N nodes, gives that value plus its aliases
±N, ±2N, … away. With σ² the tilted variance, two bounds on sums of independent steps make this rigorous:

- aliases: ln E[e^(±δ(X − E X))] ≤ σ²(e^δ − 1 − δ), as in Bennett's inequality;
- nodes left out: |E[e^(iθX)]| ≤ exp(−2σ² sin²(θ/2)). About a node for every four bits remains.

Both depend on the law through σ alone, so laws of about the same width share a plan and its nodes.
"""

from functools import lru_cache
from operator import mul
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from verify.arithmetic.budget import afford
from verify.arithmetic.decimals import brief
from verify.arithmetic.values import Number, TooCostly, Unsettled, ball
from verify.probability.domain import less
from verify.probability.step_sums import StepSum, Tilted, nearest

MOST_SIZE_BITS = 8192
_LEVELS = 16
"""A plan serves the variances within a factor e^(1/16) of its own, which costs 6% more nodes."""
_OFFSETS = 8
"""A plan serves the tilted means within a whole number of eighths of σ of the cut."""


class SplitLaw(NamedTuple):
    """A law cut between i − 1 and i. Each probability has a small relative error."""

    below: arb
    """P[X < i]"""
    before: arb
    """P[X = i − 1]"""
    at: arb
    """P[X = i]"""
    above: arb
    """P[X ≥ i]"""


class _Plan(NamedTuple):
    order: int
    """N"""
    nodes: int
    """How many of the upper half circle are taken."""
    growth: arb
    """e^δ"""
    aliases: arb
    omitted: arb
    """Like `aliases`, a ball around 0 that holds this part of the error of a tilted mass."""
    sine: arb
    """sin(θ/2) at the first node that is left out."""


class _Nodes(NamedTuple):
    """u = e^(iθ) for θ = (2j + 1)π/N. Half steps miss the pole at u = 1, and u = −1 too."""

    angles: list[acb]
    """iθ"""
    steps: list[acb]
    """u − 1"""
    back_steps: list[acb]
    """1/u − 1"""
    circle: list[acb]
    conjugates: list[acb]


def size_bits(size: Number | int) -> int:
    """The bits that are lost where logarithms of this size cancel."""
    mantissa, exponent = (abs(arb(size)) + 1).upper().man_exp()
    bits = mantissa.bit_length() + exponent
    if bits > MOST_SIZE_BITS:
        raise TooCostly(f"a rate or gain of {brief(arb(size))} is past the limit of 2^{MOST_SIZE_BITS}")
    return int(bits)


def cut(law: StepSum, i: int, accuracy: int) -> SplitLaw:
    """The cut at i, to about `accuracy` bits if the law's parameters are known that well."""
    with ctx.workprec(max(ctx.prec, accuracy + 16 + size_bits(law.size + abs(i)))):
        lowest, highest = law.support
        if less(lowest, i) and not less(highest, i):
            return _invert(law, i, accuracy)
        zero, one = arb(0), arb(1)

        def end(value: Number, j: int, is_highest: bool) -> arb:
            if less(value, j) or less(j, value):
                return zero
            return one if lowest == highest else ball(law.end_mass(is_highest))

        if less(highest, i):
            return SplitLaw(one, end(highest, i - 1, True), zero, zero)
        return SplitLaw(zero, zero, end(lowest, i, False), one)


def _invert(law: StepSum, i: int, accuracy: int) -> SplitLaw:
    middle = arb(i) - 0.5
    z = law.saddle(middle).mid()
    if not (z.is_finite() and z > 0):
        raise Unsettled
    # Work on the smaller tail: `edge` is its first value, and it decays like the powers of 1/pole ≤ 1.
    upward = z >= 1
    edge, pole = (i, z) if upward else (i - 1, 1 / z)
    tilted = law.tilted(z)
    plan = _plan_for(tilted, middle, accuracy)
    afford(plan.nodes, "a probability to this precision")
    nodes = _nodes(plan.order, plan.nodes, -(-ctx.prec // 64) * 64)
    inward, outward = (nodes.circle, nodes.conjugates) if upward else (nodes.conjugates, nodes.circle)
    terms, centre = _terms(tilted, edge, nodes), acb(pole)
    weighted = [term / (centre - u) for term, u in zip(terms, outward, strict=True)]

    # The nodes of the lower half circle have the conjugate terms.
    share, zero, error = arb(2) / plan.order, acb(0), plan.aliases + plan.omitted
    scale = tilted.log_normaliser.exp() * z**-edge
    at_edge = (sum(terms, zero).real * share + error) * scale
    inside = (sum(map(mul, terms, inward), zero).real * share + error) * scale * pole
    # A tail's weight is 1/|1 − u/pole|, and |1 − u/pole| is at least both 1 − 1/pole and sin(θ/2).
    error = plan.aliases + plan.omitted / plan.sine.max(1 - 1 / pole)
    tail = (sum(weighted, zero).real * share * pole + error) * scale
    if not less(plan.growth, pole):
        # The tail's aliases towards the mean are 1 less a small tail, and these ones sum in closed form.
        tail += 1 / (1 + pole**plan.order)
    if not (tail > 0 and at_edge > 0 and inside > 0):
        raise Unsettled
    return SplitLaw(1 - tail, inside, at_edge, tail) if upward else SplitLaw(tail, at_edge, inside, 1 - tail)


def _terms(tilted: Tilted, edge: int, nodes: _Nodes) -> list[acb]:
    """E[u^(X − edge)] at each node."""
    shift = acb(-edge)
    logs = [angle * shift for angle in nodes.angles]
    for sign, count, p, rest in tilted.steps:
        steps, times, share = nodes.steps if sign > 0 else nodes.back_steps, acb(count), acb(p)
        if rest is None:
            logs = [log + step * share * times for log, step in zip(logs, steps, strict=True)]
        else:
            logs = [log + (step * share).log1p() * times for log, step in zip(logs, steps, strict=True)]
    return [*map(acb.exp, logs)]


def _plan_for(tilted: Tilted, middle: arb, accuracy: int) -> _Plan:
    variance, offset = tilted.variance, abs(tilted.mean - middle)
    sigma, level = variance.sqrt(), variance.log() * _LEVELS
    # Whole numbers with a mean near a half have σ near 1/2 or more. Otherwise the saddle point was missed.
    if not (offset < 4 * sigma + 3 and sigma > 2**-8 and level.rad() < 0.49):
        raise Unsettled
    return _plan(round(float(level)), int(float((offset * _OFFSETS / sigma).upper())) + 1, accuracy)


@lru_cache(maxsize=1 << 13)
def _plan(level: int, offsets: int, accuracy: int) -> _Plan:
    with ctx.workprec(64 + max(level, 0) // _LEVELS):  # e^δ − 1 − δ cancels by as many bits as σ has
        least, most = (arb(fmpq(level + side, _LEVELS)).exp() for side in (-1, 1))
        sigma, goal = most.sqrt(), arb(0.7 * accuracy + 2)
        # The aliases are bounded as whole tails, and a single mass is smaller than that by a factor σ.
        alias_goal = goal + sigma.log1p()
        delta = ((2 * alias_goal).sqrt() / sigma).log1p().mid()
        excess = most * (delta.expm1() - delta) + delta * (sigma * offsets / _OFFSETS + 0.5)
        count = 2 * (nearest((alias_goal + excess) / (2 * delta)) + 1)
        alias = (-delta * count).exp()
        aliases = arb(0, (2 * excess.exp() * alias / (1 - alias)).upper())

        nodes, sine = count // 2, (goal / (2 * least)).sqrt()
        if sine < 0.9:
            nodes = min(nodes, nearest(sine.asin() * count / arb.pi()))
        if nodes == count // 2:
            return _Plan(count, nodes, delta.exp(), aliases, arb(0), arb(1))
        # From here to θ = π, sin(θ/2) lies above its chord, so the bounds on the nodes fall geometrically.
        sine = arb.sin_pi_fmpq(fmpq(2 * nodes + 1, 2 * count))
        omitted = (-2 * least * sine * sine).exp() / -(-8 * least * sine * (1 - sine) / count).expm1()
        return _Plan(count, nodes, delta.exp(), aliases, arb(0, (2 * omitted / count).upper()), sine)


@lru_cache(maxsize=1 << 11)
def _nodes(count: int, nodes: int, precision: int) -> _Nodes:
    with ctx.workprec(precision):
        first = acb(0, arb.pi() / count)
        angles = [first * (2 * j + 1) for j in range(nodes)]
        steps = [angle.expm1() for angle in angles]
        back_steps = [step.conjugate() for step in steps]
        return _Nodes(angles, steps, back_steps, [x + 1 for x in steps], [x + 1 for x in back_steps])
