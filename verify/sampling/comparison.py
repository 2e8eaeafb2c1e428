"""One quantity at one point: its exact value beside an estimate from its sampler."""

import math
import zlib
from collections import Counter
from typing import Any, Literal

import numpy as np
import sympy
from flint import arb, ctx, fmpq

from simulate.rare import Outcomes
from simulate.support.errors import InputError
from simulate.values import MAX_SEED, choice, integer
from verify.arithmetic.compare import enclose
from verify.arithmetic.decimals import brief, enclosure_text, exact_text
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied, Definition
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import Number, TooCostly, Undefined, Value, ball
from verify.language import to_text
from verify.results import Estimate
from verify.sampling.intervals import event_interval, mean_interval

TRIALS = 20_000
"""Asked of a sampler in one call."""
CALLS = {"quick": 1, "standard": 10, "thorough": 100}
FEWEST_SIGHTINGS = 10
"""Unless this many outcomes differ from the commonest, the sample says too little to agree."""
_MOST_VALUES = 4096
_ROUNDING = 1e-12
"""Allowed for float64, relative to the size of an outcome or of a weight's logarithm."""


def estimate(applied: Applied, point: Point, *, alpha: float, effort: str, seed: int) -> Estimate | None:
    """Compare a quantity with its sampler. A right formula "disagrees" with probability at most alpha.

    None if the quantity has no sampler or no value here, or if the sampler cannot serve these sizes.
    """
    if not 0 < alpha < 1:
        raise InputError(f"alpha = {alpha}, but it must be between 0 and 1")
    calls, definition = CALLS[choice(effort, "effort", tuple(CALLS))], applied.definition
    try:
        exactly = getattr(definition.sample, "takes_enclosures", False)
        arguments = [enclose(x, point, 200) if exactly else _plain(enclose(x, point)) for x in applied.args]
        if definition.sample is None or any(argument is None for argument in arguments):
            return None
        exact = enclose(applied, point, accuracy=4, most_bits=256)
    except (Undefined, TooCostly):
        return None
    digits = 6 if isinstance(exact, fmpq) else min(6, int(0.3 * exact.rel_accuracy_bits()))
    name = zlib.crc32(repr((definition.name, arguments)).encode())
    rng = np.random.default_rng([integer(seed, "seed", 0, MAX_SEED), name])
    drawn = _draw(definition, arguments, calls, rng) if digits > 0 else None
    if drawn is None:
        return None
    kind, tally = drawn
    result = Estimate(
        quantity=to_text(applied),
        point={key: _text(point[key]) for key in point if key in names_in(applied)},
        exact=brief(exact, digits),
        samples=tally.total(),
        method=kind.method,
        outcome="too rare",
    )
    return result.model_copy(update=_judge(exact, kind, tally, alpha)) if tally else result


def _draw(
    definition: Definition, arguments: list[Any], calls: int, rng: np.random.Generator
) -> tuple[Outcomes, Counter[float]] | None:
    """The last call's outcomes, and how often each value came in all calls."""
    assert definition.sample is not None
    count = len(definition.parameters)
    ambient = dict(zip(definition.ambient, arguments[count:], strict=True))
    tally: Counter[float] = Counter()
    forms = set()
    for _ in range(calls):
        returned = definition.sample(rng, TRIALS, *arguments[:count], **ambient)
        if returned is None:
            return None
        outcomes = _checked(returned, definition)
        forms.add((*outcomes[1:], outcomes.values.dtype == bool))
        values, counts = np.unique(outcomes.values, return_counts=True)
        if len(values) > _MOST_VALUES:
            values, counts = np.unique(_on_grid(outcomes, rng), return_counts=True)
        tally.update(dict(zip(values.tolist(), counts.tolist(), strict=True)))
    if len(forms) > 1:
        raise InputError(
            f"the sampler of {definition.name} changed its range between calls, but it must be fixed"
        )
    return outcomes, tally


def _on_grid(outcomes: Outcomes, rng: np.random.Generator) -> np.ndarray:
    """Rounding at random keeps the mean and the range, and bounds the memory and the interval's cost."""
    step = (outcomes.high - outcomes.low) / _MOST_VALUES
    cells = np.floor((outcomes.values - outcomes.low) / step + rng.random(len(outcomes.values)))
    return np.minimum(outcomes.low + step * cells, outcomes.high)


def _checked(returned: Any, definition: Definition) -> Outcomes:
    rule = f"the sampler of {definition.name} must return booleans, or (values, low, high)"
    if isinstance(returned, tuple) and len(returned) not in (3, len(Outcomes._fields)):
        raise InputError(f"{rule}, not a tuple of {len(returned)}")
    outcomes = Outcomes(*returned) if isinstance(returned, tuple) else Outcomes(returned)
    values = np.asarray(outcomes.values)
    if values.ndim != 1 or values.dtype.kind not in "biuf":
        raise InputError(f"{rule}, with one number for each trial")
    if not (isinstance(returned, tuple) or definition.probability or values.dtype == bool):
        raise InputError(f"{rule}: an expectation's interval needs the range of its values")
    low, high = (0.0, 1.0) if values.dtype == bool else (float(outcomes.low), float(outcomes.high))
    if not (math.isfinite(high - low) and np.all((low <= values) & (values <= high))):
        raise InputError(f"{rule} with finite bounds that hold, but its values leave [{low}, {high}]")
    return outcomes._replace(values=values, low=low, high=high)


def _judge(exact: Number, kind: Outcomes, tally: Counter[float], alpha: float) -> dict[str, Any]:
    values, counts = np.array([*tally], float), np.array([*tally.values()])
    span, mean = kind.high - kind.low, float(values @ counts / counts.sum())
    if kind.values.dtype == bool:
        ends = event_interval(tally[True], tally.total(), alpha)
    else:
        ends = mean_interval((values - kind.low) / (span or 1), counts, alpha)
    margin = kind.bias + _ROUNDING * max(abs(kind.low), abs(kind.high))
    low, high = kind.low + span * ends[0] - margin, kind.low + span * ends[1] + margin
    if kind.low >= 0:
        low = max(low, 0.0)
    if kind.values.dtype == bool and not kind.log_scale:
        high = min(high, 1.0)

    with ctx.workprec(128):
        scale = arb(kind.log_scale, abs(kind.log_scale) * _ROUNDING).exp()
        least, most = (low * scale).lower(), (high * scale).upper()
        outcome: Literal["agrees", "disagrees", "too rare"] = "agrees"
        if exact < least or exact > most:
            outcome = "disagrees"
        elif counts.sum() - counts.max() < FEWEST_SIGHTINGS and not _known_closely(kind, low, high):
            outcome = "too rare"
        return {
            "estimate": brief(mean * scale),
            "interval": (enclosure_text(least, 6)[0], enclosure_text(most, 6)[1]),
            "relative_error": max(high - mean, mean - low) / abs(mean)
            if mean and outcome != "too rare"
            else None,
            "outcome": outcome,
        }


def _known_closely(kind: Outcomes, low: float, high: float) -> bool:
    """An expectation known to 1% needs no rare outcome. For a probability near 1, those are what matters."""
    return (kind.low, kind.high) != (0, 1) and high - low < min(abs(low), abs(high)) / 100


def _plain(x: Number) -> int | float | None:
    """An int, or a float between the same two integers as x. None if there is neither."""
    if isinstance(x, arb) and x.is_exact() and 2**-1000 < abs(x) < 2**63:
        x = x.fmpq()
    if isinstance(x, fmpq) and x.q == 1:
        return int(x.p) if abs(x) < 2**63 else None
    if not 2**-1000 < abs(ball(x)) < 2**52 or (isinstance(x, arb) and x.contains_integer()):
        return None
    rounded = int(x.p) / int(x.q) if isinstance(x, fmpq) else float(x)
    if rounded.is_integer():
        return math.nextafter(rounded, math.inf if x > int(rounded) else -math.inf)
    return rounded


def _text(coordinate: Value | sympy.Expr) -> str:
    if isinstance(coordinate, sympy.Basic):
        return to_text(coordinate)
    is_exact = isinstance(coordinate, fmpq) or (isinstance(coordinate, arb) and coordinate.is_exact())
    return exact_text(coordinate) if is_exact else brief(coordinate, 17)
