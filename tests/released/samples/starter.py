"""The (1+1) EA on OneMax

lemmacheck check my_paper.py     judges every claim here
lemmacheck report my_paper.py    also writes reports/index.html
pytest my_paper.py               runs one test for each claim
"""

from typing import Any

from flint import arb

from verify import Paper, Statement, asymptotic, claim, quantity


def mutate(rng: Any, trials: int, k: int, *, n: int) -> Any:
    """Simulates the event below, without its formula."""
    return (rng.binomial(k, 1 / n, trials) == 1) & (rng.binomial(n - k, 1 / n, trials) == 0)


@quantity(latex=r"p_1", probability=True, sample=mutate)
def one_good_flip(k: Any, *, n: Any) -> Any:
    """At distance k, one wrong bit flips and nothing else. The arguments are exact; n is ambient."""
    return k / n * arb(1 - 1 / n) ** (n - 1)


lemma = Statement(
    "lemma-1",
    title="The chance to improve",
    claims=[
        claim(
            "lemma-1.bound",
            over=["n in 2..10^6", "k in 1..n"],
            using=[one_good_flip],
            holds="one_good_flip(k) >= k/(e n)",
        ),
        claim("lemma-1.no-other-flip", role="step", over="n in 2..", holds="(1 - 1/n)^(n - 1) >= 1/e"),
    ],
)

theorem = Statement(
    "theorem-2",
    title="The run time",
    uses=["lemma-1"],
    claims=[
        claim("theorem-2.sum", over="n in 1..500", holds="sum(e n/k, k, 1, n) <= e n (1 + ln(n))"),
        asymptotic("theorem-2.order", holds="e n (1 + ln(n)) <= (1 + o(1)) e n ln(n)"),
    ],
)

paper = Paper([lemma, theorem], main="theorem-2")
