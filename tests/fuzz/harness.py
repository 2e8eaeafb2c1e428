"""Generate claims, judge them, and count what went wrong.

Each module in families/ has `GENERATORS`: functions from a `random.Random` to a `Case`, each with its weight.
A weight is a number of claims in 1000, and is about inverse to the cost of one.
"""

import pkgutil
import random
import time
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path

from verify.claims.settings import Settings
from verify.results import STATUS_OF

SECONDS = 5.0
"""For one claim. Running out is no wrong verdict, so this only keeps a run short."""


def generators():
    families = [found.name for found in pkgutil.iter_modules([str(Path(__file__).parent / "families")])]
    return {
        f"{family}.{generate.__name__}": (generate, weight)
        for family in families
        for generate, weight in import_module(f"tests.fuzz.families.{family}").GENERATORS.items()
    }


@dataclass
class Tally:
    counts: dict = field(default_factory=lambda: defaultdict(Counter))
    wrong: list = field(default_factory=list)
    """Wrong proofs and refutations, crashes, and truths that the second opinion denies."""
    missed: list = field(default_factory=list)
    """Claims that are false by 1% or by a logarithm, and pass."""
    other: list = field(default_factory=list)
    """Near misses that pass, and true claims that stay open."""

    def add(self, name, generate, seed, second_opinions=False):
        counts, started = self.counts[name], time.process_time()
        case = generate(random.Random(f"{name}/{seed}"))
        place = f"{name} --seed {seed}: {case.text}"
        counts["claims"] += 1
        try:
            verdicts = list(case.judge(Settings(seed=seed, seconds=SECONDS)))
        except Exception as error:
            verdicts = []
            self.wrong.append(f"{error!r} from {place}")
        for true, evidence in verdicts:
            counts[f"{'true' if true else 'false'} {evidence}"] += 1
            status = STATUS_OF[evidence]
            if evidence == ("refuted" if true else "proved"):
                self.wrong.append(f"{evidence}: {place}")
            elif status == ("open" if true else "pass"):
                (self.missed if case.flaw and not true else self.other).append(f"{evidence}: {place}")
            if case.flaw and not true:
                counts[case.flaw] += 1
                counts[f"{case.flaw} passed"] += status == "pass"
        if second_opinions and case.second_opinion and verdicts:
            counts["second opinions"] += (opinion := case.second_opinion()) is not None
            if opinion is not None and opinion != verdicts[0][0]:
                self.wrong.append(f"the second opinion is {opinion} on {place}")
        counts["seconds"] += time.process_time() - started

    @property
    def total(self):
        return sum(self.counts.values(), Counter())
