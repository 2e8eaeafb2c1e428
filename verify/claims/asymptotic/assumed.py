"""A hypothesis such as k = O(1) covers every constant, and a trend is taken for modest ones. Look further out."""

from itertools import pairwise

import sympy

from verify.arithmetic.nodes import LogBase
from verify.arithmetic.substitute import names_in
from verify.claims.asymptotic.ladder import Ladder
from verify.claims.asymptotic.peaks import level_with
from verify.claims.asymptotic.trend import SMALL
from verify.claims.asymptotic.verdict import PathTrend, chosen_trends

CONSTANT = 10**6
_DWARFING = CONSTANT**4
"""From this size on, the constant is no excuse for a failure, unless the claim takes the size's logarithm."""


def fails_further_out(ladder: Ladder, only_constant: bool) -> bool:
    """On a ladder for `CONSTANT` and a very slow function. `only_constant` says that no o or ω is assumed.

    A true claim may start to hold only beyond that ladder, so a failure counts only if more size is no help.
    """
    return any(_fails(each, only_constant) for (each,) in chosen_trends([ladder]))


def _fails(each: PathTrend, only_constant: bool) -> bool:
    if each.link.goal == "bounded":
        # So slow a function makes the need a staircase, whose trend is at best unclear.
        needs = [worst.need.high for _, worst in each.tested]
        earlier = needs[: len(needs) // 2]
        return not each.supports and bool(earlier) and needs[-1] > 2 * max(earlier) > 0
    rungs = [rung for rung in each.ladder.rungs if rung.worst(each.index)][-3:]
    needs = [rung.at_least(each.index) for rung in rungs]
    if len(rungs) < 3 or min(needs) <= (SMALL if each.link.goal == "vanishes" else 0):
        return False
    if all(a < b and not level_with(a, b) for a, b in pairwise(needs)):
        return True
    sizes, relation = rungs[-1].sizes.keys(), each.link.relation
    slow = any(names_in(part) & sizes for part in relation.atoms(sympy.log, LogBase))
    dwarfed = not names_in(relation) & sizes or (not slow and each.ladder.size_of(rungs[-1]) > _DWARFING)
    return only_constant and dwarfed and (needs[-1] >= needs[0] or level_with(needs[0], needs[-1]))
