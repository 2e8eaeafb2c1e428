"""What the algorithms do, in float64 and numba.

__init__.pyi lists the public names. Each is imported when it is first used, so that `--help` is instant.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

PART_OF = "lemmacheck"
"""The name `simulate` is common, so `verify` makes sure that it has found this package."""
