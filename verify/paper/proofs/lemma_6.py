"""The proof of Lemma 6: two exponential moments, put into Theorem 5. Its λ is called η where it is a variable."""

from verify import claim, generic
from verify.paper.instances.occupation import single_steps

SMALL = "p in (0, 1/25]"
CHOICE = {"eta": "ln(1/(e p))"}
RHO = "p^(1/2)/(e^eta p)^(1/2) + p^(1/2)/(1 - (e^eta p)^(1/2))"

STEPS = [
    generic(
        "lemma-6.moment-below",
        line=311,
        role="step",
        title="The moment D, from at most 1",
        over=single_steps("X_(t+1) − 1", lowest="0", mesh="1"),
        where=["p <= 1/25", "w^4 p < 1"],
        holds="moment <= rounded = cells <= tails <= 1 + w^4 p/(1 - w^4 p)",
        reading="In the last sum X_t stands for X_(t+1). The proof's later choice of λ is positive and makes "
        "the series converge, which is assumed here.",
    ),
    generic(
        "lemma-6.moment-above",
        line=322,
        role="step",
        title="The moment ρ, from above 1",
        over=single_steps("X_(t+1) − X_t", lowest="-1/2", mesh="1/2"),
        where=["p <= 1/25", "w^4 p < 1"],
        holds="moment <= rounded = cells <= tails <= 1/w^2 + p^(1/2)/(1 - w^2 p^(1/2))",
        reading="The proof's later choice of λ is positive and makes the series converge, which is assumed here.",
    ),
    claim(
        "lemma-6.first-term",
        line=332,
        role="step",
        title="The first term of ρ, rewritten",
        over=[SMALL, "eta in (0, inf)"],
        holds="e^(-eta/2) = p^(1/2)/(e^eta p)^(1/2)",
    ),
    claim(
        "lemma-6.choice",
        line=334,
        role="step",
        title="The choice of λ",
        over=SMALL,
        let=CHOICE,
        holds=["eta > 0", "e^eta p = 1/e"],
        reading="The choice needs p > 0. For p = 0 the process stays below 1.",
    ),
    claim(
        "lemma-6.rho",
        line=336,
        role="step",
        title="ρ is below 0.84",
        over=SMALL,
        let=CHOICE,
        holds=f"{RHO} <= e^(1/2) p^(1/2) + p^(1/2)/(1 - e^(-1/2)) <= e^(1/2)/5 + (1/5)/(1 - e^(-1/2)) < 0.84",
    ),
    claim(
        "lemma-6.d",
        line=339,
        role="step",
        title="D is below 1.6",
        over=SMALL,
        let=CHOICE,
        holds="1 + e^eta p/(1 - e^eta p) <= 1 + (1/e)/(1 - 1/e) < 1.6",
    ),
    claim(
        "lemma-6.hajek",
        line=343,
        role="step",
        title="Theorem 5's bound, simplified",
        over=[SMALL, "k in (1, inf)", "t in 1..", "x_0 in (-inf, 1]", "rho in (0, 0.84)", "D in (0, 1.6)"],
        let=CHOICE,
        holds="rho^t e^(-eta (1 + k - x_0)) + 1/(1 - rho) * D e^(-eta k) <= (e p)^k + 1.6/(1 - 0.84) * (e p)^k",
    ),
    claim("lemma-6.eleven", line=344, role="step", title="The constant 11", holds="1 + 1.6/(1 - 0.84) = 11"),
]
