"""What F does to the run time itself."""

from functools import cache

from simulate import Algorithm
from verify import Plot, Series, solve

N, LAM = 10_000, 500
"""The sizes of the paper's Figure 5. They admit F up to 70, since n ≥ 2F²."""
FEW = ["2", "4", "12", "32", "64"]
MANY = ["1.2", "1.5", "2", "3", "4", "6", "8", "12", "16", "24", "32", "48", "64"]


@cache
def mean_time(F: str) -> float:
    return solve(Algorithm(N, LAM, F=F), whole=False).mean


def run_time_against_F(allowed: tuple[str, str | None] | None, effort: str) -> Plot:
    factors = FEW if effort == "quick" else MANY
    return Plot(
        title=f"Exact mean run time at n = {N}, λ = {LAM}",
        x_label="F",
        y_label="generations",
        x_scale="log",
        series=[Series(label="exact chain", x=factors, y=[f"{mean_time(F):.6g}" for F in factors])],
        span=allowed and (allowed[0], allowed[1] or "inf", "allowed by the proofs"),
    )
