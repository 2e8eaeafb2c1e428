import os
import signal
import socket
import sys
from types import SimpleNamespace

import pytest

import simulate
from simulate import Algorithm, InputError
from simulate.batch import cluster
from simulate.batch.sweeps import sweep

ALGORITHM = Algorithm(300, 12, F=1.2)
LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
}


def test_a_worker_killed_mid_job_changes_no_result(tmp_path):
    distributed = pytest.importorskip("distributed")
    expected = simulate.run(ALGORITHM, 120).generations.tolist()
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, local_directory=str(tmp_path / "dask"), **LOOPBACK
        ) as started,
        distributed.Client(started, set_as_default=False) as client,
    ):
        pids, killed = client.run(os.getpid), []

        def kill(done, total):
            if done and not killed:
                for busy in [worker for worker, tasks in client.processing().items() if tasks][:1]:
                    os.kill(pids[busy], signal.SIGKILL)
                    killed.append(busy)

        study = sweep(
            ALGORITHM, tmp_path / "s", 120, scheduler=started.scheduler_address, piece=1, progress=kill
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


@pytest.mark.parametrize("address", [" ", "nonsense://", "tcp://"])
def test_a_malformed_address_is_refused(tmp_path, address):
    pytest.importorskip("distributed")
    with pytest.raises(InputError, match="must be an address"):
        sweep(ALGORITHM, tmp_path, scheduler=address)


def test_a_lost_scheduler_loses_no_stored_run(tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 2)
    monkeypatch.setattr(cluster, "IN_FLIGHT", 2)
    with (
        distributed.LocalCluster(
            n_workers=1, processes=False, protocol="tcp", local_directory=str(tmp_path / "dask"), **LOOPBACK
        ) as started,
        pytest.raises(InputError, match=r"lost the scheduler.* runs are stored"),
    ):
        address = started.scheduler_address
        sweep(
            ALGORITHM,
            tmp_path / "s",
            20,
            scheduler=address,
            piece=2,
            progress=lambda n, _: n and started.close(),
        )
    expected = simulate.run(ALGORITHM, 20).generations.tolist()
    assert sweep(ALGORITHM, tmp_path / "s", 20).summaries[0].generations.tolist() == expected


def test_losing_the_last_worker_is_announced_once(monkeypatch):
    monkeypatch.setattr(cluster, "WATCH_SECONDS", 0)
    workers, said = iter([{"a": 1}, {}, {}, {"b": 1}, {}]), []
    watch = cluster._worker_watch(SimpleNamespace(nthreads=lambda: next(workers)), "ADDRESS", said.append)
    for _ in range(5):
        watch()
    assert ["lost its last worker" in message for message in said] == [True, True]
