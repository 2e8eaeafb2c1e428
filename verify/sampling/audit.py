"""The quantities that a check uses against simulation, each at the points that its definition names."""

from collections.abc import Iterable, Iterator

import sympy
from flint import fmpq

from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.language.exact import exact
from verify.results import Estimate
from verify.sampling.comparison import estimate


def cases(quantities: Iterable[type[Applied]]) -> Iterator[tuple[Applied, Point]]:
    for node in sorted(quantities, key=lambda node: node.definition.name):
        names = (*node.definition.parameters, *node.definition.ambient)
        for point in node.definition.sample_at:
            numbers = {name: exact(value) for name, value in point.items()}
            applied = node(*map(sympy.Symbol, names), evaluate=False)
            yield applied, {name: fmpq(value.p, value.q) for name, value in numbers.items()}


def audit(quantities: Iterable[type[Applied]], *, alpha: float, effort: str, seed: int) -> list[Estimate]:
    """If every formula is right, some estimate "disagrees" with probability at most alpha."""
    planned = list(cases(quantities))
    results = (estimate(*case, alpha=alpha / len(planned), effort=effort, seed=seed) for case in planned)
    return [result for result in results if result is not None]
