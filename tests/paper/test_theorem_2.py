import itertools
import math
from fractions import Fraction

import pytest
from flint import fmpq

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper.instances.variables import SUMS
from verify.paper.theorem_2 import STATEMENT, bernstein  # noqa: F401


@pytest.mark.parametrize("tail", ["above", "below"])
@pytest.mark.parametrize(
    "denominator", ["2 (variance + b Delta/20)", "1.4 (variance + b Delta/3)", "2 (variance/4 + b Delta/3)"]
)
def test_false_twins(tail, denominator):
    assert_refuted(bernstein.but("twin", holds=f"{tail} <= exp(-Delta^2/({denominator}))"))


@pytest.mark.parametrize("delta", ["0", "1/2", "7/5", "13/5", "100"])
def test_measures_equal_enumeration(delta):
    kinds = [([0, 1, 4], [2, 2, 1])] * 2 + [([3, 0, 2], [1, 0, 4])]
    law = [
        (sum(x for x, _ in atoms), math.prod(Fraction(w, 5) for _, w in atoms))
        for atoms in itertools.product(*(zip(*kind, strict=True) for kind in kinds))
    ]
    mean = sum(x * p for x, p in law)
    expected = {
        "above": sum(p for x, p in law if x >= mean + Fraction(delta)),
        "below": sum(p for x, p in law if x <= mean - Fraction(delta)),
        "variance": sum(p * (x - mean) ** 2 for x, p in law),
        "b": Fraction(14, 5),
    }
    found = SUMS.measure([[0, 1, 4], [3, 0, 2]], [[2, 2, 1], [1, 0, 4]], [2, 1], fmpq(delta))
    assert {name: Fraction(str(value)) for name, value in found.items()} == expected


def test_the_exponent_has_no_value_for_a_constant_sum():
    result = bernstein.but("everywhere", where=[]).result(Settings())
    assert result.evidence == "undecided"
    assert "division by zero" in result.undefined.reason
