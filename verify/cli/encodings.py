"""Output for terminals and files whose encoding lacks λ or ≤, as cp1252 and ASCII do."""

import codecs
import io
import sys


def tolerate_encodings() -> None:
    """Spell out what standard output and standard error cannot encode, so that no verdict is lost to it."""
    codecs.register_error("lemmacheck-spell", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="lemmacheck-spell")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    from verify.report.characters import encodable  # the package is slow to import, and rarely needed here

    return encodable(error.object[error.start : error.end], "ascii"), error.end
