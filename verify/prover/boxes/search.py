"""Branch and bound. It takes turns between the box that looks worst and the one whose trouble is most local."""

import heapq
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from flint import arb, ctx

from verify.arithmetic.budget import check_time
from verify.arithmetic.substitute import names_in
from verify.prover.attempt import SIGNS, Attempt, Budget, Exhausted, Problem
from verify.prover.boxes import intervals as iv
from verify.prover.boxes.domain import Box, Domain, Point, precision, scope_of
from verify.prover.boxes.enclose import gap, truth_on
from verify.prover.boxes.intervals import INFINITY, Interval, MaybeUndefined
from verify.prover.boxes.probe import Wrong, is_pinned, probe
from verify.prover.boxes.spans import Span

MOST_STALLS, MOST_SUSPECTS = 100, 6
TURNS_AFTER_A_FAULT = 150
"""Once no proof can come, the search goes on only for a rational witness."""
Exactly = Callable[[Problem, Budget], Attempt]


@dataclass
class Node:
    box: Box
    where: tuple[Any, ...]
    """The conditions not yet known to hold on the whole box."""
    splits: tuple[str, ...] = ()
    forks: int = 0
    """How many of the splits left both halves unsettled. Few, where the trouble is in one spot."""
    exactly_at: int = 1
    """The depth from which exact signs are tried again."""
    slopes: dict[str, Interval] = field(default_factory=dict)
    open: bool = True


class Search:
    def __init__(self, problem: Problem, budget: Budget, exactly: Exactly) -> None:
        """`exactly` is tried on boxes that outlast several halvings, as those do where the sides touch."""
        self.relation, self.domain = problem.relation, Domain(problem)
        self.budget, self.exactly, self.exact_work = budget, exactly, 0
        self.worst: list[tuple[arb, int, Node]] = []
        self.loneliest: list[tuple[int, int, Node]] = []
        self.order = count()
        self.stalled: list[Node] = []
        self.faults: list[Point] = []
        """Near places where exact signs show the relation to be false or undefined."""
        self.empty, self.helped = True, False

    def run(self, exact: Attempt) -> Attempt:
        """Follows up the attempt with exact signs on the whole domain."""
        whole = self.domain.whole
        if whole is None:
            return Attempt(empty=True)
        try:
            self._follow(exact, whole)
            self._queue([Node(whole, self.domain.problem.where)])
            for turn in count():
                if len(self.stalled) >= MOST_STALLS or (self.faults and turn > TURNS_AFTER_A_FAULT):
                    return self._unfinished()
                if (node := self._next(turn)) is None:
                    break
                self._divide(node)
        except Wrong as wrong:
            return Attempt(suspects=[wrong.args[0]])
        except Exhausted:
            return self._unfinished()
        if self.stalled:
            return self._unfinished()
        method = "interval branch and bound" + (", with exact signs where it stalls" if self.helped else "")
        return Attempt(proved=not self.empty, empty=self.empty, method=method)

    def _next(self, turn: int) -> Node | None:
        queue: list[Any] = self.loneliest if turn % 2 else self.worst
        while queue:
            if (node := heapq.heappop(queue)[-1]).open:
                node.open = False
                return node
        return None

    def _queue(self, nodes: list[Node]) -> None:
        unsettled = [(slack, node) for node in nodes if (slack := self._slack(node)) is not None]
        for slack, node in unsettled:
            node.forks += len(unsettled) - 1
            order = next(self.order)
            heapq.heappush(self.worst, (slack, -order, node))
            heapq.heappush(self.loneliest, (16 * node.forks + len(node.splits), order, node))

    def _slack(self, node: Node) -> arb | None:
        """A lower bound for it, or None if the relation holds at all admissible points of the box."""
        bits = precision(node.box)
        self.budget.spend(1 + bits // 1024)
        check_time()
        with ctx.workprec(bits):
            scope = scope_of(node.box, slopes=True)
            answers = [truth_on(condition, scope) for condition in node.where]
            if False in answers:
                return None
            node.where = tuple(c for c, answer in zip(node.where, answers, strict=True) if answer is None)
            try:
                value, node.slopes = gap(self.relation, scope)
            except MaybeUndefined:
                return -INFINITY
            if value.signs() <= SIGNS[self.relation.rel_op]:
                self.empty = False
                return None
            return value.low if "<" in self.relation.rel_op else iv.negate(value).low

    def _divide(self, node: Node) -> None:
        with ctx.workprec(precision(node.box)):
            settled = probe(self.domain, self.domain.point(node.box))
            if settled and all(span.is_point() for span in node.box.values()):
                self.empty &= settled == "outside"
                return
            name = self._widest(node)
            if self._settled_exactly(node, last_chance=name is None and not self.stalled):
                return
        if name is None:
            self.stalled.append(node)
            return
        with ctx.workprec(precision(node.box) // 2 + 32):
            halves = self.domain.halves(node.box, name)
        self._queue(
            [Node(box, node.where, (*node.splits, name), node.forks, node.exactly_at) for box in halves]
        )

    def _settled_exactly(self, node: Node, last_chance: bool) -> bool:
        """Whenever the depth has doubled, and with about half of the work."""
        depth = len(node.splits)
        if not last_chance and (depth < node.exactly_at or 2 * self.exact_work > self.budget.spent + 100):
            return False
        node.exactly_at = 2 * depth
        share = self.budget.share(min(self.budget.left // 3, 100 * depth * len(node.box), 600))
        attempt = self.exactly(self.domain.on_box(node.box, node.where), share)
        self.exact_work += share.spent
        self._follow(attempt, node.box)
        self.helped |= attempt.proved
        self.empty &= not attempt.proved
        return attempt.proved or attempt.empty

    def _follow(self, attempt: Attempt, box: Box) -> None:
        for hint in attempt.suspects:
            probe(self.domain, point := self.domain.point(box, hint))
            self.faults += [point] if attempt.touching else []

    def _widest(self, node: Node) -> str | None:
        """The variable with most influence on the enclosure; every third time, the one halved least."""
        names = self.domain.problem.needed_for(names_in(self.relation, *node.where))
        spans = {name: span for name, span in node.box.items() if name in names and span.is_divisible()}
        slopes = node.slopes if len(node.splits) % 3 < 2 else {}
        weights = {name: _influence(span, slopes[name]) for name, span in spans.items() if name in slopes}
        return max(spans, key=lambda x: (weights.get(x, arb(0)), -node.splits.count(x)), default=None)

    def _unfinished(self) -> Attempt:
        waiting = [node for _, _, node in sorted(self.worst) if node.open]
        lonely = [node for _, _, node in sorted(self.loneliest) if node.open]
        deepest = sorted(self.stalled + waiting, key=lambda node: -len(node.splits))
        pinned = [node for node in deepest[:8] + lonely[:4] if is_pinned(self.domain, node.box)]
        nodes = (*pinned[:2], *waiting[:2], *lonely[:1], *deepest[:2])
        points = self.faults[:2] + [self.domain.point(node.box) for node in nodes]
        suspects = [point for i, point in enumerate(points) if point not in points[:i]]
        return Attempt(suspects=suspects[:MOST_SUSPECTS], touching=bool(self.faults or pinned))


def _influence(span: Span, slope: Interval) -> arb:
    """How much of the enclosure's width comes from this variable."""
    low, high = span.interval()
    return iv.multiply(iv.absolute(slope), iv.between(0, high - low)).high
