import platform
from importlib.metadata import version

from simulate.support.versions import version_of, versions


def test_versions_are_those_of_the_installed_metadata():
    found = versions()
    assert found.pop("python") == platform.python_version()
    assert {"lemmacheck", "python-flint", "sympy", "z3-solver"} <= found.keys()
    assert found == {name: version(name) for name in found}


def test_a_library_is_not_taken_for_one_whose_name_begins_alike():
    assert version_of("pydantic") == version("pydantic") != version_of("pydantic-core")
    assert version_of("pydanti") is None
