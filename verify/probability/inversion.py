"""A law's probabilities around one point, from its generating function, at a cost that ignores its width.

Tilt the law by z so that its mean is at the point; what is sought is then no longer small. Cauchy's
integral over the circle |u| = 1, by the trapezoid rule with N nodes, gives that value plus its aliases
±N, ±2N, … away. With σ² the tilted variance, two bounds on sums of independent steps make this rigorous:

- aliases: ln E[e^(±δ(X − E X))] ≤ σ²(e^δ − 1 − δ), as in Bennett's inequality;
- nodes left out: |E[e^(iθX)]| ≤ exp(−2σ² sin²(θ/2)). About a node for every four bits remains.
"""

from functools import lru_cache
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from verify.arithmetic.budget import afford
from verify.arithmetic.decimals import brief
from verify.arithmetic.values import Number, TooCostly, Unsettled, ball
from verify.probability.domain import less
from verify.probability.step_sums import StepSum, Tilted, nearest

MOST_SIZE_BITS = 8192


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
    z = law.saddle(arb(i) - 0.5).mid()
    if not (z.is_finite() and z > 0):
        raise Unsettled
    # Work on the smaller tail: `edge` is its first value, and `fall` = z^∓1 ≤ 1 its rate of decay.
    upward = z >= 1
    edge, fall = (i, 1 / z) if upward else (i - 1, z)
    tilted = law.tilted(z)
    count, nodes, error, near_pole = _plan(tilted, edge, fall, accuracy)

    at_edge = inside = tail = acb(0)
    one, shift, decay, precision = acb(1), acb(edge), acb(fall), ctx.prec
    for j in range(nodes):
        u, conjugate, step, angle = _node(j, count, precision)
        term = (tilted.log_generating(step) - angle * shift).exp()
        if upward:  # only real parts are used, so the weights are conjugated in place of the term
            u, conjugate = conjugate, u
        at_edge += term
        inside += term * conjugate
        tail += term / (one - u * decay)

    scale = tilted.log_normaliser.exp() * z**-edge
    at_edge, inside, tail = ((2 * total.real / count + error) * scale for total in (at_edge, inside, tail))
    if near_pole:
        # The tail's aliases towards the mean are 1 less a small tail, and these ones sum in closed form.
        tail += 1 / (1 + fall**-count)
    if not (tail > 0 and at_edge > 0 and inside > 0):
        raise Unsettled
    inside /= fall
    return SplitLaw(1 - tail, inside, at_edge, tail) if upward else SplitLaw(tail, at_edge, inside, 1 - tail)


def _plan(tilted: Tilted, edge: int, fall: arb, accuracy: int) -> tuple[int, int, arb, bool]:
    """N, how many nodes of the upper half circle to take, the error, and whether z^±1·e^−δ passes 1."""
    variance, shift = tilted.variance, abs(tilted.mean - edge) + 1
    sigma = variance.sqrt()
    if not (shift < 4 * sigma + 4 and variance.rel_accuracy_bits() > 4):
        raise Unsettled
    goal = (sigma + 1).log() + (0.7 * accuracy + 2)
    growth = (2 * goal).sqrt() / sigma
    delta = growth.log1p().mid()
    passes = fall.log() + delta
    if passes.contains(0):
        delta *= 2
    excess = variance * (delta.expm1() - delta) + delta * shift
    count = 2 * _rounded_up(nearest((goal + excess) / (2 * delta)) + 1)
    alias = (-delta * count).exp()
    error = 2 * excess.exp() * alias / (1 - alias)

    nodes, sine = count // 2, ((goal + arb(count).log()) / 2).sqrt() / sigma
    if sine < 0.9:
        nodes = min(nodes, nearest(sine.asin() * count / arb.pi()) + 1)
    if nodes < count // 2:
        # A tail's weight 1/|1 − u·fall| is at most N on the nodes.
        sine = arb.sin_pi_fmpq(fmpq(2 * nodes + 1, 2 * count))
        error += (-2 * variance * sine * sine).exp() * count
    afford(nodes, "a probability to this precision")
    return count, nodes, arb(0, error.upper()), not passes < 0


def _rounded_up(count: int) -> int:
    """To five leading bits, so that similar laws share their nodes."""
    dropped = max(count.bit_length() - 5, 0)
    return -(-count >> dropped) << dropped


@lru_cache(maxsize=1 << 14)
def _node(j: int, count: int, precision: int) -> tuple[acb, acb, acb, acb]:
    """u = e^(iθ), 1/u, u − 1 and iθ for θ = (2j + 1)π/N: half steps miss the pole at u = 1, and u = −1 too."""
    angle = acb(0, arb.pi() * (2 * j + 1) / count)
    step = angle.expm1()
    return step + 1, step.conjugate() + 1, step, angle
