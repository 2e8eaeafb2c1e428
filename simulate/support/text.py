"""Text files as editors, shells and spreadsheets save them."""

import codecs
import io
import re
import tokenize
from contextlib import suppress
from pathlib import Path

from simulate.support.errors import InputError

MAX_BYTES = 2**28

# UTF-32 comes first, since its mark begins with that of UTF-16.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "a workbook",
    b"\x1f\x8b": "compressed",
}


def read_text(path: str | Path, python: bool = False) -> str:
    """The file's text, with "\\n" for every kind of line end.

    A byte-order mark decides the encoding; then the zero bytes of UTF-16 and UTF-32; then, if `python`, a
    coding comment. Otherwise a line is UTF-8 if it can be, and else Windows-1252.
    """
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path} is past the limit of {MAX_BYTES >> 20} MB for a text file")
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"{path} is {kind}: save it as plain text")
    try:
        text = _decoded(data, python).rstrip("\x1a")
    except UnicodeDecodeError as error:
        raise InputError(f"{path} is cut off or damaged at byte {error.start}: save it as UTF-8") from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(
            f"{path}, line {line}: a zero byte, so this is not text in one encoding; save it as UTF-8"
        )
    # "\r\r\n" is what Python's csv module writes on Windows. Joined files have marks in the middle.
    return re.sub(r"\r{0,2}\n|\r", "\n", text).replace("\ufeff", "")


def _decoded(data: bytes, python: bool) -> str:
    for encoding in _WIDE:
        if data.startswith("\ufeff".encode(encoding)):
            return data.decode(encoding)
    if 10 * data.count(b"\0") > len(data):
        return data.decode(max(_WIDE, key=lambda encoding: _plain_share(data[:4096], encoding)))
    if python and not data.startswith(codecs.BOM_UTF8):
        # A comment that the bytes contradict was left behind when the file was saved again.
        with suppress(SyntaxError, LookupError, UnicodeError):
            declared, _ = tokenize.detect_encoding(io.BytesIO(_first_lines(data)).readline)
            if "#".encode(declared) == b"#":
                return data.decode(declared)
    with suppress(UnicodeDecodeError):
        return data.decode()
    return "".join(map(_line, data.splitlines(keepends=True)))


def _first_lines(data: bytes) -> bytes:
    return b"\n".join(data[:4096].splitlines()[:2]).decode("ascii", "ignore").encode()


def _plain_share(data: bytes, encoding: str) -> float:
    text = data.decode(encoding, "replace")
    return sum("\t" <= character <= "~" for character in text) / max(len(text), 1)


def _line(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")
