from flint import arb, ctx, fmpq

from verify.arithmetic.evaluate import evaluate
from verify.language import parse_expression


def test_a_value_follows_a_point_that_is_changed_in_place():
    expression, point = (
        parse_expression("x^2 + F y", {}, ["x", "y"]),
        {"x": fmpq(3), "y": fmpq(1), "F": fmpq(32)},
    )
    assert evaluate(expression, point) == 41
    point["y"] = fmpq(2)
    assert evaluate(expression, point) == 73
    point["F"] = fmpq(2)
    assert evaluate(expression, point) == 13


def test_a_value_follows_the_precision():
    expression, point = parse_expression("exp(x)", {}, ["x"]), {"x": fmpq(1)}
    for bits in (64, 512, 64):
        with ctx.workprec(bits):
            value = evaluate(expression, point)
            assert value.overlaps(arb.const_e())
            assert abs(value.rel_accuracy_bits() - bits) < 8
