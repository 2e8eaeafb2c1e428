"""The product's law as a dictionary."""

from collections import defaultdict

from simulate import law
from simulate.model import model_of


def law_row(algorithm, k, level, cutoff=1e-200):
    """({(distance, rate): probability}, cut, rounding)"""
    model = model_of(algorithm)
    work = law.workspace(model, cutoff)
    count, cut, rounding = law.row(model, k, level, work)
    row = defaultdict(float)
    for distance, to, mass in zip(work.distances[:count], work.levels, work.masses, strict=False):
        row[int(distance), float(algorithm.policy.rate(distance, to))] += mass
    return row, cut, rounding
