"""Where a case or an indirect proof opens and ends, and what "otherwise" and "unless" assume."""

import re
from collections.abc import Sequence
from dataclasses import replace

from verify.manuscript.context.assumptions import subject
from verify.manuscript.context.clauses import Clause, assumed
from verify.manuscript.context.premises import Premise
from verify.manuscript.formulas.terms import relation, symbol, symbols_in

NEXT_CASE = re.compile(
    r"(^|;)\W*(otherwise|else|case \w{1,3}\b)"
    r"|\b((other|second|third|last) case|other hand|remain(s|ing)|cases"
    r"|(either|any|each) case|induct\w+ step|in general)\b"
)
NEXT_PART = re.compile(
    r"\W*(for|to (prove|show|see)) the (first|second|third|last) (claim|part|statement|item)\b"
)
OPENS_CASE = re.compile(r"\b(if|assume|suppose)\b|^\W*(case|otherwise)\b")
HEADING = re.compile(r"\W*case\b")
SUMS_UP = re.compile(
    r"\W*(combining|putting\b.*\btogether|altogether|overall|all in all|in (summary|total)|summing up"
    r"|to (sum up|summari[sz]e|conclude)|finally)\b"
)
NO_LOSS = re.compile(r"without loss|\bw\.?l\.?o\.?g|\b(may|can) assume")
OTHERWISE = re.compile(r"\W*(otherwise|else|if not)\b")
OTHERWISE_WITHIN = re.compile(r"(;|,|\band)\s*otherwise\b")
_EXCEPT = re.compile(r"\W*(unless|except( for| if| when| at| in the case)?)\s*")
_CONTRADICTION = re.compile(r"contradict|absurd")
_ANNOUNCED = re.compile(r"\b(for|towards?|by|way of|sake of|seeking|aiming at) (an? )?contradiction")
_NEGATED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="}


def ends_indirect_proof(words: str) -> bool:
    """ "Assume for a contradiction" only begins one."""
    return bool(_CONTRADICTION.search(_ANNOUNCED.sub("", words)))


def negation(case: Sequence[Premise]) -> list[Premise]:
    """Of more than one relation we keep only that something unread is assumed of their symbols."""
    for listed in (premise.term for premise in case if premise.term.kind == "or"):  # k ∈ {1, 2, 3}
        if all(symbols_in(premise.term) == symbols_in(listed) for premise in case):
            return [p for part in listed.parts for p in negation([Premise("condition", part)])]
    if len(case) == 1 and (only := case[0]).kind == "definition" and only.head:
        case = [replace(only, kind="condition", term=relation(only.head, "=", only.term))]
    if len(case) == 1 and (stated := case[0].term).kind == "relation" and stated.text in _NEGATED:
        opposite = relation(stated.parts[0], _NEGATED[stated.text], stated.parts[1])
        return [Premise("condition", opposite, subject(opposite), conditional=True)]
    return unread(case)


def unread(case: Sequence[Premise]) -> list[Premise]:
    names = {name for p in case for term in (p.term, p.head) if term for name in symbols_in(term)}
    return [Premise("unreadable", symbol(name), symbol(name), conditional=True) for name in sorted(names)]


def exceptions(following: Sequence[Clause]) -> list[Premise]:
    """What "… unless k ≤ 3" assumes for the claim before it."""
    related = [clause for clause in following if clause.signs]
    if not related or not _EXCEPT.fullmatch(related[0].mention.before):
        return []
    alternatives = [clause for clause in related if clause.role == "goal"]  # "unless k = 1 or k = 2"
    return negation([premise for clause in alternatives for premise in assumed(clause)])
