"""Lemma 13: the expected gain of one generation, far from the optimum."""

from verify import Statement, asymptotic, family, path
from verify.paper.proofs.lemma_13 import (
    FEW,
    JUST_FAR,
    MANY,
    NOT_TOO_NEAR,
    PART_A,
    PART_B,
    PART_C,
    PART_C_OWN_RATES,
    STEPS,
    UNCHECKED,
)
from verify.paper.proofs.lemma_13_c import STEPS as STEPS_OF_C

EXTENDED = (
    "Definition 12 gives no r_u(k) for k ≤ n/ln λ, so its formula for k < 7n/20 is read as reaching down to n/λ. "
    "r is the parent's rate, from F to n/(2F)."
)
LINEAR = path("λ = n", lam="n", sizes=["10^4", "10^6", "10^8", "10^11", "10^15"])

too_high = asymptotic(
    "lemma-13.a",
    line=656,
    title="A rate that is too high loses no more than one offspring with the rate r/F",
    along=[FEW, LINEAR],
    **PART_A,
    holds="gain(k,r) >= -(1 + o(1)) d rho",
    note="The first offspring with the rate r/F, or any if there is none, gives (F² − 1) 2^−λ for the o(1).",
    reading=EXTENDED,
)


near_the_middle = asymptotic(
    "lemma-13.b",
    line=661,
    title="A good rate gains, from k = 7n/20 on",
    along=[FEW, LINEAR],
    **PART_B,
    holds="gain(k,r) >= (1 - o(1)) i",
    reading="r is the parent's rate, from F to n/(2F).",
)

further_in = asymptotic(
    "lemma-13.c",
    line=665,
    title="A good rate gains, between n/λ and 7n/20",
    along=MANY,
    **PART_C_OWN_RATES,
    holds="gain(k,r) >= (1 - o(1)) i",
    families=family(
        "k is just above n/λ and r = F²",
        **JUST_FAR,
        r="F^2",
        bound="gain(k,r) <= 2F exp(-F)",
        because="about F e^−F of the λ offspring improve, on average, and almost never by more than 1",
    ),
    reading=f"{EXTENDED} The lemma's own range of k goes that far, and so does its use in Theorem 16.",
    note="The family lies below n/ln λ, but does not depend on that formula: any r_u(k) ≥ r_l(k) = F admits "
    "its rate. Definition 12's own range is checked as lemma-13.c.repair-defined-range.",
)

further_in_repaired = asymptotic(
    "lemma-13.c.repair",
    title="A good rate gains, as far as the distance and the number of improving offspring allow",
    repairs="lemma-13.c",
    along=[
        MANY,
        path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=[f"2^(2^{m})" for m in (500, 700, 1000, 1400)]),
    ],
    **PART_C,
    holds="gain(k,r) >= (1 - o(1)) min(i, k, lam k rho exp(-rho)/(4n))",
    # The tightest place: at the highest rate, where the first and the last term of the minimum meet.
    near=[
        {
            "r": "F ln(lam)/9.9",
            "k": "ceil(39.6 n/(F lam^(89/99) (1 + (89/99) ln(lam) + ln(0.73 ln(lam)))))",
        }
    ],
    note="For i > 1/2 the proof works with min(⌈i⌉, k). Otherwise one flip is enough: x = λkρe^−ρ/(2n) "
    "offspring have it and no other, on average, and 1 − e^−x ≥ min(1, x)/2. "
    "The term k matters only for λ > n^F.",
)

further_in_from_a_distance = further_in_repaired.but(
    "lemma-13.c.repair-far",
    least_effort="standard",
    title="The printed bound, from k = n/λ^(7/8) on",
    repairs="lemma-13.c",
    along=MANY,
    where=NOT_TOO_NEAR,
    holds="gain(k,r) >= (1 - o(1)) min(i, k)",
    near=[{"k": "ceil(n/lam^0.46)", "r": "F r_c"}],
    note="From that distance on, one offspring gains min(⌈i⌉, k) with probability λ^−0.98, as the proof needs.",
)

further_in_where_defined = further_in_repaired.but(
    "lemma-13.c.repair-defined-range",
    least_effort="standard",
    title="The printed bound where Definition 12 gives r_u, from k = n/ln λ on",
    repairs="lemma-13.c",
    along=MANY,
    where=[*PART_C["where"], "k > n/ln(lam)"],
    holds="gain(k,r) >= (1 - o(1)) i",
    # The tightest place: where the two terms of i meet, and the rate Fr does not yet add to the gain.
    near=[{"k": "floor(0.33 n)", "r": "ln(lam)/ln(e/0.33)"}],
    note="There, rounding i up costs a factor of at most e ln λ, which the step from 0.93 to 0.94 absorbs.",
)

STATEMENT = Statement(
    "lemma-13",
    [
        too_high,
        near_the_middle,
        further_in,
        further_in_repaired,
        further_in_from_a_distance,
        further_in_where_defined,
        *STEPS,
        *STEPS_OF_C,
    ],
    line=650,
    title="The fitness drift in the far region",
    about="Bounds the expected gain of a generation for good rates, and the loss for rates that are too high.",
    uses=["lemma-1.b", "lemma-11", "definition-12"],
    unchecked=UNCHECKED,
)
