import numpy as np
import sympy
from flint import ctx, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.values import Undefined, ball
from verify.language import parse_expression
from verify.probability import LAWS
from verify.probability.variables import flatten
from verify.processes.bulk import Bulk
from verify.processes.correlations import CorrelatedBulk
from verify.processes.intervals import Intervals, integers

FORMS = [
    "({} + {})",
    "({} - {})",
    "({} * {})",
    "({}/{})",
    "min({}, {})",
    "max({}, {})",
    "cases({0}, {0} <= {1}, {1})",
]
FORMS += ["floor({}/3)", "ceil({})", "abs({})", "({})^2", "({})^3", "sqrt({})", "ln({})", "exp(min({}, 9))"]
EXPRESSIONS = st.recursive(
    st.sampled_from(["a", "b", "2", "(1/3)", "(-1)"]),
    lambda parts: st.builds(str.format, st.sampled_from(FORMS), parts, parts),
    max_leaves=6,
)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(EXPRESSIONS, st.integers(-4, 4), st.integers(-4, 4))
def test_points_and_boxes_enclose_the_exact_value(text, a, b):
    tree, grid = (
        parse_expression(text, names="ab"),
        np.indices((3, 3)).reshape(2, -1) + np.array([[a], [b]], float),
    )
    at_points = Bulk({}).enclose(tree, {"a": integers(grid[0]), "b": integers(grid[1])})
    box = {
        name: Intervals(np.array([x + 0.0]), np.array([x + 2.0]), True) for name, x in (("a", a), ("b", b))
    }
    in_box = Bulk({}).enclose(tree, box)
    for i, (x, y) in enumerate(grid.T.astype(int).tolist()):
        ends = [[np.broadcast_to(end, 9)[i] for end in found] for found in (at_points, in_box)]
        with ctx.workprec(200):
            try:
                value = evaluate(tree, {"a": fmpq(x), "b": fmpq(y)})
            except Undefined:
                assert all(np.isnan(low + high) for low, high, _ in ends)
                continue
            for low, high, whole in ends:
                assert not (ball(value) < float(low) or ball(value) > float(high))
                assert np.isnan(low + high) or not whole or ball(value).contains_integer()


def test_the_support_of_a_variable_bounds_a_sum_with_its_parameters():
    drawn = parse_expression("Hyp(100, 30, m)", {law.name: law for law in LAWS}, "m")
    (good,), variables = flatten(drawn)
    columns = {
        "m": Intervals(np.zeros(1), np.full(1, 100.0), True),
        good.name: Intervals(np.zeros(1), np.full(1, 30.0), True),
    }
    after = sympy.Add(30, -2 * good, sympy.Symbol("m"), evaluate=False)
    assert Bulk({}).enclose(after, columns)[:2] == (-30, 130)
    assert CorrelatedBulk({}, tuple(variables.values())).enclose(after, columns)[:2] == (0, 100)
