"""Claims as lemmas in the proofs of later ones."""

from collections.abc import Sequence
from functools import lru_cache

from verify.claims.inequality import Inequality
from verify.prover import Lemma, prove


def proved_lemmas(name: str, inequality: Inequality, given: Sequence[Lemma], boxes: int) -> list[Lemma]:
    """Those links of a claim that can be proved on its whole domain. Only they may be cited."""
    whole = inequality.expanded
    links = (Lemma(name, link, whole.variables, whole.where) for link in whole.holds)
    return [lemma for lemma in links if _is_proved(lemma, tuple(given), boxes)]


@lru_cache(maxsize=256)
def _is_proved(lemma: Lemma, given: tuple[Lemma, ...], boxes: int) -> bool:
    return prove(lemma.relation, lemma.variables, lemma.where, boxes=boxes, lemmas=given).proved
