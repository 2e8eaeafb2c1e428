"""Processes for the tests, and an oracle in fractions that shares no code with them."""

from collections import Counter
from fractions import Fraction
from math import comb

from flint import fmpq, fmpq_mat

from verify import process

EA = process(
    "T",
    start={"k": "Bin(n, 1/2)"},
    let=["X ~ Bin(k, 1/n)", "Y ~ Bin(n - k, 1/n)"],
    step={"k": "k - max(X - Y, 0)"},
    until="k = 0",
)
COUPONS = process("T", start={"k": "n"}, step={"k": "k - Ber(k/n)"}, until="k = 0")
STUCK = process("T", start={"j": "m"}, let=["p = j/(2m)"], step={"j": "j + Ber(p) - Ber(p)"}, until="j = 2m")
UNBOUNDED = process("T", start={"x": 3}, step={"x": "x + 2 Ber(1/3) - 1"}, until="x = 0")
URN = process("T", start={"x": 0}, step={"x": "x + 1 - 2 Ber(x/n)"})


def walk(step, until="x = 0", start=1, let=()):
    return process("T", start={"x": start}, step={"x": step}, until=until, let=list(let))


def binomial(n, p):
    return {j: comb(n, j) * Fraction(p) ** j * (1 - Fraction(p)) ** (n - j) for j in range(n + 1)}


def hypergeometric(N, M, m):
    return {j: Fraction(comb(M, j) * comb(N - M, m - j), comb(N, m)) for j in range(m + 1)}


def combined(function, first, second):
    law = Counter()
    for x, p in first.items():
        for y, q in (second(x) if callable(second) else second).items() if p else ():
            law[function(x, y)] += p * q
    return {x: p for x, p in law.items() if p}


def copies(function, count, law):
    return law if count == 1 else combined(function, law, copies(function, count - 1, law))


def moments(start, step, stops):
    """E[T] and Var[T], where `start` is a law and `step` gives one for each state."""
    rows, waiting = {}, [state for state in start if not stops(state)]
    while waiting:
        if (state := waiting.pop()) not in rows:
            rows[state] = step(state)
            waiting += [other for other, p in rows[state].items() if p and not stops(other)]
    matrix = fmpq_mat([[rational((a == b) - rows[a].get(b, Fraction(0))) for b in rows] for a in rows])
    times = matrix.solve(fmpq_mat([[1] for _ in rows]))
    squares = matrix.solve(fmpq_mat([[2 * times[i, 0] - 1] for i in range(len(rows))]))
    mean, square = (
        sum(rational(start.get(a, 0)) * x[i, 0] for i, a in enumerate(rows)) for x in (times, squares)
    )
    return tuple(Fraction(int(x.p), int(x.q)) for x in (mean, square - mean**2))


def rational(x):
    return fmpq(*Fraction(x).as_integer_ratio())


def encloses(found, truth, width=1e-8):
    return found.lower <= truth <= found.upper and found.upper - found.lower <= width * abs(truth) + 1e-25
