"""Why run times do not fit: another way of counting them, or a neighbouring algorithm."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from simulate import Algorithm, InputError
from verify.comparison.fit import fit
from verify.comparison.law import Band, exact_band
from verify.comparison.sample import Sample
from verify.processes.process import FixedProcess

NEIGHBOUR_SECONDS = 20
MOST_NEIGHBOURS = 3


@dataclass(frozen=True)
class Hint:
    """`kind` is "evaluations", "off-by-one", "budget", "identical" or "algorithm"."""

    kind: str
    text: str
    p_value: float | None = None  # of the test, if the hint were right


Recount = tuple[Hint, Sample]


def recounts(sample: Sample, lam: int, generations: bool) -> list[Recount]:
    """What the generations would be, if they had been counted in another way."""
    first = "is the start counted as a generation" + (", or as an evaluation" if lam == 1 else "")
    last = "is the generation that finds the optimum left out"
    found = [
        (Hint("off-by-one", f"Every time looks one too large: {first}?"), sample.counted_as(1, 1)),
        (Hint("off-by-one", f"Every time looks one too small: {last}?"), sample.counted_as(1, -1)),
    ]
    if not generations:
        return found
    for factor, name, cause in ((lam, "λ", ""), (lam + 1, "(λ+1)", ", with the parent evaluated every time")):
        if factor > 1 and (remainder := sample.remainder(factor)) in (0, 1):
            for offset, added in ((remainder, " + 1" * remainder), (factor + remainder, " + 1" * remainder)):
                count = f"{name}·{'T' if offset < factor else '(T + 1)'}{added}"
                advice = " Give --unit evaluations." if factor == lam and offset < factor else ""
                text = f"These look like evaluations, not generations: {count} for T generations{cause}."
                found.append((Hint("evaluations", text + advice), sample.counted_as(factor, offset)))
    if lam > 1 and sample.remainder(lam) not in (0, 1):
        text = "These look like evaluations, not generations, counted up to the first optimum."
        found.append((Hint("evaluations", f"{text} Give --unit evaluations."), sample.from_evaluations(lam)))
    return found


def diagnose(
    algorithm: Algorithm | FixedProcess, sample: Sample, band: Band, others: list[Recount], least_p: float
) -> list[Hint]:
    """Explanations under which the test gives at least `least_p`, and patterns that need no test."""
    tried = [replace(hint, p_value=fit(other, band).p_value) for hint, other in others]
    fitting = _best(tried, least_p)[:1]
    if fitting and fitting[0].kind == "evaluations":
        return fitting
    lam = algorithm.lam if isinstance(algorithm, Algorithm) else 1
    patterns = list(_patterns(lam, sample, any(hint.kind == "evaluations" for hint in tried)))
    if (
        isinstance(algorithm, FixedProcess)
        or band.reference_runs
        or any(hint.kind != "budget" for hint in patterns)
    ):
        return fitting + patterns
    return _best([*fitting, *_neighbours(algorithm, sample)], least_p)[:MOST_NEIGHBOURS] + patterns


def _best(hints: list[Hint], least_p: float) -> list[Hint]:
    return sorted((h for h in hints if (h.p_value or 0) >= least_p), key=lambda h: -(h.p_value or 0))


def _patterns(lam: int, sample: Sample, may_be_evaluations: bool) -> Iterator[Hint]:
    times, counts = np.unique(sample.finished, return_counts=True)
    if len(times) == 1 and counts[0] > 2:
        yield Hint(
            "identical", f"Every run took {times[0]:.0f}: is the seed the same each time, or is it a cap?"
        )
    elif len(times) > 1 and counts[-1] > 2 and counts[-1] > 2 * np.median(counts[-6:-1]):
        yield Hint(
            "budget",
            f"{counts[-1]} runs share the longest time. If they were stopped there, give that time as --budget.",
        )
    # Chance alone gives such a pattern less than once in a million.
    if may_be_evaluations and sample.remainder(lam) in (0, 1) and (len(times) - 1) * np.log10(lam) > 6:
        yield Hint(
            "evaluations",
            f"All times differ by multiples of λ = {lam}, so these look like evaluations, not generations. "
            "They do not fit as such either; --unit evaluations says more.",
        )


def _neighbours(algorithm: Algorithm, sample: Sample) -> Iterator[Hint]:
    """The likelier mistakes come first, since large chains leave time for only a few."""
    deadline, seen = time.process_time() + NEIGHBOUR_SECONDS, {algorithm}
    for name, value, question in _changes(algorithm):
        with suppress(InputError):
            neighbour = replace(algorithm, **{name: value})
            if neighbour not in seen and time.process_time() < deadline:
                seen.add(neighbour)
                p_value = fit(sample, exact_band(neighbour, sample.points)).p_value
                yield Hint("algorithm", f"They fit --{name.replace('_', '-')} {value}: {question}?", p_value)


def _changes(algorithm: Algorithm) -> list[tuple[str, Any, str]]:
    return [
        ("ties", "random", "is the winner drawn from all the best offspring, whatever their rate"),
        ("ties", "low", "does the lower rate win ties"),
        ("selection", "plus", "does the parent survive when all offspring are worse"),
        ("selection", "comma", "is the parent replaced even by a worse offspring"),
        ("start_distance", algorithm.n, "does a run start from all zeros"),
        ("mutation", "standard", "does each bit flip independently, and sometimes none"),
        ("mutation", "resampling", "is an offspring drawn again when no bit flips"),
        ("mutation", "shift", "is one bit flipped when none would be"),
        ("mutation", "one-bit", "is exactly one bit flipped"),
        ("rate", "static", "does the rate stay at its start, 1/n"),
        ("init", "max", "does the rate start at its upper cap"),
        ("init", "min", "does the rate start at its lower cap"),
        ("lam", algorithm.lam - 1, "does the loop over the offspring stop one short"),
        ("lam", algorithm.lam + 1, "does the loop over the offspring make one too many"),
        ("lam", 2 * algorithm.lam, "are λ offspring made twice"),
        ("lam", algorithm.lam // 2, "do only half of the offspring compete"),
        ("r", 2 * algorithm.r, "is the rate twice what it should be"),
        ("r", algorithm.r / 2, "is the rate half of what it should be"),
    ]
