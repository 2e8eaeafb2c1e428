"""The paper's statements, in its order."""

from verify import DEFAULT_VOCABULARY, Paper
from verify.paper import (
    definition_9,
    definition_12,
    experiments,
    lemma_1,
    lemma_4,
    lemma_6,
    lemma_7,
    lemma_10,
    lemma_11,
    lemma_13,
    lemma_14,
    lemma_15,
    lemma_17,
    lemma_18,
    lemma_19,
    lemma_20,
    lemma_21,
    lemma_22,
    theorem_2,
    theorem_3,
    theorem_5,
    theorem_8,
    theorem_16,
    theorem_23,
)
from verify.paper.constants import CONSTANTS

TOOLS = (lemma_1, theorem_2, theorem_3, lemma_4, theorem_5, lemma_6, lemma_7)
FAR_REGION = (definition_9, lemma_10, lemma_11, definition_12, lemma_13, lemma_14, lemma_15, theorem_16)
NEAR_REGION = (lemma_17, lemma_18, lemma_19, lemma_20, lemma_21, lemma_22, theorem_23)

PAPER = Paper(
    [module.STATEMENT for module in (*TOOLS, theorem_8, *FAR_REGION, *NEAR_REGION, experiments)],
    title="Runtime Analysis for Self-adaptive Mutation Rates, by Doerr, Witt and Yang",
    source="the arXiv text (1811.12824)",
    main="theorem-8",
    requires=["n >= 1", "lam >= 1", "F > 1", "k >= 0", "k <= n", "r >= 0", "r <= n", "n >= 2F^2"],
    constants=CONSTANTS,
    vocabulary=DEFAULT_VOCABULARY,
)
