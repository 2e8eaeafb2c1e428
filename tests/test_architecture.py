from pathlib import Path

from importlinter.cli import lint_imports

import simulate
import verify

ROOT = Path(__file__).parents[1]


def test_imports_go_one_way():
    assert lint_imports(str(ROOT / "pyproject.toml"), no_cache=True) == 0


def test_every_public_name_exists_and_is_listed_in_the_manual():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    for package in (verify, simulate):
        for name in package.__all__:
            assert getattr(package, name) is not None
            assert f"`{name}`" in manual or f"`{name}(" in manual, name
