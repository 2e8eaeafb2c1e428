"""Genetic drift: how soon the frequency of a neutral bit strays from 1/2 to 1/4 or 3/4.

In the cGA with K = 4m, the frequency is j/K. Two samples are compared, and the frequency moves toward the
winner's bit and away from the loser's. In the UMDA with μ = 4m, it is the share of ones among μ samples.
"""

from verify import additive_drift, claim, process

cga = process(
    "T", start={"j": "2m"}, let=["p = j/(4m)"], step={"j": "j + Ber(p) - Ber(p)"}, until="abs(j - 2m) >= m"
)
umda = process("S", start={"j": "2m"}, step={"j": "Bin(4m, j/(4m))"}, until="abs(j - 2m) >= m")

cga_stays = claim(
    "cga-stays",
    over=["m in 1..30", "t in 1..10 m^2"],
    using=[cga],
    let=["K = 4m"],
    holds="P[T <= t] <= 2 exp(-K^2/(32 t))",
    control="P[T <= t] <= 2 exp(-K^2/(8 t))",
)
umda_stays = claim(
    "umda-stays",
    over=["m in 1..50", "t in 1..10 m"],
    using=[umda],
    let=["mu = 4m"],
    holds="P[S <= t] <= 2 exp(-mu/(32 t))",
    control="P[S <= t] <= 2 exp(-mu/(4 t))",
)
# The variance of a step is 2p(1 − p) ≥ 3/8, so the frequency does stray within 8m²/3 = K²/6 steps on average.
cga_strays = additive_drift(
    "cga-strays", cga, "m^2 - (j - 2m)^2", delta="3/8", over="m in 1..20", control="2/5"
)
