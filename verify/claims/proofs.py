"""The `proof` of a result, from the prover's steps."""

from collections.abc import Iterator, Sequence
from typing import Any

import sympy

from verify import language
from verify.arithmetic.ranges import Variable
from verify.prover import Attempt, Step, step
from verify.report.proofs import worded_step
from verify.results import Formula, ProofStep


def written(steps: Sequence[Step]) -> list[ProofStep]:
    return list(_flattened(steps, 0))


def proof_of(links: Sequence[sympy.Basic], attempts: Sequence[Attempt]) -> list[ProofStep]:
    """The proof of a chain of relations, given a successful attempt at each."""
    if len(links) == 1:
        return written(attempts[0].proof)
    pairs = zip(links, attempts, strict=True)
    return written([step("proof.link", *attempt.proof, relation=link) for link, attempt in pairs])


def every_point(count: int) -> list[ProofStep]:
    """The proof on a finite domain. The count is 0 if the claim has no variables."""
    return written([step("proof.every_point", count=count)])


def _flattened(steps: Sequence[Step], depth: int) -> Iterator[ProofStep]:
    for each in steps:
        yield worded_step(each.rule, {name: _printed(value) for name, value in each.values.items()}, depth)
        yield from _flattened(each.steps, depth + 1)


def _printed(value: Any) -> Any:
    if isinstance(value, sympy.Basic | Variable):
        return Formula(text=language.to_text(value), latex=language.to_latex(value))
    return [_printed(part) for part in value] if isinstance(value, list | tuple) else value
