"""All the values of a constant for which a claim holds. They need not form one range, nor reach to infinity."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import groupby
from typing import Any

import sympy
from flint import fmpq

from verify.arithmetic.decimals import exact_text
from verify.arithmetic.substitute import substitute
from verify.arithmetic.unevaluated import OPPOSITE
from verify.claims.explicit.claim import ExplicitClaim
from verify.claims.explicit.examine import Examination
from verify.claims.explicit.probe import Evaluations
from verify.claims.explicit.threshold import significant, with_variables
from verify.claims.explicit.verdict import judged
from verify.claims.inequality import Inequality, real
from verify.claims.search.coordinates import coordinate
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import numeric
from verify.claims.search.span import between
from verify.claims.settings import Settings
from verify.language.exact import exact
from verify.results import STATUS_OF, ConstantRange, Evidence

DIGITS = 8
# Values to try first, as distances from the constant's lower limit: dense where constants usually lie.
_OFFSETS = [
    *(fmpq(1, 10**places) for places in (DIGITS - 1, 2, 1)),
    fmpq(1, 2),
    *map(fmpq, (1, 2, 3, 5, 9, 15, 31, 63, 127, 10**3 - 1, 10**6 - 1, 10**12 - 1)),
]
_NEAREST_TO_ZERO = fmpq(1, 10**30)  # next to 0 there is no next number of DIGITS digits
_ROUNDS = 4  # each finds a range or gap that the values so far missed; conditions in proofs have one or two

_End = tuple[fmpq, fmpq] | None
"""A value that fails and the next one, which does not. None where a range has no such end."""


def ranges_of(
    name: str, above: int | None, claim: ExplicitClaim, worst: Mapping[str, sympy.Expr], settings: Settings
) -> list[ConstantRange]:
    """The ranges of the constant on which the claim holds, in ascending order, each judged as a whole.

    Only values `above` the limit count, if there is one. The ends come from a list of values and bisection.
    `worst` says where the claim's variables make it hardest. That only saves time: where it is wrong, the
    verdict on a range gives a witness, and the search starts again without it.
    """
    free = with_variables(claim.inequality, name).expanded
    tried = [x + (above or 0) for x in _OFFSETS] + (
        [fmpq(0), *(-x for x in _OFFSETS)] if above is None else []
    )

    def fails_at_worst(value: fmpq) -> bool:
        meaning = claim.inequality.meanings | {name: exact(value)}
        point = {name: value} | {
            variable: coordinate(substitute(x, meaning)) for variable, x in worst.items()
        }
        return Evaluations(free.holds).fails(point) and Domain(free.variables, free.where, point).admits(
            point
        )

    def fails_anywhere(value: fmpq) -> bool:
        return bool(claim.examine(replace(settings, at={name: exact(value)}), free).record.failed)

    def examined(inequality: Inequality, low: fmpq | None, high: fmpq | None) -> Examination:
        lowest = low if low is not None else above if above is not None else -sympy.oo
        ends = ("(" if low is None else "[") + (")" if high is None else "]")
        constant = real(name, lowest, sympy.oo if high is None else high, ends=ends)
        variables = tuple(constant if v.name == name else v for v in inequality.variables)
        return claim.examine(settings, replace(inequality, variables=variables))

    fails = fails_at_worst if len(worst) == len(claim.inequality.variables) else fails_anywhere
    for _ in range(_ROUNDS):
        brackets = _brackets(fails, sorted(set(tried)))
        states = [examined(free, low and low[1], high and high[1]) for low, high in brackets]
        found = [
            _range(above, *ends, evidence_of(state, settings))
            for ends, state in zip(brackets, states, strict=True)
        ]
        states += [examined(*gap) for gap in _gaps(free, brackets)]
        witnesses = [numeric(state.record.failed[0].point[name]) for state in states if state.record.failed]
        if not witnesses:
            break
        tried += [x for x in witnesses if isinstance(x, fmpq)]
        fails = fails_anywhere if worst else fails
    return found


def evidence_of(state: Examination, settings: Settings) -> Evidence:
    return judged(state, settings.time_limit)[0]


def _brackets(fails: Callable[[fmpq], bool], values_tried: list[fmpq]) -> list[tuple[_End, _End]]:
    runs = [(failing, list(values)) for failing, values in groupby(values_tried, fails)]
    return [
        (
            _bisect(fails, runs[i - 1][1][-1], values[0]) if i > 0 else None,
            _bisect(fails, runs[i + 1][1][0], values[-1]) if i + 1 < len(runs) else None,
        )
        for i, (failing, values) in enumerate(runs)
        if not failing
    ]


def _gaps(free: Inequality, brackets: list[tuple[_End, _End]]) -> list[tuple[Inequality, Any, Any]]:
    """That a relation in the constant alone fails outside the ranges: a witness is in a range that was missed."""
    if len(free.variables) > 1 or len(free.holds) > 1:
        return []
    (link,) = free.holds
    opposite = replace(free, holds=(sympy.Rel(link.lhs, link.rhs, OPPOSITE[link.rel_op], evaluate=False),))
    ends = [None, *(end and end[0] for bracket in brackets for end in bracket), None]
    gaps = zip(ends[::2], ends[1::2], strict=True)
    return [(opposite, *gap) for gap in gaps if gap != (None, None) or not brackets]


def _bisect(fails: Callable[[fmpq], bool], bad: fmpq, good: fmpq) -> _End:
    while True:
        middles = (significant(between(bad, good), DIGITS, toward) for toward in (1, -1))
        middle = next((x for x in middles if min(bad, good) < x < max(bad, good)), None)
        if middle is None or abs(bad - good) < _NEAREST_TO_ZERO:
            return bad, good
        bad, good = (middle, good) if fails(middle) else (bad, middle)


def _range(above: int | None, low: _End, high: _End, evidence: Evidence) -> ConstantRange:
    return ConstantRange(
        low=exact_text(low[1]) if low else "-inf" if above is None else str(above),
        fails_below=exact_text(low[0]) if low else None,
        high=exact_text(high[1]) if high else None,
        fails_above=exact_text(high[0]) if high else None,
        evidence=evidence if STATUS_OF[evidence] == "pass" else "undecided",
    )
