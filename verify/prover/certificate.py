"""What the search hands to the checker: which rule to apply where, and no conclusion."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq

from verify.prover.algebra.field import Field
from verify.prover.algebra.sign import Cut


class Move(NamedTuple):
    """A rule, with the choices that it leaves open."""

    rule: Callable[..., Any]
    arguments: tuple[Any, ...]


def move(rule: Callable[..., Any], *arguments: Any) -> Move:
    return Move(rule, arguments)


@dataclass
class OnCell:
    """A cell is cut, or else extended by the next variable, or else settled by signs."""

    field: Field
    reasons: Mapping[str, Move] = dataclasses.field(default_factory=dict)
    """For the sign of each polynomial, by its text."""
    cut: Cut | None = None
    parts: list["OnCell"] = dataclasses.field(default_factory=list)


@dataclass
class OnBox:
    """A box is halved, or else handed to another method, or else settled by intervals."""

    split: tuple[str, fmpq] | None = None
    parts: list["OnBox"] = dataclasses.field(default_factory=list)
    inside: "Certificate | None" = None
    where: tuple[Any, ...] = ()
    """The conditions that the other method may use."""
    by_model: bool = False
    """Whether it takes a Taylor model, and not only intervals."""


@dataclass(frozen=True)
class Reduced:
    """A rule reduces the problem to others: first its side conditions, and then its goals."""

    move: Move
    parts: Sequence["Certificate"]


Certificate: TypeAlias = OnCell | OnBox | Reduced
