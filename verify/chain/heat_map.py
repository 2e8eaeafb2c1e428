"""Where runs spend their time in the (distance, rate) plane, beside the paper's bounds on the rate."""

import math

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from simulate.algorithm import Algorithm
from simulate.support.errors import InputError
from verify import quantities
from verify.chain.results import StateTable

MAX_COLUMNS = 400
DECADES = 6  # of visits that get a colour
# Told apart by their dashes as well as their colours.
STYLES = {"U": ("#b2182b", "-"), "r_u": ("#b2182b", "--"), "L": ("black", "-"), "r_l": ("black", "--")}


def heat_map(table: StateTable) -> Figure:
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
        curves = rate_curves(algorithm)
        for name, (distances, rates) in curves.items():
            label = rf"${name}(k)\,\ln\lambda$" if name in "LU" else f"${name}(k)$"
            axes.plot(distances, rates, color=STYLES[name][0], linestyle=STYLES[name][1], label=label)
            lowest = min(lowest, rates.min() / 1.1)
        if curves:
            axes.legend(loc="upper left")
    axes.set(title=title, xlim=(-0.5, end - 0.5))
    axes.set_ylim(min(lowest, rate_edges.min()), rate_edges.max())
    return figure


def rate_curves(algorithm: Algorithm) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """(distances, rates) of each curve, where it is defined. L and U are rates once multiplied by ln λ."""
    n, lam, curves = algorithm.n, algorithm.lam, {}
    ambient = {"n": n, "lam": lam, "F": algorithm.F}
    for name in STYLES:
        points = []
        for k in np.unique(np.linspace(1, (n - 1) // 2, 200).astype(int)).tolist():
            try:
                value = float(getattr(quantities, name)(k, **ambient))
            except InputError:
                continue
            points.append((k, value * math.log(lam) if name in "LU" else value))
        if points:
            curves[name] = tuple(np.array(points).T)
    return curves


def _between(rates: np.ndarray) -> np.ndarray:
    """The edges of the levels' cells on a logarithmic axis."""
    factor = math.sqrt(rates[0, 1] / rates[0, 0]) if rates.shape[1] > 1 else 1.1
    inner = np.sqrt(rates[:, 1:] * rates[:, :-1])
    return np.column_stack([rates[:, 0] / factor, inner, rates[:, -1] * factor])
