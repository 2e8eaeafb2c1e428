"""The paper's statements in its order, of which a check reads only those that it needs."""

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module

from verify import DEFAULT_VOCABULARY, Paper, Statement
from verify.paper.errata import ERRATA

STATEMENTS = [
    *("lemma-1", "theorem-2", "theorem-3", "lemma-4", "theorem-5", "lemma-6", "lemma-7", "theorem-8"),
    *(
        "definition-9",
        "lemma-10",
        "lemma-11",
        "definition-12",
        "lemma-13",
        "lemma-14",
        "lemma-15",
        "theorem-16",
    ),
    *("lemma-17", "lemma-18", "lemma-19", "lemma-20", "lemma-21", "lemma-22", "theorem-23", "experiments"),
]


def paper_for(ids: Sequence[str] = ()) -> Paper:
    """The whole paper, or with `ids` one in which only their statements, and what these use, have claims."""
    read: dict[str, Statement] = {}
    wanted = [*(ids or STATEMENTS)]
    while wanted:
        name = Statement(wanted.pop(), []).id.partition(".")[0]  # "Lemma 10(b)" is in lemma-10
        if name in STATEMENTS and name not in read:
            read[name] = import_module(f"verify.paper.{name.replace('-', '_')}").STATEMENT
            wanted += read[name].uses
    paper = Paper(
        [read.get(name) or Statement(name, []) for name in STATEMENTS],
        title="Runtime Analysis for Self-adaptive Mutation Rates, by Doerr, Witt and Yang",
        source="the arXiv text (1811.12824)",
        file="paper.tex",
        main="theorem-8",
        requires=["n >= 1", "lam >= 1", "F > 1", "k >= 0", "k <= n", "r >= 0", "r <= n", "n >= 2F^2"],
        vocabulary=DEFAULT_VOCABULARY,
        errata=ERRATA,
    )
    return paper if ids else replace(paper, constants=import_module("verify.paper.constants").CONSTANTS)
