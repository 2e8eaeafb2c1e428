"""The algorithm in the limit n → ∞ at a fixed share x = k/n, where λ can be large enough for the rate to adapt.

`offspring` bounds the law of one offspring's gain, `generation` the best of λ, and `run` the mean speed and the
time. Floats only choose where to look; every bound is computed in Arb. docs/theorem-16.md has the method.
"""
