from functools import partial

from hypothesis import given
from hypothesis import strategies as st

from verify.claims.workers import next_index, run_jobs


def test_every_outcome_comes_back_under_its_own_name():
    jobs = {f"job-{i}": partial(pow, i, 2) for i in range(30)}
    assert sorted(run_jobs(jobs, 3)) == sorted((name, job()) for name, job in jobs.items())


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
