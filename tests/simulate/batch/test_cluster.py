import os
import signal
import socket
import sys

import pytest

import simulate
from simulate import Algorithm, InputError
from simulate.batch import cluster
from simulate.batch.sweeps import sweep

ALGORITHM = Algorithm(300, 12, F=1.2)


def test_a_worker_killed_mid_job_changes_no_result(tmp_path):
    distributed = pytest.importorskip("distributed")
    expected = simulate.run(ALGORITHM, 120).generations.tolist()
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard": False}}
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, local_directory=str(tmp_path / "dask"), **local
        ) as started,
        distributed.Client(started, set_as_default=False) as client,
    ):
        pids, killed = client.run(os.getpid), []

        def kill(done, total):
            if done and not killed:
                busy = [worker for worker, tasks in client.processing().items() if tasks]
                os.kill(pids[busy[0]], signal.SIGKILL)
                killed.append(busy[0])

        study = sweep(
            ALGORITHM, tmp_path / "s", 120, scheduler=started.scheduler_address, piece=2, progress=kill
        )
        assert killed[0] not in client.nthreads()
    assert study.summaries[0].generations.tolist() == expected


def test_a_scheduler_that_does_not_answer_is_named(tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))  # ours, and not listening
        with pytest.raises(InputError, match="no Dask scheduler answers"):
            sweep(ALGORITHM, tmp_path, scheduler=f"tcp://127.0.0.1:{reserved.getsockname()[1]}")


def test_without_dask_the_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"lemmacheck\[dask\]"):
        sweep(ALGORITHM, tmp_path, scheduler="unused")
