"""IOHprofiler's logs: .dat files with a block of improvements for each run, and an index that describes them.

The index is a .json file since IOHexperimenter 0.3.3, and an .info file before.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from simulate import InputError
from simulate.support.text import read_text
from verify.comparison.logs.logged_run import LoggedRun, count, number

_TOOL = "IOHprofiler"
_HEADER = re.compile(r'\s*(?:"?function[ _]evaluations?"? +"|"?evaluations"?[ \t]+"?raw_y)', re.IGNORECASE)
_INFO = re.compile(r"\bfuncId\s*=.*\bDIM\s*=", re.IGNORECASE)
_PAIR = re.compile(r"""(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^,]*))""")
_OUR_NAME = re.compile(r"\(1([+,])(\d+)\) EA((?: \w+=\S+)*)")
_PBO = {"1": "OneMax", "2": "LeadingOnes"}

Listed = dict[Path, list[LoggedRun]]
"""What the indexes say of the runs in each data file."""


def is_data_file(text: str) -> bool:
    return bool(_HEADER.match(text))


def runs_of_file(path: Path, text: str) -> list[LoggedRun] | None:
    if listed := _index(path, text):
        return _runs(listed)
    if not is_data_file(text):
        return None
    if path.suffix in (".tdat", ".idat"):
        raise InputError(
            "it logs at fixed times, so it does not show when a run found the optimum: give the .dat"
        )
    place = path.resolve()
    indexes = _indexes(file for folder in place.parents[:2] for file in sorted(folder.glob("IOHprofiler*")))
    return _runs({place: indexes.get(place, [])})


def runs_of_folder(files: Sequence[Path]) -> list[LoggedRun]:
    data = [file for file in files if file.suffix == ".dat" and is_data_file(read_text(file))]
    return _runs({file.resolve(): [] for file in data} | _indexes(files))


def _indexes(files: Iterable[Path]) -> Listed:
    listed: Listed = {}
    for file in files:
        if file.suffix in (".json", ".info"):
            for data, runs in _index(file, read_text(file)).items():
                listed.setdefault(data, []).extend(runs)
    return listed


def _index(path: Path, text: str) -> Listed:
    is_json = text.lstrip().startswith("{") and '"function_id"' in text
    listed: Listed = {}
    try:
        for data, run in (
            _json(json.loads(text)) if is_json else _info(text) if _INFO.search(text[:2000]) else ()
        ):
            listed.setdefault((path.parent / data.replace("\\", "/")).resolve(), []).append(run)
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(
            f"the index {path.name} is cut off or damaged ({error}): give its .dat file"
        ) from None
    if is_json and not listed:
        raise InputError(f"the index {path.name} lists no run")
    return listed


def _json(index: dict[str, Any]) -> Iterator[tuple[str, LoggedRun]]:
    name, ours = index["algorithm"]["name"], index["algorithm"].get("info") == "simulated by lemmacheck"
    for scenario in index["scenarios"]:
        for run in scenario["runs"]:
            best = (count(run["best"]["evals"], "best"), number(run["best"]["y"], "best"))
            found = LoggedRun(_TOOL, [best], count(run["evals"], "evals"), whole=False, name=str(name))
            n = count(scenario["dimension"], "dimension")
            found = replace(
                found, n=n, function=str(index["function_name"]), maximised=index.get("maximization")
            )
            # Our own export logs n minus the distance, whatever the fitness.
            yield scenario["path"], replace(found, optimum=n, setting=_our_setting(name)) if ours else found


def _our_setting(name: str) -> dict[str, str]:
    if not (found := _OUR_NAME.fullmatch(name)):
        return {}
    setting = dict(pair.split("=") for pair in found[3].split())
    return setting | {"selection": "plus" if found[1] == "+" else "comma", "lam": found[2]}


def _info(text: str) -> Iterator[tuple[str, LoggedRun]]:
    """A line of settings, a comment, and then `data file, instance:evaluations|best, …`."""
    about: dict[str, str] = {}
    for line in filter(None, map(str.strip, text.split("\n"))):
        if _INFO.search(line):
            about = {key.lower(): "".join(value).strip() for key, *value in _PAIR.findall(line)}
        elif not line.startswith("%"):
            data, *entries = (part.strip() for part in line.split(","))
            for entry in filter(None, entries):
                time, best = entry.partition(":")[2].partition(";")[0].split("|")
                spent = count(time, entry)
                yield (
                    data,
                    LoggedRun(
                        _TOOL,
                        [(spent, number(best, entry))],
                        spent,
                        whole=False,
                        maximised={"T": True, "F": False}.get(about.get("maximization", "")[:1].upper()),
                        n=count(about["dim"], "DIM"),
                        function=about.get("funcname")
                        or _PBO.get(about["funcid"], f"function {about['funcid']}"),
                        name=about.get("algid", ""),
                    ),
                )


def _runs(listed: Listed) -> list[LoggedRun]:
    """A data file is the better witness, since it shows every improvement and outlasts a crash."""
    runs = []
    for data, entries in listed.items():
        if not data.is_file():
            runs += entries
            continue
        blocks = _blocks(data)
        about = entries[0] if entries else _from_name(data)
        if len(blocks) != len(entries):
            entries = [replace(about, spent=0)] * len(blocks)
        for entry, values in zip(entries, blocks, strict=True):
            runs.append(replace(entry, values=values, spent=max(entry.spent, values[-1][0]), whole=True))
    return runs


def _from_name(data: Path) -> LoggedRun:
    size, function = re.search(r"DIM(\d+)", data.name), re.fullmatch(r"data_f\d+_(.+)", data.parent.name)
    return LoggedRun(
        _TOOL, [], 0, n=int(size[1]) if size else None, function=function[1] if function else None
    )


def _blocks(data: Path) -> list[list[tuple[int, float]]]:
    blocks: list[list[tuple[int, float]]] = []
    column, width = 1, 2
    lines = read_text(data).split("\n")
    for line_number, line in enumerate(lines, 1):
        place = f"{data.name}, line {line_number}"
        if _HEADER.match(line):
            headings = [a or b for a, b in re.findall(r'"([^"]*)"|(\S+)', line)]
            # In the old format the third column is the best raw value so far; later ones are transformed.
            column = 2 if "best" in "".join(headings[2:3]) else 1
            width = column + 1
            blocks.append([])
        elif cells := line.split():
            if len(cells) < width and line_number == len(lines):
                break  # the program was stopped as it wrote
            if len(cells) < width or not blocks:
                raise InputError(f"{place} is neither a header nor an evaluation with its value")
            blocks[-1].append((count(cells[0], place), number(cells[column], place)))
    return [block for block in blocks if block]
