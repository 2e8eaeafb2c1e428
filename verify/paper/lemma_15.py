"""Lemma 15: one generation rarely raises X = log_F(r/r_u(k)) − τ, and lowers it when it is above 1."""

from verify import Statement, asymptotic, path
from verify.paper.proofs.lemma_15 import STEPS, UNCHECKED
from verify.paper.setting import ANY_RATE, RATE_EXCESS

LADDER = ["10^7", "10^9", "10^12", "10^16"]
LINEAR = path("λ = n", lam="n", sizes=LADDER)
SLOW = path("λ = 10^4 ln n", lam="ceil(10^4 ln(n))", sizes=["10^12", "10^20", "10^32", "10^48"])


def reaching(level: str) -> dict[str, str]:
    """P_y ≥ P[the next X is at least y]. With the next rate r_j, that takes a gain of at least i_j."""
    let = {**RATE_EXCESS, "y": level, "r_1": "max(F, r/F)", "r_2": "min(F r, n/(2F))"}
    for j in "12":
        let[f"u_{j}"] = f"r_{j}/(F^(tau + y) ln(lam))"
        let[f"z_{j}"] = f"max(1/sqrt(12 u_{j}), (1 + sqrt(1 + 475.2 u_{j}))/(79.2 u_{j}))"
        let[f"i_{j}"] = f"k - n (1 - z_{j})/2"
    return let | {"P_y": "best_tail(k, i_1, r) + min(rate_up(k,r), best_tail(k, i_2, r))"}


READING = (
    "c serves as the constant in Ω; the best one nears its limit too slowly for a ladder to show it. "
    "Since a + 1 ≥ 1/2, the factor in O costs only a little of c. "
    "C = 10^4 puts the whole ladder above λ ≈ 34000; below that, the rate F, which cannot fall, has X > 1 at small "
    "distances. A smaller C only moves the onset, to ln n ≈ 34000/C. "
    "The bound is asked of every state (k, r). r_u is read as going on below n/ln λ, and as infinite from n/2 on. "
    "P_y is a union bound on the probability that the next X is at least y: the gain reaches i_1, or the rate rises "
    "and the gain reaches i_2. z_j is the value of 1 − 2k/n at which r_u = u_j ln λ."
)

from_above = asymptotic(
    "lemma-15.first",
    line=735,
    title="Above 1, X falls by at least 1/2, and rises are exponentially rare",
    along=[SLOW, LINEAR],
    over=["k in 0..(n - 1)/2", "r in [F^2, n/(2F)]", "a in [-1/2, oo)"],
    where="r > F^(1 + tau) R_k",
    let={"c": "10", **reaching("X + a")},
    holds="P_y <= O(lam^(-c (a + 1)))",
    near=[{"k": f"floor({x} n)", "r": "1.0001 F^(1 + tau) R_k", "a": "1"} for x in ("0.45", "0.49")],
    reading=f"{READING} The rate F is left to lemma-15.lowest-rate, by which it never has X > 1.",
)

from_below = from_above.but(
    "lemma-15.second",
    line=736,
    title="From at most 1, X rarely passes 1",
    over=["k in 0..(n - 1)/2", ANY_RATE, "a in (0, oo)"],
    where="r <= F^(1 + tau) R_k",
    let={"c": "1/4", **reaching("1 + a")},
    near=[{"k": f"floor({x} n)", "r": "1.0001 F^tau R_k", "a": "10^-6"} for x in ("0.45", "0.49")],
    reading=READING,
)

STATEMENT = Statement(
    "lemma-15",
    [from_above, from_below, *STEPS],
    line=730,
    title="The rate keeps up with its falling limit",
    about="Gives Lemma 6 its hypothesis, so that the rate is rarely above F r_u(k) even though r_u falls with k.",
    uses=["lemma-10.b", "definition-12", "lemma-14.lower"],
    unchecked=UNCHECKED,
)
