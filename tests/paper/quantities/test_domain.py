import pytest
import sympy

from tests.paper.quantities.oracles import VOCABULARY
from verify.arithmetic.values import Undefined
from verify.paper.quantities import Q

FAR = {"n": 10**5, "lam": 1000}


@pytest.mark.parametrize(
    ("name", "arguments", "ambient", "message"),
    [
        ("q", (101, 1, 1), {"n": 100}, "k = 101, but it must be at most n = 100"),
        ("Q", (-1, 1, 1), {"n": 100}, "k = -1, but it must be at least 0"),
        ("Q", (2.5, 1, 1), {"n": 100}, "k = 2.5, but it must be a whole number"),
        ("Q", (2 + sympy.exp(-100), 1, 1), {"n": 100}, "whole number"),
        ("q", (2, 0.5, 1), {"n": 100}, "i = 0.5, but it must be a whole number"),
        ("p_minus", (2, 101), {"n": 100}, "r = 101, but it must be at most n = 100"),
        ("p_prime", (2, -1), {"n": 100}, "r = -1, but it must be at least 0"),
        ("p_zero", (0, 0), {"n": 0}, "n = 0"),
        ("gain", (2, 4), {"n": 100, "lam": 5}, "r = 4, but it must be at most n/F = 3.125"),
        ("gain", (2, 1), {"n": 100, "lam": 0}, "lam = 0"),
        ("loss", (2, 1), {"n": 100, "lam": 2.5}, "lam = 2.5"),
        ("all_best_low", (2, 1), {"n": 100, "lam": 2, "F": 1}, "F = 1, but it must be greater than 1"),
        ("r_max", (), {"n": 2047}, "n = 2047, but it must be at least 2F² = 2048"),
        ("next_g", (1, 32), {"n": 2047, "lam": 5}, "at least 2F²"),
        ("next_g", (1, 31), FAR, "r = 31, but it must be at least F = 32"),
        ("L", (14476,), FAR, "k = 14476, but it must be greater than n/ln λ"),
        ("U", (50000,), FAR, "k = 50000, but it must be less than n/2"),
        ("r_u", (14476,), FAR, "greater than n/ln λ"),
        ("r_l", (100,), FAR, "k = 100, but it must be greater than n/λ = 100"),
        ("L", (10,), {"n": 100, "lam": 1}, "lam = 1"),
        ("occupation_bound", (1, 0.01), {}, "k = 1"),
        ("occupation_bound", (2, 0.05), {}, "p = 0.05"),
        ("hajek_bound", (1, 1, 1, 1, 1, 1, 1), {}, "rho = 1"),
        ("walk_bound", (2, 1, 1), {}, "p = 1"),
        ("rate_bound", (1,), {}, "i = 1"),
        ("binom_pmf", (1, 5, 1.5), {}, "p = 1.5"),
        ("binom_mean_above", (6, 5, 0.5), {}, "k = 6"),
        ("binom_mean_above", (1, 5, 0), {}, "k = 1"),
        ("poisson_cdf", (1, -1), {}, "mu = -1"),
    ],
)
def test_the_message_names_the_value_and_the_rule(name, arguments, ambient, message):
    with pytest.raises(Undefined, match=message):
        VOCABULARY[name](*arguments, **ambient)


def test_a_whole_number_in_disguise_is_accepted():
    five = sympy.exp(sympy.log(5), evaluate=False)
    assert abs(Q(five, 1, 1, n=100) / Q(5, 1, 1, n=100) - 1) < 1e-14
