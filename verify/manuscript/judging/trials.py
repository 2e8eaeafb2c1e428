"""A link tried at a few dozen points. That is cheap enough to repeat under many contexts and edits.

A link that survives its trial goes on to the search and proof that any claim gets, with a small budget.
"""

import random
import shlex
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import sympy
from flint import ctx, fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import check_time, time_limit, work_limit
from verify.arithmetic.compare import compare
from verify.arithmetic.evaluate import Point, relate
from verify.arithmetic.nodes import Applied, LogBase
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import BINDING, difference, node
from verify.arithmetic.values import Number, TooCostly, Undefined, ball
from verify.arithmetic.vocabulary import Vocabulary
from verify.claims.explicit.claim import ExplicitClaim, claim
from verify.claims.explicit.probe import observe
from verify.claims.search.coordinates import coordinate, numeric
from verify.claims.search.domain import Domain
from verify.claims.search.levels import ConstrainedVariable
from verify.claims.search.minimise import key_of, moved
from verify.claims.search.span import Span, short
from verify.claims.settings import Settings
from verify.manuscript.questions import Reading
from verify.results import STATUS_OF, Control, Finding, Result, fact

_POINTS, _DRAWS, _FEWEST = 32, 96, 8
"""The points of a trial, the draws that it may take to find them, and the fewest on which a link may pass."""
_BARREN = 24
"""If it has no value at so many points, it has none that a trial can afford."""
_TIGHTER = [sympy.Rational(share, 1000) for share in (1, 100, 500, 999)]
_BITS = 128
"""Below the precision at which ties are settled by algebra, which would cost far more than the trial."""
_TERMS = 100
"""A slip in a sum shows in its first hundred terms. A tail bound may fail only at larger sizes."""


def arguments_of(reading: Reading) -> dict[str, Any]:
    """An empty vocabulary keeps out the built-in paper's Q, L and F."""
    return {
        "holds": reading.holds,
        "over": list(reading.over),
        "where": list(reading.where),
        "let": list(reading.let),
        "using": [Vocabulary()],
    }


def command_for(reading: Reading) -> str:
    flags = (("--for", reading.over), ("--where", reading.where), ("--let", reading.let))
    words = [word for flag, texts in flags for text in texts for word in (flag, text)]
    # A leading space keeps "-k*p + …" from being taken for an option.
    return shlex.join(["lemmacheck", "claim", " " * reading.holds.startswith("-") + reading.holds, *words])


class LinkTrial:
    def __init__(self, reading: Reading, settings: Settings) -> None:
        self.reading, self.settings = reading, settings
        self.claim: ExplicitClaim = claim("link", role="step", **arguments_of(reading))
        whole = self.claim.inequality.expanded
        self.relation: Relational = whole.holds[0]
        self.names = [variable.name for variable in whole.variables]
        self.guards = list(dict.fromkeys(_guards(self.relation, *whole.where)))
        self.domain = Domain(whole.variables, [*whole.where, *self.guards])
        self.holding: list[Point] = []
        self.failing: list[Point] = []
        self.ties = 0
        """At how many of the points, holding or failing, the sides cannot be told apart."""
        self.unsettled = False
        """Whether such a tie was only seen to many digits, and not shown."""
        self._random, self._seen, self._draws = random.Random(settings.seed), set[object](), 0
        self._sums = self.relation.has(*BINDING)
        self._terms = _TERMS if self._sums or self.relation.rel_op == "==" else 30 * _TERMS
        self._seconds_left = settings.time_limit

    def given(self, *conditions: str) -> "LinkTrial":
        return LinkTrial(replace(self.reading, where=(*conditions, *self.reading.where)), self.settings)

    def fails(self) -> bool:
        """Try points until one fails."""
        while not self.failing and self._try_next():
            pass
        return bool(self.failing)

    def finish(self) -> None:
        while self._try_next():
            pass

    @property
    def points(self) -> list[Point]:
        return [*self.holding, *self.failing]

    @property
    def is_empty(self) -> bool:
        return not self.fails() and not self.holding

    @property
    def fails_everywhere(self) -> bool:
        """Whether it holds at most where its sides are equal. The points must have been tried."""
        return bool(self.failing) and not any(self.gap_at(point) for point in self.holding)

    @property
    def only_ties(self) -> bool:
        return self.relation.rel_op != "==" and self.ties >= len(self.points)

    def gap_at(self, point: Point) -> float | None:
        return found[1] if (found := self.slack_at(point)) else None

    def holds_at(self, point: Point, relation: Relational | None = None) -> bool | None:
        """None where it is undefined or too costly. Sides that cannot be told apart count as equal."""
        found = self.slack_at(point, relation)
        return None if found is None else found[0]

    def slack_at(self, point: Point, relation: Relational | None = None) -> tuple[bool, float] | None:
        """Whether it holds, and the gap between the sides as a share of the larger."""
        relation = self.relation if relation is None else relation
        check_time()
        try:
            with ctx.workprec(_BITS), work_limit(self._terms):
                holds, left, right, slack = relate(relation, point)
                larger = abs(ball(left)).max(abs(ball(right)))
                gap = abs(ball(slack)) / larger if larger > 0 else abs(ball(slack))
        except (Undefined, TooCostly):
            return None
        if holds is None and relation.rel_op in ("<", ">", "!="):  # here it matters whether the tie is exact
            return (False, 0.0) if gap < 1e-25 and self._is_exact_tie(relation, point) else None
        if holds is None:
            self.unsettled |= relation is self.relation
            return (True, 0.0) if gap < 1e-25 else None
        return holds, max(float(gap.mid()), 1e-300) if gap > 0 else 0.0

    def _is_exact_tie(self, relation: Relational, point: Point) -> bool:
        with suppress(Undefined, TooCostly), work_limit(self._terms):
            return compare(relation, point, 4 * _BITS).slack == 0
        return False

    def expand(self, relation: Relational) -> Relational:
        return (
            replace(self.claim.inequality, holds=(relation,)).expanded.holds[0]
            if self.reading.let
            else relation
        )

    @cached_property
    def checked(self) -> Result:
        """The verdict of a short search and proof, or else that of the trial. A witness joins the failing points."""
        # Where sums or probabilities are equal, the search spends its time on huge sizes that tell nothing.
        if self.relation.rel_op != "==" or not self.relation.has(Applied, *BINDING) or not self.names:
            result = self.searched(self.reading)
            if result and (result.undefined or (result.witness and not self.domain.admits(_point(result)))):
                result = self.searched(self._guarded) if self.guards else result
            if result and result.witness:
                self.failing.append(_point(result))
            # Any other point without a value is one that the author did not mean.
            diverges = result and result.undefined and "diverge" in result.undefined.reason
            if result and (result.status != "open" or diverges):
                return result
        self.finish()
        return self.failure() if self.failing else self._by_its_points()

    def searched(self, reading: Reading) -> Result | None:
        made = replace(
            claim("link", role="step", **arguments_of(reading)), near=self.failing[:2] or self.holding[:2]
        )
        with time_limit(2 * self.settings.time_limit):
            return made.result(replace(self.settings, command=command_for(reading)))
        return None

    def failure(self) -> Result:
        """The plainest failing point as a witness, without the search for a better one."""
        point = min(self.failing, key=lambda point: (len(text := str(self.domain.written(point))), text))
        written = self.domain.written(point)
        witness = observe(self.relation, point, written)
        witness.replay = replace(self.settings, command=command_for(self.reading)).replay("link", written)
        return self._result(Finding(evidence="refuted", witness=witness))

    def _by_its_points(self) -> Result:
        """A pass needs enough points, and a false twin that the same points reject."""
        points, equal = len(self.holding), self.relation.rel_op == "=="
        enough = points >= (_FEWEST if self.names else 1)
        for factor in _TIGHTER if enough and self.relation.rel_op != "!=" else ():
            twin = _tightened(self.relation, factor)
            if any(self.holds_at(point, twin) is False for point in self.holding):
                shown = language.to_text(_tightened(self.claim.inequality.holds[0], factor))
                finding = Finding(
                    evidence="supported" if self.unsettled else "certified",
                    facts=[
                        fact("manuscript.tried", points=points, to_digits=bool(self.unsettled), equal=equal)
                    ],
                    points=points,
                    controls=[Control(holds=shown, status="fail")],
                )
                return self._result(finding)
        facts = [fact("manuscript.inconclusive", points=points)]
        return self._result(Finding(evidence="undecided", facts=facts, points=points))

    def _result(self, finding: Finding) -> Result:
        status, described = STATUS_OF[finding.evidence], self.claim.description(self.settings)
        return Result(id="link", statement="link", role="step", status=status, **described, **dict(finding))

    @property
    def _guarded(self) -> Reading:
        guards = [language.to_text(guard) for guard in self.guards]
        return replace(self.reading, where=(*self.reading.where, *guards))

    def _try_next(self) -> bool:
        """False once the points, the draws or the trial's time are used up."""
        if self._seconds_left <= 0 or self._draws >= _DRAWS or len(self.points) >= _POINTS:
            return False
        if len(self._seen) >= _BARREN and not self.points:
            return False
        started = time.process_time()
        with time_limit(self.settings.time_limit / 3), work_limit(self._terms):
            self._try(self._draw())
        self._seconds_left -= time.process_time() - started
        return bool(self.names)

    def _draw(self) -> Point | None:
        """Mostly a moderate point, where a slip is plain to see; else one at an end or of an extreme size."""
        self._draws += 1
        if not self.domain.meets(self.domain.given, {}):
            self._draws = _DRAWS
            return None
        points = self.points
        if points and self._draws % 4 and self._draws > 2 * len(points) + 4:  # most draws miss a thin domain
            return self._near(self._random.choice(points))
        if self._draws % 4 and (self._seen or self._draws < _POINTS // 2):
            doublings = min(3 + self._draws / 3, 5 if self._sums else 11)
            return self.domain.place(partial(_moderate, rng=self._random, doublings=doublings, before=[]))
        return self.domain.draw(self._random)

    def _near(self, point: Point) -> Point | None:
        """One variable is moved, and the later ones keep their place in their spans."""
        index = self._random.randrange(len(self.domain.levels))
        level = self.domain.levels[index]
        if (span := self.domain.span(level, point)) is None:
            return None
        position = span.stepped(span.position(numeric(point[level.variable.name])), self._random.gauss(0, 2))
        return moved(self.domain, point, index, position or span.draw(self._random), follow=True)

    def _try(self, point: Point | None) -> None:
        if point is not None and (key := key_of(point)) not in self._seen:
            self._seen.add(key)
            if (found := self.slack_at(point)) is not None:
                (self.holding if found[0] else self.failing).append(point)
                self.ties += found[1] == 0


def passing(reading: Reading, settings: Settings) -> Result | None:
    try:
        trial = LinkTrial(reading, settings)
        return None if trial.is_empty or trial.fails() or trial.checked.status != "pass" else trial.checked
    except InputError:
        return None


def _tightened(relation: Relational, factor: sympy.Rational) -> Relational:
    """The larger side lowered by a share of its size, or raised if the two are to be equal."""
    small, large = relation.args[:: -1 if ">" in relation.rel_op else 1]
    step = node(
        sympy.Mul, factor, node(sympy.Abs, large if large != 0 else small if small != 0 else sympy.S.One)
    )
    return node(sympy.Eq if relation.rel_op == "==" else sympy.Le, small, difference(large, step))


def _point(result: Result) -> Point:
    written = result.witness.point if result.witness else {}
    return {name: coordinate(language.parse_expression(text)) for name, text in written.items()}


def _moderate(
    _: ConstrainedVariable, span: Span, rng: random.Random, doublings: float, before: list[Number]
) -> Number:
    """Small at first, so that the first failure is a plain one; now and then as large as an earlier variable."""
    step = fmpq(round(4 * 2 ** rng.uniform(-2, doublings)), 4)
    if span.low is not None and span.width is not None and not span.width > 100:
        share = fmpq(rng.randrange(21), 20) if span.integer else fmpq(rng.randrange(1, 20), 20)
        position = span.low + span.width * share
    elif before and rng.random() < 0.25:
        position = rng.choice(before) * fmpq(rng.randrange(2, 7), 4)
    elif span.low is not None:
        position = span.low + step * (1 if span.low < 50 else span.low / 8)
    else:
        position = step * rng.choice((-1, 1)) if span.high is None else span.high - step
    before.append(position)
    return short(position, 2)


def _guards(*parts: sympy.Basic) -> Iterator[sympy.Basic]:
    """Where the terms are defined. An author who divides by n − k means that it is not 0."""
    for part in parts:
        if isinstance(part, sympy.Piecewise) or not isinstance(part, sympy.Basic):
            continue
        free = names_in(part)
        for guard in (*_guards(*part.args), *_own_guards(part)):
            if names_in(guard) and names_in(guard) <= free:
                yield guard


def _own_guards(part: sympy.Basic) -> Sequence[sympy.Basic]:
    zero = sympy.S.Zero
    if isinstance(part, sympy.log | LogBase):
        return [sympy.Gt(part.args[0], zero, evaluate=False)]
    if isinstance(part, sympy.factorial | sympy.binomial):
        return [sympy.Ge(part.args[0], zero, evaluate=False)]
    if part.is_Pow and part.exp.is_Integer and part.exp.p < 0:
        return [sympy.Ne(part.base, zero, evaluate=False)]
    if part.is_Pow and not part.exp.is_Integer and not part.base.is_Symbol:
        return [sympy.Ge(part.base, zero, evaluate=False)]
    return []
