"""Values computed apart from this code, by direct summation at 400 digits."""

from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import ctx

from tests.paper.quantities.oracles import VOCABULARY
from verify import binom_tail
from verify.paper.quantities import Q, hajek_bound, walk_bound, walk_bound_of

TINY, FAR = {"n": 8, "lam": 3, "F": 2}, {"n": 10**5, "lam": 1000}
FIGURE = {"n": 10**4, "lam": 500, "F": 1.2}
KNOWN = [
    ("q", (30, 2, 3), {"n": 100}, "0.0352377387985383657547820952437"),
    ("q", (30, -4, 3), {"n": 100}, "0.0574687547308001309768145266189"),
    ("Q", (30, 2, 3), {"n": 100}, "0.0459709703433571545375301629857"),
    ("q", (40000, 25, 1024), {"n": 10**5}, "4.60965117473594978262389123994e-14"),
    ("Q", (40000, 25, 1024), {"n": 10**5}, "2.20700901776423431464549074567e-13"),
    ("Q", (10, 1, 1024), {"n": 10**5}, "8.89686603287814268220920205155e-444"),
    ("q", (10**39, 60, 32), {"n": 10**40}, "1.37972163133890100894010366985e-65"),
    ("p_zero", (10, 1), {"n": 10**5}, "0.367914387411256823354188054231"),
    ("all_best_high", (3, 2), TINY, "0.3160805779616455094688243"),
    ("all_best_low", (3, 2), TINY, "0.5148997288482113406787866"),
    ("gain", (3, 2), TINY, "0.3731427970105005662986323"),
    ("all_best_high", (4000, 1.44), FIGURE, "0.4615616657246831356690271"),
    ("gain", (4000, 1.44), FIGURE, "3.624087850651811980820393"),
    ("all_best_high", (10, 32), {"n": 10**5, "lam": 200}, "6.223015277861141707144064e-61"),
    ("L", (40000,), FAR, "0.01630754638646982827030753"),
    ("U", (40000,), FAR, "1.818181818181818181818182"),
    ("r_u", (40000,), FAR, "14.39115683121278552511245"),
    ("r_l", (40000,), FAR, "0.05632426981919151477810567"),
    ("binom_pmf", (0, 25 * 10**21, Fraction(1, 10**21)), {}, "1.388794386496402e-11"),
]


@pytest.mark.parametrize(("name", "arguments", "ambient", "text"), KNOWN)
def test_every_digit(name, arguments, ambient, text):
    digits = len(text.partition("e")[0].replace(".", "").lstrip("0"))
    got = VOCABULARY[name](*arguments, digits=digits, **ambient)
    assert mpmath.nstr(got, digits) == text


def test_a_far_binomial_tail_does_not_underflow():
    with mpmath.workdps(40):
        log = mpmath.log(binom_tail(501, 1000, Fraction(1, 1000), digits=30))
        assert abs(log + mpmath.mpf("2771.818385360993369")) < 1e-15


def test_a_call_leaves_both_precisions_alone():
    before = ctx.prec, mpmath.mp.prec
    Q(30, 2, 3, n=10**6, digits=200)
    assert (ctx.prec, mpmath.mp.prec) == before


@pytest.mark.parametrize(
    ("n", "F", "cap"), [(1458, 3, 243), (1457, 3, 81), (2048, 32, 32), (65535, 32, 32), (65536, 32, 1024)]
)
def test_the_cap_is_exact_at_powers(n, F, cap):
    assert VOCABULARY["r_max"](n=n, F=F) == cap


def test_each_case_of_the_landmarks():
    n, log = 10**5, mpmath.log(1000)
    assert VOCABULARY["r_l"](101, **FAR) == 32
    assert mpmath.almosteq(
        VOCABULARY["r_u"](20000, **FAR), 10 * log / 9 * n * 180000 / (22 * 60000**2), 1e-14
    )
    assert mpmath.almosteq(VOCABULARY["r_u"](35000, **FAR), log / (12 * 0.09), 1e-14)


def test_the_occupation_bounds():
    e, close = mpmath.e, lambda x, y: mpmath.almosteq(x, y, 1e-13, 0)
    assert close(hajek_bound(3, 5, 1, 0.5, 2, 1, 0), e**-5 / 8 + 1.75 * 2 * e**-4)
    assert close(VOCABULARY["occupation_bound"](2.5, 0.04), 11 * (e / 25) ** 2.5)
    assert close(VOCABULARY["rate_bound"](3), mpmath.exp(-8192))
    assert walk_bound(1, 0.25, 2) == walk_bound_of([]) == 1
    assert close(walk_bound(3, 0.25, 2), 1 / mpmath.mpf(45))
    assert close(walk_bound_of([0.25, 0.2]), 1 / mpmath.mpf(12))
    assert walk_bound_of([sympy.Symbol("p")]).free_symbols == {sympy.Symbol("p")}


def test_the_upper_half_of_a_symmetric_law_is_exactly_one_half():
    n = 10**9 + 1
    assert binom_tail.enclosure(Fraction(n, 2), n, 0.5) == (0.5, 0.5)
    assert Q.enclosure(7, Fraction(14 - n, 2), Fraction(n, 2), n=n) == (0.5, 0.5)
    assert binom_tail(n // 2, n - 1, 0.5) > 0.5
