"""The paper's other tuned constants. Each moves alone, within the estimates that its proof uses."""

from verify import tuned
from verify.paper.constants.terms import BERNSTEIN, SQUARED_DEVIATION
from verify.paper.proofs import lemma_13_c, lemma_22_drift
from verify.paper.setting import GAIN_CONSTANTS

OCCUPATION = {"p": "1/25", "c": "11", "D": "1/(1 - 1/e)", "rho": "sqrt(p) (sqrt(e) + 1/(1 - 1/sqrt(e)))"}
# Multiplied by 1 − ρ, so that ρ ≥ 1 fails too.
HAJEK = "D <= (c - 1)(1 - rho)"
LARGE_GAIN = f"(41/10) {SQUARED_DEVIATION} < gamma"
SEAM = {"kappa": "7/20", "u": "22"}
R_U_ABOVE_U = "u/(12 (2 - kappa)) >= 10/9"

TUNED = [
    tuned(
        "lemma-1.two-thirds",
        "exp(-x - x^2) <= 1 - x",
        over="x in [0, c]",
        let={"c": "2/3"},
        largest="c",
        title="The range of the first estimate in (b)",
        note="Best for the estimate itself.",
    ),
    tuned(
        "lemma-6.p",
        HAJEK,
        let=OCCUPATION,
        largest="p",
        title="The limit on p",
        note="Best for this proof to give the factor 11, with ρ and D unrounded.",
    ),
    tuned(
        "lemma-6.eleven",
        HAJEK,
        let=OCCUPATION,
        smallest="c",
        title="The factor of the bound",
        note="Best for this proof at p = 1/25, with ρ and D unrounded.",
    ),
    tuned(
        "lemma-10.twenty-two",
        f"u < {BERNSTEIN}",
        let={"u": "22"},
        largest="u",
        title="The 22 in U(k), from above",
        note="Best for Bernstein's bound to beat λ offspring at r = U(k) ln λ. "
        "The lemma's 23 and the proof's 23.9 have the same limit.",
    ),
    tuned(
        "definition-12.twenty-two",
        R_U_ABOVE_U,
        let=SEAM,
        smallest="u",
        title="The 22 in U(k), from below",
        note="Best for r_u ≥ (10/9) U(k) ln λ at k = 7n/20, which Lemma 15 uses.",
    ),
    tuned(
        "lemma-11.exponent",
        LARGE_GAIN,
        let=GAIN_CONSTANTS,
        smallest="gamma",
        title="The 0.98 in λ^−0.98",
        note="Best for the lemma's proof, with its 41/10. Lemma 13 can use any value below 1.",
    ),
    tuned(
        "lemma-13.exponent",
        lemma_13_c.constant,
        smallest="gamma",
        title="The 0.98 in part (c)",
        note="Best for this proof, with its 0.94.",
    ),
    tuned(
        "lemma-11.alpha",
        LARGE_GAIN,
        let=GAIN_CONSTANTS,
        largest="alpha",
        title="The factor 10^−4 of the gain",
        note="Best for the exponent to stay below 0.98. The proof's 5000 and 1750 change with it.",
    ),
    tuned(
        "lemma-11.kappa",
        LARGE_GAIN,
        let=GAIN_CONSTANTS,
        smallest="kappa",
        title="The 7/20, from below",
        note="Best for the exponent to stay below 0.98.",
    ),
    tuned(
        "definition-12.kappa",
        R_U_ABOVE_U,
        let=SEAM,
        smallest="kappa",
        title="The 7/20, where the two cases of r_u meet",
        note="Best for r_u ≥ (10/9) U(k) ln λ, with the 22 and the 12 as printed.",
    ),
    tuned(
        "lemma-13.kappa",
        # Multiplied by (1 − 2κ)² with its sign, so that κ ≥ 1/2 fails too.
        "(10/9) (2 - kappa)/22 < (gamma - 1/F) (1 - 2 kappa) abs(1 - 2 kappa)",
        let=GAIN_CONSTANTS,
        largest="kappa",
        title="The 7/20, from above",
        note="Best for r_u/ln λ + 1/F to stay below 0.98 in part (c).",
    ),
    tuned(
        "lemma-19.nine",
        "a < min(23/2 - 1, F - ln(3F^2)/F)",
        let={"a": "9"},
        largest="a",
        title="The 9 in exp(−9r)",
        note="Best for this proof, and so for the repaired bound. The first term is for r ≥ ln λ, from "
        "Lemma 10(b) with its 23; the second is for r = F.",
    ),
    tuned(
        "lemma-22.tenth",
        lemma_22_drift.lowest_rate,
        largest="delta",
        title="The 1/10 in the drift of g",
        note="Best for this proof at the rate F.",
    ),
]
