"""Sums of squares with a common zero, multiplied out and shifted. z3 gives a second opinion on each."""

from fractions import Fraction
from functools import partial

from flint import fmpq, fmpq_mpoly_ctx

from tests.fuzz.case import explicit


def squares(rng):
    names = ["x", "y", "z"][: rng.choice((1, 1, 1, 2, 2, 3))]
    ring = fmpq_mpoly_ctx.get(names)
    zero = [fmpq(rng.randint(-9, 9), rng.choice((1, 2, 3, 7))) for _ in names]
    offsets = [x - at for x, at in zip(ring.gens(), zero, strict=True)]
    total = ring.constant(0)
    for _ in range(rng.randint(1, 2)):
        line = sum((rng.choice((-3, -2, -1, 1, 2, 3)) * offset for offset in offsets), ring.constant(0))
        total += (
            line * (rng.choice(ring.gens()) + rng.randint(-2, 2)) ** (len(names) == 1 and rng.randint(0, 1))
        ) ** 2
    # The least value of total + 1 is 1.
    bound = rng.choice(
        (Fraction(101, 100), Fraction(101, 100), 1, 1, Fraction(99, 100), 1 + Fraction(1, 10**12))
    )
    sign = rng.choice((">=", ">=", ">"))
    reach = rng.choice((None, 10, 12))
    terms = [(Fraction(int(c.p), int(c.q)), tuple(map(int, powers))) for powers, c in (total + 1).terms()]
    text = " + ".join(
        " ".join([f"({c})", *(f"{x}^{k}" for x, k in zip(names, powers, strict=True) if k)])
        for c, powers in terms
    )
    return explicit(
        bound < 1 or (bound == 1 and sign == ">="),
        f"{text} {sign} {bound}",
        *(f"{x} in R" if reach is None else f"{x} in [-{reach}, {reach}]" for x in names),
        flaw="1%" * (bound == Fraction(101, 100)),
        second_opinion=partial(according_to_z3, names, terms, sign, bound, reach),
    )


def according_to_z3(names, terms, sign, bound, reach):
    import z3

    variables, solver = z3.Reals(" ".join(names)), z3.SolverFor("QF_NRA")
    solver.set("timeout", 1000)
    value = z3.Sum(
        [
            z3.Product(
                [z3.RealVal(str(c)), *(x for x, k in zip(variables, powers, strict=True) for _ in range(k))]
            )
            for c, powers in terms
        ]
    )
    solver.add(value < z3.RealVal(str(bound)) if sign == ">=" else value <= z3.RealVal(str(bound)))
    solver.add([z3.And(-reach <= x, x <= reach) for x in variables if reach])
    return {"unsat": True, "sat": False}.get(str(solver.check()))


GENERATORS = {squares: 30}
