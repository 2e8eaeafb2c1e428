"""The size from which a claim holds."""

from dataclasses import dataclass, replace

from flint import fmpq

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import time_limit, work_limit
from verify.arithmetic.decimals import exact_text
from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import ONE, Number
from verify.claims.explicit.claim import ExplicitClaim
from verify.claims.explicit.examine import TERMS, Examination
from verify.claims.explicit.probe import Evaluations
from verify.claims.explicit.threshold import last_true, lighter, significant
from verify.claims.search.coordinates import fixed_coordinates, numeric
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import moved
from verify.claims.search.span import between
from verify.claims.settings import Settings
from verify.report.sentences import worded
from verify.results import Threshold

_ROUNDS = 96
"""Enough to square a size up to the farthest one, and then to halve a range of 10^12 values."""
_FARTHEST = fmpq(10) ** 1000
_GAP, _REACH = 8, 3
"""A failure is isolated if so many values before it hold. More may follow it at such distances, so it counts as
the last only if every value up to so many times it was tried."""


def holds_from(
    claim: ExplicitClaim, name: str, *, digits: int = 7, settings: Settings | None = None
) -> Threshold | None:
    """The least value of a variable from which the claim holds, or None if its failures were not seen to end.

    >>> from verify import claim
    >>> holds_from(claim("squares", over="n in 1..", holds="n^2 <= 2^n"), "n").value
    '4'
    """
    sizes = _Sizes(claim, language.canonical_name(name), digits, settings or Settings())
    with time_limit(4 * sizes.settings.time_limit):
        return sizes.threshold()
    return None


@dataclass
class _Sizes:
    claim: ExplicitClaim
    name: str
    digits: int
    settings: Settings

    def __post_init__(self) -> None:
        self.whole = self.claim.inequality.with_constants(self.settings.at).expanded
        self.domain = Domain(
            self.whole.variables, self.whole.where, fixed_coordinates(self.whole.variables, self.settings.at)
        )
        if self.name not in (names := [variable.name for variable in self.domain.free]):
            raise InputError(f"{self.name} is not a variable of the claim")
        self.index = names.index(self.name)
        self.variable = self.domain.free[self.index]
        self.last: Number | None = None
        """The largest value known to fail, with `witness` for the other variables."""
        self.witness: Point = {}

    def threshold(self) -> Threshold | None:
        """Search beyond the last failure. Once failures have come back twice, also leap ahead of them."""
        settings, failures, clear, leap = lighter(self.settings), 0, None, False
        for _ in range(_ROUNDS):
            start = None if self.last is None else self._following(self.last)
            if leap and self.last is not None:
                start = (
                    self._middle(self.last, clear) if clear else self._following(max(abs(self.last), 2) ** 2)
                )
            rest = self._from(start)
            state = rest.examine(settings)
            if not (state.record.failed or leap) and settings != self.settings:
                state = rest.examine(settings := self.settings)
            if state.record.failed:
                self.witness, failures = state.record.failed[0].point, failures + 1
                if (last := self._end_of_run(numeric(self.witness[self.name]))) is None:
                    return None
                self.last, clear, leap = last, clear if clear and clear > last else None, failures > 2
            elif leap:
                clear, leap = start, False
            else:
                return self._judged(rest, state, start)
        return None

    def _judged(self, rest: ExplicitClaim, state: Examination, start: Number | None) -> Threshold | None:
        finding = worded(rest.finding(state, self.settings))
        if self.last is not None:
            sampled = finding.evidence != "proved" and not (state.exhaustive or state.proved)
            if finding.evidence == "vacuous" or (sampled and self._may_recur(self.last, state.scanned)):
                return None
        return Threshold(
            name=self.name,
            side="smallest",
            value=language.to_text(self.variable.low) if start is None else exact_text(start),
            fails_at=None if self.last is None else exact_text(self.last),
            finding=finding,
        )

    def _may_recur(self, last: Number, scanned: int) -> bool:
        if not self.variable.integer or last <= _GAP**2 or scanned >= _REACH * last:
            return False
        return not any(self._fails(last - step, exactly=True) for step in range(1, _GAP + 1))

    def _from(self, start: Number | None) -> ExplicitClaim:
        if start is None:
            return self.claim
        floor = language.parse_condition(f"{self.name} >= {exact_text(start)}", names=[self.name])
        later = replace(self.claim.inequality, where=(*self.claim.inequality.where, floor))
        return replace(self.claim, inequality=later, near=[{**self.witness, self.name: start}])

    def _end_of_run(self, last: Number) -> Number | None:
        """Follow the witness to larger values in growing steps, and then find where it stops failing."""
        step = ONE if self.variable.integer else fmpq(1, 2)
        with work_limit(self.settings.scaled(TERMS)):
            if last <= _FARTHEST and not self._fails(self._following(last)):
                return last
            while last <= _FARTHEST:
                if not self._fails(beyond := self._following(last + step * max(abs(last), ONE))):
                    return last_true(self._fails, last, beyond, self._middle)
                last, step = beyond, max(2 * step * step, 2 * step)
        return None

    def _fails(self, value: Number, exactly: bool = False) -> bool:
        """Whether the witness still fails with this value, or with the nearest admissible one above it."""
        if (span := self.domain.span(self.domain.levels[self.index], self.witness)) is None:
            return False
        for follow in (False, True):
            point = moved(self.domain, self.witness, self.index, span.position(value), follow)
            there = (
                point is not None
                and (x := numeric(point[self.name])) >= value
                and not (exactly and x > value)
            )
            if there and point and Evaluations(self.whole.holds).fails(point):
                return True
        return False

    def _following(self, value: Number) -> Number:
        if self.variable.integer:
            return value + 1
        return significant(value + max(abs(value), fmpq(1, 10**9)) / 10**40, self.digits, 1)

    def _middle(self, a: Number, b: Number) -> Number:
        half = between(a, b)
        middle = fmpq(half.floor()) if self.variable.integer else significant(half, self.digits, 1)
        return middle if a < middle < b else min(self._following(a), b)
