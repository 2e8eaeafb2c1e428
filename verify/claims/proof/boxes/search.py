"""Branch and bound. It takes turns between the box that looks worst and the largest one."""

import heapq
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from flint import arb, ctx

from verify.arithmetic.budget import check_time, work_limit
from verify.arithmetic.evaluate import SYMBOLIC_BITS, truth
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.proof.attempt import SIGNS, Attempt, Budget, Exhausted, Problem
from verify.claims.proof.boxes import intervals as iv
from verify.claims.proof.boxes.domain import Box, Domain, Point, scope_of
from verify.claims.proof.boxes.enclose import gap, truth_on
from verify.claims.proof.boxes.intervals import INFINITY, Interval, MaybeUndefined
from verify.claims.proof.boxes.spans import FINEST, MOST_HEIGHT, Span

MOST_STALLS, MOST_SUSPECTS = 12, 5


@dataclass
class Node:
    box: Box
    where: tuple[Any, ...]
    """The conditions not yet known to hold on the whole box."""
    splits: tuple[str, ...] = ()
    slack: arb = field(default_factory=lambda: -INFINITY)
    slopes: dict[str, Interval] | None = None
    """None while the relation may be undefined on the box."""
    open: bool = True


class _Wrong(Exception):
    """Carries an admissible point where the relation is false or undefined."""


class Search:
    def __init__(
        self, problem: Problem, budget: Budget, exactly: Callable[[Problem, Budget], Attempt]
    ) -> None:
        """`exactly` is tried on boxes that outlast several halvings, as those do where the sides touch."""
        self.relation, self.domain, self.budget, self.exactly = (
            problem.relation,
            Domain(problem),
            budget,
            exactly,
        )
        self.worst: list[tuple[arb, int, Node]] = []
        self.largest: list[tuple[int, int, Node]] = []
        self.stalled: list[Node] = []
        self.order = count()
        self.empty, self.helped, self.touching, self.exact_work = True, False, False, 0

    def run(self, hints: list[Point]) -> Attempt:
        whole = self.domain.whole()
        if whole is None:
            return Attempt(empty=True)
        try:
            for hint in hints:
                self._probe(self.domain.point(whole, hint))
            self._examine(Node(whole, self.domain.problem.where))
            for turn in count():
                if len(self.stalled) >= MOST_STALLS or (node := self._next(turn)) is None:
                    break
                self._divide(node)
        except _Wrong as wrong:
            return Attempt(suspects=[wrong.args[0]])
        except Exhausted:
            return self._unfinished(whole, hints)
        if self.stalled:
            return self._unfinished(whole, hints)
        method = "interval branch and bound" + (", with exact signs where it stalls" if self.helped else "")
        return Attempt(proved=not self.empty, empty=self.empty, method=method)

    def _next(self, turn: int) -> Node | None:
        queue: list[Any] = self.largest if turn % 2 else self.worst
        while queue:
            if (node := heapq.heappop(queue)[-1]).open:
                node.open = False
                return node
        return None

    def _examine(self, node: Node) -> None:
        """Queue the box, unless the relation is shown to hold at all its admissible points."""
        self.budget.spend()
        check_time()
        with ctx.workprec(_precision(node.box)):
            scope = scope_of(node.box)
            answers = [truth_on(condition, scope) for condition in node.where]
            if False in answers:
                return
            node.where = tuple(c for c, answer in zip(node.where, answers, strict=True) if answer is None)
            try:
                value, node.slopes = gap(self.relation, scope_of(node.box, slopes=True))
                if value.signs() <= SIGNS[self.relation.rel_op]:
                    self.empty = False
                    return
                node.slack = (value.low if "<" in self.relation.rel_op else -value.high).mid()
            except MaybeUndefined:
                pass
        order = next(self.order)
        heapq.heappush(self.worst, (node.slack, -order, node))
        heapq.heappush(self.largest, (len(node.splits), order, node))

    def _divide(self, node: Node) -> None:
        with ctx.workprec(_precision(node.box)):
            settled = self._probe(self.domain.point(node.box))
            if settled and all(span.is_point() for span in node.box.values()):
                return
            name = self._widest(node)
            if self._settled_exactly(node, last_chance=name is None):
                return
        if name is None:
            self.stalled.append(node)
            return
        with ctx.workprec(_precision(node.box) // 2 + 32):
            halves = self.domain.halves(node.box, name)
        for box in halves:
            self._examine(Node(box, node.where, (*node.splits, name)))

    def _probe(self, point: Point) -> bool:
        """Whether the point is known to be harmless. Raises _Wrong if it is known not to be."""
        try:
            answers = [_truth_at(condition, point) for condition in self.domain.conditions]
        except Undefined:
            return False
        if False in answers:
            return True
        self.empty = False
        try:
            answer = _truth_at(self.relation, point)
        except Undefined:
            answer = False
        if answer is False and None not in answers:
            raise _Wrong(point)
        return bool(answer)

    def _settled_exactly(self, node: Node, last_chance: bool) -> bool:
        """At depths 1, 2, 4, 8, …, and with about half of the work."""
        depth = len(node.splits)
        if not (depth.bit_count() == 1 or last_chance) or 2 * self.exact_work > self.budget.spent + 100:
            return False
        share = self.budget.share(min(self.budget.left // 3, 600))
        attempt = self.exactly(self.domain.on_box(node.box, node.where), share)
        self.exact_work += share.spent
        for hint in attempt.suspects:
            self._probe(self.domain.point(node.box, hint))
        self.touching |= attempt.touching
        self.helped |= attempt.proved
        self.empty &= not attempt.proved
        return attempt.proved or attempt.empty

    def _widest(self, node: Node) -> str | None:
        """The variable with most influence on the enclosure; every third time, the one halved least."""
        names = self.domain.problem.needed_for(names_in(self.relation, *node.where))
        spans = {
            name: span
            for name, span in node.box.items()
            if name in names
            and not span.is_point()
            and not span.is_narrow(FINEST)
            and span.height() < MOST_HEIGHT
        }
        slopes = node.slopes if node.slopes and len(node.splits) % 3 < 2 else {}
        weights = {name: _influence(span, slopes[name]) for name, span in spans.items() if name in slopes}
        return max(
            spans, key=lambda name: (weights.get(name, arb(0)), -node.splits.count(name)), default=None
        )

    def _unfinished(self, whole: Box, hints: list[Point]) -> Attempt:
        waiting = [node for _, _, node in sorted(self.worst) if node.open]
        deepest = sorted(self.stalled + waiting, key=lambda node: -len(node.splits))[:MOST_STALLS]
        pinned = [node for node in deepest if self._is_pinned(node)]
        points = [self.domain.point(node.box) for node in (*pinned[:2], *waiting[:2], *deepest[:2])]
        points += [self.domain.point(whole, hint) for hint in hints]
        suspects = [point for i, point in enumerate(points) if point not in points[:i]]
        return Attempt(suspects=suspects[:MOST_SUSPECTS], touching=self.touching or bool(pinned))

    def _is_pinned(self, node: Node) -> bool:
        """Whether the box has closed in on an inner point where equality or a pole would be a fault."""
        if node.slopes is not None and 0 in SIGNS[self.relation.rel_op]:
            return False
        if not any(span.is_narrow(50) and not span.is_point() for span in node.box.values()):
            return False
        with ctx.workprec(_precision(node.box)):
            scope = scope_of(node.box)
            return all(truth_on(condition, scope) for condition in self.domain.conditions)


def _influence(span: Span, slope: Interval) -> arb:
    """How much of the enclosure's width comes from this variable."""
    low, high = span.interval()
    return iv.multiply(iv.absolute(slope), iv.between(0, high - low)).high


def _precision(box: Box) -> int:
    """Enough for the gap to cancel to fourth order in the box's width."""
    return 64 * (2 + min(max(map(Span.height, box.values()), default=0) // 16, 100))


def _truth_at(condition: Any, point: Point) -> bool | None:
    """Exactly where that is cheap, and else by intervals at a high precision."""
    try:
        with ctx.workprec(SYMBOLIC_BITS // 2), work_limit(1000):
            answer = truth(condition, point)
    except TooCostly:
        answer = None
    if answer is not None:
        return answer
    box = {name: Span(x, x) for name, x in point.items()}
    with ctx.workprec(1024 + _precision(box)):
        return truth_on(condition, scope_of(box))
