"""Rules that get the sign of a polynomial in parameters and kernels from the signs of simpler forms.

Whatever its arguments, a rule's answer is true if the answers that it is given are.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import lcm, prod

from flint import fmpq, fmpq_poly

from verify.prover.algebra.field import HALF, Field
from verify.prover.algebra.forms import (
    ONE,
    ZERO,
    Form,
    Polynomial,
    coefficients,
    collect,
    factored,
    generator,
    replace,
    used,
)
from verify.prover.algebra.limits import limit
from verify.prover.algebra.sign import ANY, EXACTLY, NOT_NEGATIVE, UNKNOWN, Sign, Signs
from verify.prover.algebra.taylor import OnUnitInterval

HIGHEST_PRODUCT = 16
"""Of the powers that exponentiating a sum of logarithms may multiply out."""
HIGHEST_DEGREE, LONGEST_COEFFICIENT = 40, 500
"""Within these, in bits, isolating all roots takes milliseconds. It cannot be interrupted."""


def factors(signs: Signs, polynomial: Polynomial) -> Sign:
    content, parts = factored(polynomial)
    sign = EXACTLY[1 if content > 0 else -1]
    for factor, power in parts:
        sign *= signs.of(factor) if power % 2 else signs.of(factor).squared()
    return sign


def rewrite(signs: Signs, polynomial: Polynomial) -> Sign:
    """By the laws of exponentials, of sin² + cos² and of double angles."""
    return signs.of(signs.field.tidy(polynomial))


def termwise(signs: Signs, polynomial: Polynomial, indices: Sequence[int]) -> Sign:
    """A sum of monomials in positive generators has the sign that their coefficients share."""
    if not all(map(signs.field.is_positive, indices)):
        return UNKNOWN
    total = EXACTLY[0]
    for part in collect(polynomial, indices).values():
        total += signs.of(part)
        if not total.settled:
            break
    return total


def take_logarithms(signs: Signs, polynomial: Polynomial) -> Sign:
    """For positive a and b, a·exp(x) − b·exp(y) has the sign of ln(a/b) + x − y."""
    terms = signs.field.by_exponent(polynomial)
    if len(terms) != 2:
        return UNKNOWN
    (a, x), (b, y) = terms
    first, second = signs.of(a), signs.of(b)
    if first.strict * second.strict >= 0:
        return first + second
    logarithm = Form(first.strict) * (signs.field.log(Form(-a, b)) + x - y)
    signs.note(result=logarithm)
    return signs.of(logarithm)


def square(signs: Signs, polynomial: Polynomial, root: int) -> Sign:
    """For positive a and b, a − b has the sign of a² − b². Here a is the terms with one root."""
    rest = polynomial.subs({root: 0})
    first, second = signs.of(polynomial - rest), signs.of(rest)
    if first.strict * second.strict >= 0:
        return first + second
    squares = Form(first.strict) * signs.field.tidy((polynomial - rest) ** 2 - rest**2)
    signs.note(result=squares)
    return signs.of(squares)


def exponentiate(signs: Signs, polynomial: Polynomial) -> Sign:
    """For whole m and a constant c, Σ m·ln(x) + c has the sign of Π x^m − exp(−c)."""
    field = signs.field
    logs = field.find(polynomial, "log")
    if not logs or any(field.parameters(polynomial.derivative(index)) for index in logs):
        return UNKNOWN
    unit, constant = polynomial.derivative(logs[0]), polynomial.subs(dict.fromkeys(logs, 0))
    if field.parameters(constant) or not (side := signs.strict(unit)):
        return UNKNOWN
    ratios = [Form(polynomial.derivative(index), unit).rational() for index in logs]
    if any(ratio is None for ratio in ratios):
        return UNKNOWN
    scale = lcm(*(int(fmpq(ratio).q) for ratio in ratios))
    powers = [int(fmpq(ratio) * scale) for ratio in ratios]
    if sum(map(abs, powers)) > HIGHEST_PRODUCT:
        return UNKNOWN
    product = prod((field.kernels[i].argument ** m for i, m in zip(logs, powers, strict=True)), start=ONE)
    excess = Form(side) * (product - field.exp(Form(-scale * constant, unit)))
    signs.note(result=excess)
    return signs.of(excess)


def half_wave(signs: Signs, polynomial: Polynomial) -> Sign:
    """atan(x) has the sign of x, and so has sin(x) for |x| < π; cos(x) is sin(x + π/2)."""
    field = signs.field
    for index in field.find(polynomial, "sin", "cos", "atan"):
        if Form(polynomial) == generator(index):
            kernel, pi = field.kernels[index], field.pi
            x = kernel.argument + HALF * pi if kernel.function == "cos" else kernel.argument
            signs.note(function=kernel.function, argument=kernel.argument)
            if kernel.function == "atan" or signs.strict(pi - x) == signs.strict(pi + x) == 1:
                return signs.of(x)
            return Sign(ANY, (signs.of(pi - x) * signs.of(pi + x)).cut)
    return UNKNOWN


def no_roots(signs: Signs, polynomial: Polynomial) -> Sign:
    """In one parameter, Arb isolates all the roots; a real one has an imaginary part of exactly 0."""
    indices = used(polynomial)
    if len(indices) != 1 or indices[0] >= signs.field.size or polynomial.total_degree() > HIGHEST_DEGREE:
        return UNKNOWN
    parts = coefficients(polynomial, indices[0])
    dense = fmpq_poly([Form(parts.get(k, 0)).rational() for k in range(max(parts) + 1)])
    if dense.numer().height_bits() <= LONGEST_COEFFICIENT and all(
        root.real < 0 or not root.imag.contains(0) for root, _ in dense.complex_roots()
    ):
        return EXACTLY[signs.field.side(polynomial)]
    return UNKNOWN


def discriminant(signs: Signs, polynomial: Polynomial, index: int) -> Sign:
    """4a·(a·x² + b·x + c) = (2a·x + b)² + (4ac − b²), for any generator x."""
    parts = coefficients(polynomial, index)
    if max(parts) != 2 or not (side := signs.strict(parts[2])):
        return UNKNOWN
    rest = Form(4 * parts[2] * parts.get(0, ZERO.top) - parts.get(1, ZERO.top) ** 2)
    signs.note(unknown=generator(index), result=rest)
    return Sign(((NOT_NEGATIVE + signs.of(rest)) * EXACTLY[side]).possible)


def monotone(
    signs: Signs, polynomial: Polynomial, t: int, divisor: Form, exponent: Form, least_at_zero: bool
) -> Sign:
    """A function is its limit at one end of t's range, plus the integral of its derivative.

    The function is the polynomial over divisor·exp(exponent). The flag chooses the end: it is t → 0 for a
    rising function and t → ∞ for a falling one if the flag is set, and the other way round if it is not.
    """
    field = signs.field
    known = field.built_from(Form(polynomial))
    if not all(x.generators() <= known and signs.strict(x.bottom) for x in (divisor, exponent)):
        return UNKNOWN
    if not (side := signs.strict(divisor)):
        return UNKNOWN
    terms = field.by_exponent(polynomial)
    f = (
        Form(polynomial)
        if exponent == ZERO
        else sum((Form(c) * field.exp(x - exponent) for c, x in terms), ZERO)
    )
    f /= Form(side) * divisor
    slope = signs.of(derivative := field.derivative(f, t))
    if not slope.settled:
        return slope
    if slope.possible == {0}:
        ends = (limit(field, f, t, at_zero, signs.strict) for at_zero in (True, False))
        value = ZERO if ZERO in ends else field.carry(f, field, {t: ONE})
        signs.note(function=f, parameter=t, slope=derivative, end=value)
        return signs.of(value)
    rising = 1 in slope.possible
    at_zero = rising == least_at_zero
    if (end := limit(field, f, t, at_zero, signs.strict)) is None:
        return UNKNOWN
    if end == ZERO and len(field.parameters(polynomial)) == 1 and field.sign_at(polynomial, field.centre):
        # A zero inside would make it 0 on an interval, and so, being analytic, everywhere.
        slope = EXACTLY[1 if rising else -1]
    signs.note(function=f, parameter=t, slope=derivative, end=end, at_zero=at_zero)
    return signs.of(end) + (slope if at_zero else -slope)


def standard_bounds(field: Field, index: int, lower: bool) -> list[Form]:
    """Bounds on a kernel that hold wherever it is defined."""
    x = field.kernels[index].argument
    match field.kernels[index].function:
        case "exp":
            return [ONE + x, ZERO] if lower else []
        case "log":
            return [ONE - ONE / x if lower else x - ONE]
        case "sin" | "cos":
            return [-ONE if lower else ONE]
        case "atan":
            return [-HALF * field.pi if lower else HALF * field.pi]
        case "erfc":
            return [ZERO if lower else Form(2)]
    return []


def standard_bound(signs: Signs, polynomial: Polynomial, index: int, lower: bool, which: int) -> Sign:
    """Put a bound in the place of a kernel that occurs linearly."""
    if polynomial.degrees()[index] != 1:
        return UNKNOWN
    bound = standard_bounds(signs.field, index, lower)[which]
    loss = signs.of(polynomial.derivative(index)) * (NOT_NEGATIVE if lower else -NOT_NEGATIVE)
    rest = replace(polynomial, {index: bound})
    signs.note(kernel=generator(index), lower=lower, bound=bound, result=rest)
    return Sign((signs.of(rest) + loss).possible)


def taylor(signs: Signs, polynomial: Polynomial, inner_points: Sequence[fmpq]) -> Sign:
    """In one parameter: the same strict sign on all the pieces into which these points divide (0, 1)."""
    parameters, points = signs.field.parameters(polynomial), [fmpq(0), *inner_points, fmpq(1)]
    if len(parameters) != 1 or any(low >= high for low, high in pairwise(points)):
        return UNKNOWN
    f = OnUnitInterval(signs.field, polynomial, min(parameters))
    sides = {f.sign_on(low, high) for low, high in pairwise(points)}
    signs.note(pieces=len(points) - 1, orders=[f.order_at(points[0]), f.order_at(points[-1])])
    return EXACTLY[sides.pop()] if sides in ({1}, {-1}) else UNKNOWN


SIGN_RULES: tuple[Callable[..., Sign], ...] = (
    *(factors, rewrite, termwise, take_logarithms, square, exponentiate, half_wave),
    *(no_roots, discriminant, monotone, standard_bound, taylor),
)
