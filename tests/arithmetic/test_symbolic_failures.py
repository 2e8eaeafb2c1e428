import pytest
import sympy

from verify.arithmetic import symbolic


@pytest.mark.parametrize("failure", [ValueError, OverflowError, RecursionError, MemoryError])
def test_a_simplification_that_gives_up_shows_nothing(monkeypatch, failure):
    def give_up(_):
        raise failure

    monkeypatch.setattr(symbolic, "_simplifies_to_zero", give_up)
    monkeypatch.setattr(symbolic, "_at_point", lambda part, *_: part)
    assert not symbolic.is_zero(sympy.pi, sympy.E, None, {})
