"""Branch and bound. It takes turns between the box that looks worst and the one whose trouble is most local."""

import heapq
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from flint import arb, ctx

from verify.arithmetic.budget import check_time
from verify.arithmetic.substitute import names_in
from verify.prover.attempt import SIGNS, Budget, Exhausted, Problem
from verify.prover.boxes import intervals as iv
from verify.prover.boxes.domain import Box, BoxDomain, Point, precision, scope_of
from verify.prover.boxes.enclose import gap, truth_on
from verify.prover.boxes.intervals import Interval, MaybeUndefined
from verify.prover.boxes.models import holds_by_model
from verify.prover.boxes.probe import Wrong, probe
from verify.prover.boxes.spans import BoxSide
from verify.prover.certificate import OnBox
from verify.prover.search.outcome import Outcome

MOST_STALLS = 100
"""One indivisible box rules out a proof. The search goes on for a while, since a neighbour may hold a witness."""
MOST_SUSPECTS = 6
"""Each becomes a start of the point search, which has only a few hundred points."""
TURNS_AFTER_A_FAULT = 150
"""Once no proof can come, the search goes on only for a rational witness."""
SPLITS_A_FORK = 16
"""A box counts as local if few splits left both halves open. One such split weighs as much as so many others."""
EXACT_PER_SPLIT, MOST_EXACT = 100, 600
"""Exact signs on one box get this much work for each split and variable. Past the limit they rarely succeed."""
MODEL, MODEL_CREDIT = 2, 6
"""A Taylor model costs as much as so many boxes, and one that settles its box pays for so many that do not."""
MOST_EXACT_VARIABLES = 4
"""A box has 3^n cells."""
FAULT_BITS, NEIGHBOURS = 40, 2**16
"""A box of relative width 2^−40 is a point to us; its neighbours are sought so many widths away."""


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
    certificate: OnBox = field(default_factory=OnBox)


class BranchAndBound:
    def __init__(
        self,
        problem: Problem,
        budget: Budget,
        exactly: Callable[[Problem, Budget], Outcome],
        for_leads: bool = True,
    ) -> None:
        """`exactly` is tried on boxes that outlast several halvings, as those do where the sides touch.

        Unless `for_leads`, the search ends as soon as no proof can come.
        """
        self.for_leads = for_leads
        self.relation, self.domain = problem.relation, BoxDomain(problem)
        self.budget, self.exactly, self.exact_work = budget, exactly, 0
        self.names, self.model_credit = names_in(self.relation), 4 * MODEL_CREDIT
        self.passed_over = count()
        self.worst: list[tuple[arb, int, Node]] = []
        self.most_local: list[tuple[int, int, Node]] = []
        self.order = count()
        self.stalled: list[Node] = []
        self.faults: list[Point] = []
        """Near places where exact signs show the relation to be false or undefined."""

    def run(self, exact: Outcome) -> Outcome:
        """Follows up the attempt with exact signs on the whole domain."""
        if self.domain.whole is None:
            return Outcome(OnBox())
        root = Node(self.domain.whole, self.domain.problem.where)
        node = None
        try:
            self._follow(exact, root.box)
            self._queue([root])
            for turn in count():
                if len(self.stalled) >= MOST_STALLS or (self.faults and turn > TURNS_AFTER_A_FAULT):
                    return self._unfinished()
                if not self.for_leads and (self.stalled or self.faults):
                    return Outcome()
                if (node := self._next(turn)) is None:
                    break
                self._divide(node)
        except Wrong as wrong:
            return Outcome(suspects=[wrong.args[0]])
        except Exhausted:
            self.stalled += [node] if node else []  # it was being divided, and may be the only lead
            return self._unfinished()
        return self._unfinished() if self.stalled else Outcome(root.certificate)

    def _next(self, turn: int) -> Node | None:
        queue: list[Any] = self.most_local if turn % 2 else self.worst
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
            heapq.heappush(self.most_local, (SPLITS_A_FORK * node.forks + len(node.splits), order, node))

    def _slack(self, node: Node) -> arb | None:
        """A lower bound for it, or None if the relation holds at all admissible points of the box."""
        bits = precision(node.box)
        self.budget.spend(1 + bits // 1024)  # long numbers cost more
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
                value = iv.EVERYTHING
            if value.signs() <= SIGNS[self.relation.rel_op]:
                return None
            if self._settled_by_model(node):
                return None
            return value.low if "<" in self.relation.rel_op else iv.negate(value).low

    def _settled_by_model(self, node: Node) -> bool:
        """Models are tried while they earn their cost, and ever more rarely when they do not."""
        bounded = all(None not in (node.box[name].low, node.box[name].high) for name in self.names)
        if not bounded or (self.model_credit < 0 and next(self.passed_over) % -self.model_credit):
            return False
        self.budget.spend(MODEL)
        node.certificate.by_model = holds_by_model(self.relation, node.box)
        self.model_credit += MODEL_CREDIT if node.certificate.by_model else -1
        return node.certificate.by_model

    def _divide(self, node: Node) -> None:
        with ctx.workprec(precision(node.box)):
            settled = probe(self.domain, self.domain.point(node.box))
            if settled and all(span.is_point() for span in node.box.values()):
                return
            name = self._widest(node)
            if self._settled_exactly(node, last_chance=name is None and not self.stalled):
                return
        if name is None:
            self.stalled.append(node)
            return
        node.certificate.split = (name, node.box[name].middle())
        boxes = self.domain.halves(node.box, *node.certificate.split)
        halves = [Node(box, node.where, (*node.splits, name), node.forks, node.exactly_at) for box in boxes]
        node.certificate.parts = [half.certificate for half in halves]
        self._queue(halves)

    def _settled_exactly(self, node: Node, last_chance: bool) -> bool:
        """Whenever the depth has doubled, and with about half of the work."""
        depth = len(node.splits)
        # In one variable there are at most two unbounded boxes, and halving alone seldom gets rid of them.
        is_ray = len(node.box) == 1 and any(end is None for span in node.box.values() for end in span)
        overspent = not is_ray and 2 * self.exact_work > self.budget.spent + EXACT_PER_SPLIT
        if len(self.names) > MOST_EXACT_VARIABLES and not last_chance:
            return False
        if not last_chance and (depth < node.exactly_at or overspent):
            return False
        node.exactly_at = 2 * depth
        share = self.budget.share(
            min(self.budget.left // 3, EXACT_PER_SPLIT * depth * len(node.box), MOST_EXACT)
        )
        outcome = self.exactly(self.domain.on_box(node.box, node.where), share)
        self.exact_work += share.spent
        self._follow(outcome, node.box)
        node.certificate.inside, node.certificate.where = outcome.certificate, node.where
        return outcome.certificate is not None

    def _follow(self, outcome: Outcome, box: Box) -> None:
        for hint in outcome.suspects:
            probe(self.domain, point := self.domain.point(box, hint))
            self.faults += [point] if outcome.touching else []

    def _widest(self, node: Node) -> str | None:
        """The variable with most influence on the enclosure; every third time, the one halved least."""
        names = self.domain.problem.needed_for(names_in(self.relation, *node.where))
        spans = {name: span for name, span in node.box.items() if name in names and span.is_divisible()}
        slopes = node.slopes if len(node.splits) % 3 < 2 else {}
        weights = {name: _influence(span, slopes[name]) for name, span in spans.items() if name in slopes}
        return max(spans, key=lambda x: (weights.get(x, arb(0)), -node.splits.count(x)), default=None)

    def _unfinished(self) -> Outcome:
        """Suspects of each kind: faults first, then the worst, the most local and the smallest boxes."""
        if not self.for_leads:
            return Outcome()
        waiting = [node for _, _, node in sorted(self.worst) if node.open]
        local = [node for _, _, node in sorted(self.most_local) if node.open]
        deepest = sorted(self.stalled + waiting, key=lambda node: -len(node.splits))
        faulty = [node for node in deepest[:8] + local[:4] if _surrounds_a_fault(self.domain, node.box)]
        nodes = (*faulty[:2], *waiting[:2], *local[:1], *deepest[:2])
        points = self.faults[:2] + [self.domain.point(node.box) for node in nodes]
        suspects = [point for i, point in enumerate(points) if point not in points[:i]]
        return Outcome(suspects=suspects[:MOST_SUSPECTS], touching=bool(self.faults or faulty))


def _influence(span: BoxSide, slope: Interval) -> arb:
    """How much of the enclosure's width comes from this variable."""
    low, high = span.interval()
    return iv.multiply(iv.absolute(slope), iv.between(0, high - low)).high


def _surrounds_a_fault(domain: BoxDomain, box: Box) -> bool:
    """Whether an unsettled box has closed in on an inner point where equality or a pole would be a fault.

    Its neighbours must be easy, or the cause may be only that the enclosures are poor.
    """
    relation = domain.problem.relation
    with ctx.workprec(precision(box)):
        try:
            gap(relation, scope_of(box, slopes=True))
            if 0 in SIGNS[relation.rel_op]:
                return False
        except MaybeUndefined:
            pass
        for name, span in box.items():
            if span.is_narrow(FAULT_BITS) and not span.is_point() and not domain.variables[name].integer:
                low, high = span.low, span.high
                assert low is not None and high is not None
                step = (high - low) * NEIGHBOURS
                around = scope_of({**box, name: BoxSide(low - step, high + step)})
                beside = (
                    scope_of({**box, name: BoxSide(low + s, high + s)}, slopes=True) for s in (-step, step)
                )
                inner = all(truth_on(c, around) for c in domain.conditions if name in names_in(c))
                if inner and all(truth_on(relation, scope) is not None for scope in beside):
                    return True
    return False
