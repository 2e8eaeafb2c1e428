"""Doerr, Witt and Yang, Runtime Analysis for Self-adaptive Mutation Rates (arXiv 1811.12824), as claims.

One file for each statement, with the steps of its proof under proofs/; `assembly` lists them in order.
The claims are written on the public API, so they double as a large example.
"""

import lazy_loader

# Lazy, so that one statement can be imported without reading all the others.
__getattr__, __dir__, __all__ = lazy_loader.attach(__name__, submod_attrs={"contents": ["PAPER"]})
