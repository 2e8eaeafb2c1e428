from flint import ctx, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.paper.quantities.oracles import VOCABULARY
from verify.arithmetic.budget import work_limit
from verify.arithmetic.compare import FIRST_BITS, compare
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.values import ball
from verify.language import parse_expression, parse_relations

NAMES = ["k", "r"]


@settings(max_examples=40, deadline=None)
@given(
    st.sampled_from(["rate_up(k,r)", "gain(k,r)", "loss(k,r)", "best_tail(k,3,r)", "Q(k,2,r)"]),
    st.integers(1, 10**6),
    st.integers(1, 3000),
    st.integers(2, 10**5),
)
def test_a_first_look_agrees_with_the_full_precision(formula, k, r, lam):
    expression = parse_expression(formula, VOCABULARY, NAMES)
    point = {"n": fmpq(2 * 10**6), "k": fmpq(k), "r": fmpq(r), "lam": fmpq(lam), "F": fmpq(32)}
    with work_limit(20_000), ctx.workprec(FIRST_BITS):
        rough = evaluate(expression, point)
    with ctx.workprec(2 * FIRST_BITS):
        assert ball(rough).is_finite()
        assert ball(rough).overlaps(ball(evaluate(expression, point)))


def test_a_sum_just_past_the_limit_on_terms_keeps_most_of_its_digits():
    point = {
        "n": fmpq(2 * 10**40),
        "k": fmpq(1),
        "r": fmpq(200_000),
        "lam": fmpq(23_900),
        "F": fmpq(1001, 1000),
    }
    with work_limit(3000), ctx.workprec(FIRST_BITS):
        value = evaluate(parse_expression("rate_up_random(k,r)", VOCABULARY, NAMES), point)
    assert value.rel_accuracy_bits() > 20


def test_a_search_still_decides_what_a_first_look_cannot():
    (relation,) = parse_relations("rate_up(k,r) < (1 + 10^-18) rate_up(k,r)", VOCABULARY, NAMES)
    with work_limit(20_000):
        comparison = compare(
            relation, {"n": fmpq(10**6), "k": fmpq(10**5), "r": fmpq(4), "lam": fmpq(100), "F": fmpq(32)}
        )
    assert comparison.holds
    assert comparison.bits > FIRST_BITS
