"""The first release, which the benchmarks run beside today's tree."""

import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT, COMMIT = Path(__file__).parents[1], "2808121"


@contextmanager
def first_release() -> Iterator[Path | None]:
    """A temporary directory with its packages. If they cannot be had, this says so and gives None."""
    with tempfile.TemporaryDirectory() as directory:
        try:
            archive = subprocess.run(
                ["git", "archive", COMMIT, "simulate", "verify"], cwd=ROOT, check=True, capture_output=True
            )
            subprocess.run(["tar", "-x", "-C", directory], input=archive.stdout, check=True)
            tree = Path(directory)
        except (OSError, subprocess.CalledProcessError):
            print(f"  commit {COMMIT} is skipped: it needs git, tar and the repository's history")
            tree = None
        yield tree
