"""The default number of workers."""

import os

from simulate.values import MAX_WORKERS


def cores() -> int:
    """Under a batch system, only those that the job was given."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(count or 1, MAX_WORKERS)
