import pytest
from flint import ctx

from verify import InputError
from verify.arithmetic.compare import decide, enclose
from verify.language import parse_condition, parse_expression, to_text


@pytest.mark.parametrize("term", ["t^3 - t - 1", "1 + t - t^3", "(t^3 - t - 1)^3"])
def test_a_zero_is_enclosed_to_any_precision_and_reads_back(term):
    root = parse_expression(f"zero_of({term}, 1.3, 1.4)")
    assert parse_expression(to_text(root)) == root and "t**3" in repr(root)
    with ctx.workprec(400):
        x = enclose(root, {}, 300)
        assert x.rel_accuracy_bits() >= 300 and (x**3 - x - 1).contains(0)


def test_a_zero_meets_its_own_equation_and_no_other():
    point = {"x": parse_expression("zero_of(t^3 - t - 1, 1.3, 1.4)")}
    equations = ["x^3 = x + 1", "x + 1 = x^3", "x^3 = x + 2", "x^3 = x + 1 + 10^-200"]
    assert [decide(parse_condition(text), point) for text in equations] == [True, True, False, False]


def test_a_pole_is_no_zero():
    assert not enclose(parse_expression("zero_of(tan(t), 1.5, 1.6)"), {}).is_finite()


@pytest.mark.parametrize(
    "arguments",
    ["t, 1, 2", "t, 1, -1", "t + s, -1, 1", "1, 0, 1", "floor(t) - 1/2, 0, 2", "t, -1, pi", "t, -pi, 1"],
)
def test_what_names_no_zero_is_refused(arguments):
    with pytest.raises(InputError, match="zero_of"):
        enclose(parse_expression(f"zero_of({arguments})"), {})
