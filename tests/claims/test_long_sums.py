from verify import check, claim

TERM = "1/(j (j + 1))"  # the sum up to n is n/(n + 1)


def judge(holds, over, **options):
    return check(claim("c", holds=holds, over=over), **options).results[0]


def test_a_harmonic_sum_is_followed_as_far_as_it_takes():
    assert int(judge("sum(1/j, j, 1, n) <= 20", "n in 1..").witness.point["n"]) >= 272_400_600


def test_too_many_long_sums_are_thinned_out_and_then_prove_nothing():
    result = judge(f"sum({TERM}, j, 1, n) < 1", "n in 1..700", budget=2)
    assert result.evidence == "certified" and result.fact("explicit.too_costly")


def test_thinning_keeps_the_far_end():
    assert judge(f"sum({TERM}, j, 1, n) < 700/701", "n in 1..700", budget=2).witness.point == {"n": "700"}


def test_a_failure_beyond_reach_is_no_pass():
    assert judge(f"sum({TERM}, j, 1, n) < 1 - 1e-5", "n in 1..10^6", budget=1).evidence == "undecided"
