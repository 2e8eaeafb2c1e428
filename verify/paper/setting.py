"""Hypotheses and formulas that several statements share."""

SIZES = ["n in 2F^2..", "lam in 2.."]
"""Algorithm 1 needs n ≥ 2F², and the paper divides by ln λ."""
OWN_RATE = "r in powers of F in [F, n/(2F)]"
ANY_RATE = "r in [F, n/(2F)]"

# Definition 9 as abbreviations for `let`. Unlike the quantities L(k) and U(k), they hold at every distance.
L_FORMULA = {"L_k": "1/(F ln(e n/k))"}
U_FORMULA = {"U_k": "n (2n - k)/(22 (n - 2k)^2)"}
