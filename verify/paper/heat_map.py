"""The paper's bounds on the rate (Definitions 9 and 12), drawn over a chain's heat map."""

import math
from pathlib import Path

import numpy as np

from simulate import Algorithm, InputError
from verify.chain.files import write_heat_map as write_plain_heat_map
from verify.chain.results import Curve, StateTable
from verify.paper.quantities import L, U, r_l, r_u


def write_heat_map(table: StateTable, path: str | Path, force: bool = False) -> None:
    """Draw the expected visits to each state; for the self-adaptive rate, together with L, U, r_l and r_u.

    >>> from simulate import Algorithm
    >>> from verify import state_table
    >>> write_heat_map(state_table(Algorithm(100, 12, F=1.2)), "visits.png")
    """
    write_plain_heat_map(table, path, force, rate_curves(table.algorithm))


def rate_curves(algorithm: Algorithm) -> list[Curve]:
    """Each bound where it is defined. L and U are rates once they are multiplied by ln λ."""
    if "F" not in algorithm.fields_in_effect:
        return []
    n, lam, curves = algorithm.n, algorithm.lam, []
    for bound, label, factor, upper, dashed in (
        (U, r"$U(k)\,\ln\lambda$", math.log(lam), True, False),
        (r_u, "$r_u(k)$", 1, True, True),
        (L, r"$L(k)\,\ln\lambda$", math.log(lam), False, False),
        (r_l, "$r_l(k)$", 1, False, True),
    ):
        points = []
        for k in np.unique(np.linspace(1, (n - 1) // 2, 200).astype(int)).tolist():
            try:
                points.append((k, factor * float(bound(k, n=n, lam=lam, F=algorithm.F))))
            except InputError:
                continue
        if points:
            distances, rates = np.array(points).T
            curves.append(Curve(label, distances, rates, upper, dashed))
    return curves
