"""Which quantities and constants the text of a claim may use."""

from collections.abc import Sequence
from typing import Any

from verify.arithmetic.vocabulary import Vocabulary, default_vocabulary
from verify.claims.runtime import RunTime
from verify.language import canonical_name
from verify.probability import LAWS
from verify.probability.distributions import DISTRIBUTIONS


def vocabulary_for(using: Sequence[Any] = ()) -> Vocabulary:
    """The distributions, then the listed vocabularies or else the default one, then the listed quantities."""
    papers = [given for given in using if isinstance(given, Vocabulary)] or [default_vocabulary()]
    loose = [given for given in using if not isinstance(given, Vocabulary)]
    return Vocabulary(
        [*DISTRIBUTIONS, *(quantity for paper in papers for quantity in paper.quantities), *loose],
        {canonical_name(name): value for paper in papers for name, value in paper.constants.items()},
        (*LAWS, RunTime),
    )
