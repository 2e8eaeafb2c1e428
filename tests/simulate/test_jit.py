import os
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
print(outer(), len(outer.stats.cache_hits))
"""


def test_the_cache_serves_a_read_only_install_and_notices_a_changed_callee(tmp_path):
    def result_and_hits(value, cache):
        (tmp_path / "inner.py").write_text(INNER.format(value))
        environment = {name: text for name, text in os.environ.items() if name != "NUMBA_CACHE_DIR"}
        environment |= dict.fromkeys(("HOME", "XDG_CACHE_HOME"), str(tmp_path / cache))
        environment["PYTHONPATH"] = str(Path(simulate.__file__).parents[1])
        return subprocess.check_output([sys.executable, tmp_path / "outer.py"], env=environment).split()

    (tmp_path / "outer.py").write_text(OUTER)
    (tmp_path / "__pycache__").touch()  # a file in the way stops root too
    assert result_and_hits(1, "cache") == [b"1", b"0"]
    assert result_and_hits(1, "cache") == [b"1", b"1"]
    assert result_and_hits(2, "cache") == [b"2", b"0"]
    assert result_and_hits(3, "__pycache__") == [b"3", b"0"]


@pytest.mark.parametrize("suffix", [".nbi", ".nbc"])
def test_a_torn_cache_is_a_miss_and_is_written_again(tmp_path, suffix):
    def result_and_hits():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        return subprocess.check_output([sys.executable, tmp_path / "outer.py"], env=environment).split()

    (tmp_path / "inner.py").write_text(INNER.format(1))
    (tmp_path / "outer.py").write_text(OUTER)
    result_and_hits()
    for file in (tmp_path / "cache").rglob(f"*{suffix}"):
        file.write_bytes(file.read_bytes()[:20])
    assert result_and_hits() == [b"1", b"0"]
    assert result_and_hits() == [b"1", b"1"]


def test_an_option_that_numba_lacks_is_left_out():
    assert jit._supported({"_nrt": False, "gone": True}) == {"_nrt": False}
