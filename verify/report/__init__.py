"""Results in; terminal, Markdown, HTML, LaTeX and JUnit out. Nothing here judges a claim.

The renderers load on first use, so that wording one verdict imports neither jinja2 nor matplotlib.
"""

import lazy_loader

from verify.results import Result

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

Result.html = lambda result: __getattr__("result_html")(result)
