"""Hypotheses and formulas that several statements share."""

from typing import Any

SIZES = ["n in 2F^2..", "lam in 2.."]
"""Algorithm 1 needs n ≥ 2F², and the paper divides by ln λ."""
OWN_RATE = "r in powers of F in [F, n/(2F)]"
ANY_RATE = "r in [F, n/(2F)]"

# Definition 9 as abbreviations for `let`. Unlike the quantities L(k) and U(k), they hold at every distance.
L_FORMULA = {"L_k": "1/(F ln(e n/k))"}
U_FORMULA = {"U_k": "n (2n - k)/(22 (n - 2k)^2)"}

BY_SHARE = {"U_x": "(2 - x)/(22 (1 - 2x)^2)"}
"""U(k) for x = k/n."""

FLIPS = ["p = r/n", "X ~ Bin(k, p)", "Y ~ Bin(n - k, p)"]
"""One offspring with the rate r flips X of the k wrong bits and Y of the others."""

HIGH_RATE = ["k < n/2", "r >= U_k ln(lam)"]
"""The hypothesis of Lemma 10(b)."""

EVERY_OFFSPRING_HIGH: dict[str, Any] = {
    "size": "k",
    "n": "4k",
    "lam": "ceil(C ln(n))",
    "r": "F^ceil(log(lam, F))",
}
"""Far-region states at which 2^−λ, the chance that every offspring draws Fr, outweighs a tail bound."""

NEAR_DISTANCE = "k in 1..3n/lam"
"""The near region. It has a point only if λ ≤ 3n."""
SMALL_RATE = "lam^(1/4)/ln(lam)"
"""Stands for the o(λ^(1/4)) of Lemmas 17 and 18."""

NONE_KEEPS = "(1 - p_prime(k, r/F)/2)^lam"
"""The probability that no offspring both draws r/F and keeps all 0-bits."""

GAIN_CONSTANTS = {"alpha": "10^(-4)", "gamma": "0.98", "kappa": "7/20", "beta": "12"}
"""The tuned constants of Lemmas 11 and 13: a gain's factor, its probability λ^−γ, k ≥ κn, and the 12 in r_u."""
LARGE_GAIN = {**GAIN_CONSTANTS, "s": "alpha (min(ln(lam), r) + (n - 2k) r/n)"}
LARGE_GAIN_STATES = ["k >= kappa n", "k < n/2", "r <= n^2 ln(lam)/(beta (n - 2k)^2)"]
"""The gain and the hypothesis of Lemma 11."""

NEAR_START = "k in 0..min(n, 2n/lam)"
"""Where the runs of Lemmas 20 to 22 and Theorem 23 start."""
FINISHING_TIME = {"t_0": "ceil((10n/lam) (2 + ln(2n/lam)))"}
"""The number of generations in the proof of Lemma 22."""

R_U_FORMULA = {"R_k": "(n^2 ln(lam)/(12 (n - 2k)^2)) max(1, (2 - k/n)/(2 - 7/20))"}
"""r_u(k) of Definition 12 in one formula, which goes on below n/ln λ."""
TAU = {"tau": "log(3/sqrt(10), F)"}
RATE_EXCESS = {**R_U_FORMULA, **TAU, "X": "log(r/R_k, F) - tau"}
"""X_t of Lemma 15 and Theorem 16."""
