import json

import numpy as np
import pytest

from simulate import Algorithm, InputError, sweep
from simulate.batch.ioh import write_ioh
from verify.cli.main import main
from verify.comparison.run_file import read_runs

EA = {"lam": 2, "selection": "plus", "rate": "static"}
# Two runs reach the optimum 8, one of them within a generation; the third is stopped at 21 evaluations.
RUNS = [[(1, 4), (6, 7), (12, 8), (13, 6)], [(1, 8)], [(1, 3), (9, 7), (21, 5)]]
READ = ([12, 1, 21], [True, True, False])


def read(path, **options):
    found = read_runs(path, EA | options.pop("fields", {}), **options)
    assert found.algorithm == Algorithm(8, **EA)
    return found.times, found.finished


def write_log(folder, old=False, runs=RUNS, name="ea", n=8, function="OneMax"):
    data = folder / f"data_f1_{function}" / f"IOHprofiler_f1_DIM{n}.dat"
    data.parent.mkdir(parents=True)
    header = (
        '"function evaluation" "current f(x)" "best-so-far f(x)" "best af(x)+b"'
        if old
        else "evaluations raw_y"
    )
    lines = []
    for run in runs:
        best = np.maximum.accumulate([y for _, y in run])
        lines += [
            header,
            *(f"{t} {y:.4f}" + f" {b} {3 * b}" * old for (t, y), b in zip(run, best, strict=True)),
        ]
    data.write_text("\n".join(lines) + "\n")
    bests, path = [max(run, key=lambda entry: entry[1]) for run in runs], str(data.relative_to(folder))
    index = folder / f"IOHprofiler_f1.{'info' if old else 'json'}"
    if old:
        entries = ", ".join(f"1:{run[-1][0]}|{y};0.5" for run, (_, y) in zip(runs, bests, strict=True))
        index.write_text(f"suite = 'PBO', funcId = 1, DIM = {n}, algId = '{name}, b'\n%\n{path}, {entries}\n")
    else:
        listed = [
            {"evals": run[-1][0], "best": {"evals": t, "y": y}}
            for run, (t, y) in zip(runs, bests, strict=True)
        ]
        about = {
            "function_id": 1,
            "function_name": function,
            "maximization": True,
            "algorithm": {"name": name},
        }
        index.write_text(json.dumps(about | {"scenarios": [{"dimension": n, "path": path, "runs": listed}]}))
    return index, data


@pytest.mark.parametrize("old", [False, True])
def test_iohprofiler_is_read_from_any_of_its_files(tmp_path, old):
    index, data = write_log(tmp_path, old)
    assert read(tmp_path) == read(index) == read(data) == READ
    index.unlink()
    assert read(tmp_path) == read(data) == READ


def test_an_index_serves_without_its_data(tmp_path):
    index, data = write_log(tmp_path)
    data.unlink()
    assert read(index) == READ


def test_a_log_that_was_cut_off_keeps_its_last_run_as_unfinished(tmp_path):
    _, data = write_log(tmp_path)
    data.write_text(data.read_text() + "evaluations raw_y\n1 2.0\n5 6.0\n7")
    assert read(tmp_path) == ([12, 1, 21, 5], [True, True, False, False])


def test_flags_choose_among_the_logs_of_a_folder(tmp_path):
    write_log(tmp_path / "a")
    write_log(tmp_path / "b", n=9)
    write_log(tmp_path / "c", name="other", runs=RUNS[:1])
    with pytest.raises(InputError, match="mixes n = 8, 9"):
        read(tmp_path)
    with pytest.raises(InputError, match="--name"):
        read(tmp_path, fields={"n": 8})
    assert read(tmp_path, fields={"n": 8}, name="ea") == READ


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"runs": [[(50, 4), (100, 8)]]}, "does not show every improvement"),
        ({"runs": [[(1, 13.7), (5, 20.1)]]}, "--optimum"),
        ({"runs": [[(1, 3), (5, 6)], [(1, 3), (50, 6)]]}, "no run reaches the value 8"),
        ({"function": "OneMaxRuggedness1"}, "--fitness"),
    ],
)
def test_a_doubtful_log_gets_no_verdict(tmp_path, changes, cause):
    write_log(tmp_path, **changes)
    with pytest.raises(InputError, match=cause):
        read(tmp_path)


def test_our_own_export_gives_back_the_runs_and_the_algorithm(tmp_path):
    algorithms = [Algorithm(20, lam, F=2, selection="plus") for lam in (3, 5)]
    study = sweep(algorithms, tmp_path / "store", runs=20, budget=25)
    write_ioh(study.summaries, tmp_path / "ioh", force=False)
    found, series = read_runs(tmp_path / "ioh", {"lam": 5}), study.series[1]
    assert (found.algorithm, found.finished) == (algorithms[1], series.finished.tolist())
    assert found.times == (5 * series.generations + 1).tolist() and not all(found.finished)


def test_moptipy_end_results(tmp_path):
    (tmp_path / "end.txt").write_text(
        "# End results\nalgorithm;instance;randSeed;bestF;lastImprovementFE;totalFEs;goalF\n"
        "ea;onemax_8;0x1;0;12;13;0\nea;onemax_8;0x2;0;1;1;0\nea;onemax_8;0x3;1;9;21;0\n"
        "ea;onemax_9;0x4;0;5;5;0\n# bestF: …\n"
    )
    assert read(tmp_path / "end.txt", fields={"n": 8}) == READ
    resaved = "sep=;\nMy runs;;\n" + (tmp_path / "end.txt").read_text().replace("bestF", "BESTF") + ";;;;;;\n"
    (tmp_path / "end.txt").write_text(resaved)
    assert read(tmp_path, fields={"n": 8}) == READ
    (tmp_path / "deap.txt").write_text("gen,nevals,max\n0,1,7\n1,2,8\n")
    with pytest.raises(InputError, match="mixes the logs"):
        read(tmp_path, fields={"n": 8})


def test_deap_logbooks_joined_or_in_a_folder(tmp_path):
    books = [
        "gen\tnevals\tmin\tmax\n"
        + "".join(f"{gen}  \t2     \t0\t{best} \n" for gen, best in enumerate(bests))
        for bests in ([4, 6, 8, 8], [8, 8, 8, 8], [3, 5, 5, 7])
    ]
    (tmp_path / "runs").mkdir()
    for number, book in enumerate(books):
        (tmp_path / "runs" / f"{number}.txt").write_text(book)
    (tmp_path / "all.txt").write_text("".join(books))
    for path in ("runs", "all.txt"):
        assert read(tmp_path / path, fields={"n": 8}) == ([2, 0, 3], [True, True, False])
    with pytest.raises(InputError, match="trace of a single run"):
        read(tmp_path / "runs" / "0.txt", fields={"n": 8})


BESTS = ([4, 6, 8, 8], [8, 8, 8, 8], [3, 5, 5, 7])
RECORDS = [(run, gen, best) for run, bests in enumerate(BESTS) for gen, best in enumerate(bests)]
SAME_AGAIN = [(1, 1, 8), (1, 2, 8), (2, 2, 5)]


def logbook(header, line, records=RECORDS):
    return "\n".join([header, *(line.format(run=run, gen=gen, best=best) for run, gen, best in records)])


@pytest.mark.parametrize(
    "text",
    [
        logbook("gen\tnevals\tmax", "{gen}  \t2 \t({best}.0,) "),
        logbook("gen\tnevals\tmax", "{gen}\t2\t(np.float64({best}.0),)"),
        logbook(",gen,nevals,Max", '{gen},{gen},2,"({best}.0,)"'),
        logbook("gen,nevals,avg,max", "{gen},2,[1.],[{best}.]"),
        logbook('"gen";"evals";"max"', '"{gen}";"2";"{best},0"'),
        logbook("# gen max", "{gen}.000000000000000000e+00 {best}.000000000000000000e+00"),
        logbook("   gen  nevals   max", "{gen}    {gen}   2  {best}.0"),
        logbook("run,generation,best", "{run},{gen},{best}", sorted(RECORDS, key=lambda record: record[1])),
        logbook("gen,nevals,max,lam", "{gen},2,{best},2") + "\n0,1,8,5\n1,5,8,5",
        logbook("\t\tlength\tscore\n\t\t--\t--\ngen\tnevals\tmax\tmax", "{gen}\t2\t8\t{best}"),
        logbook("\t\tage\tfitness\n\t\t--\t--\ngen\tnevals\tmax\tmax", "{gen}\t2\t{gen}\t{best}"),
        logbook("gen,nevals,max", "{gen},2,{best}", [one for one in RECORDS if one not in SAME_AGAIN]),
        json.dumps([[{"gen": gen, "max": best} for gen, best in enumerate(bests)] for bests in BESTS]),
    ],
    ids=range(13),
)
def test_the_ways_in_which_a_logbook_is_saved(tmp_path, text):
    (tmp_path / "log").write_text(text)
    assert read(tmp_path / "log", fields={"n": 8}) == ([2, 0, 3], [True, True, False])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (logbook("gen,nevals,max", "{gen}0,2,{best}"), "some generations are missing"),
        (logbook("\t\ta\tb\n\t\t-\t-\ngen\tnevals\tmax\tmax", "{gen}\t2\t{gen}\t{best}"), "which chapter"),
        (logbook("run,gen,avg", "{run},{gen},3", [(r, g, 0) for g in range(6) for r in range(3)]), "a trace"),
    ],
    ids=range(3),
)
def test_a_logbook_that_does_not_show_the_run_times_gets_no_verdict(tmp_path, text, cause):
    (tmp_path / "log").write_text(text)
    with pytest.raises(InputError, match=cause):
        read(tmp_path / "log", fields={"n": 8})


def test_logbooks_beside_other_files_and_as_several_arguments(tmp_path, capsys):
    for run in range(3):
        own = [record for record in RECORDS if record[0] == run]
        (tmp_path / f"n=8-{run}.csv").write_text(logbook("gen,nevals,max", "{gen},2,{best}", own))
    (tmp_path / "plot.png").write_bytes(b"\x89PNG\0")
    assert read(tmp_path, fields={"n": 8}) == ([2, 0, 3], [True, True, False])
    flags = ["--n=8", "--lam=2", "--selection=plus", "--rate=static", "--json"]
    assert main(["compare", *map(str, tmp_path.glob("*.csv")), *flags]) == 0
    assert json.loads(capsys.readouterr().out)["runs"] == 3
    (tmp_path / "more.pkl").write_bytes(b"\x80\x04\0")
    with pytest.raises(InputError, match="is a pickle"):
        read(tmp_path, fields={"n": 8})


@pytest.mark.parametrize(("rate", "status"), [(1, 0), (4, 1)])
def test_a_log_that_the_ioh_package_writes(tmp_path, rate, status):
    ioh = pytest.importorskip("ioh")
    problem, rng = ioh.get_problem("OneMax", 1, 20, ioh.ProblemClass.PBO), np.random.default_rng(0)
    logger = ioh.logger.Analyzer(root=str(tmp_path), folder_name="log")
    problem.attach_logger(logger)
    for _ in range(100):
        best = problem(parent := rng.integers(0, 2, 20))
        while best < 20 and problem.state.evaluations < 200:
            child = parent ^ (rng.random(20) < rate / 20)
            if (value := problem(child)) >= best:
                parent, best = child, value
        problem.reset()
    logger.close()
    assert main(["compare", str(tmp_path / "log"), "--lam=1", "--selection=plus", "--rate=static"]) == status
