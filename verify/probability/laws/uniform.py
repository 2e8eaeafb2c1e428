from typing import Any

from mpmath import mpf

from verify.arithmetic.script import integers
from verify.arithmetic.values import Number
from verify.probability.law import Law
from verify.probability.plain import Listing
from verify.probability.tables import MassTable, work


def uniform_law(a: mpf, b: mpf) -> Listing:
    return [(j, 1 / (b - a + 1)) for j in integers(a, b)]


class Uniform(Law):
    """Each whole number from a to b with the same probability."""

    name, spellings, parameters = "Unif", ("Uniform",), ("a", "b")
    counts, requires, support = parameters, ("a <= b",), ("a", "b")
    takes_a_range = True
    plain = uniform_law
    formulas = {
        "mean": "(a + b)/2",
        "variance": "((b - a + 1)^2 - 1)/12",
        "falling": "k! (binomial(b + 1, k + 1) - binomial(a, k + 1))/(b - a + 1)",
        "at_least": "min(max((b + 1 - ceil(k))/(b - a + 1), 0), 1)",
        "mass": "cases(1/(b - a + 1), a <= k <= b and k = floor(k), 0)",
    }
    a: Number
    b: Number

    def table(self, depth: int) -> MassTable:
        count = self.b - self.a + 1
        work(count, "the law Unif")
        return MassTable([self.a + j for j in range(int(count))], [1 / count] * int(count))

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        return rng.integers(*parameters, size, endpoint=True)
