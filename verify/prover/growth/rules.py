"""The rules. Each derives limits and signs of a sum from those of other sums, which it asks for.

A rule checks its own conditions, so it is sound whatever argument the search gives it.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import reduce
from operator import add, and_, mul
from typing import Any

from flint import fmpq

from verify.prover.growth.algebra import Ask, Operations, multiplied_out
from verify.prover.growth.interning import remembered
from verify.prover.growth.limits import (
    ANYTHING,
    LARGE,
    NONNEGATIVE,
    POSITIVE,
    VANISHING,
    Limits,
    NotShown,
    exactly,
    limits,
    union,
)
from verify.prover.growth.series import TaylorOperations
from verify.prover.growth.terms import (
    ONE,
    Atom,
    Choice,
    Composite,
    RangeEnd,
    Terms,
    Unknown,
    is_function,
    single,
    term,
    total,
    under_logarithm,
    without,
)


def termwise(ask: Ask, subject: Terms, _: None) -> Limits:
    """The limit of a sum or a product is that of its parts."""
    if (atom := subject.atom) is not None:
        return _of_atom(ask, atom)
    if len(subject) == 1 and subject.terms[0][1] == 1:
        return reduce(
            mul, (ask(single(atom), "limit") ** e for atom, e in subject.terms[0][0].items()), exactly(1)
        )
    aim: Any = "same" if len(subject) == 1 else "limit"
    return reduce(add, (ask(product.alone, aim) * exactly(c) for product, c in subject.terms), exactly(0))


def _of_atom(ask: Ask, atom: Atom) -> Limits:
    if isinstance(atom, Unknown):
        low = ask(atom.low.value, "limit").or_more(atom.low.strict) if atom.low else ANYTHING
        high = ask(atom.high.value, "limit").or_less(atom.high.strict) if atom.high else ANYTHING
        return atom.limits & low & high
    parts = [ask(part, "same" if is_function(atom, "bracket") else "limit") for part in atom.parts]
    if isinstance(atom, Choice):
        known = [union(parts), *(p.or_more() if atom.side > 0 else p.or_less() for p in parts if atom.side)]
        # The greatest of options that add up to 0 is not negative, which covers |x|.
        return reduce(and_, known, NONNEGATIVE if atom.side > 0 and not total(atom.parts) else ANYTHING)
    if is_function(atom, "ln"):
        known_log = parts[0].log()
        return known_log if known_log.sign else known_log & _same_sign(ask(atom.parts[0] - ONE, "sign"))
    return parts[0].exp() if is_function(atom, "exp") else parts[0]


def factor(ask: Ask, subject: Terms, out: Terms) -> Limits:
    """Take out one term, such as the leading one."""
    ((factors, coefficient),) = out.terms
    for atom, exponent in factors.items():
        signs = ask(single(atom), "glance").signs
        divides = (product.get(atom, 0) >= exponent > 0 for product, _ in subject.terms)
        if (0 in signs and not all(divides)) or (-1 in signs and exponent.q != 1):
            raise NotShown("the quotient may be undefined")
    return ask(out) * ask(subject * term([(atom, -e) for atom, e in factors.items()], 1 / coefficient))


def group(ask: Ask, subject: Terms, part: Terms) -> Limits:
    """Some of the terms, and the others."""
    if not set(part) <= set(subject):
        raise NotShown("these are not its terms")
    return ask(part) + ask(subject - part)


def logarithm(ask: Ask, subject: Terms, _: None) -> Limits:
    """A positive term is the exponential of its logarithm."""
    return ask(Operations(ask).log(subject), "limit").exp()


def compare_logarithms(ask: Ask, subject: Terms, larger: Terms) -> Limits:
    """For positive a and b, a − b has the sign of ln a − ln b."""
    algebra = Operations(ask)
    return _same_sign(ask(algebra.log(larger) - algebra.log(larger - subject)))


def scale(ask: Ask, subject: Terms, x: Atom) -> Limits:
    """For x → ∞, the first exponent that is not 0 decides the limit of x^a (ln x)^b (ln ln x)^c ⋯."""
    ((exponents, coefficient),) = subject.terms
    if ask(single(x), "limit") != LARGE or x not in exponents or any(x not in tower(a) for a in exponents):
        raise NotShown("these are not powers of the logarithms of one large expression")
    return (LARGE if exponents[x] > 0 else VANISHING & POSITIVE) * exactly(coefficient)


def tower(atom: Atom) -> list[Atom]:
    """For ln ln x, the atoms ln ln x, ln x and x."""
    return [atom, *tower(under_logarithm(atom))] if is_function(atom, "ln") else [atom]


def multiply_out(ask: Ask, subject: Terms, _: None) -> Limits:
    return ask(multiplied_out(subject))


def distribute(ask: Ask, subject: Terms, bracket: Atom) -> Limits:
    """Move the other factors of a term into its bracket: a/(a + b) is 1/(1 + b/a)."""
    ((factors, coefficient),) = subject.terms
    if abs(exponent := factors[bracket]) != 1 or not is_function(bracket, "bracket"):
        raise NotShown("this is no bracket to the power ±1")
    others = Operations(ask).power(without(factors, bracket).scaled(coefficient), exponent)
    return ask(others * bracket.parts[0], "limit") ** exponent


def expand(ask: Ask, subject: Terms, order: int) -> Limits:
    """Taylor's formula. Its remainders are new to the subject, so that `monotone` may hold the old ones fixed."""
    return ask(TaylorOperations(ask, order, subject.next_serial).rebuilt(subject, {}))


def mean_value(ask: Ask, subject: Terms, order: int) -> Limits:
    """Taylor's formula for arguments that are only bounded, which keeps orders of growth but no constants."""
    return ask(TaylorOperations(ask, order, subject.next_serial, bounded=True).rebuilt(subject, {}))


def cases(ask: Ask, subject: Terms, choice: Choice) -> Limits:
    """A maximum, a minimum or a case distinction is one of its options."""
    return union([ask(Operations(ask).rebuilt(subject, {choice: option})) for option in choice.parts])


def monotone(ask: Ask, subject: Terms, x: Unknown) -> Limits:
    """A sum that is monotone in a variable lies between its values at the ends of that variable's range."""
    slope = ask(_derivative(ask, subject, x), "weak sign")
    if {-1, 1} <= slope.signs:
        return ANYTHING
    known = ANYTHING
    for end, side in ((x.low, 1), (x.high, -1)):
        with suppress(NotShown):
            value, strictly = _at(ask, subject, x, end), bool(end and end.strict and slope.sign)
            known &= value.or_more(strictly) if slope.nonnegative == (side > 0) else value.or_less(strictly)
    return known


def concave(ask: Ask, subject: Terms, x: Unknown) -> Limits:
    """A concave sum is least at an end of the range, and a convex one is greatest there."""
    bend = ask(_derivative(ask, _derivative(ask, subject, x), x), "weak sign")
    if {-1, 1} <= bend.signs:
        return ANYTHING
    ends = _at(ask, subject, x, x.low) | _at(ask, subject, x, x.high)
    return ends.or_less() if bend.nonnegative else ends.or_more()


def split(ask: Ask, subject: Terms, argument: tuple[Unknown, Terms]) -> Limits:
    """A variable is at most a given value, or at least that."""
    x, middle = argument
    if x in middle.unknowns or not middle.unknowns <= subject.unknowns or not is_free(x, subject):
        raise NotShown("the range cannot be split there")
    algebra = Operations(ask)
    if not all(ask(single(atom), "sign").positive for atom in _under_roots_or_below(middle)):
        raise NotShown("that value may be undefined")
    halves = [
        Unknown(x.name, low, high, serial=subject.next_serial)
        for low, high in (
            (x.low, _nearer(algebra, -1, x.high, middle)),
            (_nearer(algebra, 1, x.low, middle), x.high),
        )
    ]
    return union([ask(algebra.rebuilt(subject, {x: single(half)})) for half in halves])


def rescale(ask: Ask, subject: Terms, x: Unknown) -> Limits:
    """Measure a variable by the upper end of its range, so that k ln(n/k) becomes −n u ln u."""
    if not (x.low and x.high and is_free(x, subject) and ask(x.high.value, "sign").positive):
        raise NotShown("the range has no positive end")
    algebra, unit = Operations(ask), x.high.value
    low = RangeEnd(algebra.product([x.low.value, algebra.power(unit, fmpq(-1))]), x.low.strict)
    share = Unknown(f"{x.name}'", low, RangeEnd(ONE, x.high.strict), serial=subject.next_serial)
    return ask(algebra.rebuilt(subject, {x: algebra.product([unit, single(share)])}))


def _under_roots_or_below(subject: Terms) -> list[Atom]:
    return [atom for product, _ in subject.terms for atom, e in product.items() if e < 0 or e.q != 1]


def _nearer(algebra: Operations, side: int, end: RangeEnd | None, middle: Terms) -> RangeEnd:
    """The greater (side 1) or the lesser (side −1) of the two, as the end of a range."""
    return RangeEnd(middle if end is None else algebra.extreme(side, [middle, end.value]))


def bound(ask: Ask, subject: Terms, argument: tuple[Atom, int, int]) -> Limits:
    """Make the sum smaller (side −1) or larger (side 1), by putting a bound in place of a factor of its terms."""
    atom, number, side = argument
    algebra = Operations(ask)
    replacement, above = bounds_on(algebra, atom)[number]
    parts = []
    for product, coefficient in subject.terms:
        exponent = product.get(atom, 0)
        rest = without(product, atom).scaled(coefficient)
        # The direction in which the term moves, in units of the sign of `rest`, must be the side asked for.
        needed = side * above * (1 if exponent > 0 else -1)
        if exponent and -needed not in ask(rest, "glance").signs:
            if exponent != 1 and not all(ask(x, "sign").positive for x in (single(atom), replacement)):
                raise NotShown("the power may not be monotone")
            parts.append(algebra.product([rest, algebra.power(replacement, fmpq(exponent))]))
        else:
            parts.append(product.alone.scaled(coefficient))
    known = ask(total(parts))
    return known.or_less() if side > 0 else known.or_more()


def bounds_on(algebra: Operations, atom: Atom) -> list[tuple[Terms, int]]:
    """Each with 1 if it is an upper bound, and −1 if it is a lower one."""
    if isinstance(atom, Unknown):
        return [(end.value, side) for end, side in ((atom.low, -1), (atom.high, 1)) if end]
    if isinstance(atom, Choice):
        return [(option, -atom.side) for option in atom.parts if atom.side]
    assert isinstance(atom, Composite)
    x = atom.argument
    if atom.name == "exp":
        return [(ONE + x, -1)]
    if atom.name == "bracket":
        return []
    # ln x ≤ x − 1 and ln x ≤ √x, and the same for 1/x.
    reciprocal, root = algebra.power(x, fmpq(-1)), fmpq(1, 2)
    return [(x - ONE, 1), (ONE - reciprocal, -1), (algebra.power(x, root), 1), (-algebra.power(x, -root), -1)]


def is_free(x: Unknown, subject: Terms) -> bool:
    """Whether x can move through its whole range while the sum's other unknowns stay where they are."""
    return x.limits == ANYTHING and not any(x in other.unknowns for other in subject.unknowns - {x})


def _derivative(ask: Ask, subject: Terms, x: Unknown) -> Terms:
    if not is_free(x, subject):
        raise NotShown("another range depends on the variable")
    return Operations(ask).derivative(subject, x)


def _at(ask: Ask, subject: Terms, x: Unknown, end: RangeEnd | None) -> Limits:
    if end is None:
        raise NotShown("the range has no end")
    return ask(Operations(ask).rebuilt(subject, {x: end.value}))


@remembered
def _same_sign(known: Limits) -> Limits:
    return limits(ANYTHING.low, ANYTHING.high, known.signs)


Rule = Callable[[Ask, Terms, Any], Limits]
