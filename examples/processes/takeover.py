"""Takeover in the (μ+1) EA: the time until one best individual has filled the population with copies.

The state j is the number of copies. A generation adds one if it selects a copy and flips none of its n bits.
"""

from verify import claim, fitness_levels, process

T = process("T", start={"j": 1}, step={"j": "j + Ber((j/mu) (1 - 1/n)^n)"}, until="j = mu")

time = claim(
    "time",
    over=["mu in 2..100", "n in 2.."],
    using=[T],
    holds="E[T] <= 2 e mu H(mu - 1)",
    control="E[T] <= e mu H(mu - 1)",
)
levels = fitness_levels("levels", T, "j", "i/(2 e mu)", over="mu in 2..30", let=["n = 100"], control=2)
