"""How much one series or integral may work, and for how many bits."""

from flint import ctx

from verify.arithmetic.budget import MOST_TERMS, afford, bits_wanted, check_time, spend, terms_allowed

_FREE = 200
"""About the cost of a plain case. A search can always afford that much."""


def goal_bits() -> int:
    """A search limits the work and gives up a point that needs more, so it needs no limit on the accuracy."""
    return max(ctx.prec - 12, 32) if terms_allowed() < MOST_TERMS else bits_wanted()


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
            spend(self.reported)
            self.reported *= 2
