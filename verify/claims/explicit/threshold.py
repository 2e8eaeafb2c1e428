"""The best value of a constant in a claim."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import time_limit, work_limit
from verify.arithmetic.decimals import exact_text
from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in
from verify.arithmetic.symbolic import to_sympy
from verify.arithmetic.values import ZERO, Number, ball
from verify.claims.explicit.claim import ExplicitClaim
from verify.claims.explicit.examine import POINTS, TERMS
from verify.claims.explicit.probe import Evaluations
from verify.claims.inequality import Inequality, real
from verify.claims.search.coordinates import coordinate, fixed_coordinates
from verify.claims.search.domain import Domain
from verify.claims.search.landmarks import landmarks
from verify.claims.search.minimise import Scores, minimise, numeric
from verify.claims.search.span import between, short
from verify.claims.settings import Settings
from verify.report.sentences import worded
from verify.results import Threshold

_ROUNDS = 24
"""Of moving the constant past the worst point known. Each round usually doubles its correct digits."""
_LADDER = [sign * fmpq(10) ** power for power in (0, 1, -1, 3, -3, 12, -12) for sign in (1, -1)]
_GIANTS = (fmpq(10) ** 100, -(fmpq(10) ** 100))


def best_constant(
    claim: ExplicitClaim, name: str, *, digits: int = 7, settings: Settings | None = None
) -> list[Threshold]:
    """The ends of the range of a constant for which the claim holds, nearest to its own value.

    The constant is a name in `let`, or a variable whose range limits the search. At each end the claim is
    judged, and one unit of the last digit beyond it there is a witness. No end is returned if none was found.
    """
    bounds = _Bounds(claim, language.canonical_name(name), digits, settings or Settings())
    with time_limit(4 * bounds.settings.time_limit):
        return bounds.ends()
    return []


@dataclass
class _Bounds:
    claim: ExplicitClaim
    name: str
    digits: int
    settings: Settings

    def __post_init__(self) -> None:
        if self.name not in self.claim.fixable:
            raise InputError(f"{self.name} is not a constant or a variable of the claim")
        self.whole = any(v.name == self.name and v.integer for v in self.claim.inequality.variables)

    def ends(self) -> list[Threshold]:
        own = self.claim.inequality.meanings.get(self.name)
        first = [] if own is None else [numeric(coordinate(own))]
        ends = [
            end for v in self.claim.inequality.variables if v.name == self.name for end in (v.low, v.high)
        ]
        first += [
            numeric(coordinate(end)) for end in ends if not names_in(end) and end not in (sympy.oo, -sympy.oo)
        ]
        ladder = [c for c in dict.fromkeys([*first, ZERO, *_LADDER]) if not self.whole or c.q == 1]
        outcomes: dict[Number, Point | bool] = {}
        for c in ladder:
            # Once a good value is known, the others only bracket it. That takes a gross failure, and few points.
            outcomes[c] = self.outcome(c, share=1 / 8 if True in outcomes.values() else 1)
        good = next((c for c in ladder if outcomes[c] is True), None)
        for giant in _GIANTS if good is None else ():
            outcomes[giant] = self.outcome(giant)
            good = giant if outcomes[giant] is True else good
        bad = {c: witness for c, witness in outcomes.items() if isinstance(witness, dict)}
        if good is None:
            good = self._between_failures(sorted(bad))
        if good is None:
            return []
        nearest = (
            max((c for c in bad if c < good), default=None),
            min((c for c in bad if c > good), default=None),
        )
        return [end for c in nearest if c is not None and (end := self._end(good, c, bad[c]))]

    def outcome(self, value: Number, near: Point | None = None, share: float = 1) -> Point | bool:
        """A witness, or else whether the claim was seen to hold."""
        claim = replace(self.claim, near=[*filter(None, [near]), *self.claim.near])
        settings = lighter(self._at(value))
        state = claim.examine(replace(settings, depth=share * settings.depth))
        if state.record.failed:
            return self._without_constant(state.record.failed[0].point)
        return bool(state.record.points) and not (
            state.record.undefined or state.domain.gap or state.out_of_time or state.falling_along
        )

    def _between_failures(self, bad: list[Number]) -> Number | None:
        """Look once between the rungs, for a claim that holds only on a short range."""
        middles = [between(a, b) for a, b in pairwise(bad) if max(abs(a), abs(b)) <= 10]
        return next((c for c in middles if (not self.whole or c.q == 1) and self.outcome(c) is True), None)

    def _end(self, good: Number, bad: Number, witness: Point) -> Threshold | None:
        """The value that a lighter search suggests gets the full one. If it fails there, the work goes on."""
        inward = 1 if good > bad else -1
        for _ in range(_ROUNDS):
            if (found := self._suggested(good, bad, witness, inward)) is None:
                return None
            candidate, bad, witness = found
            claim, settings = replace(self.claim, near=[witness]), self._at(candidate)
            state = claim.examine(settings)
            if not state.record.failed:
                return Threshold(
                    name=self.name,
                    side="smallest" if inward > 0 else "largest",
                    value=exact_text(candidate),
                    fails_at=exact_text(bad),
                    finding=worded(claim.finding(state, settings)),
                )
            if candidate == good:
                return None
            bad, witness = candidate, self._without_constant(state.record.failed[0].point)
        return None

    def _without_constant(self, point: Point) -> Point:
        return {name: x for name, x in point.items() if name != self.name}

    def _suggested(
        self, good: Number, bad: Number, witness: Point, inward: int
    ) -> tuple[Number, Number, Point] | None:
        """Move the failing value toward the good one, always at the point that fails longest."""
        for _ in range(_ROUNDS):
            bad, witness = self._last_failure(good, bad, witness, inward)
            candidate = self._next(bad, good, inward)
            outcome = self.outcome(candidate, witness)
            if not isinstance(outcome, dict):
                break
            if candidate == good:
                return None  # what looked good fails too
            bad, witness = candidate, outcome
        else:
            # The failures creep on, so halve what is left.
            while (candidate := self._next(bad, good, inward)) != good:
                middle = self._middle(bad, good)
                outcome = self.outcome(middle, witness)
                good, bad, witness = (
                    (good, middle, outcome) if isinstance(outcome, dict) else (middle, bad, witness)
                )
        if outcome is False and self.outcome(beyond := self._next(candidate, good, inward), witness) is True:
            candidate = beyond  # the failures end at a pole
        return candidate, bad, witness

    def _last_failure(self, good: Number, bad: Number, witness: Point, inward: int) -> tuple[Number, Point]:
        worst = [bad, witness]
        settings = lighter(self._at(bad))
        inequality = self.claim.inequality.with_constants(settings.at).expanded
        fixed = fixed_coordinates(inequality.variables, settings.at)
        domain = Domain(inequality.variables, inequality.where, fixed, landmarks(inequality.holds))

        def lasting(point: Point) -> Scores:
            point = self._without_constant(point)
            if not self._fails(worst[0], point):
                return ()
            last = last_true(lambda c: self._fails(c, point), worst[0], good, self._middle)
            worst[:] = last, point
            return [-inward * float(ball(last).asinh().mid())]

        with work_limit(settings.scaled(TERMS)):
            minimise(domain, lasting, settings.scaled(POINTS / 2), settings.random("threshold"), [witness])
        return worst[0], worst[1]

    def _fails(self, value: Number, point: Point) -> bool:
        links, domain = self._untuned
        whole = {**point, **domain.fixed, self.name: value}
        return Evaluations(links).fails(whole) and domain.admits(whole)

    @cached_property
    def _untuned(self) -> tuple[Sequence[Relational], Domain]:
        """The claim with the constant left standing as a variable, so that it is compiled only once."""
        at = {name: value for name, value in self.settings.at.items() if name != self.name}
        given = self.claim.inequality.with_constants(at)
        if self.name in given.constants:
            given = with_variables(given, self.name)
        whole = given.expanded
        return whole.holds, Domain(whole.variables, whole.where, fixed_coordinates(whole.variables, at))

    def _middle(self, a: Number, b: Number) -> Number:
        """A value of few enough digits strictly between two, or the second if there is none."""
        inward = 1 if b > a else -1
        if self._next(a, b, inward) == b:
            return b
        middle = between(a, b)
        if 0 in (a, b) and abs(a + b) < fmpq(1, 10**4):
            middle = (a + b) / 10**6
        middle = self._rounded(middle, inward)
        return middle if min(a, b) < middle < max(a, b) else self._next(a, b, inward)

    def _next(self, value: Number, limit: Number, inward: int) -> Number:
        """The next value of few enough digits, but not past the limit. Below 1e-40, all counts as zero."""
        tiny = fmpq(1, 10**40)
        if abs(value) <= tiny and not self.whole:
            following = (
                ZERO if value * inward < 0 else self._rounded(inward * max(2 * abs(value), tiny), inward)
            )
        else:
            following = self._rounded(value + inward * abs(value) * tiny + inward * self.whole, inward)
        return following if (limit - following) * inward > 0 else limit

    def _rounded(self, value: Number, toward: int) -> Number:
        return (
            fmpq(value.floor() if toward > 0 else value.ceil())
            if self.whole
            else significant(value, self.digits, toward)
        )

    def _at(self, value: Number) -> Settings:
        return replace(self.settings, at={**self.settings.at, self.name: to_sympy(value)})


def with_variables(inequality: Inequality, *names: str) -> Inequality:
    """The same with these constants as variables, so that expanding it leaves them standing."""
    return replace(
        inequality,
        variables=(*map(real, names), *inequality.variables),
        let={name: meaning for name, meaning in inequality.let.items() if name not in names},
    )


def lighter(settings: Settings) -> Settings:
    """For the many searches that only suggest a threshold. The one that judges it has the settings themselves."""
    return replace(settings, depth=min(settings.depth, 1), scan=0)


def significant(value: Number, digits: int, toward: int) -> Number:
    """The nearest number of `digits` significant digits at or above (toward = 1), or at or below, a value."""
    if value == 0 or not isinstance(value, fmpq):
        return short(value, digits, toward)
    unit = fmpq(10) ** (len(str(abs(value.p))) - len(str(value.q)) - digits)
    if abs(value) >= unit * 10**digits:
        unit *= 10
    return unit * ((value / unit).ceil() if toward > 0 else (value / unit).floor())


def last_true(
    test: Callable[[Number], bool],
    true_at: Number,
    false_at: Number,
    middle: Callable[[Number, Number], Number],
) -> Number:
    while (value := middle(true_at, false_at)) != false_at:
        true_at, false_at = (value, false_at) if test(value) else (true_at, value)
    return true_at
