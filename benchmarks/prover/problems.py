"""Problems as lines of text: `relation; range; range; where condition; let name = formula`."""

from pathlib import Path

from verify.claims.inequality import Inequality
from verify.prover.attempt import Problem

OWN = Path(__file__).with_suffix(".txt")


def lines(file: Path = OWN) -> list[str]:
    return [line for line in file.read_text().splitlines() if line and not line.startswith("#")]


def read(line: str) -> Problem:
    holds, *parts = (part.strip() for part in line.split(";"))
    where, let = ([x.removeprefix(word) for x in parts if x.startswith(word)] for word in ("where ", "let "))
    over = [part for part in parts if not part.startswith(("where ", "let "))]
    claim = Inequality.read(holds=holds, over=over, where=where, let=let).expanded
    (relation,) = claim.holds
    return Problem(relation, claim.variables, claim.where)
