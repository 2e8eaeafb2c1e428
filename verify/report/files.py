"""A report's files: writing all of them or none, and reading results.json back."""

import json
import os
import re
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from simulate.support.errors import InputError
from simulate.support.files import check_writable, write_whole
from verify.report.junit import report_junit
from verify.report.latex import verdicts_latex
from verify.report.letter import errata_latex
from verify.report.manuscript.junit import manuscript_junit
from verify.report.manuscript.page import manuscript_html, manuscript_markdown
from verify.report.markdown import report_markdown
from verify.report.outline import Outline
from verify.report.page import report_html
from verify.results import STATUS_OF, Report

FORMAT_VERSION = 1
_MARK = f"Written by lemmacheck, report format {FORMAT_VERSION}."
_OUR_TEXT = re.compile(rb"Written by lemmacheck, report format \d+\.")
_OUR_JSON = re.compile(rb'\s*\{\s*"schema":\s*\d+,\s*"title":')

# Each file's first lines, which tell it from a user's file of the same name.
_HEADERS = {
    "results.json": "",
    "README.md": f"<!-- {_MARK} -->\n\n",
    "index.html": f"<!doctype html>\n<!-- {_MARK} -->\n",
    "errata.tex": f"% {_MARK}\n",
    "verdicts.tex": f"% {_MARK}\n",
    "junit.xml": f'<?xml version="1.0" encoding="utf-8"?>\n<!-- {_MARK} -->\n',
}


def write_report(report: Report, directory: str | Path, force: bool = False) -> list[Path]:
    """Write what `check` found into the directory, in every format, and return the paths.

    The files of an earlier report are replaced. Any other file of the same name is replaced only with `force`.

    >>> sorted(path.name for path in write_report(check(claim("lemma-1", holds="1 < 2")), "report"))
    ['README.md', 'errata.tex', 'index.html', 'junit.xml', 'results.json', 'verdicts.tex']
    """
    directory = Path(directory)
    check_destination(directory, force)
    contents = _rendered(report)
    files = {
        directory / name: [(_HEADERS[name] + content).encode("utf-8", "backslashreplace")]
        for name, content in contents.items()
    }
    write_whole(files, force=True)  # what is there is an earlier report, or the user said so
    return list(files)


def check_destination(directory: str | Path, force: bool = False) -> None:
    """Raise InputError if `write_report` would refuse this directory. Nothing is created."""
    directory = Path(directory)
    check_writable(directory)
    for path in (directory / name for name in _HEADERS):
        if path.is_dir():
            raise InputError(f"cannot write {path}: it is a directory")
        if os.path.lexists(path) and not force and not _is_ours(path):
            raise InputError(
                f"{path} was not written by lemmacheck: choose another directory, or replace it with --force"
            )


def read_report(path: str | Path) -> Report:
    """Read results.json, given as the file or as its directory.

    It returns the `Report` that `check` gave, and computes nothing. A file of a newer format is refused.

    >>> _ = write_report(check(claim("lemma-1", holds="2 < 1")), "report")
    >>> read_report("report")["lemma-1"].evidence
    'refuted'
    """
    path = Path(path, "results.json") if Path(path).is_dir() else Path(path)
    try:
        fields = json.loads(path.read_bytes())  # from bytes, json detects a BOM and UTF-16
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is damaged or is not JSON: {error}") from error
    version = fields.get("schema") if isinstance(fields, dict) else None
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(
            f"{path} has format {version}, and this lemmacheck reads format {FORMAT_VERSION}: upgrade it"
        )
    if version is None or "results" not in fields:
        raise InputError(f'{path} is not a report: that is a JSON object with "schema" and "results"')
    try:
        report = Report.model_validate(fields)
    except ValidationError as error:
        first = error.errors()[0]
        raise InputError(
            f"{path} is damaged at {'.'.join(map(str, first['loc']))}: {first['msg']}"
        ) from error
    for result in report.results:
        if result.status != STATUS_OF[result.evidence]:
            raise InputError(
                f"{path} is damaged: {result.id} is {result.evidence}, but has status {result.status}"
            )
    return report


def _rendered(report: Report) -> dict[str, str]:
    if report.chains is not None:
        return {
            "results.json": _results_json(report),
            "README.md": manuscript_markdown(report),
            "index.html": manuscript_html(report),
            "junit.xml": manuscript_junit(report),
        }
    outline = Outline(report)
    return {
        "results.json": _results_json(report),
        "README.md": report_markdown(outline),
        "index.html": report_html(outline),
        "errata.tex": errata_latex(outline),
        "verdicts.tex": verdicts_latex(outline),
        "junit.xml": report_junit(outline),
    }


def _results_json(report: Report) -> str:
    """One line for each statement and result: compact, and a change shows as a small diff."""

    def compact(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"))

    def lines(value: Any) -> str:
        if value and isinstance(value, list):
            return "[\n" + ",\n".join(map(compact, value)) + "\n]"
        return compact(value)

    return "{" + ",\n".join(f'"{key}": {lines(value)}' for key, value in report.as_json().items()) + "}\n"


def _is_ours(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(120)
    return bool(_OUR_JSON.match(start) if path.suffix == ".json" else _OUR_TEXT.search(start))
