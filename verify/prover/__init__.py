"""Proofs on a whole domain, and leads to counterexamples. docs/proofs.md explains the methods."""

from verify.prover.attempt import Attempt
from verify.prover.proof import Step, step
from verify.prover.prover import prove

__all__ = ["Attempt", "Step", "prove", "step"]
