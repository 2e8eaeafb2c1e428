import sympy

from verify import claim
from verify.arithmetic import symbolic
from verify.claims.settings import Settings


def test_an_identity_in_a_quantity_is_found():
    holds = "(p_prime(1, e) + 1)^2 == p_prime(1, e)^2 + 2 p_prime(1, e) + 1"
    assert claim("c", over="n in 5..6", holds=holds).result(Settings()).status == "pass"


def test_no_algebra_is_spent_on_what_cannot_be_an_identity(monkeypatch):
    difference = (1 - sympy.Dummy(positive=True) / 2) ** 16 - sympy.exp(-8 * sympy.exp(-100))
    monkeypatch.delattr(sympy, "simplify")
    assert not symbolic._simplifies_to_zero(difference)
