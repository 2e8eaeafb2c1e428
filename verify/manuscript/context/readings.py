"""A link with the premises that bear on it, and a range for each variable."""

import re
from collections.abc import Callable, Sequence

from verify.manuscript.context.links import Link
from verify.manuscript.context.meanings import Meanings, Names, Resolved
from verify.manuscript.context.premises import Premise, function_name
from verify.manuscript.context.ranges import SIZES, counted, inferred_range, is_lower_bound, thresholds
from verify.manuscript.formulas.cursor import Unreadable
from verify.manuscript.formulas.terms import (
    WrittenTerm,
    has_orders_of_growth,
    symbol,
    symbols_in,
    walk,
    written,
)
from verify.manuscript.questions import Reading

_MOST_VARIABLES, _MOST_CONDITIONS = 7, 10
"""Beyond these a search finds hardly a point that meets all conditions."""
_MOST_SEQUENCES = 4
_CONTINUOUS = re.compile(r"\b(Normal|Exp|Erlang)\(")
_COSTLY = re.compile(r"\b(sum|prod|int)\(|\[|.{150}")
"""A condition like this would take longer than the link."""


class Readings:
    def __init__(self, link: Link, names: Names, meanings_from: Callable[..., Meanings]) -> None:
        self.link, self.names, self.meanings_from = link, names, meanings_from
        logs = [premise for premise in link.premises if premise.kind == "log"]
        self.log, self.log_is_given = written(logs[0].term) if logs else "e", bool(logs)
        self.sequences, self.scaled = dict[str, str](), False
        self.stated: set[str] = set()
        """The variables whose whole range the text gave, in the readings so far."""
        self.incomplete = False

    def meanings(self, premises: Sequence[Premise], log: str = "") -> Meanings:
        meant = tuple(
            premise
            for premise in premises
            if premise.kind in ("definition", "law", "independent", "dependent")
        )
        return self.meanings_from(
            meant, log=log or self.log, sequences=frozenset(self.sequences), scaled=self.scaled
        )

    def afresh(self) -> "Readings":
        return Readings(self.link, self.names, self.meanings_from)

    def resolved(self, claimed: WrittenTerm, premises: list[Premise]) -> tuple[Meanings, Resolved]:
        """With arbitrary values for the unknown families under its sums, from now on."""
        meanings = self.meanings(premises)
        resolved = meanings.resolved(claimed)
        plain, self.scaled = resolved, claimed.text != "="
        for _ in range(_MOST_SEQUENCES):  # a sum shows its first unknown family, and then the next
            if not resolved.indexed or "inf" in written(claimed):
                break
            self.sequences |= resolved.indexed
            meanings = self.meanings(premises)
            resolved = meanings.resolved(claimed)
        # A bound on a sum of unknowns by something else would hold or fail by the values that we chose.
        left, right = (
            {name for name in meanings.variables(side) if name.startswith("b_")}
            for side in resolved.term.parts
        )
        if self.sequences and self.scaled and left != right:
            self.sequences = {}
            return self.meanings(premises), plain
        return meanings, resolved

    def reading(
        self, claimed: WrittenTerm, premises: Sequence[Premise], closed: bool = False, log: str = ""
    ) -> Reading:
        """With `closed`, no condition may bring in a variable that the link lacks."""
        meanings = self.meanings(premises, log)
        holds = meanings.resolved(claimed).term
        variables = set(meanings.resolved(claimed).variables)
        spans: dict[str, WrittenTerm] = {}
        conditions: dict[Premise, WrittenTerm] = {}
        waiting = sorted((p for p in premises if p.kind == "condition"), key=lambda p: p.derived)
        seen = 0
        while seen < len(variables):
            seen = len(variables)
            for premise in premises:
                if (
                    premise.kind == "range"
                    and premise.declared
                    and premise.variable in variables - spans.keys()
                ):
                    spans[premise.variable] = meanings.resolved(premise.term).term
                    variables |= meanings.variables(spans[premise.variable])
            written_as = {written(self.names.terms[name]) for name in variables if name in self.names.terms}
            written_as |= {
                s
                for name in variables
                if name in self.names.terms
                for s in symbols_in(self.names.terms[name])
            }
            for premise in list(waiting):
                if not meanings.depends_on(premise.term).isdisjoint(written_as):
                    condition = self._condition(
                        premise, meanings, variables, closed, has_orders_of_growth(holds)
                    )
                    if condition is not None and (premise.declared or len(conditions) < _MOST_CONDITIONS):
                        waiting.remove(premise)
                        conditions[premise] = condition
                        variables |= meanings.variables(condition)
        self.incomplete |= any(
            p.kind == "unreadable" and p.local and p.variable in variables for p in premises
        )
        where = [conditions[premise] for premise in premises if premise in conditions]
        lets = meanings.abbreviations(holds, *where, *spans.values())
        whole = counted([holds, *(meaning for _, meaning in lets.values())])
        if "P[" in written(holds) and not any(_CONTINUOUS.search(written(law)) for _, law in lets.values()):
            whole |= thresholds(holds) - {p.variable for p in premises if p.kind == "real"}
        order = sorted(variables, key=lambda name: (_rank(name, conditions), name))
        over = []
        for name in order:
            if name in spans:
                over.append(f"{name} in {written(spans[name])}")
                continue
            span, folded = self._range(name, premises, conditions, name in whole)
            over.append(f"{name} in {span}")
            where = [condition for condition in where if condition not in folded]
        let = tuple(f"{name} {sign} {written(meaning)}" for name, (sign, meaning) in lets.items())
        return Reading(written(holds), tuple(over), tuple(dict.fromkeys(map(written, where))), let)

    def _condition(
        self, premise: Premise, meanings: Meanings, variables: set[str], closed: bool, asymptotic: bool
    ) -> WrittenTerm | None:
        """The premise resolved, if it bears on these variables."""
        if premise.derived and any(
            function_name(part) in meanings.meant for part in walk(premise.term) if part.kind == "call"
        ):
            return None
        try:
            resolved = meanings.resolved(premise.term)
        except Unreadable:
            self.incomplete |= premise.local and not premise.derived
            return None
        condition, own = resolved.term, resolved.variables
        new = own - variables
        if own.isdisjoint(variables) or (not premise.declared and _COSTLY.search(written(condition))):
            return None
        if has_orders_of_growth(condition) and (not asymptotic or premise.derived):
            self.incomplete |= premise.head is None or premise.variable in variables
            return None
        if premise.declared or not new:
            return condition
        about_ours = premise.variable in variables if premise.variable in own else len(new) == 1
        foreign = any(self.names.terms[name].kind != "symbol" for name in new)
        fits = (
            about_ours
            and not closed
            and not (premise.derived and len(new) > 1)
            and not foreign
            and len(variables | new) <= _MOST_VARIABLES
        )
        return condition if fits else None

    def _range(
        self, name: str, premises: Sequence[Premise], conditions: dict[Premise, WrittenTerm], counts: bool
    ) -> tuple[str, list[WrittenTerm]]:
        term = self.names.terms.get(name, symbol(name))
        about = [premise for premise in premises if premise.variable == name]
        kinds = [premise.kind for premise in about if premise.kind in ("integer", "real")]
        # "i ∈ [1, n]" does not make an index real.
        integer = True if counts or "integer" in kinds else False if kinds and name not in "ijkn" else None
        everywhere = [premise for premise in about if premise.kind == "range"]
        # "For all x < 1" and "let z be an integer" take in the negative numbers, unless the author forgot to say so.
        open_below = name in ("x", "y", "z") and (
            "integer" in kinds or any(p.introduces and p in conditions for p in about)
        )
        open_below &= not any(is_lower_bound(name, condition) for condition in conditions.values())
        span, folded, both_ends = inferred_range(
            name, term, list(conditions.values()), integer, bool(everywhere) or open_below
        )
        given = [p for p, condition in conditions.items() if condition in folded] + everywhere
        near = all(premise.local and not premise.derived for premise in given)
        just_said = any(p.introduces and p.conditional and p.sentence == self.link.sentence for p in given)
        if (
            given
            and not open_below
            and near
            and (just_said or (".." not in span and (both_ends or (everywhere and not folded))))
        ):
            self.stated.add(name)
        # Nor is p ∈ [1/n, 1 − 1/n] any less than a whole range.
        intervals = {premise.sentence for premise in about if premise.kind == "real" and premise.local}
        if ".." not in span and sum(p in conditions and p.sentence in intervals for p in about) > 1:
            self.stated.add(name)
        return span, folded


def _rank(name: str, conditions: dict[Premise, WrittenTerm]) -> tuple[int, int]:
    """Constants and sizes first, then the others in the order in which the text bounds them."""
    if name in SIZES:
        return 1, SIZES.index(name)
    bounded = [
        p.sentence
        for p, condition in conditions.items()
        if p.variable == name and len(symbols_in(condition)) > 1
    ]
    return (2, min(bounded)) if bounded else (0, 0)
