"""The exact law of one generation, (distance, level) → (distance, level), for `leap` and the exact chain.

work = workspace(model, cutoff)
count, cut, rounding = row(model, k, level, work)
work.distances[:count], work.levels[:count], work.masses[:count]
"""

from simulate.law.generation import Workspace, row, row_at_rates, row_favouring_high, workspace
from simulate.model import is_optimal

__all__ = ["Workspace", "is_optimal", "row", "row_at_rates", "row_favouring_high", "workspace"]
