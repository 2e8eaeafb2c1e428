"""The names that a paper defines once and then uses without declaring them again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import verify
from simulate.support.errors import InputError


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """A paper's own quantities and named constants.

    A claim that lists a vocabulary in `using` may mention these names without declaring them, and knows none
    of the built-in paper's. A name that the claim does declare wins.

    >>> from verify import Vocabulary, check, claim
    >>> mine = Vocabulary(constants={"A": 3})
    >>> lemma = claim("lemma-1", over="x in [0, 1]", holds="exp(x) <= A", using=[mine])
    >>> check(lemma)["lemma-1"].evidence, check(lemma, at={"A": 2})["lemma-1"].evidence
    ('proved', 'refuted')
    """

    quantities: Sequence[Any] = ()
    """Functions that were decorated with `@quantity`."""
    constants: Mapping[str, Any] = field(default_factory=dict)
    laws: Sequence[Any] = ()
    """The laws of random variables, which are the same in every paper."""

    def __post_init__(self) -> None:
        for given in self.quantities:
            if not hasattr(given, "definition"):
                raise InputError(f"{getattr(given, '__name__', given)} needs @quantity to be a quantity")

    @property
    def by_name(self) -> dict[str, Any]:
        laws = {name: law for law in self.laws for name in (law.name, *law.spellings)}
        return laws | {quantity.__name__: quantity for quantity in self.quantities}

    @property
    def ambient(self) -> set[str]:
        """The names that its quantities read from their surroundings."""
        return {name for quantity in self.quantities for name in quantity.definition.ambient}


def default_vocabulary() -> Vocabulary:
    """What a claim may use if it lists no vocabulary. The package's public names say whose that is."""
    return verify.DEFAULT_VOCABULARY
