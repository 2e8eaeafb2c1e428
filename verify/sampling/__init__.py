"""Exact values against Monte Carlo estimates, with intervals that are exact or conservative.

A quantity takes part by giving `@quantity` a `sample` function. It is called as
`sample(rng, trials, *arguments, **ambient)` with a numpy Generator and plain ints and floats, and returns
one of:

- an array of booleans, one for each independent trial, for a probability;
- `(values, low, high)` for an expectation, where every possible value lies in [low, high];
- `simulate.rare.Outcomes`, which also carries a scale and a bias, for importance sampling;
- None, where it cannot serve these arguments.

It may return more or fewer outcomes than `trials`, provided their number does not depend on their values.
"""

from verify.sampling.audit import audit
from verify.sampling.comparison import estimate

__all__ = ["audit", "estimate"]
