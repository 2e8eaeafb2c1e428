"""Whether a condition holds from some size on."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from itertools import product

import sympy
from flint import ctx

from verify.prover.growth.algebra import Ask
from verify.prover.growth.check import Inference, WrongInference, replay
from verify.prover.growth.limits import NotShown
from verify.prover.growth.search import DEEPEST, OutOfRules, RuleSearch
from verify.prover.growth.translate import Reading, Regime, TreeReader, readings

APPLICATIONS = 6000
"""The work for one question, in rules on short sums: about half a second. Unlike time, it is the same everywhere."""
_FINE_SHARE, _COARSE_SHARE = 1 / 2, 1 / 6
"""Of the work that is left, for one attempt. A proof in a coarse reading is short if there is one."""

_shared: ContextVar[RuleSearch | None] = ContextVar("shared_search", default=None)


@contextmanager
def sharing_facts() -> Iterator[None]:
    """Let the questions in a block, which should be those about one claim, build on each other's derivations."""
    token = _shared.set(RuleSearch())
    try:
        yield
    finally:
        _shared.reset(token)


@dataclass(frozen=True)
class GrowthProof:
    condition: sympy.Basic
    regime: Regime
    premises: tuple[Inference, ...]
    """All that was asked for: signs that make the expressions defined, and last the sign of the sides' difference."""
    reading: Reading = "fine"

    def holds(self, ask: Ask) -> bool | None:
        return TreeReader(ask, self.regime, self.reading).truth(self.condition)

    def check(self) -> None:
        with ctx.workprec(128):
            if not replay(self.holds, self.premises):
                raise WrongInference("the premises do not give the condition")


def eventually(
    condition: sympy.Basic, regime: Regime, applications: int = APPLICATIONS
) -> GrowthProof | None:
    """A checked proof that from some size on the condition is defined and true at all points of the regime."""
    search = _shared.get() or RuleSearch()
    search.left, before = applications, None
    # A round that had to cut questions short is followed by one that takes them up.
    while search.left != before:
        before = search.left
        for depth, reading in product(range(DEEPEST + 1), readings(condition, regime)):
            attempt = GrowthProof(condition, regime, (), reading)
            premises: list[Inference] = []
            try:
                with ctx.workprec(128), search.attempt(_FINE_SHARE if reading == "fine" else _COARSE_SHARE):
                    holds = attempt.holds(search.asker(premises, depth, "sign"))
            except NotShown:
                continue
            except (OutOfRules, RecursionError):
                return None
            if holds:
                (proof := replace(attempt, premises=tuple(premises))).check()
                return proof
            if holds is False:
                return None
    return None
