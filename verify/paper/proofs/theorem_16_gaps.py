"""The steps of Theorem 16's proof that do not follow from the text, and the claims that close them."""

from verify import ProofGap
from verify.paper.proofs.theorem_16_potential import STEPS

POTENTIAL = [
    *(step.id for step in STEPS),
    *("lemma-10.a", "lemma-10.b.repair", "lemma-15.case-2.ratio.as-meant"),
    *("lemma-13.b.one-gains", "lemma-13.some-gains", "lemma-13.c.rate-limit", "lemma-13.c.binomial.repair"),
    *("theorem-16.first.top-rate.repair", "theorem-16.first.half", "theorem-16.first.start"),
]
"""All that the proof by a potential uses."""

GAPS = [
    ProofGap(
        "The drift is averaged over the rates",
        "Lemma 6 bounds the rate's distribution at a fixed time, but the average needs it at a given distance. "
        "The losses are compared with the gain at the highest good rate, whose probability has no lower bound. "
        "Lemma 10(a) raises a low rate, but we do not see how it bounds their share at a given distance.",
        line=836,
        closed_by=POTENTIAL,
        argument="Add two terms to the distance: 2(1 − 2k/n) r/F if r > F r_u(k), and εh max(0, log_F(h/r)), "
        "where h is about √(k/n) ln λ and ε is a small constant. By Lemmas 10 and 13, this potential has a drift of "
        "Ω(h) in every state, so that no average is needed. The inequalities of this argument are checked. "
        "The text that joins them, in lemmacheck's manual, was written by a language model and is not "
        "checked by machine.",
    ),
    ProofGap(
        "The drift is used under the condition that k_t stays below n/2",
        "Conditioning on a later event changes the transition probabilities. And the restart may begin far above "
        "n/2, while the O(√n) generations to get below it are for a random string.",
        line=831,
        closed_by=[*POTENTIAL, "theorem-16.first.return"],
        argument="Give the states with k ≥ n/2 the potential n + (k − n/2 + 1) ln λ. They are entered with "
        "probability exp(−Ω(λ)), which the drift pays for, so neither the condition nor a restart is needed.",
    ),
    ProofGap(
        "The probability 1 − o(1) in the second statement is not shown",
        "Markov's inequality gives the time bound only with constant probability. And the rate is bounded at the "
        "first time with k_t ≤ 2n/λ, while Lemma 6 is about a fixed time.",
        line=861,
        closed_by=[
            *POTENTIAL,
            "theorem-16.second.limit",
            "theorem-16.second.no-loss",
            "theorem-16.second.last-fall",
        ],
        argument="Follow the potential until k ≤ n/λ and r ≤ F r_u(k). Its drops are concentrated and its rises "
        "have a mean of lower order, so this takes O(n/log λ) generations with probability 1 − o(1). "
        "The last step of the printed proof then applies.",
    ),
]

UNCHECKED = {
    "How the inequalities of our proof by a potential are joined": "The cases, the union bounds and the two drift "
    "arguments are prose in docs/theorem-16.md, which a language model wrote. They close the gaps only if that "
    "text is right, and if Lemmas 10(a) and 11 hold at all large sizes, as their printed proofs say.",
}
