"""Orders of growth: proofs that a relation holds from some size on. docs/asymptotics.md explains the method."""

from verify.prover.growth.limits import BOUNDED, CONSTANT, LARGE, NOT_SMALL, VANISHING, Limits
from verify.prover.growth.prove import APPLICATIONS, GrowthProof, eventually, sharing_facts
from verify.prover.growth.steps import steps_of
from verify.prover.growth.translate import Regime

__all__ = [
    "APPLICATIONS",
    "BOUNDED",
    "CONSTANT",
    "LARGE",
    "NOT_SMALL",
    "VANISHING",
    "GrowthProof",
    "Limits",
    "Regime",
    "eventually",
    "sharing_facts",
    "steps_of",
]
