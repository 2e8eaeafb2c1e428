"""Mathematics as text: read by a whitelist, never evaluated, and printed back as it was read.

The names load on first use, so that reading a plain number imports neither sympy nor flint.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
