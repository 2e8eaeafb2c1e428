"""Point and tail probabilities of a law as values: exact where that is cheap, and accurate next to 1."""

from collections.abc import Callable

from flint import arb, ctx, fmpq

from verify.arithmetic.budget import in_a_search
from verify.arithmetic.compare import FIRST_BITS
from verify.arithmetic.elementary import binomial, ceiling, factorial, power
from verify.arithmetic.values import ONE, ZERO, Number, Value, add, ball, exact_bits, number, one_minus
from verify.probability.domain import less
from verify.probability.inversion import cut, size_bits
from verify.probability.step_sums import Gain, PoissonSum, StepSum, nearest

SCREENING_BITS = 28
_MODERATE = 2**64


def screening() -> bool:
    """Whether this is a search's first look at a point. A few bits decide most; the next precision, the others."""
    return FIRST_BITS <= ctx.prec < 2 * FIRST_BITS and in_a_search()


def worth_exact(bits: int | None) -> bool:
    """Fractions are for settling ties, so the first precision takes only those that are faster than balls."""
    return bits is not None and bits <= (exact_bits() if ctx.prec > FIRST_BITS else 192)


def mass(law: StepSum, i: Number) -> Value:
    """P[X = i]"""
    lowest, highest = law.support
    if i < lowest or i > highest or not (i.q == 1 if isinstance(i, fmpq) else i.contains_integer()):
        return ZERO
    if isinstance(i, arb) and not i.is_exact():
        only = i.unique_fmpz()
        return arb(0).union(arb(1) if only is None else ball(mass(law, fmpq(only))))
    if lowest == highest:
        return ONE if i == lowest else arb.nan()
    j = _integer(i)
    if i in (lowest, highest):
        with ctx.workprec(ctx.prec + 16 + size_bits(law.size + abs(j))):
            value = law.end_mass(i == highest)
    elif isinstance(law, Gain) and worth_exact(law.exact_bits()):
        value = law.exact_masses()[j + _integer(law.n - law.k)]
    elif (value := _by_factorials(law, j)) is None:
        value = cut(law, j, ctx.prec).at
    if isinstance(value, arb) and value > 0.999:
        return one_minus(cut(law, j, ctx.prec).below + cut(law, j + 1, ctx.prec).above)
    return value


def _by_factorials(law: StepSum, j: int) -> arb | None:
    """A binomial or Poisson mass by its formula, which is faster than inversion while the sizes are moderate."""
    with ctx.workprec(ctx.prec + 16 + size_bits(law.size + abs(j))):
        if isinstance(law, PoissonSum) and j < _MODERATE:
            return (-ball(law.size)).exp() * ball(law.size) ** j / ball(factorial(fmpq(j)))
        if isinstance(law, Gain) and law.k is law.n and law.n < _MODERATE:
            p = law.r / law.n
            return ball(binomial(law.n, fmpq(j))) * ball(p) ** j * ball(power(one_minus(p), law.n - j))
    return None


def tail(law: StepSum, threshold: Number, lost_bits: int = 0) -> Value:
    """P[X ≥ threshold]. A caller that will lose bits in rounding gets that many more, and no long fraction."""
    return monotone(lambda i: _tail(law, i, lost_bits), threshold)


def _tail(law: StepSum, i: Number, lost_bits: int) -> Value:
    lowest, highest = law.support
    if not less(lowest, i):
        return ONE
    if less(highest, i):
        return ZERO
    if i == highest:
        return mass(law, i)
    if i == lowest + 1:
        return one_minus(mass(law, lowest))
    if isinstance(law, Gain) and 2 * law.r == law.n and 2 * i == lowest + highest + 1:
        return ONE / 2  # by symmetry; a tie with 1/2 is common, and no enclosure would settle it
    if isinstance(law, Gain) and not lost_bits and worth_exact(law.exact_bits()):
        return sum(law.exact_masses()[_integer(i - lowest) :], ZERO)
    parts = cut(law, _integer(i), (SCREENING_BITS + 8 if screening() else ctx.prec) + lost_bits)
    return one_minus(parts.below) if parts.above > 0.5 else parts.above


def monotone(function: Callable[[Number], Value], threshold: Number) -> Value:
    """A monotone function of ⌈threshold⌉. A ball that holds several integers gives the hull of its ends."""
    if isinstance(threshold, fmpq):
        return function(fmpq(threshold.ceil()))
    first, last = number(ceiling(threshold.lower())), number(ceiling(threshold.upper()))
    if first == last:
        return function(first)
    ends = function(first), function(last)
    if isinstance(ends[0], fmpq) and ends[0] == ends[1]:
        return ends[0]
    gaps = [ball(one_minus(end)) for end in ends]
    if all(abs(gap) < 0.5 for gap in gaps):
        return add(ONE, -gaps[0].union(gaps[1]))
    return ball(ends[0]).union(ball(ends[1]))


def _integer(i: Number) -> int:
    size_bits(i)  # refuses one that is too long to write out
    return int(i.p) if isinstance(i, fmpq) else nearest(i)
