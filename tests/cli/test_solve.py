import csv
import json

import pytest

from verify.cli.main import main

FIGURE_1 = ["--n", "100", "--lam", "12", "--F", "1.2"]
SMALL = ["--n", "20", "--lam", "6", "--F", "2"]


def solved(capsys, *arguments):
    assert main(["solve", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def column(path, name):
    with path.open(newline="") as file:
        return [float(line[name]) for line in csv.DictReader(file)]


def test_json_has_the_mean_within_its_bounds(capsys):
    result = solved(capsys, *FIGURE_1)
    assert result["schema"] == 1 and result["sd"] > 0 and result["seconds"] >= 0 and result["assumes"] is None
    assert result["mean_bounds"][0] < result["mean"] < result["mean_bounds"][1]
    assert result["mean"] == pytest.approx(117.6061938, rel=1e-9)


def test_infinity_is_a_string(capsys):
    result = solved(capsys, "--n=9", "--lam=1", "--selection=plus", "--mutation=one-bit", "--fitness=jump:2")
    assert (result["mean"], result["sd"], result["mean_bounds"]) == ("inf", "inf", ["inf", "inf"])


def test_targets_quantiles_and_rate_levels_fit_together(capsys):
    result = solved(capsys, *SMALL, "--target=4", "--quantile=1/2", "--stop-at=4")
    assert result["targets"][0]["mean"] == pytest.approx(result["mean"])
    median = result["quantiles"][0]["generations"]
    before, after = solved(capsys, *SMALL, "--stop-at=4", "--at", median - 1, "--at", median)["at"]
    assert before["finished"] < 0.5 <= after["finished"]
    assert after["finished"] + sum(level["probability"] for level in after["levels"]) == pytest.approx(1)


def test_files(capsys, tmp_path):
    states, targets, law, picture = (tmp_path / name for name in ("s.csv", "t.csv", "d.csv", "h.png"))
    outputs = ["--states", states, "--target-times", targets, "--distribution", law, "--heat-map", picture]
    mean = solved(capsys, *SMALL, *outputs, "--export", "prism", tmp_path / "chain")["mean"]
    assert sum(column(states, "visits")) == pytest.approx(mean)
    assert column(targets, "time")[::20] == pytest.approx([mean, 0])
    assert sum(1 - p for p in column(law, "finished")) == pytest.approx(mean, rel=1e-3)
    assert picture.read_bytes().startswith(b"\x89PNG") and (tmp_path / "chain.sta").exists()


def test_a_file_is_replaced_only_with_force(capsys, tmp_path):
    path = tmp_path / "states.csv"
    path.write_text("mine")
    assert main(["solve", *SMALL, "--states", str(path)]) == 2
    assert path.read_text() == "mine"
    solved(capsys, *SMALL, "--states", path, "--force")
    assert path.read_text().startswith("distance,level,rate,visits,time,")


def test_text_holds_a_schedule_against_the_optimum(capsys, tmp_path):
    flags = ["--n=100", "--lam=1", "--selection=plus", "--mutation=one-bit", "--best=flips", "--at=3"]
    assert main(["solve", *flags, "--quantile=0.9", "--target=1", "--schedule", str(tmp_path / "b.csv")]) == 0
    out = capsys.readouterr().out
    assert "449.4230337" in out and "432.3571509" in out and "1.03947 times" in out
    assert column(tmp_path / "b.csv", "flips")[::100] == [0, 100]
    assert set(column(tmp_path / "b.csv", "lemmacheck_format")) == {1}


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["--n", "1e9", "--lam", "100"], "GB"),
        ([*SMALL, "--fitness", "leadingones"], "bits"),
        ([*SMALL, "--quantile", "50"], "quantile = 50"),
        ([*SMALL, "--target", "21"], "21"),
        ([*SMALL, "--best", "rate"], "plus"),
        ([*SMALL, "--objective", "drift"], "--best"),
        ([*SMALL, "--heat-map", "map.txt"], ".png"),
        ([*SMALL, "--states", "no/such/directory.csv"], "directory"),
    ],
)
def test_bad_input_is_one_line(capsys, arguments, reason):
    assert main(["solve", *arguments]) == 2
    out, err = capsys.readouterr()
    assert not out and err.count("\n") == 1 and reason in err


def test_a_schedule_past_its_limit_is_refused_before_the_chain_is_solved(capsys, monkeypatch):
    monkeypatch.setattr("verify.chain.solve", lambda *_, **__: pytest.fail("the chain was solved"))
    assert main(["solve", "--n=1e6", "--lam=10", "--selection=plus", "--best=rate"]) == 2
    assert "up to n = 20000" in capsys.readouterr().err
