from fractions import Fraction

import pytest
from flint import fmpq

from verify import InputError, Instances, check, every, generic
from verify.arithmetic.compare import enclose


def stated(kind, holds, **options):
    return generic("c", over=[every(kind), "t in (0, inf)"], holds=holds, **options)


@pytest.mark.parametrize(
    ("kind", "holds", "where"),
    [
        ("sum of terms in [0, 1]", "P[|X - E[X]| >= t] <= exp(-2 t^2/n)", ()),
        ("sum of Bernoulli terms", "P[X >= (1+t) E[X]] <= exp(-t^2 E[X]/2)", "t <= 1"),
        ("sum of bounded terms", "P[X >= E[X] + t] <= exp(-t^2/(2 Var[X] + b t/3))", "b > 0"),
        ("maximum of a martingale", "P[X >= t] <= exp(-t^2/squares)", ()),
        ("function of independent bits", "P[X >= E[X] + t] <= exp(-4 t^2/squares)", "squares > 0"),
        ("variable", "P[X >= t] <= E[X]/t", ()),
    ],
)
def test_a_wrong_factor_or_a_missing_hypothesis_is_found(kind, holds, where):
    assert check(stated(kind, holds, where=where))["c"].evidence == "refuted"


def test_a_true_bound_is_certified():
    result = check(stated("non-negative variable", "P[X >= t] <= E[X]/t"))["c"]
    assert result.evidence == "certified" and result.fact("generic.certified")["instances"] > 200


@pytest.mark.parametrize(
    ("kind", "instance", "values"),
    [
        (
            "sum of terms in [0, 1]",
            {"values": [[0, 1, 4], [2, 2, 0]], "weights": [[1, 2, 1], [1, 1, 0]], "copies": [2, 1]},
            {"P[X = 1]": "1/4", "E[X]": "5/4", "Var[X]": "9/32", "n": 3, "squares": 2, "b": "5/8"},
        ),
        (
            "sum of bounded terms",
            {"values": [[-1, 2, 0]], "weights": [[2, 1, 0]], "copies": [900]},
            {"E[X]": 0, "Var[X]": 1800, "P[X < -900]": 0, "squares": 8100, "cubes": 3000},
        ),
        (
            "martingale",
            {"steps": 2, "level": 1, "ups": [1, 3], "downs": [1, 1], "rests": [0, 1]},
            {"E[X]": 0, "P[X = 4]": "1/16", "squares": 10, "b": 3, "variation": "5/2"},
        ),
        (
            "maximum of a martingale",
            {"steps": 3, "level": 0, "ups": [1, 1], "downs": [1, 1], "rests": [0, 0]},
            {"P[X >= 1]": "5/8"},
        ),
        (
            "function of independent bits",
            {"table": [[[0, 0], [0, 0]], [[0, 0], [2, 3]]], "chances": ["1/2", "1/3", "1/4"]},
            {"P[X = 3]": "1/24", "squares": 19},
        ),
    ],
)
def test_an_instance_has_the_values_worked_out_by_hand(kind, instance, values):
    point = every(kind).measured(every(kind).read_whole(instance))
    for text, wanted in values.items():
        (link,) = generic("c", over=every(kind), holds=f"{text} >= 0").inequality.expanded.holds
        assert enclose(link.lhs, point) == fmpq(wanted), text


def test_ones_own_instances_may_have_a_variable():
    coins = Instances(
        about="a coin",
        parts=["p in [0, 1]"],
        variable="Z",
        measures={"Z": "0 or 1/2"},
        measure=lambda p: {"Z": {0: 1 - p, Fraction(1, 2): p}},
    )
    assert check(generic("c", over=coins, holds="Var[Z] < 1/16"))["c"].witness.point == {"p": "0.5"}


def test_an_unknown_kind_lists_the_known_ones():
    with pytest.raises(InputError, match="'martingale'"):
        every("martingales")
