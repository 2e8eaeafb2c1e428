"""The table in a text: its separator, its header, and its rows among titles, comments and blank lines."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from simulate.support.errors import InputError
from verify.comparison.numerals import count_in, has_no_time, is_counter, is_numeral

Rows = dict[int, list[str]]  # by line number
MOST_PREAMBLE = 100
SAMPLED_LINES = 1000

_INVISIBLE = re.compile(r"[\u200b-\u200f]|\x1b\[[0-9;]*m")  # also a terminal's colours
_COMMENT = re.compile(r"\s*(#(?![A-Z/0]+[!?]|N/A)|%|//|```)")  # but not a spreadsheet's #DIV/0!
_UNIT = re.compile(r"|-|[\[(].*[\])]")
_PHRASE = re.compile(r"(run|running|total|number of|num|function|optimi[sz]ation|hitting) \w+", re.IGNORECASE)
_TOTALS = re.compile(
    r"(grand )?(mean|average|avg|total|sum|median|sd|std|stdev|std\.? ?dev|min|max|count|mittelwert|summe)s?\W*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Sheet:
    header: list[str] | None
    rows: Rows
    skipped: list[int]  # the lines of titles and totals

    @property
    def width(self) -> int:
        return len(self.header) if self.header else max(map(len, self.rows.values()))

    def column(self, index: int) -> dict[int, str]:
        return {line: row[index] if index < len(row) else "" for line, row in self.rows.items()}


def read_table(text: str, is_wanted: Callable[[str], bool], grouped: bool | None = None) -> Sheet:
    """`is_wanted` recognises the heading of a column of interest, which tells a header from a title.

    `grouped` says whether "178 100" is one number, if the user has said so.
    """
    text = re.sub(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3})", "_", text)  # these spaces only ever group digits
    text = _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).replace("−", "-")
    if printed := re.fullmatch(r"\s*\[([-+.,eE0-9\s]+)\]\s*", text):  # a printed list or array
        text = "\n".join(printed[1].replace(",", " ").split())
    lines = text.split("\n")
    declared = re.fullmatch(r'"?sep=(.)"?[,;]*', lines[0].strip(" "), re.IGNORECASE)
    lines = _without_comments([""] * bool(declared) + lines[bool(declared) :], is_wanted)
    rows = _rows(lines, declared[1] if declared else _separator(lines, is_wanted, grouped))
    if not (numeric := [row for row in rows.values() if _has_number(row)]):
        raise InputError("there is no line with a number")
    usual = Counter(map(_filled, numeric)).most_common(1)[0][0]
    start = _header_line(rows, usual, is_wanted)
    header = rows[start] if start else None
    if not header:
        start = next(line for line, row in rows.items() if _has_number(row) and _filled(row) == usual)
        start = min([start, *(line for line, row in rows.items() if _only_numbers(row))]) - 1
    body = {line: row for line, row in rows.items() if line > start and row != header}
    remarks = _remarks(body)
    if header and all(map(_UNIT.fullmatch, body.get(start + 1, ["no units"]))):
        remarks.add(start + 1)
    body = {line: row for line, row in body.items() if line not in remarks}
    if not body:
        raise InputError("there is no line with a run")
    _check_widths(body, header)
    titles = [line for line, row in rows.items() if line <= start and row != header]
    return Sheet(header, body, sorted([*titles, *remarks]))


def _without_comments(lines: list[str], is_wanted: Callable[[str], bool]) -> list[str]:
    """numpy writes its header as the last comment before the numbers, and "#" may head the first column."""
    kept = ["" if _COMMENT.match(line) else line for line in lines]
    first = next((i for i, line in enumerate(kept) if line.strip()), 0)
    if first and re.match(r'[\s"]*[0-9]', kept[first]):
        comment = lines[first - 1].strip()
        comment = comment if re.match(r"#\s*[,;\t]", comment) else comment.lstrip("#%/ ")
        for cells in (re.split(r"[,;\t]", comment), comment.split()):
            width = len(re.split(r"\s*[,;\t]\s*|\s+", kept[first].strip()))
            if len(cells) == width and any(map(is_wanted, cells)):
                kept[first - 1] = comment
    return kept


def _separator(lines: list[str], is_wanted: Callable[[str], bool], grouped: bool | None) -> str | None:
    """None for a single column."""
    sampled = [line for line in lines if line.strip()][:SAMPLED_LINES]
    data = [line for line in sampled if re.search("[0-9]", line)]
    data = data[len(data) // 4 :]  # past any title
    for separator in ";\t|, ":
        rows = [row for row in _split(data, separator) if len(row) > 1 and _has_number(row)]
        if 2 * len(rows) < len(data) or not rows:
            continue
        if separator in ", " and all(is_numeral(line.strip()) for line in data):
            words = [row for row in _split(sampled, separator) if not _has_number(row)]
            if _one_number_a_line(data, separator, words[-1] if words else [], is_wanted, grouped):
                return None
        return separator
    return None


def _one_number_a_line(
    data: list[str],
    separator: str,
    heading: list[str],
    is_wanted: Callable[[str], bool],
    grouped: bool | None,
) -> bool:
    """ "2,131" and "178 100" are one number or two. Where nothing says which, we do not guess."""
    rows = _split(data, separator)
    if len(rows) > 2 and is_counter(row[0] for row in rows):
        return False
    phrase = separator == " " and _PHRASE.fullmatch(" ".join(heading))
    if len(heading) == len(rows[0]) and not phrase:
        return False
    if len({len(row) for row in rows}) > 1:
        return True
    if not all(len(cell) == 3 and cell.isdigit() for row in rows for cell in row[1:]) or all(
        row[1] == "000" for row in rows
    ):
        whole = separator == "," and all(
            count_in(line.strip(), ",") is not None for line in data
        )  # as "2131,0"
        return whole or (len(heading) == 1 and is_wanted(heading[0]))
    if any(count_in(line.strip(), ".") is None for line in data):
        return False
    # The last digits of true run times vary; a fitness of 100 beside each does not.
    if len(heading) == 1 and is_wanted(heading[0]) and (len(rows) < 3 or len({row[-1] for row in rows}) > 1):
        return True
    if grouped is None:
        raise InputError(
            f"{data[0].strip()[:40]!r} is ambiguous: if it is one number, give --decimal point, "
            "and if it is several, give --column with the number of the one that is the time"
        )
    return grouped


def _rows(lines: list[str], separator: str | None) -> Rows:
    # The last line comes back as a row of its own, unless a quotation has swallowed it.
    ended = [line.strip() if separator == " " else line for line in lines] + ["end"]
    reader = csv.reader((line + "\n" for line in ended), delimiter=separator or "\x1f", skipinitialspace=True)
    rows, line = {}, 1
    try:
        for row in reader:
            rows[line] = [cell.strip().removeprefix("=").strip("\"'") for cell in row]
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {line}: {error}") from None
    if (last := rows.popitem())[1] != ["end"]:
        raise InputError(f"line {last[0]}: a quotation mark is never closed")
    return {
        line: row for line, row in rows.items() if row == ["-"] or any(cell.strip("-:=+") for cell in row)
    }


def _split(lines: list[str], separator: str) -> list[list[str]]:
    """A rough reading, which serves to choose the separator."""
    unquoted = (
        re.sub(r'"[^"]*"', lambda cell: cell[0].replace(separator, ""), line).strip(" ") for line in lines
    )
    parts = (line.split() if separator == " " else line.split(separator) for line in unquoted)
    return [[cell.strip().strip("=\"'") for cell in row] for row in parts]


def _header_line(rows: Rows, usual: int, is_wanted: Callable[[str], bool]) -> int:
    """Of the lines of words above the numbers, the last that is wide enough, and if possible is wanted."""
    candidates: list[tuple[bool, int]] = []
    past_numbers = False
    for line, row in list(rows.items())[:MOST_PREAMBLE]:
        if _only_numbers(row) or (_has_number(row) and candidates and candidates[-1][0]):
            break
        past_numbers |= _has_number(row) and _filled(row) == usual
        wanted = any(map(is_wanted, row))
        # pandas and R leave the first heading empty.
        wide = _filled(row) >= usual - (usual > 1 and any(map(is_wanted, row[1:])))
        if wide and not _has_number(row) and (wanted or not past_numbers):
            candidates.append((wanted, line))
    return max(candidates)[1] if candidates else 0


def _remarks(body: Rows) -> set[int]:
    """The lines of totals and of a footer. A word that begins many lines, as "max" may, labels runs."""
    labels = {line: next(filter(None, row)) for line, row in body.items()}
    rare = {word for word, count in Counter(labels.values()).items() if count <= max(len(body) // 20, 1)}
    remarks = {line for line, word in labels.items() if word in rare and _TOTALS.fullmatch(word)}
    for line in reversed(body):
        if line not in remarks and not _is_sentence(body[line]):
            break
        remarks.add(line)
    return remarks


def _check_widths(body: Rows, header: list[str] | None) -> None:
    usual = Counter(map(len, body.values())).most_common(1)[0][0]
    width = len(header) if header else usual
    for line, row in body.items():
        if any(row[width:]) or len(row) < min(usual, width):
            raise InputError(
                f"line {line} has {len(row)} cells, and {'the header has' if header else 'most have'} {width}: "
                "is it cut off, or does a number hold the separator?"
            )


def _is_sentence(row: list[str]) -> bool:
    return _filled(row) == 1 and not _has_number(row) and len(row[0].split()) > 2


def _filled(row: list[str]) -> int:
    return sum(map(bool, row))


def _has_number(row: list[str]) -> bool:
    return any(map(is_numeral, row))


def _only_numbers(row: list[str]) -> bool:
    return all(is_numeral(cell) or has_no_time(cell) for cell in row)
