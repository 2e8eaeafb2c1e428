import math
from fractions import Fraction
from operator import add, sub

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import simulate
from simulate import Algorithm
from tests.processes.cases import (
    COUPONS,
    EA,
    STUCK,
    UNBOUNDED,
    URN,
    binomial,
    combined,
    copies,
    encloses,
    hypergeometric,
    moments,
    walk,
)
from verify import InputError, process, solve
from verify.arithmetic.budget import work_limit
from verify.processes import reachable

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)


def mutation(n, k, p):
    return combined(sub, binomial(k, p), binomial(n - k, p))


def crossover_step(k, n=6, lam=2):
    def gains(flips):
        def crossed(good):
            return copies(max, lam, combined(sub, binomial(good, HALF), binomial(flips - good, HALF)))

        return combined(lambda _, d: d, copies(max, lam, hypergeometric(n, k, flips)), crossed)

    return combined(lambda _, d: k - max(d, 0), binomial(n, Fraction(lam, n)), gains)


def adjusting_step(state, n=6):
    k, r = state
    gains = mutation(n, k, Fraction(r, n))
    return combined(lambda d, _: (k - d, min(2 * r, 4)) if d > 0 else (k, max(r // 2, 1)), gains, {0: 1})


def jump(k, n=8, m=3):
    return m + n - k if k >= m or k == 0 else k


def unlike_sum(x):
    return {0: 1} if x == 0 else combined(add, unlike_sum(x - 1), binomial(1, Fraction(1, x + 1)))


# The process, its start, its step, and where it stops.
CASES = {
    "(1+1) EA": (
        EA.at(n=9),
        binomial(9, HALF),
        lambda k: combined(lambda d, _: k - max(d, 0), mutation(9, k, Fraction(1, 9)), {0: 1}),
    ),
    "comma": (
        walk("x - max_of(3, Bin(x, 1/7) - Bin(7 - x, 1/7))", start=4),
        {4: 1},
        lambda k: {k - d: p for d, p in copies(max, 3, mutation(7, k, Fraction(1, 7))).items()},
    ),
    "minimum": (walk("min_of(2, Unif(0..x + 1)) - floor(x/5)", "x <= 0", 5), {5: 1}, None),
    "crossover": (
        walk(
            "x - max(D, 0)",
            start=5,
            let=[
                "L ~ Bin(6, 1/3)",
                "G ~ max_of(2, Hyp(6, x, L))",
                "D ~ max_of(2, Bin(G, 1/2) - Bin(L - G, 1/2))",
            ],
        ),
        {5: 1},
        crossover_step,
    ),
    "two integers": (
        process(
            "T",
            start={"k": 5, "r": "k - 4"},
            let=["X ~ Bin(k, r/6)", "Y ~ Bin(6 - k, r/6)"],
            step={"k": "k - max(X - Y, 0)", "r": "cases(min(2r, 4), X > Y, max(r/2, 1))"},
            until="k = 0",
        ),
        {(5, 1): 1},
        adjusting_step,
    ),
    "jump": (
        walk(
            "cases(y, f(y) >= f(x), x)",
            start=4,
            let=["f(d) = cases(11 - d, d >= 3 or d = 0, d)", "y = x - Bin(x, 1/8) + Bin(8 - x, 1/8)"],
        ),
        {4: 1},
        lambda k: combined(
            lambda d, _: k - d if jump(k - d) >= jump(k) else k, mutation(8, k, Fraction(1, 8)), {0: 1}
        ),
    ),
    "power law": (
        walk("max(x - PowerLaw(2, 3), 0)", start=7),
        {7: 1},
        lambda x: combined(
            lambda j, _: max(x - j, 0), {j: Fraction(36, 49 * j * j) for j in (1, 2, 3)}, {0: 1}
        ),
    ),
    "sum of copies": (
        walk("min(sum_of(x, 2 Ber(1/3)), 6)", start=3),
        {3: 1},
        lambda x: combined(lambda j, _: min(2 * j, 6), binomial(x, THIRD), {0: 1}),
    ),
    "unlike terms": (
        walk("x - sum(Ber(1/(i + 1)), i=1..x)", start=5),
        {5: 1},
        lambda x: {x - j: p for j, p in unlike_sum(x).items()},
    ),
    "geometric overshoot": (
        walk("x - Geom(1/3)", "x <= 0", 4),
        {4: 1},
        lambda x: {x - j: THIRD * (2 * THIRD) ** (j - 1) for j in range(1, x)},
    ),
    "tie in fractions": (
        walk("x - cases(Ber(1/2), x/3 >= 2/3, Ber(H(x)/5))", start=4),
        {4: 1},
        lambda x: {x - j: p for j, p in binomial(1, HALF if x >= 2 else Fraction(1, 5)).items()},
    ),
}


def minimum_step(x):
    uniform = dict.fromkeys(range(x + 2), Fraction(1, x + 2))
    return {j - x // 5: p for j, p in copies(min, 2, uniform).items()}


def exact_moments(name):
    _, start, step = CASES[name]
    return moments(
        start, step or minimum_step, lambda state: (state[0] if isinstance(state, tuple) else state) <= 0
    )


def fixed(name):
    return CASES[name][0].at() if hasattr(CASES[name][0], "at") else CASES[name][0]


@pytest.mark.parametrize("name", CASES)
def test_mean_and_variance_enclose_the_exact_fractions(name):
    mean, variance = exact_moments(name)
    chain = fixed(name).chain
    assert encloses(chain.mean(), mean) and encloses(chain.variance, variance)
    assert solve(fixed(name)).assumes is None


@pytest.mark.parametrize("name", CASES)
def test_the_simulator_agrees(name):
    (mean, variance), runs = exact_moments(name), 4000
    assert abs(simulate.run(fixed(name), runs).mean - mean) < 4.5 * math.sqrt(variance / runs)


@settings(max_examples=20, deadline=None, derandomize=True)
@given(
    st.integers(1, 8), st.integers(0, 3), st.fractions("1/50", "49/50", max_denominator=50), st.integers(1, 4)
)
def test_bounds_hold_for_any_capped_walk(top, up, p, count):
    text = walk(f"min(max(x - Bin({count}, {p}) + {up} Ber(x/{top + 1}), 0), {top})", start=top)

    def step(x):
        rise = binomial(1, Fraction(x, top + 1))
        return combined(lambda a, b: min(max(x - a + up * b, 0), top), binomial(count, p), rise)

    mean, variance = moments({top: 1}, step, lambda x: x == 0)
    assert encloses(text.at().chain.mean(), mean) and encloses(text.at().chain.variance, variance, 1e-6)


def test_the_law_of_a_step_is_the_exact_one():
    found, exact = fixed("crossover").step_law(x=4), crossover_step(4)
    assert found.keys() == exact.keys() and all(encloses(found[k], exact[k]) for k in exact)


def test_a_large_chain_agrees_with_the_built_in_algorithm():
    ours, built_in = solve(EA.at(n=5000)), solve(Algorithm(5000, 1, "plus", rate="static"))
    assert ours.mean_bounds[0] <= built_in.mean <= ours.mean_bounds[1] < built_in.mean * (1 + 1e-9)
    assert ours.sd == pytest.approx(built_in.sd, rel=1e-8)


def test_a_jump_far_below_the_first_cut_decides_the_mean():
    needle = walk("cases(0, Bin(40, 1/40) = 30, 1)")
    assert encloses(needle.at().chain.mean(), 1 / binomial(40, Fraction(1, 40))[30])


def test_tail_probabilities_keep_their_digits():
    chain = walk("x - Ber(1/3)", start=2).at().chain
    for t in (0, 1, 2, 30, 1000):
        assert encloses(chain.survival(t), sum(binomial(t, THIRD).get(j, 0) for j in (0, 1)), 1e-8)
    assert chain.survival(1000).lower > 0
    assert COUPONS.at(n=2).quantiles([0.5, 0.75, 0.76]) == [2, 3, 4]


def test_a_time_given_as_text_is_one_time():
    assert encloses(COUPONS.at(n=2).distribution("12"), 1 - HALF**11)


def test_stationary_law_and_visits():
    law = URN.at(n=60).stationary()
    assert all(encloses(law[x], p) for x, p in binomial(60, HALF).items())
    assert all(encloses(visits, Fraction(9, k) if k else 0) for k, visits in COUPONS.at(n=9).visits().items())
    with pytest.raises(InputError, match="more than one stationary law"):
        STUCK.at(m=2).stationary()


def test_a_process_that_may_never_stop_has_an_infinite_mean():
    result = solve(STUCK.at(m=5))
    assert result.mean == math.inf and "j = 0" in result.basis
    assert encloses(STUCK.at(m=2).distribution(10**4), HALF)
    assert (
        solve(walk("cases(x + 1, x > 0, x) Ber(1/2)", "x < 0")).mean == math.inf
    )  # unbounded, with a trap at 0


def test_a_trap_that_only_a_jump_below_float64_reaches_counts():
    def process_with(count):
        return walk(f"cases(2, Bin(500, 1/500) = {count} or x = 2, Ber(1/2))")

    assert solve(process_with(500)).mean == math.inf
    assert solve(process_with(501)).mean == pytest.approx(2)


def test_states_that_no_run_reaches_do_not_count():
    # Odd states would never stop, and negative ones have no law.
    assert solve(walk("x - 2 Ber(20/(x + 20))", start=20)).mean == pytest.approx(15.5)
    assert solve(walk("x - 2 Ber(1/2) + 0 Bin(400, 1/400)", start=6)).mean == pytest.approx(6)


def test_states_taken_as_possible_are_examined_before_they_are_blamed(monkeypatch):
    monkeypatch.setattr(reachable, "QUICK_BOXES", 0)
    pairs = walk("cases(x, x = 1, 2 min(Bin(300, 1/300), 1))", start=2)  # its bounds take in the trap at 1
    assert encloses(pairs.at().chain.mean(), Fraction(300, 299) ** 300)


def test_an_unbounded_process_has_a_distribution_but_no_mean():
    # By the ballot theorem, P[T = t] = 3/t · P[the walk is at 0 after t steps].
    truth = sum(Fraction(3, t) * binomial(t, THIRD)[(t - 3) // 2] for t in range(3, 61, 2))
    with work_limit(5000):
        found, lost = UNBOUNDED.at().chain.finished(60)
        assert encloses(found, truth) and lost < 1e-15
        with pytest.raises(InputError, match=r"limit of 5,000 states.* state x = \d+"):
            solve(UNBOUNDED)


def test_the_mass_that_leaves_the_explored_states_is_in_the_bounds():
    with work_limit(10):
        found, lost = walk("x + 1", "x = 10^5", start=0).at().chain.finished(2 * 10**5)
    assert (found.lower, found.upper) == (0, 1) and lost > 0.99


@pytest.mark.parametrize("run", [solve, simulate.run])
@pytest.mark.parametrize(
    ("faulty", "reason"),
    [
        (walk("x/2", "x = 1", 12), "state x = 3 .* leaves the integers"),
        (walk("x + Ber(x/5)", "x = 9"), "state x = 6 .*Ber"),
        (walk("x - Bin(x - 3, 1)", start=2), "state x = 2 .*Bin"),
        (walk("x - max_of(x - 1, Ber(1/2))"), "state x = 1"),
        (walk("x - 1", "1/x < 0", 2), "state x = 0"),
        (walk("x", start="1/2"), "start of T .* leaves the integers"),
        (walk("2x"), r"state x = \d{16}.*2\^52"),
    ],
)
def test_a_fault_is_refused_with_its_state(run, faulty, reason):
    with pytest.raises(InputError, match=reason):
        run(faulty)


def test_a_fault_far_out_in_a_tail_is_found():
    with pytest.raises(InputError, match=r"state x = 1 .*Ber.*when X = 4\d\d"):
        solve(walk("Ber(X/400)", let=["X ~ Bin(500, 1/500)"]))


def test_a_continuous_law_is_only_simulated():
    noisy = walk("cases(0, Normal(1, 4) > 1 or Exp(2) > ln(2)/2, 1)")
    with pytest.raises(InputError, match="can be simulated"):
        solve(noisy)
    assert abs(simulate.run(noisy, 4000).mean - 4 / 3) < 4.5 * math.sqrt(4 / 9 / 4000)
