"""Random claims: what is proved is never contradicted at a point, and enclosures hold the point values."""

from itertools import product

from flint import ctx, fmpq
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.prover.reading import is_counterexample, read
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.unevaluated import difference
from verify.arithmetic.values import TooCostly, ball
from verify.language import parse_expression
from verify.prover import prove
from verify.prover.boxes.domain import scope_of
from verify.prover.boxes.enclose import gap
from verify.prover.boxes.intervals import MaybeUndefined
from verify.prover.boxes.models import Models
from verify.prover.boxes.spans import BoxSide

SETTINGS = {
    "deadline": None,
    "derandomize": True,
    "database": None,
    "suppress_health_check": list(HealthCheck),
}

LEAVES = ["x", "x", "x", "y", "y", "0", "1", "2", "(1/2)", "(-1)", "e", "(1-x)", "(1+x)", "(x-y)"]
UNARY = ["exp({})", "exp(-{})", "ln({})", "ln(1+{})", "sqrt({})", "abs({})", "({})^2", "({})^3", "(1/{})"]
UNARY += ["floor({})", "ceil({})", "sin({})", "cos({})", "atan({})", "tanh({})"]
BINARY = ["({}+{})", "({}-{})", "({}*{})", "({}/{})", "(({})^({}))", "min({},{})", "max({},{})"]
X_RANGES = ["[0, 1]", "(0, 1)", "(0, inf)", "[1, inf)", "R", "[-1, 1/2)", "(-inf, 0]", "0..", "1..3", "Z"]
Y_RANGES = [*X_RANGES, "[0, x]", "(x, inf)", "[x/2, 1)", "0..x", "(0..x/2)", "[-x, x^2]"]
OPERATORS = ["<=", "<", ">=", ">", "==", "!="]

SMALL = [
    fmpq(0),
    fmpq(1, 1000),
    fmpq(1, 3),
    fmpq(1, 2),
    fmpq(9, 10),
    fmpq(1),
    fmpq(3, 2),
    fmpq(2),
    fmpq(3),
    fmpq(17),
]
GRID = SMALL + [-x for x in SMALL[1:]]


def joined(templates, *parts):
    return st.builds(str.format, st.sampled_from(templates), *parts)


expressions = st.recursive(
    st.sampled_from(LEAVES), lambda inner: joined(UNARY, inner) | joined(BINARY, inner, inner), max_leaves=4
)
conditions = st.just("") | joined([f"; where {{}} {op} {{}}" for op in OPERATORS], expressions, expressions)


def contradictions(claim, found):
    """On an empty domain, every point refutes 0 > 1."""
    if found.empty:
        claim = (read("0 > 1")[0], *claim[1:])
    for x, y in product(GRID, GRID):
        try:
            if is_counterexample(claim, {"x": x, "y": y}):
                yield x, y
        except TooCostly:
            continue


def test_a_proved_claim_holds_at_every_point_tried():
    proofs = []

    @settings(max_examples=60, **SETTINGS)
    @given(expressions, expressions, st.sampled_from(X_RANGES), st.sampled_from(Y_RANGES), conditions)
    def check(left, right, xs, ys, where):
        for operator in OPERATORS:
            claim = read(f"{left} {operator} {right}; x in {xs}; y in {ys}{where}")
            found = prove(*claim, boxes=80)
            assert found.boxes <= 80
            assert all(point.keys() == {"x", "y"} for point in found.suspects)
            if found.proved or found.empty:
                proofs.append(found.proved)
                assert not list(contradictions(claim, found))

    check()
    assert sum(proofs) >= 10


spans = st.lists(st.sampled_from(GRID), min_size=2, max_size=2).map(sorted)


def by_intervals(relation, box):
    return gap(relation, scope_of(box, slopes=True)).value


def by_model(relation, box):
    models = Models(box)
    return models.sharp_values(models.of(difference(relation.rhs, relation.lhs)))


@settings(max_examples=300, **SETTINGS)
@given(
    expressions,
    expressions,
    spans,
    spans,
    st.sampled_from(OPERATORS),
    st.sampled_from([by_intervals, by_model]),
    st.sampled_from([1, 10, 1000]),
)
def test_an_enclosure_holds_the_values_on_its_box(left, right, xs, ys, operator, enclosure, shrinking):
    relation = read(f"{left} {operator} {right}; x in R; y in R")[0]
    xs, ys = ([a, a + (b - a) / shrinking] for a, b in (xs, ys))
    try:
        low, high = enclosure(relation, {"x": BoxSide(*xs), "y": BoxSide(*ys)})
    except MaybeUndefined:
        return
    expression = difference(*(parse_expression(side, names=["x", "y"]) for side in (right, left)))
    for x, y in product(*([a, (2 * a + b) / 3, b] for a, b in (xs, ys))):
        try:
            with ctx.workprec(200):
                value = ball(evaluate(expression, {"x": x, "y": y}))
        except TooCostly:
            continue
        assert not (value < low or value > high)
