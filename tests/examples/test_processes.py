import runpy
from pathlib import Path

import pytest

from verify.claims.loading import load
from verify.claims.settings import Settings
from verify.language.exact import exact

EXAMPLES = Path(__file__).parents[2] / "examples" / "processes"


def evidence(claim, point):
    """At one point, since the whole range takes seconds."""
    record = claim.examine(Settings(at={name: exact(value) for name, value in point.items()})).record
    return "fails" if record.failed else "holds" if record.held else "open"


@pytest.mark.parametrize(
    ("file", "id", "point"),
    [
        ("one_plus_one", "time", {"n": 200}),
        ("one_plus_one", "gain", {"n": 10**9, "k": 1}),
        ("one_plus_one", "theorem.drift", {"n": 20}),
        ("leading_ones", "closed-form", {"n": 100, "c": "8/5"}),
        ("takeover", "time", {"mu": 50, "n": 2}),
        ("takeover", "levels.leave", {"mu": 10}),
        ("genetic_drift", "cga-stays", {"m": 10, "t": 50}),
        ("genetic_drift", "umda-stays", {"m": 20, "t": 3}),
        ("genetic_drift", "cga-strays.drift", {"m": 20}),
        ("heavy_tailed", "theorem.drift", {"n": 16}),
        ("crossover", "levels.leave", {"n": 20, "lam": 4}),
        ("negative_drift", "short-jumps.drift", {"n": 40}),
    ],
)
def test_the_known_bound_holds_where_its_control_fails(file, id, point):
    claim = load(EXAMPLES / f"{file}.py")[id]
    assert (evidence(claim, point), evidence(claim.own_controls[0], point)) == ("holds", "fails")


def test_long_jumps_break_the_negative_drift_theorem():
    paper = load(EXAMPLES / "negative_drift.py")
    found = [
        evidence(paper[f"long-jumps.{part}"], {"n": 512, "j": 100})
        for part in ("potential", "drift", "jumps", "bound")
    ]
    assert found == ["holds", "holds", "fails", "fails"]


@pytest.mark.parametrize("file", ["crossover", "heavy_tailed"])
def test_runs_on_bit_strings_fit_the_process_and_not_its_control(file, capsys):
    runpy.run_path(str(EXAMPLES / f"{file}.py"), run_name="__main__")
    assert [line.split()[-1] for line in capsys.readouterr().out.splitlines()] == ["True", "False"]
