"""The conditions on F in the proofs of Lemmas 10 to 15 and Theorem 16, in the order of the text."""

from verify import condition
from verify.paper.constants.terms import BERNSTEIN, SQUARED_DEVIATION
from verify.paper.proofs import lemma_10_b, lemma_13_c, lemma_15
from verify.paper.setting import GAIN_CONSTANTS

ADVANTAGE = "2 ln(F) - F/(F - 1)"
"""Each unit of i* makes the high rate likelier than the low one by this power of e."""

LEMMA_10 = [
    condition("lemma-10.a.small-rate", "1/(F ln(2e)) <= 1", title="L(k) is at most 1"),
    condition(
        "lemma-10.a.flips",
        "F/(F - 1) <= 2",
        title="The 2 in Fr ≤ 2i",
        needed=False,
        note="Any constant does, as ln ln λ grows.",
    ),
    condition(
        "lemma-10.a.base",
        "(F - 1) ln(F/(F - 1)) >= ln(2)",
        title="The 2 in 2^r",
        needed=False,
        note="Any base above 1 does.",
    ),
    condition("lemma-10.a.some-base", "(F - 1) ln(F/(F - 1)) > 0", title="That base exceeds 1"),
    condition("lemma-10.a.three", f"{ADVANTAGE} > 3", title="The 3 in exp(3i*)", needed=False),
    condition(
        "lemma-10.a.advantage",
        f"({ADVANTAGE})/8 >= 1/4",
        title="The high rate's advantage reaches λ^(1/(4 ln ln λ))",
        note="With i* ≥ ln λ/(8 ln ln λ).",
    ),
    condition("lemma-10.b.mean", "1/(2F^2) < 1/2", title="The low rate flips less than half of the bits"),
    condition("lemma-10.b.constant", lemma_10_b.constant, needed=False),
    condition(
        "lemma-10.b.exponent",
        f"{BERNSTEIN} > 23",
        title="Bernstein's exponent reaches the lemma's 23",
        note="The 23 is part of the statement. What the later proofs need of it is in lemma-15.rate-falls "
        "and lemma-19.high-rates.",
    ),
]

LEMMA_11 = [
    condition(
        "lemma-11.root",
        "pi (1749/1750) (1 - 1/(2F)) > 1",
        title="The correction to 1/2 is below 1/√(2kp)",
        note="From p ≤ 1/(2F) and kp ≥ 1750.",
    ),
    condition("lemma-11.sixty-three", "2F - 1 >= 63", title="The 63 in 2δ/(63u)", needed=False),
    condition("lemma-11.logarithm", "2/(2F - 1) <= 1/2", title="Lemma 1(b) applies to 2δ/(k − u)"),
    condition("lemma-11.tenth", "6/(2F - 1) <= 1/10", title="The 1/10 in δ²/(10u) and 41/10", needed=False),
    condition(
        "lemma-11.rounded-exponent",
        f"(4 + 6/(2F - 1)) {SQUARED_DEVIATION} < 0.978",
        let=GAIN_CONSTANTS,
        title="The 0.978, with 41/10 written in terms of F",
        needed=False,
    ),
    condition(
        "lemma-11.exponent",
        f"(4 + 6/(2F - 1)) {SQUARED_DEVIATION} < gamma",
        let=GAIN_CONSTANTS,
        title="The exponent stays below the lemma's 0.98",
    ),
]

LEMMA_13 = [
    condition("lemma-13.c.constant", lemma_13_c.constant, title="0.94 + 1/F against 0.98", needed=False),
    condition(
        "lemma-13.c.exponent",
        "1/F + 25/27 < 1",
        title="One of λ offspring gains i",
        note="Any probability λ^−c with c < 1 does, and 0.94 stands for a little more than 25/27.",
    ),
    condition(
        "lemma-13.c.rounded-up",
        "2/F + 10/99 < 1",
        title="The same with i rounded up, as in the lemma's repair",
        note="Rounding costs a power of λ only for k = o(n), where r/F ≤ (10/99 + o(1)) ln λ. "
        "It at most doubles an i ≥ 1.",
    ),
]

# In Case 1, X_(t+1) ≥ 1 + a takes a jump of (REACH·F^(a/2) − START)·√(n ln λ).
JUMP = {"reach": "F/(2 * 40^(1/4))", "start": "sqrt(F/2)"}
LEAST_S = "(10/9)^(1/4) - 1"

LEMMA_15 = [
    condition(
        "lemma-15.rate-falls",
        f"{BERNSTEIN} > 22",
        title="Lemma 10(b) gives λ^−Ω(1) from r = U(k) ln λ on",
        note="X_t ≥ τ means r ≥ (9/10) r_u, which can be U(k) ln λ itself.",
    ),
    condition(
        "lemma-15.below-one",
        "12 sqrt(10)/3 < F",
        title="In Case 1, every rate has X_t < 1",
        note="There r/r_u ≤ 12. Theorem 16 uses this again.",
    ),
    condition("lemma-15.sixteen", "F/2 >= 16", title="The 16 in 16F^(1+a)/√10", needed=False),
    condition(
        "lemma-15.six-and-four",
        "reach y - start > 6y - 4",
        over="y in (1, inf)",
        let=JUMP,
        worst={"y": "10^30"},
        title="The 6 and the 4 in 6F^(a/2) − 4",
        needed=False,
        note="y stands for F^(a/2), and the 16 before it is written as F/2.",
    ),
    condition(
        "lemma-15.six-and-four-alone",
        lemma_15.needed_jump,
        worst={"a": 100},
        title="The same link with the 16 kept",
        needed=False,
    ),
    condition(
        "lemma-15.jump",
        "reach - start > 1",
        let=JUMP,
        title="In Case 1, the jump is too rare for λ offspring",
        note="A jump of D·√(n ln λ) has the bound λ^(1 − D² + o(1)), and D is least as a → 0.",
    ),
    condition("lemma-15.events", lemma_15.subsumed, worst={"a": 3}, repaired_by="lemma-15.events-rescaled"),
    condition(
        "lemma-15.events-rescaled",
        lemma_15.subsumed_as_meant,
        worst={"a": "-1/2", "b": "2 + 10^(-30)"},
        note="b is an a above 2.",
    ),
    condition("lemma-15.four", "sqrt(2F)/2 >= 4", title="The 4 in 4s√(n ln λ)", needed=False),
    condition(
        "lemma-15.third",
        "sqrt(2F)/6 >= 1",
        title="Δ/3 is at least s√(n ln λ)",
        needed=False,
        note="Any factor does, as √(n ln λ) outgrows ln λ.",
    ),
    condition("lemma-15.forty-two", "4F/3 >= 42", title="The 42 in 42s ln λ", needed=False),
    condition("lemma-15.fortieth", "(4F/3) (1/40) > 1", title="s > 1/40 beats the union bound", needed=False),
    condition(
        "lemma-15.union-bound",
        "(4F/3) s > 1",
        let={"s": LEAST_S},
        title="In Case 2, the tail beats the union bound over λ offspring",
        note="The bound is λ^(1 − 4Fs/3), and s is least at a = 0.",
    ),
]

THEOREM_16 = [
    condition(
        "theorem-16.two-flips", "F^2 >= 2", title="The higher rate is at least 2, as the cited bound asks"
    ),
    condition(
        "theorem-16.losses",
        f"{BERNSTEIN}/22 - 1 > (5/6)/F",
        title="With Lemma 10(b) repaired, the loss from a rise is of lower order than the gain",
        note="At r = U(k) ln λ the rate rises with probability λ^(1 − c/22), where c is Bernstein's "
        "factor, which the lemma rounds to 23. The gain has the factor λ^(−U(k)/F), and U(k) ≤ 5/6 below 7n/20.",
    ),
]

CONDITIONS = [*LEMMA_10, *LEMMA_11, *LEMMA_13, *LEMMA_15, *THEOREM_16]
