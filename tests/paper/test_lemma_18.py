import sympy

from tests.paper.twins import assert_refuted, assert_rejected
from verify.claims.settings import Settings
from verify.paper.lemma_18 import NONE_KEEPS, STATEMENT, keeps, keeps_as_meant, keeps_at_any_rate  # noqa: F401

ERRATA = {"lemma-18": "needs the near region, or another reason for r = o(√n)"}


def test_no_rate_meets_the_printed_exponent():
    assert keeps.but("printed", where="r <= lam^(-1/4)").result(Settings()).evidence == "vacuous"


def test_only_half_of_the_offspring_have_the_low_rate():
    twin = keeps_as_meant.but("twin", holds=f"{NONE_KEEPS} <= exp(-lam (1 - o(1)) e^(-r/F))")
    assert_rejected(twin)


def test_the_explicit_form_needs_its_quadratic_term():
    assert_refuted(keeps_at_any_rate.but("twin", holds=f"{NONE_KEEPS} <= exp(-(lam/2) exp(-r/F))"))


def test_sides_that_differ_from_1_by_a_giant_power_are_ordered():
    point = {"n": 10**111, "lam": 2, "k": 0, "r": 10**36}
    settings = Settings(at={name: sympy.Integer(value) for name, value in point.items()})
    assert keeps_at_any_rate.result(settings).status == "pass"
