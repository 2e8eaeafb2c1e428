"""Whether a condition holds from some size on."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

import sympy
from flint import ctx

from verify.prover.growth.algebra import Ask
from verify.prover.growth.check import Derivation, WrongDerivation, replay
from verify.prover.growth.limits import NotShown
from verify.prover.growth.search import DEEPEST, Exhausted, Search
from verify.prover.growth.translate import Regime, Translator

APPLICATIONS = 4000
"""Rules that one question may apply, which takes about a second. Unlike time, it is the same on every machine."""


_shared: ContextVar[Search | None] = ContextVar("shared_search", default=None)


@contextmanager
def sharing_facts() -> Iterator[None]:
    """Let the questions in a block, which should be those about one claim, build on each other's derivations."""
    token = _shared.set(Search())
    try:
        yield
    finally:
        _shared.reset(token)


@dataclass(frozen=True)
class GrowthProof:
    condition: sympy.Basic
    regime: Regime
    premises: tuple[Derivation, ...]
    """All that was asked for: signs that make the expressions defined, and last the sign of the sides' difference."""

    def holds(self, ask: Ask) -> bool | None:
        return Translator(ask, self.regime).truth(self.condition)

    def check(self) -> None:
        with ctx.workprec(128):
            if not replay(self.holds, self.premises):
                raise WrongDerivation("the premises do not give the condition")


def eventually(
    condition: sympy.Basic, regime: Regime, applications: int = APPLICATIONS
) -> GrowthProof | None:
    """A checked proof that from some size on the condition is defined and true at all points of the regime."""
    search, attempt = _shared.get() or Search(), GrowthProof(condition, regime, ())
    search.left = applications
    for depth in range(DEEPEST + 1):
        premises: list[Derivation] = []
        try:
            with ctx.workprec(128):
                holds = attempt.holds(search.asker(premises, depth, "sign"))
        except NotShown:
            continue
        except Exhausted:
            return None
        if holds:
            (proof := GrowthProof(condition, regime, tuple(premises))).check()
            return proof
        if holds is False:
            return None
    return None
