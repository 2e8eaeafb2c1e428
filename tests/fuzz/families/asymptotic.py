"""Asymptotic claims: orders that are known from how they were built, and then disguised."""

from fractions import Fraction

from tests.fuzz.case import judged
from verify import asymptotic

SCALE = ["exp(n)", "exp(sqrt(n))", "n", "ln(n)", "ln(ln(n))"]
"""Each outgrows every power of the next."""
NEARLY_ONE = [
    "(1 + {a}/n)",
    "(1 - {a}/ln(n))^2",
    "(1 + {a}/n)^n exp(-{a})",
    "(n/{a}) ln(1 + {a}/n)",
    "ceil(n/{a}) ({a}/n)",
    "(sqrt(n + {a}) - sqrt(n)) (2 sqrt(n)/{a})",
    "(ln(n + {a})/ln(n))",
    "(H({a} n)/ln(n))",
    "(ln(n!)/(n ln(n)))",
    "(binomial(2n, n) sqrt(pi n)/4^n)",
    "(max(n, {a} sqrt(n))/n)",
    "n^({a}/n)",
]
"""Each tends to 1."""
HOLDS_FOR = {"o": {-1}, "O": {-1, 0}, "Theta": {0}, "Omega": {0, 1}, "omega": {1}}
"""For f = X(g): whether f may be of a lower (−1), the same or a higher order."""


def case(true, flaw="", **arguments):
    """A step of a proof gets the same verdict as a statement, without its plots."""
    return judged(asymptotic, true, "" if true else flaw, role="step", **arguments)


def power_product(exponents):
    return " * ".join(f"({base})^({e})" for base, e in zip(SCALE, exponents, strict=True) if e) or "1"


def nearly_one(rng):
    return rng.choice(NEARLY_ONE).format(a=rng.randint(1, 9))


def orders(rng):
    exponents = [rng.choice([0, 0, 1, -1, 2, Fraction(1, 2)]) for _ in SCALE]
    exponents[2] = exponents[2] or 1
    other, place, side = list(exponents), rng.choice([0, 1, 2, 3, 3, 4]), rng.choice([-1, 0, 1])
    other[place] -= side * rng.choice([1, Fraction(1, 100)])
    symbol = rng.choice(list(HOLDS_FOR))
    left = f"{rng.choice([1, 1000, '0.001'])} * {power_product(exponents)} * {nearly_one(rng)}"
    return case(side in HOLDS_FOR[symbol], "logarithm", holds=f"{left} = {symbol}({power_product(other)})")


def second_terms(rng):
    """The leading terms cancel, and the constant of the next is right or off by 1%."""
    a, b = rng.randint(1, 6), rng.randint(2, 6)
    left, limit = rng.choice(
        [
            (f"n (exp({a}) - (1 + {a}/n)^n)", f"{a}^2 exp({a})/2"),
            (f"n^2 ({a}/n - ln(1 + {a}/n))", f"{a}^2/2"),
            (f"(n^{b} + {a} n^{b - 1})^(1/{b}) - n", f"{a}/{b}"),
            (f"ln({a} n!) - n ln(n) + n - ln(n)/2", f"ln({a}) + ln(2 pi)/2"),
            (f"(n/ln(n)) (n^({a}/n) - 1)", f"{a}"),
            (f"H({b} n) - H(n)", f"ln({b})"),
            (f"n ln(n) (ln(ln(n + {a})) - ln(ln(n)))", f"{a}"),
        ]
    )
    factor, relation = rng.choice(["0.99", "1", "1", "1.01"]), rng.choice(["=", "<=", ">="])
    true = factor == "1" or (relation, factor) in (("<=", "1.01"), (">=", "0.99"))
    return case(true, "1%", holds=f"{left} {relation} (1 + o(1)) * {factor} * ({limit})")


def uniform(rng):
    """The worst value of a variable is at an end of its range, or at a peak inside it."""
    a, b = rng.randint(2, 5), rng.randint(1, 3)
    left, over, worst = rng.choice(
        [
            (f"k^{b}", f"k in 1..n^(1/{a})", f"n^({b}/{a})"),
            (f"n/k^{b}", "k in ln(n)..n", f"n/ln(n)^{b}"),
            (f"k (n - k)^{b}", "k in 0..n", f"n^{b + 1}"),
            (f"exp(-(k - n/{a})^2/n)", "k in 0..n", "1"),
            (f"k ln({a} n/k)", "k in 1..n", "n"),
            (f"(1 - x)^({b} n)", "x in [ln(n)/n, 1]", f"n^(-{b})"),
            (f"n/(1 + (k - n/{a})^2)", "k in 0..n", "n"),
            (f"min(x, n/x)^{b}", "x in [1, n]", f"n^({b}/2)"),
            (f"1 - (1 - x/n)^{a}", "x in [0, sqrt(n)]", "1/sqrt(n)"),
        ]
    )
    factor, true = rng.choice([("1", True), ("ln(n)", True), ("1/ln(n)", False), ("1/ln(ln(n))", False)])
    return case(true, "logarithm", over=over, holds=f"{left} <= O({worst} * {factor})")


def sums(rng):
    """The leading term of a sum, right or off by 1%."""
    a, b = rng.randint(1, 4), rng.randint(2, 5)
    left, limit = rng.choice(
        [
            (f"sum(i^{a} ln(i)^{b}, i=1..n)", f"n^{a + 1} ln(n)^{b}/{a + 1}"),
            (f"sum(ln(i)^{a}/i, i={b}..n)", f"ln(n)^{a + 1}/{a + 1}"),
            (f"sum({a}/(i ln(i)), i={b}..n^{b})", f"{a} ln(ln(n))"),
            (f"sum(n/(n - i + {a}), i=0..n)", "n ln(n)"),
            (f"sum(1/({b} i - 1), i=1..n)", f"ln(n)/{b}"),
            (f"sum({b}^i, i={a}..n)", f"{b}^(n + 1)/{b - 1}"),
            (f"sum(i {b}^(-i), i=1..n)", f"{b}/{b - 1}^2"),
            (f"sum((1 - {a}/n)^i, i=0..n)", f"n (1 - exp(-{a}))/{a}"),
            (f"prod(1 + {a}/(n + sqrt(i)), i=1..n)", f"exp({a})"),
        ]
    )
    factor, relation = rng.choice(["0.99", "1", "1", "1.01"]), rng.choice(["=", "<=", ">="])
    true = factor == "1" or (relation, factor) in (("<=", "1.01"), (">=", "0.99"))
    return case(true, "1%", holds=f"{left} {relation} (1 + o(1)) * {factor} * ({limit})")


def same_order(rng):
    """Two expressions of one order on a whole range, which a logarithm on either side spoils."""
    a = rng.randint(2, 4)
    left, over, right = rng.choice(
        [
            (f"n/k + {a} k", "k in 1..n", "max(n/k, k)"),
            (f"k/(k + {a} sqrt(n))", "k in 1..n", "min(1, k/sqrt(n))"),
            (f"floor({a} n/k)", "k in 1..n", "n/k"),
            (f"ceil(n/k)^{a}", "k in 1..n", f"(n/k)^{a}"),
            ("1 - (1 - 1/n)^k", f"k in 1..{a} n", "k/n"),
            ("ln(binomial(n, k))", f"k in 1..n/{a}", "k ln(n/k)"),
            ("binomial(n, k)", f"k in 1..{a} sqrt(n)", "n^k/k!"),
        ]
    )
    symbol, power = rng.choice(["O", "Omega"]), rng.choice([-1, 0, 0, 1])
    return case(
        -power in HOLDS_FOR[symbol],
        "logarithm",
        over=over,
        holds=f"{left} = {symbol}({right} * ln(n)^({power}))",
    )


def assumed_orders(rng):
    """r = X(√n) is assumed, and r² = Y(n) is claimed."""
    assumed, claimed = rng.choice(list(HOLDS_FOR)), rng.choice(list(HOLDS_FOR))
    a = rng.randint(2, 4)
    return case(
        HOLDS_FOR[assumed] <= HOLDS_FOR[claimed],
        where=f"r = {assumed}(n^(1/{a}))",
        holds=f"r^{a} = {claimed}(n)",
    )


def residues(rng):
    modulus = rng.randint(2, 7)
    hit = rng.choice([*range(modulus), modulus, Fraction(1, 2), -1])
    remainder = f"n - {modulus} floor(n/{modulus})"
    return case(hit not in range(modulus), holds=f"({remainder} - ({hit}))^2 >= Omega(1)")


def trends(rng):
    """A sum of one term keeps the prover out, so that the trend decides."""
    left, right = f"sum(n * {nearly_one(rng)}, j=1..1)", rng.choice(["n", "n", "n/ln(n)", "n/ln(ln(n))"])
    if rng.random() < 0.5:
        return case(right == "n", "logarithm", holds=f"{left} <= O({right})")
    factor = rng.choice(["1", "0.99"])
    return case(factor == "1", "1%", holds=f"{left} <= (1 + o(1)) * {factor} n")


GENERATORS = {
    orders: 5,
    second_terms: 4,
    uniform: 2,
    sums: 2,
    same_order: 1,
    assumed_orders: 2,
    residues: 1,
    trends: 8,
}
