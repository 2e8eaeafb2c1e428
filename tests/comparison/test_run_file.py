import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulate import Algorithm, InputError
from verify.comparison.run_file import read_runs

FIELDS = {"n": 100, "lam": 12, "F": 1.2}
TIMES = [2131, 987, 12000, 45]


@pytest.fixture
def read(tmp_path):
    def read(text, fields=FIELDS, encoding="utf-8", **options):
        (tmp_path / "runs.csv").write_bytes(text.encode(encoding))
        return read_runs(tmp_path / "runs.csv", fields, **options)

    return read


def lines(form):
    return "".join(form.format(i=i, t=t) + "\n" for i, t in enumerate(TIMES))


@pytest.mark.parametrize(
    "text",
    [
        lines("{t}"),
        lines("{t},0"),
        lines("{i},{t}"),
        lines("{i} {t}"),
        lines("{t:.18e}"),
        "2131, 987, 12000, 45\n",
        "[2131, 987, 12000, 45]\n",
        "GENERATIONS\n\n" + lines("{t}\n"),
        "Laufzeit\n" + lines("{t},00"),
        "generations\n" + lines("{t:,}"),
        "generations\n" + lines('"{t:,}"'),
        "generations\n" + lines("{t:,}").replace(",", "."),
        "run time\n" + lines("{t:,}").replace(",", "\u202f"),
        "Run times\n" + lines("{i},{t}"),
        "My runs, n = 100, 2026\ngenerations\n" + lines("{t}"),
        "Generations of my EA;;\n;;\nRun; Generations ;Seconds\n" + lines("{i};{t},0;0,{t}") + ";;\n",
        "n,100\ngenerations,50000\n\nrun,generations\n" + lines("{i},{t}"),
        "sep=;\nrun;T\n" + lines("{i};{t}"),
        ",generations\n" + lines("{i},{t}"),
        '"","x"\n' + lines('"{i}",{t}'),
        "# run generations seconds\n" + lines("{i} {t} 7"),
        "#,generations,evaluations\n" + lines("{i},{t},7"),
        "run\tnumGenerations\tmax_generations\ttime (s)\n" + lines("{i}\t{t}\t99999\t3"),
        "| run | gens |\n|---|---:|\n" + lines("| {i} | {t} |"),
        "```csv\ngenerations\n-\n" + lines("{t}") + "```\n",
        "run,generations\n0,2131\n1,987\nrun,generations\n0,12000\n1,45\n",
        "run,generations\n" + lines("{i},{t}") + "Mean,3790.75\nexported on Monday\n",
        "n,generations,fitness,r\n" + lines("100,{t},100,{i}") + "200,7,200,1\n",
        "n,generations\n" + lines("{i},{t}"),
        "init,generations\n" + lines("max,{t}"),
    ],
)
def test_a_file_is_read_as_it_was_saved(read, text):
    found = read(text.replace("\n", "\r\n"), encoding="utf-16")
    assert (found.times, found.finished, found.algorithm) == (TIMES, [True] * 4, Algorithm(**FIELDS))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no line with a number"),
        ("a,b\n5,7\n9,3\n", "--column, one of 'a', 'b'"),
        ("generations,generations\n5,7\n", "--column"),
        ("run\n1\n2\n3\n4\n", "--column"),
        ("generations\n2.000\n13.000\n", "line 2: '2.000' is ambiguous"),
        ("generations\n20\n13.5\n", "line 3: '13.5' is not a whole number"),
        ("generations\n20\n#DIV/0!\n7\n", "line 3"),
        ("generations\n20\n7\nabout 30\n", "line 4"),
        ("generations\n20\n-1\n", "write NA"),
        ("generations\n1e9999\n", "not a whole number"),
        ("run,generations\n1,20\n2,1,234\n3,7\n", "line 3 has 3 cells"),
        ("run,generations,x\n1,20,5\n2,30,5\n3,4", "line 4 has 2 cells"),
        ('run,generations,x\n1,20,a\n2,30,"b\n3,40,c\n4,50,d\n', "line 3: a quotation"),
        ("generations,finished\n20,perhaps\n", "true or false"),
        ("generations,status\n20,0\n", "ambiguous"),
        ("n,generations\n50,7\n50,8\n60,9\n", "no run has n = 100"),
        ("178,100\n131,100\n250,100\n", "'178,100' is ambiguous"),
        ("run time\n178 100\n131 100\n250 100\n", "'178 100' is ambiguous"),
        ("generations best fitness\n178 100\n131 100\n250 100\n", "ambiguous"),
        ("generation,fitness\n0,50\n1,52\n2,52\n3,55\n4,58\n", "looks like a trace"),
        ("evals,best\n5,50\n9,52\n30,53\n44,55\n90,58\n", "looks like a trace"),
        ("evaluations\n" + "1\n4\n9\n30\n71\n" * 3, "looks like a trace"),
        ("generations,lemmacheck_format\n5,2\n", "format '2'"),
    ],
)
def test_what_is_doubtful_is_named(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_two_columns_are_not_glued_into_one_number(read):
    assert read("generations fitness\n178 100\n131 100\n250 100\n").times == [178, 131, 250]
    assert read("178,100\n131,100\n250,100\n", column="1").times == [178, 131, 250]
    assert read("2,131\n1,987\n9,000\n", decimal="point").times == [2131, 1987, 9000]


@pytest.mark.parametrize("options", [{}, {"fmt": "%d"}, {"fmt": "%d", "delimiter": ","}, {"fmt": "%.1f"}])
def test_what_numpy_saves(tmp_path, options):
    header = options.get("delimiter", " ").join(["generations", "fitness"])
    np.savetxt(tmp_path / "runs.txt", [[178, 100], [131, 100], [250, 97]], header=header, **options)
    found = read_runs(tmp_path / "runs.txt", FIELDS)
    assert (found.times, found.finished) == ([178, 131, 250], [True, True, False])


def test_a_sorted_list_is_no_trace(read):
    times = [45, 80, 99, 131, 178, 250]
    assert (
        read(
            "run,generations,evaluations\n" + "".join(f"{i},{t},{12 * t}\n" for i, t in enumerate(times))
        ).times
        == times
    )


def test_options_settle_what_is_ambiguous(read):
    assert read("generations\n2.000\n", decimal="point").times == [2]
    assert read("generations\n2.000\n", decimal="comma").times == [2000]
    assert read("Title\nA,b\n5,7\n9,3\n", column="a").times == [5, 9]
    assert read("5,7\n9,3\n", column="2").times == [7, 3]


@pytest.mark.parametrize(
    "text", ["T;Success\n5;WAHR\n9;falsch\n", "T,censored\n5,0\n9,1.0\n", "T,status\n5,ok\n9,timeout\n"]
)
def test_unfinished_runs_are_recognised(read, text):
    assert read(text).finished == [True, False]


def test_a_run_without_a_time_is_kept_and_noted(read):
    found = read("x\nNA\n5\ninf\n")
    assert found.times == [None, 5, None]
    assert read("Name,Zeit\nea,5\nea,NA\nea,9\n").times == [5, None, 9]
    assert "2 runs have no time" in found.notes[-1]


def test_the_heading_gives_the_unit(read):
    units = [read(f"{heading}\n5\n").unit for heading in ("Gens", "function_evals", "runtime")]
    assert units == ["generations", "evaluations", None]


@given(st.lists(st.sampled_from([*'0179,;.\t \n\n"#-e|', "n", "generations", "finished", "NA"]), max_size=30))
def test_any_text_gives_times_or_one_clear_error(tmp_path_factory, parts):
    (path := tmp_path_factory.getbasetemp() / "any.csv").write_text("".join(parts))
    try:
        found = read_runs(path, FIELDS)
        assert len(found.times) == len(found.finished) > 0
    except InputError as error:
        assert str(error).startswith(str(path))
