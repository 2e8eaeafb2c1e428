"""An expression in every state of a chain at once, where it may hold means over the next step."""

from typing import Any

import numpy as np
import sympy

from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import BINDING, node
from verify.chain.bounded import UNIT
from verify.processes.bulk import Bulk
from verify.processes.intervals import Intervals, integers
from verify.processes.space import StateSpace
from verify.processes.step_law import as_columns


def enclosed(bulk: Bulk, space: StateSpace, tree: Any, means: dict[str, Any], cut: float) -> Intervals:
    """By state. Each name in `means` stands for the mean of its tree, whose primed names are the next state."""
    columns = as_columns(space.points) | {name: _mean(bulk, space, x, cut) for name, x in means.items()}
    return Intervals(*(np.array(np.broadcast_to(x, space.shape[0])) for x in bulk.enclose(tree, columns)))


def _mean(bulk: Bulk, space: StateSpace, tree: Any, cut: float) -> Intervals:
    """A cut-off tail may end in any state, so it counts with the tree's range over all of them."""
    count, (owners, targets, masses, cuts, errors) = space.shape[0], space.moves(cut)
    now, after = as_columns(space.points), {f"{name}'": integers(x) for name, x in space.points.items()}
    present: dict[str, Intervals] = {}
    future: dict[str, Intervals] = {}

    def separated(part: Any) -> Any:
        """Parts that speak of one state only are computed once for each state."""
        names = names_in(part)
        for columns, other, found in ((now, after, present), (after, now, future)):
            if isinstance(part, sympy.Expr) and names & columns.keys() and not names & other.keys():
                value = bulk.enclose(part, columns)
                name = f"part#{len(present) + len(future)}"
                found[name] = value if value.plain else Intervals(*(np.broadcast_to(x, count) for x in value))
                return sympy.Symbol(name)
        return node(part.func, *map(separated, part.args)) if names & (now.keys() | after.keys()) else part

    if tree.has(*BINDING) and any(_mixes(part, now, after) for part in tree.atoms(*BINDING)):
        present, future = now, after
    else:
        tree = separated(tree)
    moves = {name: _taken(x, owners) for name, x in present.items()}
    moves |= {name: _taken(x, targets) for name, x in future.items()}
    found = bulk.enclose(tree, moves)
    hull = {
        name: Intervals(np.full(count, x.low.min()), np.full(count, x.high.max()))
        for name, x in future.items()
    }
    anywhere = bulk.enclose(tree, present | hull)
    reach = np.maximum(np.abs(anywhere.low), np.abs(anywhere.high))
    if not space.exploration.search.lists_every_stop:
        reach = np.nan
    reach = reach if isinstance(tree, sympy.Expr) else np.fmin(reach, 1)
    with np.errstate(all="ignore"):
        low, high, size = (
            np.bincount(owners, masses * x, count)
            for x in (found.low, found.high, np.maximum(np.abs(found.low), np.abs(found.high)))
        )
        rounding = 1.01 * size * (errors + (np.bincount(owners, minlength=count) + 4) * UNIT)
        slack = rounding + np.where(cuts > 0, 2.02 * cuts * reach, 0) + np.where(size > 0, 1e-300, 0)
    return Intervals(low - slack, high + slack, (size == 0) & (slack == 0))


def _mixes(tree: Any, now: Any, after: Any) -> bool:
    return bool(names_in(tree) & now.keys() and names_in(tree) & after.keys())


def _taken(values: Intervals, states: np.ndarray) -> Intervals:
    return integers(values.low[states]) if values.plain else Intervals(*(x[states] for x in values))
