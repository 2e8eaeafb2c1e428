"""Every public name has an example, and every example in the source runs."""

import ast
import doctest
import importlib
from pathlib import Path

import pytest

import simulate
import verify

ROOT = Path(__file__).parents[2]
PUBLIC = [(package, name) for package in (verify, simulate) for name in package.__all__]


def documented():
    """Each string with an example, with its module and the name that it stands in or after."""
    for path in sorted(path for package in ("verify", "simulate") for path in (ROOT / package).rglob("*.py")):
        source = path.read_text(encoding="utf-8")
        if ">>> " not in source:
            continue
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        name = module
        for top in ast.parse(source).body:
            name = ast.unparse(top.targets[0]) if isinstance(top, ast.Assign) else getattr(top, "name", name)
            for node in ast.walk(top):
                if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
                    text = str(node.value.value)
                    if ">>> " in text:
                        yield pytest.param(module, name, text, id=name)


DOCUMENTED = list(documented())


def test_every_public_name_has_an_example_of_its_own():
    examples = {(case.values[0], case.id) for case in DOCUMENTED}
    lacking = [
        name
        for package, name in PUBLIC
        if not any(
            getattr(importlib.import_module(module), name) is getattr(package, name)
            for module, subject in examples
            if subject == name
        )
    ]
    assert not lacking


@pytest.mark.parametrize("module, name, text", DOCUMENTED)
def test_the_example_prints_what_it_shows(module, name, text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {public: getattr(package, public) for package, public in PUBLIC}
    if name not in names:  # a user has only the public names, but a reader of the code has the module's
        names |= vars(importlib.import_module(module))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, names, name, module, 0))
    assert outcome.attempted and not outcome.failed
