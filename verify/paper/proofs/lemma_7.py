"""The proof of Lemma 7, an induction over time. "Below" and "above" are the states i − 1 and i + 1."""

from verify import claim, generic
from verify.paper.instances.walks import WALKS

NEIGHBOURS = ["p_below in [0, 1)", "p_i in [0, 1)", "q_below in [0, inf)"]
HYPOTHESIS = "p_below >= p_i/(1 - p_i)"
PRODUCTS = {"q_i": "q_below p_below/(1 - p_below)", "q_above": "q_i p_i/(1 - p_i)"}
BOTH_ODDS = "p_below/(1 - p_below) * p_i/(1 - p_i)"

inflow = generic(
    "lemma-7.inflow",
    line=359,
    role="step",
    title="The mass that enters state i, with p_i for the step up",
    over=WALKS,
    where=["i >= 2", "t >= 1", "margin >= 0"],
    holds="occupied <= q_below p_i + q_above",
)

inflow_repaired = inflow.but(
    "lemma-7.inflow.repair",
    title="The mass that enters state i, with p_(i−1) for the step up",
    repairs="lemma-7.inflow",
    holds="occupied <= q_below p_below + q_above",
    note="State i is entered from state i − 1, whose chance of going up is at most p_(i−1).",
)

chain = claim(
    "lemma-7.chain",
    line=359,
    role="step",
    title="The displayed chain",
    over=NEIGHBOURS,
    where=HYPOTHESIS,
    let=PRODUCTS,
    holds=f"q_below p_i + q_above = q_below (p_i + {BOTH_ODDS})"
    f" <= q_below (p_i/(1 - p_i) + {BOTH_ODDS})"
    f" = q_below (p_i (1 - p_below)/((1 - p_below)(1 - p_i)) + {BOTH_ODDS})"
    " <= q_below p_i/((1 - p_below)(1 - p_i)) <= q_below p_below/(1 - p_below) = q_i",
)

chain_redone = chain.but(
    "lemma-7.inflow.repair-chain",
    title="The induction step, from p_(i−1)",
    repairs="lemma-7.inflow",
    holds="q_below p_below + q_above = q_i (1 - p_below + p_i/(1 - p_i)) <= q_i",
    note="The bracket is at most 1 exactly under the lemma's hypothesis.",
)

STEPS = [inflow, inflow_repaired, chain, chain_redone]
