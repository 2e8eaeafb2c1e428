import importlib
import subprocess
import sys
from pathlib import Path

import pytest

import simulate
from simulate import jit

INNER = "from simulate.jit import kernel\n@kernel\ndef inner():\n    return {}\n"
OUTER = """
from inner import inner
from simulate.jit import kernel
@kernel
def outer():
    return inner()
"""


@pytest.fixture
def result_and_hits(tmp_path, monkeypatch):
    """Imports both kernels anew, so that only the files on the disk can spare their compilation."""
    (tmp_path / "outer.py").write_text(OUTER)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def call(value):
        (tmp_path / "inner.py").write_text(INNER.format(value))
        jit._digest.cache_clear()
        try:
            outer = importlib.import_module("outer").outer
            return outer(), len(outer.stats.cache_hits)
        finally:
            del sys.modules["inner"], sys.modules["outer"]

    return call


def test_the_cache_serves_a_read_only_install_and_notices_a_changed_callee(
    result_and_hits, tmp_path, monkeypatch
):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(jit._config, "CACHE_DIR", "")
    (tmp_path / "__pycache__").touch()  # a file in the way stops root too
    assert result_and_hits(1) == (1, 0)
    monkeypatch.setenv("PYTHONPATH", str(Path(simulate.__file__).parents[1]))
    script = "from outer import outer; print(outer(), len(outer.stats.cache_hits))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path).split() == [b"1", b"1"]
    assert result_and_hits(2) == (2, 0)
    monkeypatch.setenv("LEMMACHECK_CACHE", str(tmp_path / "__pycache__"))
    assert result_and_hits(3) == result_and_hits(3) == (3, 0)


@pytest.mark.parametrize("suffix", [".nbi", ".nbc"])
def test_a_torn_cache_is_a_miss_and_is_written_again(result_and_hits, tmp_path, monkeypatch, suffix):
    monkeypatch.setattr(jit._config, "CACHE_DIR", str(tmp_path / "cache"))
    result_and_hits(1)
    for file in (tmp_path / "cache").rglob(f"*{suffix}"):
        file.write_bytes(file.read_bytes()[:20])
    assert result_and_hits(1) == (1, 0)
    assert result_and_hits(1) == (1, 1)


def test_an_option_that_numba_lacks_is_left_out():
    assert jit._supported({"_nrt": False, "gone": True}) == {"_nrt": False}
