"""The (1+1) EA with mutation rate p = c/n on LeadingOnes, against its closed form.

The state i is the number of leading ones. The bits after the first zero stay uniformly random, so an
improvement gains a geometric number of them.
"""

from verify import claim, process

T = process(
    "T",
    start={"i": "min(Geom(1/2) - 1, n)"},
    let=["p = c/n", "B ~ Ber(p (1 - p)^i)", "G ~ Geom(1/2)"],
    step={"i": "min(i + B G, n)"},
    until="i = n",
)

closed_form = claim(
    "closed-form",
    over=["n in 4..300", "c in [1/10, 3]"],
    using=[T],
    let=["p = c/n"],
    holds="abs(2 p^2 E[T]/((1 - p)^(1 - n) - (1 - p)) - 1) <= 10^-9",
    control="abs(2 p^2 E[T]/((1 - p)^(-n) - 1) - 1) <= 10^-9",
)
