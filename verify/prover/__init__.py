"""Proofs on a whole domain, and leads to counterexamples. docs/proofs.md explains the methods."""

from verify.prover.attempt import Attempt
from verify.prover.proof import Step, step
from verify.prover.prover import prove
from verify.prover.rules.lemmas import Lemma

__all__ = ["Attempt", "Lemma", "Step", "prove", "step"]
