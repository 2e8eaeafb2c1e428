"""What we would write to the authors: one entry for each error, in the order of the text within its kind.

An entry holds no verdict. It reaches the report only if its first claim is refuted, and its consequence only if
all the claims of its correction pass. Gaps in proofs, which no counterexample shows, stand with their statements.
"""

from typing import Any

from verify import Erratum

FALSE_STATEMENTS = [
    Erratum(
        "all-offspring-high",
        "false statement",
        "Lemmas 10(b), 19 and 20 leave out the chance that no offspring draws the low rate",
        claims=[
            "lemma-10.b",
            "lemma-19.second",
            "lemma-20",
            "lemma-10.b.combined",
            "lemma-22.next-higher-rate",
        ],
        explanation="With probability 2^−λ every offspring draws the rate Fr, and then the rate rises whatever "
        "their fitness is. The printed bounds fall exponentially in r, so they drop below 2^−λ once r is a large "
        "multiple of λ. For λ = C ln n the algorithm has such rates, whatever C is. The slip is at the end of the "
        "proof of Lemma 10(b), where the chance that no offspring with the low rate does well must be added.",
        corrected_by=[
            "lemma-10.b.repair",
            "lemma-19.second.repair",
            "lemma-20.repair",
            "lemma-10.b.combined.repair",
            "lemma-22.next-higher-rate.repair",
        ],
        correction="Add (3/4)^λ to the failure probability in Lemma 10(b) and in the second bound of Lemma 19, "
        "and 2 (3/4)^λ to the bound of Lemma 20.",
        carried_by=[
            "lemma-15.rate-rises",
            "theorem-16.first.rate-falls",
            "theorem-16.second.last-fall",
            "lemma-19.second.from-lemma-10-repaired",
            "lemma-20.walk-repaired",
            "lemma-21.sum-repaired",
            "lemma-22.higher-rate-repaired",
            "theorem-23.descent-repaired",
        ],
        consequence="The bound of Theorem 8 does not change. For λ ≥ C ln n the new term is at most n^(−C/4), "
        "which every later use absorbs.",
    ),
    Erratum(
        "fractional-gain",
        "false statement",
        "Lemma 13(c) promises too large a gain just above the distance n/λ",
        claims=[
            "lemma-13.c",
            "lemma-13.c.one-term",
            "lemma-13.c.binomial",
            "lemma-13.c.likely",
            "theorem-16.first.top-rate",
            "theorem-16.first.good-rates",
        ],
        explanation="The proof treats the gain i as a number of flipped bits, but near k = n/λ it is about 1/F, "
        "and any gain takes a whole flip. With ρ = r/F, only about λkρe^−ρ/(2n) offspring improve. At k = 2n/λ and "
        "r = F² this is about F e^−F, far below 1/F. The proof of Theorem 16 uses the printed gain at these states.",
        corrected_by=[
            "lemma-13.c.repair",
            "lemma-13.c.one-term.repair",
            "lemma-13.c.binomial.repair",
            "lemma-13.c.likely.repair",
            "lemma-13.c.likely-further-out",
            "lemma-13.c.smaller-loss",
        ],
        correction="Round i up in the proof, and add the terms k and λkρe^−ρ/(4n) to the minimum.",
        carried_by=[
            "theorem-16.first.top-rate.repair",
            "theorem-16.first.good-rates.repair",
            "theorem-16.first.good-rates-further-out",
            "theorem-16.first.time",
        ],
        consequence="The bounds of Theorems 8 and 16 do not change. The gain falls below a constant only for "
        "k < n/λ^0.89, and crossing those distances takes o(n/log λ) generations.",
    ),
    Erratum(
        "dropped-term",
        "false statement",
        "The first bound of Lemma 19 drops a term that can be the larger one",
        claims=["lemma-19.first", "lemma-19.first.absorbed"],
        explanation="The rate also rises if an offspring with the rate Fr merely copies the parent while none with "
        "the rate r/F does as well. The proof absorbs this case in its o(1). But the printed bound has the factor "
        "k/n and this case has not, so for λ = C ln n, k = 1 and a large constant r it is far more likely.",
        corrected_by=["lemma-19.first.repair", "lemma-19.first.repair-lowest-rate"],
        correction="Keep the term exp(−λe^(−r/F)/2). At r = F, the printed bound stands for λ ≥ 2e ln n.",
        carried_by=["lemma-19.second.from-first-repaired", "lemma-22.lowest-rate-repaired"],
        consequence="The bound of Theorem 8 does not change. Lemma 22 uses this bound only at r = F, "
        "and for the second bound the added term is far below exp(−9r).",
    ),
    Erratum(
        "time-to-come-down",
        "false statement",
        "Theorem 23 leaves out the time that the rate takes to come down",
        claims=["theorem-23", "theorem-23.total-time"],
        explanation="For λ = n the printed time is a constant. But the rate may start at (7/9) ln λ and falls by at "
        "most the factor F a generation, and until it is F the optimum is found with a probability below 2F e^−F. "
        "So the run needs about log_F ln λ generations.",
        corrected_by=["theorem-23.repair", "theorem-23.repair.first-phase", "theorem-23.total-time.repair"],
        correction="Add O(log log λ) to the time.",
        carried_by="theorem-8.near-time",
        consequence="The bound of Theorem 8 does not change, since log log λ is far below n/log λ.",
    ),
]

LOCAL = "The lemma's statement does not change, nor does Theorem 8."

PROOFS = [
    Erratum(
        "inflow-index",
        "proof",
        "The induction in Lemma 7 enters state i with p_i in place of p_(i−1)",
        claims="lemma-7.inflow",
        explanation="State i is entered from state i − 1, whose chance of going up is p_(i−1). "
        "The displayed chain then needs another route.",
        corrected_by=["lemma-7.inflow.repair-chain", "lemma-7.inflow.repair"],
        correction="The inflow is at most q_i (1 − p_(i−1) + p_i/(1 − p_i)), and the lemma's hypothesis says exactly "
        "that the bracket is at most 1.",
        consequence=LOCAL,
    ),
    Erratum(
        "greatest-gain",
        "proof",
        "In the proof of Lemma 10(a), i* can exceed ln λ",
        claims="lemma-10.a.greatest-gain",
        explanation="For k near n/2 and r near L(k) ln λ, a gain above ln λ has a probability above λ^−0.9, "
        "which is far more than ln(λ)/λ.",
        corrected_by="lemma-10.a.greatest-gain.repair",
        correction="Use i* ≤ 2 ln λ. The proof needs only i* = O(ln λ).",
        consequence=LOCAL,
    ),
    Erratum(
        "below-the-mean",
        "proof",
        "In the proof of Lemma 10(b), the correction to 1/2 is too small",
        claims="lemma-10.b.below-mean",
        explanation="The event Y < E(Y) − 1 leaves out two values next to the mean, and the correction pays for "
        "one. At a whole mean the shortfall is about 4/3 of it.",
        corrected_by=["lemma-10.b.below-mean.repair", "lemma-10.b.two-fifths"],
        correction="Double the square root. The result still exceeds 2/5.",
        consequence="Nothing else in the proof changes, nor does Theorem 8.",
    ),
    Erratum(
        "loss-given-failure",
        "proof",
        "The proof of Lemma 13(b) bounds the loss after a failure by an unconditional mean",
        claims="lemma-13.b.failure",
        explanation="Given that no offspring gains i, the best one can lose far more than (n − 2k) r/(Fn). "
        "Next to n/2 it loses an order of √n/λ, while that mean is below 1.",
        corrected_by="lemma-13.b.failure.repair",
        correction="Except with probability (3/4)^λ, some offspring loses at most its mean plus 1. "
        "So the expected loss is o(i).",
        consequence=LOCAL,
    ),
    Erratum(
        "lost-factor",
        "proof",
        "The proof of Lemma 22 loses the factor γ on two terms",
        claims="lemma-22.factored",
        explanation="With γ kept on r/F and on the term for a rise, the drift is just below 30r, and not 31r.",
        corrected_by="lemma-22.factored.repair",
        correction="Use 29r. The end of the chain needs only 13r.",
        carried_by="lemma-22.higher-rate-repaired",
        consequence=LOCAL,
    ),
]

CONDITIONS = [
    Erratum(
        "variable-drift",
        "condition",
        "Theorem 3 needs a fixed start, or the drift given the whole past",
        claims="theorem-3",
        explanation="The theorem is stated for a function of the state, so X_t need not be a Markov chain. A drift "
        "given X_t alone is then an average over all starts, and need not bound the time from a single one.",
        corrected_by=["theorem-3.fixed-start", "theorem-3.as-meant"],
        correction="Fix X_0 and let 0 be absorbing, which keeps the intended generality. "
        "Or ask for the drift given the whole past.",
        consequence="Theorem 16 can use the form with a fixed start, so this does not affect Theorem 8.",
    ),
    Erratum(
        "occupation-conditioning",
        "condition",
        "Lemma 6 needs its hypotheses for every value of X_t",
        claims="lemma-6",
        explanation="Given only that X_t > 1, a rare state that climbs for certain can hide behind a common one "
        "that falls.",
        corrected_by=["lemma-6.present-value", "lemma-6.as-meant"],
        correction="Ask for the two bounds given each value of X_t, or given the whole past as in Theorem 5.",
        carried_by=["lemma-15.first", "lemma-15.second"],
        consequence="Lemma 15 gives them for every state, so Theorem 8 is not affected.",
    ),
    Erratum(
        "least-rate",
        "condition",
        "Lemma 11 needs r ≥ 1",
        claims="lemma-11",
        explanation="As r tends to 0, so does the chance of any gain.",
        corrected_by="lemma-11.large-n",
        correction="Add r ≥ 1.",
        consequence="No offspring of Algorithm 1 has a lower rate, so Theorem 8 is not affected.",
    ),
    Erratum(
        "rate-below-root",
        "condition",
        "Lemma 18 needs r = o(√n), which holds in the near region",
        claims=["lemma-18", "lemma-21.keeps"],
        explanation="From r/F ≈ √n on, (1 − r/(Fn))^n is no longer (1 − o(1)) e^(−r/F). The lemma admits such rates "
        "if λ is a high power of n, and the proof of Lemma 21 quotes it at every rate.",
        corrected_by=["lemma-18.as-meant", "lemma-21.keeps.as-meant"],
        correction="Add 0 < k ≤ 3n/λ as in Lemma 17, which gives λ ≤ 3n. In Lemma 21, quote the lemma only "
        "below F^i*.",
        consequence="At higher rates Lemma 21 bounds this probability by 1 anyway, so Theorem 8 is not affected.",
    ),
    Erratum(
        "drift-at-the-optimum",
        "condition",
        "The drift in the proof of Lemma 22 needs k ≥ 1",
        claims="lemma-22.at-the-optimum",
        explanation="The proof claims it for all (k, r). At (0, F) the potential is 0, and it can still rise.",
        corrected_by="lemma-22.drift",
        correction="Set g to 0 once the optimum is found, as the proof does beyond 3n/λ.",
        consequence=LOCAL,
    ),
]


def misprint(claim: str, printed: str, corrected: str, **more: Any) -> Erratum:
    """One that makes a claim fail. Unless `more` says otherwise, its as-meant form is the correction."""
    given: dict[str, Any] = {"claims": claim, "corrected_by": f"{claim}.as-meant", **more}
    return Erratum(claim, "misprint", "", printed=printed, corrected=corrected, **given)


def notation(statement: str, lines: list[int], printed: str, corrected: str) -> Erratum:
    """One that leaves nothing to compute."""
    id = f"{statement}.line-{lines[0]}"
    return Erratum(id, "misprint", "", statement=statement, lines=lines, printed=printed, corrected=corrected)


MISPRINTS = [
    notation("theorem-8", [133, 160], "in the introduction, the base (e − 1)/e for the least λ", "e/(e − 1)"),
    misprint("theorem-5", "Y_(k+1) − 1 in the second hypothesis", "Y_(k+1) − a"),
    notation("lemma-6", [314], "Pr(X_t > a | X_t ≤ 1)", "Pr(X_(t+1) > a | X_t ≤ 1)"),
    notation("definition-9", [403, 409], "R(k)", "U(k)"),
    notation("lemma-10", [428, 456, 457], "the exponent 1/4(ln ln λ)", "1/(4 ln ln λ)"),
    notation("lemma-10", [515], "a Z-value of at least β", "at most β"),
    misprint("lemma-11.one-suffices", "k − 1 > k − s", "k − 1 < k − s"),
    misprint("lemma-11.below-mean", "Pr(Y ≤ E(Y)) = 2/5", "Pr(Y ≤ E(Y)) ≥ 2/5"),
    notation(
        "definition-12", [629, 634], "r_u only for k > n/ln λ", "for all k < n/2, as Lemmas 13 and 15 need"
    ),
    misprint("lemma-14.mean", "−kp + (n − 2k)p", "−kp + (n − k)p"),
    misprint("lemma-15.threshold", "r_t/r_u(k_t) ≥ 3/√10", "r_t/r_u(k_t) ≥ 9/10"),
    notation("lemma-15", [756], "the event X_(t+1) − X_t < a", "X_(t+1) − X_t ≥ a"),
    notation("lemma-15", [759, 760, 762], "(n − k)²", "(n − 2k)²"),
    misprint("lemma-15.case-1.mean", "E(k_(t+1) − k_t) > 0", "the same for one offspring"),
    misprint("lemma-15.case-2.ratio", "= between the two quotients", "≤"),
    misprint(
        "lemma-15.case-2.events",
        "σ² ≥ F^(a − τ) subsumes all events",
        "for σ² ≥ F^(a ± 1), use (a + 1)/4 in place of a",
        corrected_by=["lemma-15.case-2.events.as-meant", "lemma-15.case-2.events.below-tau"],
    ),
    notation("theorem-16", [834], "r_(t−1) = r_t/F", "r_(t+1) = r_t/F"),
    notation("theorem-16", [861], "has rate r_t ≤ (7/9) ln λ", "r_t ≤ (7/9) F ln λ"),
    misprint(
        "lemma-17.cases",
        "<, between sides that are equal at k = 1",
        "≤",
        claims=["lemma-17.cases", "lemma-17.powers"],
        corrected_by=["lemma-17.cases.as-meant", "lemma-17.powers.as-meant"],
    ),
    notation("lemma-18", [932], "r = o(λ^(−1/4))", "r = o(λ^(1/4))"),
    notation("lemma-22", [1030], "r_(r+1)", "r_(t+1)"),
    misprint("lemma-22.next-rate", "E(r′) = …", "E(r′) ≤ …"),
    misprint("theorem-8.hand-over", "r_t < 0.6 ln λ", "r_t ≤ (7/9) ln λ, as in Theorems 16 and 23"),
]

ERRATA = [*FALSE_STATEMENTS, *PROOFS, *CONDITIONS, *MISPRINTS]
