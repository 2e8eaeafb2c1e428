"""Each true claim is proved, and its false twin leads to a counterexample."""

import pytest
from flint import ctx

from tests.prover.reading import attempt, is_counterexample, read
from verify.prover import prove

CONE = "n in 2..; k in [7n/20, n/2)"

# A claim, and the change of text that makes it false.
TWINS = [
    ("1+x <= e^x; x in R", "<=", "<"),
    ("1+x < e^x; x in (0, 1]", "(0", "[0"),
    ("1+x < e^x; x in R; where x != 0", "!= 0", "!= 1"),
    ("e^(-x-x^2) <= 1-x; x in [0, 2/3]", "2/3", "0.684"),
    ("e^(-3x/2) <= 1-x; x in [0, 1/2]", "1/2]", "0.583]"),
    ("ln(x) <= x-1; x in (0, inf)", "(0", "[0"),
    ("ln(x) <= x/e; x in (0, inf)", "x/e", "x/2.71828183"),
    ("x/(1+x) <= ln(1+x); x in (-1, inf)", "x/(1+x)", "x/(1+0.49x)"),
    ("ln(1+x) >= 2x/(2+x); x in [0, inf)", "[0", "[-1e-9"),
    ("(1+x)*ln(1+x) - x >= x^2/(2+2x/3); x in [0, inf)", "2x/3", "0.666x"),
    ("x*ln(x) >= -1/e; x in (0, inf)", "-1/e", "-0.36787944"),
    ("x^x >= e^(-1/e); x in [0, inf)", "e^(-1/e)", "0.6923"),
    ("e^x >= 1+x+x^2/2+x^3/6; x in R", "+x^3/6", ""),
    ("e^x >= sum(x^i/i!, i, 0, 7); x in R", "7", "6"),
    ("e^x <= 1+x+x^2; x in (-inf, 1.79]", "1.79", "1.8"),
    ("e^(x-1/3) + e^(1/3-x) >= 2 + (x-1/3)^2; x in R", "2 + ", "2 + 1.0001"),
    ("cosh(x) <= e^(x^2/2); x in R", "/2", "/2.001"),
    ("sin(x) <= x; x in [0, inf)", "[0", "[-1e-20"),
    ("sin(x) < x; x in (0, inf)", "(0", "[0"),
    ("sin(x) >= 2x/pi; x in [0, pi/2]", "pi/2]", "1.5708]"),
    ("cos(x) >= 1 - x^2/2; x in R", "/2", "/2.001"),
    ("tan(x) >= x; x in [0, pi/2)", "pi/2)", "1.571)"),
    ("atan(x) <= x; x in [0, inf)", "<=", "<"),
    ("x^4 - 4x + 3 > 0; x in (-inf, 1)", "1)", "1]"),
    ("x^6 - x + 0.6 > 0; x in R", "0.6", "0.58"),
    ("2x*y <= x^2+y^2; x in R; y in R", "2x", "2.000001x"),
    ("x*y + y*z + z*x <= x^2+y^2+z^2; x in R; y in R; z in R", "<=", "<"),
    ("sqrt(x*y) <= (x+y)/2; x in [0, inf); y in [0, inf)", "/2", "/2.0001"),
    ("x*y <= x*ln(x) - x + e^y; x in (0, inf); y in R", "e^y", "0.999e^y"),
    ("(1-p)^n <= e^(-p*n); p in [0, 1]; n in 0..", "-p*n", "-1.01p*n"),
    ("(1+x)^n >= 1+n*x; x in [-1, inf); n in 0..", "0..", "[0, inf)"),
    ("(1+x)^r <= 1+r*x; x in [-1, inf); r in [0, 1]", "1]", "1.001]"),
    ("1-(1-p)^n >= p*n/(1+p*n); p in [0, 1]; n in 1..", "(1+p*n)", "(1+p*n/3)"),
    ("p*ln(p/q) + (1-p)*ln((1-p)/(1-q)) >= 2(p-q)^2; p in (0, 1); q in (0, 1)", "2(p", "2.1(p"),
    ("(1-1/n)^n <= 1/e; n in 1..", "1/e", "0.367879441"),
    ("1/e <= (1-1/n)^(n-1); n in 2..", "1/e", "0.367879442"),
    ("(1+1/x)^x < e; x in (0, inf)", "< e", "< 2.718281828"),
    ("n^2 <= 2^n; n in 4..", "4..", "3.."),
    ("n^2 >= n; n in Z", "Z", "R"),
    ("ln(n) <= sqrt(n); n in 1..", "sqrt(n)", "n^(1/3)"),
    ("1 - e^(-x) < 1; x in R", "< 1", "< 1 - 1e-30"),
    ("(x^2-1)/(x-1) == x+1; x in (1, inf)", "(1,", "[1,"),
    ("1/x - 1/(x+1) == 1/(x*(x+1)); x in (0, inf)", "(0", "(-1"),
    ("ln(x*y) == ln(x) + ln(y); x in (0, inf); y in (0, inf)", "(0, inf)", "(-inf, 0)"),
    ("sqrt(x^2) == abs(x); x in R", "abs(x)", "x"),
    ("sin(x)^2 + cos(x)^2 == 1; x in R", "+", "-"),
    ("binomial(n, 2) == n*(n-1)/2; n in 0..", "n-1", "n+1"),
    ("sum(i^2, i, 1, n) == n*(n+1)*(2n+1)/6; n in 0..", "0..", "-2.."),
    ("sum(x^i, i, 0, n) == (1-x^(n+1))/(1-x); x in (0, 1); n in 0..", "n+1", "n"),
    ("sum(1/i, i, 1, n) <= 1 + ln(n); n in 1..", "1 +", "0.9 +"),
    ("2*prod(1+1/i, i, 1, n) == 2n+2; n in 0..", "0..", "-1.."),
    ("n! >= (n/e)^n; n in 1..", "/e", "/2"),
    ("n! > 2^n; n in 4..", "4..", "3.."),
    ("sqrt(x) + sqrt(1-x) <= sqrt(2); x in [0, 1]", "<=", "<"),
    ("(1-1/sqrt(n))^n <= e^(-sqrt(n)); n in 1..", "-sqrt(n)", "-2sqrt(n)"),
    ("abs(x+y) <= abs(x) + abs(y); x in R; y in R", "<=", "=="),
    ("min(x, y) + max(x, y) == x + y; x in R; y in R", "max", "min"),
    ("1 - e^(-x) >= min(1, x)/2; x in [0, inf)", "/2", "/1.5"),
    ("floor(x) <= x; x in R", "<=", "<"),
    ("floor(x) + floor(y) <= floor(x+y); x in R; y in R", "(x+y)", "(x+y-0.01)"),
    ("floor(n/2) >= (n-1)/2; n in Z", "n-1", "n-0.9"),
    ("x + y <= 1.42; x in R; y in R; where x^2 + y^2 <= 1", "1.42", "1.41"),
    ("x*y <= 1/4; x in [0, 1]; y in [0, 1-x]", "<=", "<"),
    ("x != 1/2; x in Z", "Z", "R"),
    ("n - 2k >= 1; n in 1..; k in 0..n; where k < n/2", ">= 1", ">= 2"),
    (f"(n-2k)/n <= 3/10; {CONE}", "3/10", "0.2999"),
    (f"r*k*(n-k)/n^2 >= 0.2275r; {CONE}; r in [1, n/2]", "0.2275", "0.2276"),
    (f"(1-r/n)^(n-2k) >= e^(-0.45r); {CONE}; r in [0, n/2]", "0.45", "0.4"),
    (f"ln(lam)/ln(e*n/k) <= ln(lam); {CONE}; lam in [1, inf)", "[1,", "[0.5,"),
    ("n/lam <= n/ln(n); n in 2..; lam in 1..; where lam >= ln(n)", ">= ln(n)", ">= ln(n)/2"),
    ("(r-3)^2 >= 1; r in powers of 2 in [1, inf)", ">= 1", "> 1"),
]


@pytest.mark.parametrize(("text", "old", "new"), TWINS, ids=[twin[0] for twin in TWINS])
def test_a_true_claim_is_proved_and_its_twin_is_not(text, old, new):
    true = attempt(text)
    assert true.proved and true.method and not true.touching
    twin = read(text.replace(old, new))
    false = prove(*twin, boxes=5000)
    assert not false.proved
    assert any(is_counterexample(twin, point) for point in false.suspects)


@pytest.mark.parametrize(
    "step",
    [
        "e^(-(n-2k)^2*r/(n*(2n-k))) == lam^(-r/(n*(2n-k)/(n-2k)^2*ln(lam)))",
        "r*(n-2k)^2/(22n^2) >= ln(lam)/484",
        "(n-2k)^2*r/(32n^2 + n*(n-2k)/3) >= (n-2k)^2*r/(33n^2)",
    ],
)
def test_a_proof_step_in_four_variables_takes_a_small_budget(step):
    ranges = "n in 2048..; lam in 2..; k in 1..n; r in [32, n/64]"
    where = "where k < n/2; where r >= n*(2n-k)/(22(n-2k)^2)*ln(lam)"
    assert attempt(f"{step}; {ranges}; {where}", 300).proved


HIDDEN = [
    "e^(-1e12*(x-0.7312345)^2) <= 1/2; x in [0, 1]",
    "e^(-1e40*(x-pi/5)^2) + sin(x) <= 1.5; x in [0, 1]",
    "e^(-1e12*((x-0.7312)^2 + (y-1/pi)^2)) + x*y/10 <= 1/2; x in [0, 1]; y in [0, 1]",
    "erf(x) + e^(-1e16*(x-2.7312345)^2)*9 <= 2x/sqrt(pi); x in [0, inf)",
    "sin(x)*cos(x) + e^(-1e14*(x-3.1)^2) <= 1/2; x in R",
    "abs(n - 738194627) >= 1/2; n in 1..10^9",
    "(n - 738194627)^2 + sin(n)/2 >= 1/2; n in 1..10^9",
    "e^x >= 1 + x + 1e-22; x in [-1, 2]",
    "ln(x) <= x/e - 1e-60; x in (0, inf)",
    "(x^2 - 2)^2 >= 1e-60; x in [0, 5]",
    "e^x + e^(-2x) >= 3/2^(2/3) + 1e-60; x in R",
    "ln(x) <= 70; x in [1, inf)",
    "ln(ln(x)) <= 6 + 1/x; x in [3, inf)",
    "x*ln(x)^2 >= 1e-100; x in (0, 1/2]",
    "(7x - 3)^2 > 0; x in [0, 1]",
    "e^(x-12/37) + e^(12/37-x) + (x-12/37)^4 > 2; x in [0, 1]",
    "1/(x - 1/3)^2 >= 0; x in [0, 1]",
    "(x - 1/3)/(x - 1/3) == 1; x in [0, 1]",
    "0*ln((x - 0.61234)^2 - 1e-14) <= 1; x in [0, 1]",
    "sqrt(e^x - 3x + 3ln(3) - 3 - 1e-20) >= 0; x in [0, 2]",
    "x^y >= 0; x in [-1, 1]; y in [1, 2]",
    "floor(x) + 1 - x > 1e-9; x in [0, 10]",
]


@pytest.mark.parametrize("text", HIDDEN)
def test_a_hidden_counterexample_is_the_first_suspect(text):
    found = attempt(text)
    assert not found.proved
    assert is_counterexample(read(text), found.suspects[0])


@pytest.mark.parametrize(
    "text",
    [
        "1/(x^2 - 2)^2 > 0; x in [0, 2]",
        "(x^2 - 2)^2 > 0; x in [0, 2]",
        "ln(x) < x/e; x in (0, inf)",
        "(cos(x) - x)^2 > 0; x in [0, 1]",
        "1/(x^3 + x - 1)^2 > 0; x in [0, 1]",
    ],
)
def test_a_fault_at_an_irrational_point_is_touching(text):
    found = attempt(text, 1500)
    assert found.touching and found.suspects and not found.proved


@pytest.mark.parametrize(
    "text",
    [
        "erf(x-1) < 2(x-1)/sqrt(pi); x in (1, 2]",
        "gamma(x+1) < x*gamma(x) + 1; x in [1, inf)",
        "sin(x)*cos(x) <= 1/2; x in R",
        "y >= cos(x); x in [0, 1]; y in [cos(x), x]",
    ],
)
def test_a_true_claim_beyond_the_methods_is_not_touching(text):
    assert not attempt(text, 1000).touching


@pytest.mark.parametrize("text", ["x <= 9^9^9; x in [0, 9]", "x^(10^9) <= x; x in [0, 1]"])
def test_giant_powers_are_not_expanded(text):
    assert attempt(text, 300).proved


@pytest.mark.parametrize("boxes", [0, 1, 40])
def test_the_budget_is_kept_and_the_precision_restored(boxes):
    before = ctx.prec
    found = attempt("x^y + y^x > 1; x in (0, 1); y in (0, 1)", boxes)
    assert not found.proved and found.boxes <= boxes and ctx.prec == before


@pytest.mark.parametrize(
    "text",
    [
        "x > 5; x in (1, 1]",
        "n > 5; n in 1..3; where 2n == 3",
        "x > 5; x in [0, 1]; y in [2, x]",
        "x > 5; x in [0, 1]; where e^x + sin(x) > 4",
        "r > 100; r in powers of 2 in [5, 7]",
    ],
)
def test_an_empty_domain_is_not_a_proof(text):
    found = attempt(text)
    assert found.empty and not found.proved
