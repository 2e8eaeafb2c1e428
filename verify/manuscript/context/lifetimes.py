"""For how long a premise holds: to the end of its sentence, its paragraph, its block or the document."""

import re
from dataclasses import replace

from verify.manuscript.context.clauses import Clause
from verify.manuscript.context.premises import Lifetime, Premise, PremiseGroup
from verify.manuscript.formulas.terms import symbols_in
from verify.manuscript.tex.statements import TexStatement

_COUNTS = set("nkmijt")
"""A value for one of these, as in the base of an induction, is not meant to last."""


def with_lifetime(
    premise: Premise, clause: Clause, trails: bool, stating: TexStatement | None, block: PremiseGroup
) -> Premise:
    """`trails` says that a claim stands before it in its sentence, and `stating` which statement's text it is in."""
    role = clause.role
    defines = premise.kind in ("definition", "law")
    valued = defines and not symbols_in(premise.term)
    deliberate = role == "let" or any(sign.text in (":=", "=:") for sign in clause.signs)
    conditional = role in ("if", "case", "for") and not any(s.text == ":=" for s in clause.signs)
    counts = valued and premise.name in _COUNTS
    arguing = block.is_argument
    lifetime: Lifetime = "block"
    if (conditional and ((trails and not stating) or (valued and role != "case"))) or (
        role == "where" and premise.kind == "condition" and clause.mention.formula.display and not stating
    ):
        lifetime = "sentence"
    elif conditional and trails and role == "for":
        lifetime = "sentence" if defines else "block"
    elif stating is not None:
        is_definition = stating.kind in ("Definition", "Notation") and premise.kind == "definition"
        premise = replace(premise, derived=False) if is_definition else premise
        lifetime = "document" if is_definition and not conditional else "block"
    elif counts or (conditional and role != "case") or not (arguing or deliberate or role == "assume"):
        lifetime = "paragraph"
    elif deliberate and premise.kind == "definition" and not arguing and not valued:
        lifetime = "document" if premise.head and premise.head.kind == "call" else "block"
    if premise.kind == "definition" and premise.head and premise.head.kind == "call" and arguing:
        lifetime = lifetime if conditional or stating else "block"
    universal = role == "for" and bool(re.search(r"\b(all|any|every|each)\b", clause.mention.before))
    introduces = premise.introduces or (
        (universal or role == "let") and not premise.derived and clause.signs[:1] != []
    )
    # "Assume that r = F" opens a case, and what is derived in a case ends with it.
    conditional = conditional or counts or (defines and role == "assume")
    if role in ("claim", "reason") and not deliberate and premise.kind in ("condition", "definition"):
        cases = [p.lifetime for p in block.premises if p.conditional and not p.derived]
        conditional, lifetime = (
            bool(cases),
            "paragraph" if "paragraph" in cases or not premise.head else lifetime,
        )
    return replace(premise, lifetime=lifetime, introduces=introduces, conditional=conditional)
