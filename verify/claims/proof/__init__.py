"""Proofs on a whole domain, and leads to counterexamples. docs/proofs.md explains the methods."""

from verify.claims.proof.attempt import Attempt
from verify.claims.proof.prover import prove

__all__ = ["Attempt", "prove"]
