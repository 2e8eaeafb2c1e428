import multiprocessing
import os
import signal
import subprocess
import sys
from functools import partial

import pytest

from simulate import InputError
from simulate.support import workers
from simulate.support.workers import run_jobs


@pytest.fixture(params=["fork", "spawn"], autouse=True)
def start_method(request, monkeypatch):
    monkeypatch.setattr(workers, "forks", lambda: request.param == "fork")


def test_every_outcome_comes_back_with_its_index():
    assert sorted(run_jobs([partial(pow, i, 2) for i in range(30)], 3)) == [(i, i * i) for i in range(30)]


def test_the_jobs_run_in_that_many_other_processes():
    assert len({pid for _, pid in run_jobs([os.getpid] * 6, 2)} - {os.getpid()}) == 2


def test_an_error_in_a_job_is_raised_and_leaves_no_worker():
    with pytest.raises(ValueError, match="invalid literal"):
        list(run_jobs([partial(int, "1"), partial(int, "x"), partial(int, "2")], 2))
    assert not multiprocessing.active_children()


def test_a_killed_worker_is_explained():
    with pytest.raises(InputError, match="killed, perhaps for lack of memory"):
        list(run_jobs([partial(signal.raise_signal, signal.SIGKILL), os.getpid], 2))


def test_a_script_without_a_main_guard_is_told_so(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import multiprocessing, os\nfrom simulate.support import workers\n"
        f"workers.forks = lambda: {workers.forks()}\n"
        "print(len(list(workers.run_jobs([os.getpid] * 2, 2))))\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True)
    if workers.forks():
        assert done.stdout == "2\n"
    else:
        assert 'under `if __name__ == "__main__":`' in done.stderr.splitlines()[-1]
        assert done.stderr.count("Traceback") == 1
