"""The chain in exact rationals, written from the definitions and sharing no code with the product."""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from math import comb

from flint import fmpq, fmpq_mat


def offspring(n, k, rate, mutation):
    """{distance: probability} of one offspring."""
    one_bit = {k - 1: Fraction(k, n), k + 1: Fraction(n - k, n)}
    if mutation == "one-bit":
        return {distance: mass for distance, mass in one_bit.items() if mass}
    p, law = Fraction(rate) / n, defaultdict(Fraction)
    for mended in range(k + 1):
        for broken in range(n - k + 1):
            flips = mended + broken
            law[k - mended + broken] += (
                comb(k, mended) * comb(n - k, broken) * p**flips * (1 - p) ** (n - flips)
            )
    copy = (1 - p) ** n
    if mutation != "standard":
        law[k] -= copy
    if mutation == "shift":
        for distance, mass in one_bit.items():
            law[distance] += copy * mass
    return {distance: mass / sum(law.values()) for distance, mass in law.items() if mass}


class Oracle:
    """`value(ones)` is the fitness. `rule(rate, improved)` stands for a user's rule with a memory."""

    def __init__(self, algorithm, value=lambda ones: ones, rule=None):
        self.a, self.rule = algorithm, rule
        self.fitness = [value(algorithm.n - k) for k in range(algorithm.n + 1)]
        self.scheme = "static" if algorithm.mutation == "one-bit" else algorithm.rate
        self.row = cache(self._row)

    def start(self):
        a = self.a
        rate = a.start_rate if self.scheme in ("self-adaptive", "two-rate") else a.r
        if a.start_distance is not None:
            return {(a.start_distance, rate): Fraction(1)}
        return {(k, rate): Fraction(comb(a.n, k), 2**a.n) for k in range(a.n + 1)}

    def optimal(self, state):
        return self.fitness[state[0]] == max(self.fitness)

    def _winners(self, k, r):
        """{(distance, rate): probability} of the best offspring, adding one offspring at a time."""
        a = self.a
        if self.scheme == "self-adaptive":
            plans = [{r / a.F: Fraction(1, 2), r * a.F: Fraction(1, 2)}] * a.lam
        elif self.scheme == "two-rate":
            plans = [{r / 2: 1}] * (a.lam // 2) + [{2 * r: 1}] * (a.lam - a.lam // 2)
        else:
            plans = [{r: 1}] * a.lam
        low_wins = self.scheme == "self-adaptive" and a.ties == "low"

        def merit(child):
            return self.fitness[child[0]], -child[1] if low_wins else 0

        best = {(None, 0): Fraction(1)}
        for plan in plans:
            children = {
                (distance, rate): share * mass
                for rate, share in plan.items()
                for distance, mass in offspring(a.n, k, rate, a.mutation).items()
            }
            after = defaultdict(Fraction)
            for (leader, tied), before in best.items():
                for child, mass in children.items():
                    if leader is None or merit(child) > merit(leader):
                        after[child, 1] += before * mass
                    elif merit(child) < merit(leader):
                        after[leader, tied] += before * mass
                    else:
                        after[child, tied + 1] += before * mass / (tied + 1)
                        after[leader, tied + 1] += before * mass * tied / (tied + 1)
            best = after
        return [(leader, mass) for (leader, _), mass in best.items()]

    def _row(self, state):
        (k, r), a, law = state, self.a, defaultdict(Fraction)
        for (distance, rate), mass in self._winners(k, r):
            rejected = a.selection == "plus" and self.fitness[distance] < self.fitness[k]
            if self.rule:
                rates = [(self.rule(rate, self.fitness[distance] > self.fitness[k]), 1)]
            elif self.scheme == "self-adaptive":
                rates = [(r if rejected else min(max(rate, a.F), a.r_max), 1)]
            elif self.scheme == "two-rate":
                drawn = [(rate, Fraction(1, 2)), (r / 2, Fraction(1, 4)), (2 * r, Fraction(1, 4))]
                rates = [(min(max(new, 2), Fraction(a.n, 4)), share) for new, share in drawn]
            else:
                rates = [(r, 1)]
            for new, share in rates:
                law[k if rejected else distance, Fraction(new)] += mass * share
        return dict(law)

    def live_states(self, stop):
        found = [state for state in self.start() if not stop(state)]
        for state in found:
            found += [other for other in self.row(state) if other not in found and not stop(other)]
        return found

    def totals(self, stop, reward, transposed=False):
        """{state: expected sum of reward(state) before the run stops}."""
        live = self.live_states(stop)
        system = fmpq_mat([[_q((s == t) - self.row(s).get(t, 0)) for t in live] for s in live])
        system = system.transpose() if transposed else system
        solution = system.solve(fmpq_mat([[_q(reward(state))] for state in live]))
        return {s: Fraction(int(x.p), int(x.q)) for s, x in zip(live, solution.entries(), strict=True)}

    def from_start(self, by_state):
        return sum(mass * by_state.get(state, 0) for state, mass in self.start().items())

    def times(self, stop=None):
        return self.totals(stop or self.optimal, lambda state: 1)

    def moments(self):
        times = self.times()
        mean = self.from_start(times)
        return mean, self.from_start(self.totals(self.optimal, lambda state: 2 * times[state] - 1)) - mean**2

    def visits(self):
        start = self.start()
        return self.totals(self.optimal, lambda state: start.get(state, 0), transposed=True)

    def after(self, time, stop):
        """{state: probability} at this time, of the run that stays where it stops."""
        law = self.start()
        for _ in range(time):
            before, law = law, defaultdict(Fraction)
            for state, mass in before.items():
                for other, step in ({state: 1} if stop(state) else self.row(state)).items():
                    law[other] += mass * step
        return law


def _q(number):
    return fmpq(*Fraction(number).as_integer_ratio())


def assert_encloses(lower, upper, truth, width=1e-7):
    """Bounds must hold, and also say something."""
    assert Fraction(float(lower)) <= truth <= Fraction(float(upper))
    assert upper - lower <= width * abs(truth) + 1e-20
