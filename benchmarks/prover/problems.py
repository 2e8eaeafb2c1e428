"""Problems as lines of text: `relation; range; range; where condition`."""

from pathlib import Path

from verify.claims.inequality import Inequality
from verify.prover.attempt import Problem

OWN = Path(__file__).with_suffix(".txt")


def lines(file: Path = OWN) -> list[str]:
    return [line for line in file.read_text().splitlines() if line and not line.startswith("#")]


def read(line: str) -> Problem:
    holds, *parts = (part.strip() for part in line.split(";"))
    where = [part.removeprefix("where ") for part in parts if part.startswith("where ")]
    over = [part for part in parts if not part.startswith("where ")]
    claim = Inequality.read(holds=holds, over=over, where=where).expanded
    (relation,) = claim.holds
    return Problem(relation, claim.variables, claim.where)
