import os
from pathlib import Path

import pytest

from simulate.support.checkpoint import Checkpoint


def stored():
    return list(Path(os.environ["LEMMACHECK_CACHE"]).rglob("*.jsonl"))


def test_an_interrupted_job_keeps_its_pieces_and_a_finished_one_does_not():
    with pytest.raises(KeyboardInterrupt), Checkpoint(["job", 1]) as checkpoint:
        checkpoint.save("a", [1, "λ"])
        raise KeyboardInterrupt
    assert Checkpoint(["job", 2]).pieces == {}
    with Checkpoint(["job", 1]) as checkpoint:
        assert checkpoint.pieces == {"a": [1, "λ"]}
    assert not stored()


def test_an_edited_file_starts_again(tmp_path):
    (file := tmp_path / "claims.py").write_text("a")
    Checkpoint("job", [file]).save("a", 1)
    assert Checkpoint("job", [file]).pieces == {"a": 1}
    file.write_text("b")
    assert Checkpoint("job", [file]).pieces == {}


def test_a_torn_or_newer_line_spoils_no_other():
    checkpoint = Checkpoint("job")
    checkpoint.save("a", 1)
    with stored()[0].open("ab") as file:
        file.write(
            b'\n{"format": 2, "name": "new", "value": 0}\n\xff\n{"format": 1, "name": "b", "value": 12'
        )
    checkpoint.save("c", 3)
    assert Checkpoint("job").pieces == {"a": 1, "c": 3}


def test_twin_jobs_do_not_disturb_each_other():
    with Checkpoint("job") as slow:
        slow.save("a", 1)
        with Checkpoint("job") as fast:
            fast.save("b", 2)
        slow.save("b", 2)
    assert slow.pieces == fast.pieces == {"a": 1, "b": 2}
    assert not stored()


def test_an_unwritable_cache_is_no_error(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("LEMMACHECK_CACHE", str(tmp_path / "file"))
    with Checkpoint("job") as checkpoint:
        checkpoint.save("a", 1)
    assert checkpoint.pieces == {"a": 1}


def test_a_disabled_checkpoint_writes_nothing():
    Checkpoint("job", enabled=False).save("a", 1)
    assert not stored()


def test_only_long_abandoned_checkpoints_are_removed():
    Checkpoint("old").save("a", 1)
    os.utime(stored()[0], (0, 0))
    Checkpoint("recent").save("a", 1)
    with Checkpoint("job"):
        pass
    assert (Checkpoint("old").pieces, Checkpoint("recent").pieces) == ({}, {"a": 1})
