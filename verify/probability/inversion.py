"""A law's probabilities around one point, from its generating function, at a cost that ignores its width.

Tilt the law by z so that its mean is at the point; what is sought is then no longer small. It is Cauchy's
integral over the circle |u| = 1, whose nodes and errors come from `trapezoid`.
"""

from typing import NamedTuple

from flint import acb, acb_poly, arb, ctx

from verify.arithmetic.decimals import brief
from verify.arithmetic.values import Number, TooCostly, Unsettled, ball
from verify.probability.domain import less
from verify.probability.step_sums import StepSum, Tilted
from verify.probability.trapezoid import CircleNodes, plan_for

MOST_SIZE_BITS = 8192
_FARTHEST = 3
"""In σ, how far from its centre an inversion serves. That takes half as many nodes again."""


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

    def checked(self) -> "SplitLaw":
        if not (self.below > 0 and self.before > 0 and self.at > 0 and self.above > 0):
            raise Unsettled
        return self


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
        return _outside(law, i) or _Inversion(law, i, accuracy).cut(i).checked()


class Cuts:
    """Many cuts of one law. Those within a few σ of each other share the terms of one inversion."""

    def __init__(self, law: StepSum, accuracy: int) -> None:
        self.law, self.accuracy = law, accuracy
        self._shared: list[_Inversion] = []

    def at(self, i: int, first: int, last: int) -> SplitLaw:
        """As `cut`, where further cuts between `first` and `last` are to be expected."""
        # Horner's rule loses up to half a bit with each node.
        with ctx.workprec(max(ctx.prec, 5 * self.accuracy // 4 + 16 + size_bits(self.law.size + abs(i)))):
            if parts := _outside(self.law, i):
                return parts
            inversion = next((x for x in self._shared if abs(i - x.centre) <= x.reach), None)
            if inversion is None:
                inversion = self._covering(i, first, last)
                self._shared.append(inversion)
            parts = inversion.cut(i)
            if i == inversion.centre or min(map(arb.rel_accuracy_bits, parts)) >= self.accuracy - 2:
                return parts.checked()
            return _Inversion(self.law, i, self.accuracy).cut(i).checked()

    def _covering(self, i: int, first: int, last: int) -> "_Inversion":
        reach = (last - first + 1) // 2
        if reach and not _outside(self.law, centre := first + reach):
            _, tilted = _tilted_to(self.law, centre)
            if reach < _FARTHEST * tilted.variance.sqrt():
                return _Inversion(self.law, centre, self.accuracy, reach)
        return _Inversion(self.law, i, self.accuracy)


def _outside(law: StepSum, i: int) -> SplitLaw | None:
    """The cut, if the whole law lies on one side of it."""
    lowest, highest = law.support
    if less(lowest, i) and not less(highest, i):
        return None
    zero, one = arb(0), arb(1)

    def end(value: Number, j: int, is_highest: bool) -> arb:
        if less(value, j) or less(j, value):
            return zero
        return one if lowest == highest else ball(law.end_mass(is_highest))

    if less(highest, i):
        return SplitLaw(one, end(highest, i - 1, True), zero, zero)
    return SplitLaw(zero, zero, end(lowest, i, False), one)


def _tilted_to(law: StepSum, i: int) -> tuple[arb, Tilted]:
    z = law.saddle(arb(i) - 0.5).mid()
    if not (z.is_finite() and z > 0):
        raise Unsettled
    return z, law.tilted(z)


class _Inversion:
    """The law, tilted to have its mean at the cut `centre`. It serves the cuts up to `reach` away."""

    def __init__(self, law: StepSum, centre: int, accuracy: int, reach: int = 0) -> None:
        z, tilted = _tilted_to(law, centre)
        sigma, offset = tilted.variance.sqrt(), abs(tilted.mean - centre + 0.5)
        # Whole numbers with a mean near a half have σ near 1/2 or more. Otherwise the saddle point was missed.
        if not (offset < 4 * sigma + 3 and sigma > 2**-8):
            raise Unsettled
        # At x·σ from its mean, a normal density has fallen by less than x² bits.
        fallen = int(float(reach / sigma) ** 2) if reach else 0
        self.plan, self.nodes = plan_for(tilted.variance, offset + reach, accuracy + fallen)
        self.centre, self.reach, self.z = centre, reach, z
        self.scale = tilted.log_normaliser.exp() * z**-centre
        # The smaller tail is the one computed. It decays like the powers of 1/pole ≤ 1.
        self.pole, circle = (z, self.nodes.conjugates) if z >= 1 else (1 / z, self.nodes.circle)
        terms, pole = _terms(tilted, centre, self.nodes), acb(self.pole)
        self.terms = acb_poly(terms)
        self.weighted = acb_poly([term / (pole - u) for term, u in zip(terms, circle, strict=True)])

    def cut(self, i: int) -> SplitLaw:
        plan, z, pole, distance = self.plan, self.z, self.pole, i - self.centre
        # A step to the right multiplies the term of node j by w^(2j + 1), for w = e^(−iπ/N).
        here = (self.nodes.angles[0] * -distance).exp() if distance else acb(1)
        left = here * self.nodes.circle[0]
        share, error = arb(2) / plan.order, plan.aliases + plan.omitted

        def total(terms: acb_poly, w: acb) -> arb:
            return (terms(w * w) * w).real * share  # the lower half circle has the conjugate terms

        scale = self.scale * z**-distance if distance else self.scale
        before, at = (total(self.terms, left) + error) * scale * z, (total(self.terms, here) + error) * scale
        # A tail's weight is 1/|1 − u/pole|, and |1 − u/pole| is at least both 1 − 1/pole and sin(θ/2).
        error = plan.aliases + plan.omitted / plan.sine.max(1 - 1 / pole)
        w, scale = (here, scale) if z >= 1 else (left, scale * z)
        tail = (total(self.weighted, w) * pole + error) * scale
        if not less(plan.growth, pole):
            # The tail's aliases towards the mean are 1 less a small tail, and these ones sum in closed form.
            tail += 1 / (1 + pole**plan.order)
        return SplitLaw(1 - tail, before, at, tail) if z >= 1 else SplitLaw(tail, before, at, 1 - tail)


def _terms(tilted: Tilted, centre: int, nodes: CircleNodes) -> list[acb]:
    """E[u^(X − centre)] at each node."""
    shift = acb(-centre)
    logs = [angle * shift for angle in nodes.angles]
    for sign, count, p, rest in tilted.steps:
        steps, times, share = nodes.steps if sign > 0 else nodes.back_steps, acb(count), acb(p)
        if rest is None:
            logs = [log + step * share * times for log, step in zip(logs, steps, strict=True)]
        else:
            logs = [log + (step * share).log1p() * times for log, step in zip(logs, steps, strict=True)]
    return [*map(acb.exp, logs)]
