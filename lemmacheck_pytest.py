"""The plugin that pytest loads in every project where lemmacheck is installed.

It stands outside `verify` and `simulate`, since a project may have modules of those names, and it imports
neither until a test module has made a claim. verify/pytest_plugin.py does the work.
"""

import sys
from collections.abc import Generator
from typing import Any

import pytest


def pytest_addoption(parser: Any) -> None:
    group = parser.getgroup("lemmacheck")
    group.addoption("--lemmacheck-effort", default="quick", choices=("quick", "standard", "thorough"))
    group.addoption("--lemmacheck-seed", default=0, type=int)


@pytest.hookimpl(hookwrapper=True)  # the older style of wrapper, which pytest 7 knows too
def pytest_make_collect_report(collector: Any) -> Generator[None, Any, None]:
    outcome = yield
    if "verify.claims.claim" in sys.modules and isinstance(collector, pytest.Module) and not outcome.excinfo:
        from verify.pytest_plugin import with_claims

        outcome.force_result(with_claims(collector, outcome.get_result()))
