"""Lemma 21: the run does not fall back out of the near region."""

from verify import Statement, asymptotic, path
from verify.paper.near_runs.quantities import leaves
from verify.paper.proofs.lemma_21 import STEPS, UNCHECKED

FARTHEST = "floor(2n/lam)"

stays = asymptotic(
    "lemma-21",
    line=982,
    title="The chance of passing 3n/λ again",
    along=[
        path("λ = 10 ln n", size="lam", n="floor(exp(lam/10))", k=FARTHEST, sizes=[77, 82, 87, 92, 97]),
        path("λ = √n", size="lam", n="lam^2", k=FARTHEST, sizes=[256, 280, 310, 340]),
    ],
    using=[leaves],
    holds="leaves(k) <= o(1)",
    control="leaves(k) <= o(3^(-lam))",
    reading="The run starts at the rate F and the largest distance allowed, and ends at the optimum. "
    "Passing 3n/λ at any time is counted, not only in the first nλ generations. The rate can rise only if n ≥ 2F³: "
    "the sizes with λ = √n meet this, while those that are affordable with λ = 10 ln n do not.",
)

STATEMENT = Statement(
    "lemma-21",
    [stays, *STEPS],
    line=981,
    title="Staying in the near region",
    about="Lets Lemma 22 assume that the distance never passes 3n/λ again.",
    uses=["lemma-4", "lemma-18", "lemma-20"],
    unchecked=UNCHECKED,
)
