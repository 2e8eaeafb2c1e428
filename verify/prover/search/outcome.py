"""What a search answers."""

from dataclasses import dataclass, field

from flint import fmpq

from verify.prover.certificate import Certificate


@dataclass(frozen=True)
class Outcome:
    """A certificate, or leads to a counterexample as in `Attempt`."""

    certificate: Certificate | None = None
    suspects: list[dict[str, fmpq]] = field(default_factory=list)
    touching: bool = False
