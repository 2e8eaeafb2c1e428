"""All the values of F for which a claim holds. They need not form one range, nor reach to infinity."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import groupby

import sympy
from flint import fmpq

from simulate.support.errors import InputError
from verify.arithmetic.decimals import exact_text
from verify.arithmetic.substitute import substitute
from verify.claims.explicit.claim import ExplicitClaim
from verify.claims.explicit.examine import Examination
from verify.claims.explicit.probe import Evaluations, observe
from verify.claims.explicit.threshold import significant
from verify.claims.explicit.verdict import verdict
from verify.claims.inequality import Inequality, real
from verify.claims.search.coordinates import coordinate
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import numeric
from verify.claims.search.span import between
from verify.claims.settings import Settings
from verify.language.exact import exact
from verify.results import STATUS_OF, Evidence, Stretch

DIGITS = 8
_LADDER = [
    1 + fmpq(1, 10 ** (DIGITS - 1)),
    *(fmpq(hundredths, 100) for hundredths in (101, 110, 150)),
    *map(fmpq, (2, 3, 4, 6, 10, 16, 32, 64, 128, 10**3, 10**6, 10**12)),
]
_ROUNDS = 4
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


def stretches(claim: ExplicitClaim, worst: Mapping[str, sympy.Expr], settings: Settings) -> list[Stretch]:
    """The ranges of F > 1 on which the claim holds, in ascending order, each judged as a whole.

    Their ends come from a ladder of values and bisection. `worst` says where the claim's variables make it
    hardest. That only saves time: where it is wrong, the verdict on a range gives a witness, and the search
    starts again without it.
    """
    free = with_variables(claim.inequality, "F").expanded
    ladder = list(_LADDER)

    def fails_at_worst(value: fmpq) -> bool:
        meaning = {"F": exact(value)}
        point = {"F": value} | {name: coordinate(substitute(x, meaning)) for name, x in worst.items()}
        return Evaluations(free.holds).fails(point) and Domain(free.variables, free.where, point).admits(
            point
        )

    def fails_anywhere(value: fmpq) -> bool:
        return bool(claim.examine(replace(settings, at={"F": exact(value)}), free).record.failed)

    fails = fails_at_worst if len(worst) == len(claim.inequality.variables) else fails_anywhere
    for _ in range(_ROUNDS):
        brackets = _brackets(fails, sorted(set(ladder)))
        states = [
            claim.examine(settings, _between(free, low and low[1], high and high[1]))
            for low, high in brackets
        ]
        found = [
            _stretch(*ends, evidence_of(state, settings))
            for ends, state in zip(brackets, states, strict=True)
        ]
        states += [claim.examine(settings, gap) for gap in _gaps(free, brackets)]
        witnesses = [numeric(state.record.failed[0].point["F"]) for state in states if state.record.failed]
        if not witnesses:
            break
        ladder += [x for x in witnesses if isinstance(x, fmpq)]
        fails = fails_anywhere if worst else fails
    return [
        stretch
        if STATUS_OF[stretch.evidence] == "pass"
        else stretch.model_copy(update={"evidence": "undecided"})
        for stretch in found
    ]


def with_variables(inequality: Inequality, *names: str) -> Inequality:
    """The same with these constants as variables, so that expanding it leaves them standing."""
    return replace(
        inequality,
        variables=(*map(real, names), *inequality.variables),
        let={name: meaning for name, meaning in inequality.let.items() if name not in names},
    )


def evidence_of(state: Examination, settings: Settings) -> Evidence:
    links = state.record.links
    try:
        return verdict(state, lambda p: observe(links[p.link], p.point, {}), settings.time_limit).evidence
    except InputError:
        return "undecided"  # undefined, or too costly, at the only point


def _between(free: Inequality, low: fmpq | None, high: fmpq | None) -> Inequality:
    ends = ("[" if low else "(") + ("]" if high else ")")
    factor = real("F", low or 1, high or sympy.oo, ends=ends)
    return replace(free, variables=tuple(factor if v.name == "F" else v for v in free.variables))


_End = tuple[fmpq, fmpq] | None
"""A value that fails and the next one, which does not. None where a range has no such end."""


def _brackets(fails: Callable[[fmpq], bool], ladder: list[fmpq]) -> list[tuple[_End, _End]]:
    runs = [(failing, list(values)) for failing, values in groupby(ladder, fails)]
    return [
        (
            _bisect(fails, runs[i - 1][1][-1], values[0]) if i > 0 else None,
            _bisect(fails, runs[i + 1][1][0], values[-1]) if i + 1 < len(runs) else None,
        )
        for i, (failing, values) in enumerate(runs)
        if not failing
    ]


def _gaps(free: Inequality, brackets: list[tuple[_End, _End]]) -> list[Inequality]:
    """That a relation in F alone fails outside the ranges. A witness against this is in a range that was missed."""
    if len(free.variables) > 1 or len(free.holds) > 1:
        return []
    (link,) = free.holds
    opposite = replace(free, holds=(sympy.Rel(link.lhs, link.rhs, _OPPOSITE[link.rel_op], evaluate=False),))
    ends = [None, *(end and end[0] for bracket in brackets for end in bracket), None]
    gaps = zip(ends[::2], ends[1::2], strict=True)
    return [_between(opposite, low, high) for low, high in gaps if low or high or not brackets]


def _bisect(fails: Callable[[fmpq], bool], bad: fmpq, good: fmpq) -> _End:
    while True:
        middles = (significant(between(bad, good), DIGITS, toward) for toward in (1, -1))
        middle = next((x for x in middles if min(bad, good) < x < max(bad, good)), None)
        if middle is None:
            return bad, good
        bad, good = (middle, good) if fails(middle) else (bad, middle)


def _stretch(low: _End, high: _End, evidence: Evidence) -> Stretch:
    return Stretch(
        low=exact_text(low[1]) if low else "1",
        fails_below=exact_text(low[0]) if low else None,
        high=exact_text(high[1]) if high else None,
        fails_above=exact_text(high[0]) if high else None,
        evidence=evidence,
    )
