"""Bounds whose best constant is known, on domains that cannot be listed."""

from fractions import Fraction

from tests.fuzz.case import explicit


def bounded(rng, small, large, attained, *over, **more):
    """`small <= large` is sharp, with `large` positive. Here it is left so, or moved a little either way."""
    factor = rng.choice(
        ("0.99", "0.99", "0.99", "0.99", "1.01", "1", "1", f"(1 - 10^(-{rng.randint(3, 12)}))")
    )
    sign = rng.choice(("<=", "<=", "<"))
    true = factor == "1.01" or (factor == "1" and not (attained and sign == "<"))
    large = large if factor == "1" else f"{factor} ({large})"
    holds = f"{small} {sign} {large}" if rng.random() < 0.5 else f"{large} {sign.replace('<', '>')} {small}"
    return explicit(true, holds, *over, flaw="1%" * (factor == "0.99"), **more)


def with_peak(rng):
    """An expression in x, its largest value, and a range with the peak inside."""
    a, b = rng.randint(1, 6), rng.randint(1, 6)
    s, t = rng.choice((0, 0, 1, 7, -30, 1000)), rng.choice((1, 1, 3, 100, Fraction(1, 50)))
    x = "x" if (s, t) == (0, 1) else f"((x - ({s}))/({t}))"
    return rng.choice(
        (
            (f"{x}^{a} (1 - {x})^{b}", f"{a**a * b**b}/{(a + b) ** (a + b)}", f"x in [{s}, {s + t}]"),
            (f"{x}^{a} exp(-{b} {x})", f"({a}/({b} e))^{a}", f"x in [{s}, inf)"),
            (f"ln({x})/{x}^{a}", f"1/({a} e)", f"x in ({s}, inf)"),
            (f"{x}/({x}^2 + {a * a})", f"1/{2 * a}", "x in R"),
            (f"{a} sin({x}) + {b} cos({x})", f"sqrt({a * a + b * b})", f"x in [{s}, {s + 2 * t}]"),
            (f"{a} sqrt({x}) + {b} sqrt(1 - {x})", f"sqrt({a * a + b * b})", f"x in [{s}, {s + t}]"),
            (f"-{x} ln({x})", "1/e", f"x in ({s}, {s + t}]"),
            (f"min({a} {x}, {b} (1 - {x}))", f"{a * b}/{a + b}", f"x in [{s}, {s + t}]"),
        )
    )


def peak(rng):
    small, large, over = with_peak(rng)
    return bounded(rng, small, large, True, over)


def limit(rng):
    """The constant is approached at an end of the range, and not attained."""
    a, b = rng.randint(1, 9), rng.choice((1, 2, 10, 1000, 10**6))
    small, large, over = rng.choice(
        (
            (f"(1 + {a}/n)^n", f"exp({a})", "n in 1.."),
            (f"(1 - {a}/n)^n", f"exp(-{a})", f"n in {a + 1}.."),
            (f"{a} n/(n + {b})", f"{a}", "n in 1.."),
            (f"ln(n)/(ln(n) + {a})", "1", "n in 1.."),
            ("binomial(2 n, n)", "4^n/sqrt(pi n)", "n in 1.."),
            ("sqrt(2 pi n) (n/e)^n", "n!", "n in 1.."),
            (f"ln(1 + {b} x)", f"{b} x", "x in (0, 1]"),
            (f"1 - cos({a} x)", f"({a} x)^2/2", "x in (0, 1]"),
            (f"1 - exp(-x/{b})", f"x/{b}", "x in (0, inf)"),
        )
    )
    return bounded(rng, small, large, False, over)


def several(rng):
    """The worst case lies on a ridge, a diagonal or a curve."""
    a, b, m = rng.randint(1, 5), rng.randint(1, 5), rng.randint(3, 12)
    positive, sizes = ["x in (0, 10]", "y in (0, 10]"], ["n in 1..", "k in 0..n"]
    small, large, over, where = rng.choice(
        (
            (f"2 sqrt({a * b} x y)", f"{a} x + {b} y", positive, []),
            (f"{a} x + {b} y", f"sqrt({a * a + b * b}) sqrt(x^2 + y^2)", positive, []),
            (f"{a} x + {b} y", f"{m} sqrt({a * a + b * b})", ["x in R", "y in R"], [f"x^2 + y^2 = {m * m}"]),
            (f"{a} x + {b} y", f"sqrt({a * a + b * b})", positive, ["x^2 + y^2 <= 1"]),
            ("x y", f"{a * a}", positive, [f"x^{m} + y^{m} = {2 * a**m}"]),
            ("x y", "1", positive, [f"x^{m} + x + y^{m} + y = 4"]),
            (f"exp(-({m} k - n)^2/n)", "1", sizes, []),
            (f"k ({m} n - {m + a} k)", f"({m} n)^2/{4 * (m + a)}", sizes, []),
            (f"n - {m} floor(n/{m})", f"{m - 1}", [f"n in 10^{a + b}.."], []),
            ("floor(sqrt(n))^2", "n", [f"n in {m}..10^{a + 3}"], []),
        )
    )
    return bounded(rng, small, large, True, *over, where=where)


def probability(rng):
    a = rng.randint(1, 4)
    small, large, attained, over = rng.choice(
        (
            ("P[Bin(n, 1/2) = k]", "sqrt(2/(pi n))", False, ["n in 1..", "k in 0..n"]),
            ("P[Poi(n) = k]", "1/sqrt(2 pi n)", False, ["n in 1..", "k in 0..2n"]),
            (f"P[Bin(n, p) >= {a}]", f"(n p)^{a}/{a}!", None, [f"n in {a}..", "p in (0, 1]"]),
            (f"P[Bin(n, {a}/n) = 0]", f"exp(-{a})", False, [f"n in {a + 1}.."]),
            ("1/e", "P[Bin(n, 1/n) = 1]", False, ["n in 2.."]),
        )
    )
    return bounded(rng, small, large, a == 1 if attained is None else attained, *over)


def logarithm(rng):
    """An order of growth with a generous constant, and the same with a logarithm too few."""
    c = rng.choice((3, 10, 100, 1000, 10**6))
    small, large = rng.choice(
        (
            ("H(n)", "ln(n)"),
            ("ln(n!)", "n ln(n)"),
            ("n + sqrt(n) ln(n)", "n"),
            ("sum(j^2, j = 1..n)", "n^3"),
            ("1 - (1 - 1/n^2)^n", "1/n"),
            ("ceil(log2(n))", "ln(n)"),
            ("binomial(n, 3)", "n^3"),
        )
    )
    if rng.random() < 0.25:
        return explicit(True, f"{small} <= {c} ({large})", "n in 3..")
    slow = rng.choice(("ln(n)", "ln(n)", "sqrt(ln(n))", "ln(ln(n))"))
    return explicit(False, f"{small} <= {c} ({large})/({slow})", "n in 3..", flaw="logarithm")


GENERATORS = {peak: 36, limit: 24, several: 8, probability: 1, logarithm: 10}
