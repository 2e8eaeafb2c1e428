"""The conditions on F in the proofs of Lemmas 19 to 22 and Theorem 23, in the order of the text."""

from verify import condition
from verify.paper.constants.terms import BERNSTEIN
from verify.paper.proofs import lemma_20, lemma_21, lemma_22_drift, theorem_23

LEMMA_19 = [
    condition(
        "lemma-19.absorbed",
        "1 - 1/F >= 1",
        title="exp(−λ^(1−1/F)/2) disappears in the first bound",
        repaired_by="lemma-19.kept",
        note="At k = 1 and λ = C ln n the bound is about 1/n, so λ^(1−1/F) must keep up with λ.",
    ),
    condition(
        "lemma-19.kept", "1 - 1/F > 0", title="That term, kept in the bound, is below every power of λ"
    ),
    condition(
        "lemma-19.low-rates",
        "ln(3F r) - F r < -9r",
        over="r in [F, inf)",
        worst={"r": "F"},
        title="For r < ln λ, the first bound is below exp(−9r)",
        note="With λk/n ≤ 3.",
    ),
    condition(
        "lemma-19.high-rates",
        f"1 - {BERNSTEIN}/2 < -9",
        title="For r ≥ ln λ, Lemma 10(b) gives exp(−9r)",
        note="With Bernstein's exponent in place of 23, and U(k) → 1/11.",
    ),
]

LEMMA_20 = [
    condition("lemma-20.falling", lemma_20.falling, worst={"i": 2}),
    condition("lemma-20.exponent", "exp(-9F)/(1 - exp(-9F)) <= exp(-8F)", title="The 9 leaves the lemma's 8"),
]

LEMMA_21 = [
    condition(
        "lemma-21.either-rate",
        lemma_21.either_rate,
        worst={"r": "F"},
        title="The printed F ≥ √2",
        needed=False,
        note="With 2rF in place of rF, every F > 1 does.",
    ),
    condition(
        "lemma-21.high-levels", lemma_21.high_levels, title="The 1/5 in i*, with exp(2F^(i−1))", needed=False
    ),
    condition("lemma-21.low-levels", lemma_21.low_levels, title="The 1/5 in i*, with λ^(1/2)", needed=False),
    condition(
        "lemma-21.fifth",
        "8 F^(-1/5) - 1 > 2",
        title="The 1/5 in i* alone: the expected loss is o(λ^−2)",
        needed=False,
        note="With log_F 2 in place of 1/5, both sums work as printed for every F > 1.",
    ),
]

HIGHER_DRIFT = "-F + 2F (1 - F exp(-9F^2) - 1/F)"
"""The drift of g over r, for r ≥ F² and γ = 2F."""

LEMMA_22 = [
    condition("lemma-22.tenth", lemma_22_drift.lowest_rate, title="The 1/10 at the rate F", needed=False),
    condition(
        "lemma-22.lowest-rate",
        lemma_22_drift.lowest_rate,
        let={"delta": "0"},
        title="g has a positive drift at the rate F",
    ),
    condition(
        "lemma-22.factored",
        lemma_22_drift.factored,
        worst={"r": "F^2"},
        repaired_by="lemma-22.higher-rates",
        note="The right side lacks the factor γ = 2F on its last two terms.",
    ),
    condition("lemma-22.two-over-f", "F exp(-9F^2) <= 1/F", title="The 2 in 2/F", needed=False),
    condition(
        "lemma-22.thirty-one", "-F + 2F - 2/F >= 31", title="The 31 in 31r, link by link", needed=False
    ),
    condition(
        "lemma-22.thirty-one-overall",
        f"{HIGHER_DRIFT} >= 31",
        title="The 31 in 31r, from the start of the chain",
        needed=False,
        repaired_by="lemma-22.twenty-nine",
    ),
    condition("lemma-22.twenty-nine", f"{HIGHER_DRIFT} >= 29", title="29r in place of 31r", needed=False),
    condition("lemma-22.square", "F^2 >= 32^2", title="The 32² in 32² + 30r", needed=False),
    condition(
        "lemma-22.thirty",
        lemma_22_drift.higher_rate,
        worst={"x": 3, "y": 2, "r": "10^30 F^2"},
        title="The 30 in 32² + 30r",
        needed=False,
        note="x stands for λk/n and y for λ/n.",
    ),
    condition(
        "lemma-22.tenth-above",
        f"{HIGHER_DRIFT} >= (3/F^2 + 4F)/10",
        title="The 1/10 at the higher rates",
        needed=False,
        note="With λk/n ≤ 3 and λ ≤ 2n.",
    ),
    condition(
        "lemma-22.higher-rates", f"{HIGHER_DRIFT} > 0", title="g has a positive drift at the higher rates"
    ),
]

THEOREM_23 = [
    condition("theorem-23.thousandth", theorem_23.descent, title="The 0.001", needed=False),
    condition(
        "theorem-23.descent",
        "exp(-9F^2)/(1 - exp(-9 (F^3 - F^2))) < 1/3",
        title="The rate comes down with probability over 2/3",
        note="Lemma 22's 3/4 then gives the theorem's 1/2. The left side is a geometric series that bounds "
        "the sum of exp(−9F^i).",
    ),
    condition("theorem-23.no-loss", "7/(9F) < 1", title="Some offspring keeps its right bits on the way"),
]

CONDITIONS = [*LEMMA_19, *LEMMA_20, *LEMMA_21, *LEMMA_22, *THEOREM_23]
