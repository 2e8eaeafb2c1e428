"""Terms that the proofs round to numbers, as functions of F and of the tuned constants."""

BERNSTEIN = "(3/4) (F^2 - 1)^2/F^3"
"""The factor in the exponent of Lemma 10(b). The proof rounds it to 23.9, and the lemma to 23."""

SQUARED_DEVIATION = "((1 + alpha)^2/beta + 2 (1 - 2 kappa)(1 + alpha) alpha + alpha^2)/kappa"
"""Lemma 11's bound on δ²/(u ln λ)."""
