"""A finding's facts as sentences.

A fact of the kind "claim.out_of_time" is worded by the function `out_of_time` in claim.py, which takes the
fact's values as keyword arguments.
"""

from importlib import import_module

from verify.results import Fact, Finding


def sentence(fact: Fact) -> str:
    topic, name = fact.kind.split(".")
    return getattr(import_module(f"{__name__}.{topic}"), name)(**fact.values)


def worded(finding: Finding) -> Finding:
    """The finding with its `summary` written from its facts."""
    if not finding.facts:
        return finding
    return finding.model_copy(update={"summary": " ".join(filter(None, map(sentence, finding.facts)))})
