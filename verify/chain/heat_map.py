"""Where runs spend their time in the (distance, rate) plane, beside given bounds on the rate."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from simulate.support.errors import InputError
from verify.chain.results import Curve, StateTable

MAX_COLUMNS = 400
DECADES = 6  # of visits that get a colour


def heat_map(table: StateTable, curves: Sequence[Curve] = ()) -> Figure:
    algorithm, visits = table.algorithm, table.visits
    if not visits.any():
        raise InputError("the run ends where it starts, so a heat map would be empty")
    least = visits.max() / 10**DECADES
    end = int(np.flatnonzero(visits.max(axis=1) >= least).max()) + 1
    edges = np.unique(np.linspace(0, end, MAX_COLUMNS + 1).astype(int))
    averages = np.add.reduceat(visits[:end], edges[:-1]) / np.diff(edges)[:, None]
    rate_edges = _between(table.rates[np.minimum(edges, algorithm.n)])

    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.add_subplot(xlabel="distance k", ylabel="rate r", yscale="log")
    mesh = axes.pcolormesh(
        np.broadcast_to(edges[:, None] - 0.5, rate_edges.shape),
        rate_edges,
        np.ma.masked_less(averages, least),
        norm=LogNorm(least, visits.max()),
        cmap="YlGnBu",
        rasterized=True,
    )
    figure.colorbar(mesh, label="expected generations in the state")
    title = f"n = {algorithm.n}, λ = {algorithm.lam}, {algorithm.selection} selection"
    lowest = math.inf
    if "F" in algorithm.fields_in_effect:
        title += f", F = {float(algorithm.F):g}"
    for curve in curves:
        # Told apart by their dashes as well as their colours.
        color, dashes = "#b2182b" if curve.upper else "black", "--" if curve.dashed else "-"
        axes.plot(curve.distances, curve.rates, color=color, linestyle=dashes, label=curve.label)
        lowest = min(lowest, curve.rates.min() / 1.1)
    if curves:
        axes.legend(loc="upper left")
    axes.set(title=title, xlim=(-0.5, end - 0.5))
    axes.set_ylim(min(lowest, rate_edges.min()), rate_edges.max())
    return figure


def _between(rates: np.ndarray) -> np.ndarray:
    """The edges of the levels' cells on a logarithmic axis."""
    factor = math.sqrt(rates[0, 1] / rates[0, 0]) if rates.shape[1] > 1 else 1.1
    inner = np.sqrt(rates[:, 1:] * rates[:, :-1])
    return np.column_stack([rates[:, 0] / factor, inner, rates[:, -1] * factor])
