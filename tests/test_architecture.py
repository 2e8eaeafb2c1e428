import re
from collections import Counter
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


def test_each_class_name_has_one_meaning():
    sources = [path for package in ("verify", "simulate") for path in (ROOT / package).rglob("*.py")]
    names = Counter(
        name for path in sources for name in re.findall(r"(?m)^class ([A-Z]\w*)", path.read_text("utf-8"))
    )
    assert [name for name, count in names.items() if count > 1] == []
