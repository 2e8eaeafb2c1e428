import multiprocessing
import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from flint import ctx
from hypothesis import given
from hypothesis import strategies as st

from simulate.support import workers
from verify import check, claim
from verify.claims.jobs import next_index

FILE = """
import os
from verify import claim
for i in range(5):
    claim(f"lemma-{i}", holds=f"x <= {i}", over="x in [0, 2]", note=str(os.getpid()))
"""


def test_spawned_workers_find_the_claims_of_a_file(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "forks", lambda: False)
    (tmp_path / "draft.py").write_text(FILE)
    results = check(tmp_path / "draft.py", workers=2).results
    assert [result.status for result in results] == ["fail", "fail", "pass", "pass", "pass"]
    assert len({result.note for result in results} - {str(os.getpid())}) == 2


def test_claims_that_no_worker_can_import_are_judged_here(monkeypatch):
    monkeypatch.setattr(workers, "forks", lambda: False)
    with pytest.warns(UserWarning, match="one process"):
        report = check(*(claim(f"c{i}", holds=f"{i} > 1") for i in range(4)), workers=2)
    assert [result.status for result in report.results] == ["fail", "fail", "pass", "pass"]


def test_a_worker_that_meets_the_check_again_ends_before_it_judges(monkeypatch):
    monkeypatch.setattr(workers, "forks", lambda: False)
    monkeypatch.setattr(multiprocessing.current_process(), "name", workers._NAME)
    monkeypatch.setattr(os, "_exit", sys.exit)
    with pytest.raises(SystemExit, match=str(workers._UNGUARDED)):
        check(*(claim(f"c{i}", holds=f"{i} > 1") for i in range(4)), workers=2)


def test_threads_leave_the_precision_as_it_was():
    before = ctx.prec
    claims = [claim("c", holds=f"sin(x) <= {i}/4", over="x in [0, 3]") for i in range(6)]
    with ThreadPoolExecutor(3) as pool:
        assert [report["c"].status for report in pool.map(check, claims)] == ["fail"] * 4 + ["pass"] * 2
    assert ctx.prec == before


@given(st.lists(st.integers(0, 3), min_size=1, max_size=40))
def test_no_job_is_taken_twice_in_whatever_order_the_workers_ask(turns):
    taken, last = [0] * len(turns), {}
    for worker in turns:
        index = last[worker] = next_index(taken, last.get(worker))
        assert not taken[index]
        taken[index] = 1


def test_workers_start_apart_and_stay_with_their_neighbours():
    assert next_index([0, 0, 0, 0, 0, 0], None) == 5
    assert next_index([0, 0, 0, 0, 0, 1], None) == 2
    assert next_index([0, 0, 1, 0, 0, 1], 5) == 4
