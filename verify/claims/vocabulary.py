"""Which quantities and constants the text of a claim may use."""

from collections.abc import Sequence
from typing import Any

from simulate.support.errors import InputError
from verify.arithmetic.vocabulary import Vocabulary, default_vocabulary
from verify.claims.runtime import RunTimeVariable
from verify.language import canonical_name
from verify.probability import LAWS
from verify.probability.distributions import DISTRIBUTIONS
from verify.processes.functions import FUNCTIONS
from verify.processes.process import Process


def vocabulary_for(using: Sequence[Any] = ()) -> Vocabulary:
    """The distributions, then the listed vocabularies or else the default one, then all else that is listed."""
    papers = [given for given in using if isinstance(given, Vocabulary)] or [default_vocabulary()]
    processes = list({id(given): given for given in using if isinstance(given, Process)}.values())
    names = [given.name for given in processes]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"two processes are named {twice[0]}; give one of them another name")
    loose = [
        *FUNCTIONS * bool(processes),
        *(given for given in using if not isinstance(given, Vocabulary | Process)),
    ]
    quantities = [*DISTRIBUTIONS, *(quantity for paper in papers for quantity in paper.quantities), *loose]
    return Vocabulary(
        [quantity for quantity in quantities if quantity.__name__ not in names],
        {canonical_name(name): value for paper in papers for name, value in paper.constants.items()},
        (*LAWS, RunTimeVariable, *(given.law for given in processes)),
    )
