"""How much one series or integral may work, and for how many bits."""

from flint import ctx

from verify.arithmetic.budget import afford, bits_wanted, check_time, in_a_search, spend
from verify.arithmetic.values import TooCostly

_MOST_IN_A_SEARCH = 10_000
"""About a third of a second. One point must leave time for the others."""
_FREE = 200
"""About the cost of a plain case. A search can always afford that much."""


def goal_bits() -> int:
    """A search limits the work and gives up a point that needs more, so it needs no limit on the accuracy."""
    return max(ctx.prec - 12, 32) if in_a_search() else bits_wanted()


class Work:
    """Counts in terms of a plain sum at a low precision. Raises TooCostly past the limits of `budget`."""

    def __init__(self, what: str) -> None:
        self.what, self.done, self.reported = what, 0.0, _FREE

    def charge(self, terms: float) -> None:
        self.done += terms * (1 + ctx.prec / 512)
        # The total is not known ahead, so the budget hears of it each time that it has doubled.
        while self.done > self.reported:
            check_time()
            afford(self.reported, self.what)
            if in_a_search() and self.reported > _MOST_IN_A_SEARCH:
                raise TooCostly(f"{self.what} takes too long for one point of a search")
            spend(self.reported)
            self.reported *= 2
