"""The order in which an asymptotic claim is judged: given families, a proof, a family of our own, and the trend."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import sympy

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import MOST_TERMS, time_limit, work_limit
from verify.arithmetic.compare import decide
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node
from verify.claims.asymptotic import assumed, counterexamples
from verify.claims.asymptotic.backwards import unless_backwards
from verify.claims.asymptotic.family import Family, Faulty, Refutation, refute
from verify.claims.asymptotic.findings import Writeup
from verify.claims.asymptotic.irregular import hardest_irregular
from verify.claims.asymptotic.ladder import TERMS, GrowingClaim, Ladder
from verify.claims.asymptotic.orders import SpelledOut, spelled_out
from verify.claims.asymptotic.paths import Path, exactly
from verify.claims.asymptotic.placeholder import links_for
from verify.claims.asymptotic.proving import Proved, Prover
from verify.claims.asymptotic.verdict import outcomes
from verify.claims.inequality import Inequality
from verify.claims.search.coordinates import fixed_coordinates
from verify.claims.settings import EFFORTS, Settings
from verify.prover.growth import APPLICATIONS, sharing_facts
from verify.results import Fact, Finding, fact

_TREND_CHOICES, _FURTHER_OUT = ((2, 100), (1, 1)), (3, assumed.CONSTANT)
_FAMILY_CHOICES = ((1, 1), (2, 100), _FURTHER_OUT, (3, 10**100))
"""For what is assumed with o and O: how many logarithms of the size make the slow function, and the constant.

A trend is taken near the edge and well inside. A family can go closer to the edge, since it need not be seen to fail.
"""
_SHORT_PROOF = 2000
"""Rules for a first attempt, which is enough for most proofs and costs no more than a search for a family."""


@dataclass(frozen=True)
class AsymptoticJudge:
    id: str
    featured: bool
    inequality: Inequality
    spelled: SpelledOut
    along: Sequence[Path]
    sizes: set[str]
    families: Sequence[tuple[Family, Inequality | None]]
    near: Sequence[Mapping[str, sympy.Expr]]

    def finding(self, settings: Settings, shown: bool = True) -> Finding:
        """Unless it is to be `shown`, only its evidence counts."""
        inequality = self.inequality.with_constants(settings.at)
        spelled = (
            self.spelled if inequality is self.inequality else spelled_out(inequality.expanded, self.sizes)
        )
        cases = list(self._cases(spelled, settings, _TREND_CHOICES))
        problem, featured = cases[0][1], self.featured and shown
        write = Writeup(
            self.id, problem, self.inequality.holds, settings, self.inequality.constants, featured, shown
        )
        fixed = {name: _fixed_size(name, settings.at[name]) for name in settings.at if name in self.sizes}

        # Families and fixed points do not depend on the effort; only the search passes over costly points.
        refutation, faults = self._given_refutation(spelled, settings, bool(fixed))
        proved: dict[int, Proved] = {}
        if not refutation:
            proved, refutation = self._settled(spelled, problem, settings, bool(fixed))
        whole = len(proved) == len(inequality.holds)
        if refutation and (fixed or problem.fixed or refutation[0].family.found or not shown):
            return write.refuted(*refutation)
        if fixed:
            return write.at_one_size(self.along, fixed, self.sizes)

        # A proof says nothing where the hypothesis admits no point.
        admissible = whole and any(Ladder(*case).admits_a_point(settings) for case in cases)
        if refutation:
            return write.refuted(*refutation, self._illustrating(cases, settings))
        if admissible:
            ladders = self._illustrating(cases, settings) if featured and not spelled.limits else []
        else:
            ladders = self._deciding(cases, settings, () if whole else proved)
        if admissible or (whole and any(rung.tried for ladder in ladders for rung in ladder.rungs[-1:])):
            finding = write.proved(proved, self.along, ladders, bool(spelled.limits))
        else:
            finding = (
                write.trend(ladders, {} if whole else proved, faults) if ladders else write.out_of_time()
            )
        if finding.evidence == "supported" and (doubt := self._further_out(spelled, settings, proved)):
            finding.evidence, finding.facts = "undecided", [*finding.facts[:1], doubt]
        prover = Prover(spelled, problem, self.along, _SHORT_PROOF)
        return unless_backwards(finding, prover, ladders, self.inequality.holds)

    def _further_out(self, spelled: SpelledOut, settings: Settings, proved: Collection[int]) -> Fact | None:
        only_constant = spelled.slow.name not in spelled.limits
        with time_limit(settings.time_limit / 5), work_limit(TERMS):
            for growth, problem in self._cases(spelled, settings, [_FURTHER_OUT]) if spelled.limits else ():
                (ladder := Ladder(growth, problem.without(proved))).run(
                    replace(settings, effort="quick"), self.id
                )
                if assumed.fails_further_out(ladder, only_constant):
                    return fact("asymptotic.further_out", path=growth.name)
        return None

    def _settled(
        self, spelled: SpelledOut, problem: GrowingClaim, settings: Settings, one_size: bool
    ) -> tuple[dict[int, Proved], tuple[Refutation, GrowingClaim] | None]:
        """The relations that are proved, and a refutation of another."""
        with sharing_facts():
            # Most proofs are short, and a long search for one is wasted on a claim that is false.
            proved = {} if one_size else self._proofs(spelled, problem, settings, _SHORT_PROOF, {})
            if len(proved) == len(spelled.inequality.holds):
                return proved, None
            if (refutation := self._found_refutation(spelled, settings, one_size, proved)) or one_size:
                return proved, refutation
            return self._proofs(
                spelled, problem, settings, APPLICATIONS * EFFORTS[settings.effort], proved
            ), None

    def _illustrating(self, cases: Sequence[tuple[Path, GrowingClaim]], settings: Settings) -> list[Ladder]:
        """Ladders that cannot change the verdict, and so are those of the quick effort."""
        ladders, quick = [Ladder(*case) for case in cases], replace(settings, effort="quick", depth=1)
        with time_limit(min(settings.time_limit, 3 * EFFORTS[settings.effort])), work_limit(TERMS):
            for ladder in ladders:
                ladder.run(quick, self.id)
            return ladders
        return []

    def _deciding(
        self, cases: Sequence[tuple[Path, GrowingClaim]], settings: Settings, proved: Collection[int]
    ) -> list[Ladder]:
        """Ladders for the relations that are not proved, or none if the time runs out."""
        ladders = [
            Ladder(growth.with_effort(settings.effort), each.without(proved)) for growth, each in cases
        ]
        with time_limit(settings.time_limit), work_limit(min(settings.scaled(TERMS), MOST_TERMS)):
            for ladder in ladders:
                self._search(ladder, settings)
            irregular = [ladder for round_ in ladders for ladder in hardest_irregular(round_)]
            for ladder in irregular:
                ladder.run(settings, self.id)
            return ladders + [ladder for ladder in irregular if "against" in outcomes(ladder)]
        return []

    def _search(self, ladder: Ladder, settings: Settings) -> None:
        """A higher effort tries its search on two rungs, and on all only if that or the trend calls for it."""
        ladder.run(settings, self.id)
        if settings.effort != "quick" and (
            settings.effort == "thorough"
            or ladder.deepen(settings, self.id, everywhere=False)
            or "unclear" in outcomes(ladder)
        ):
            ladder.deepen(settings, self.id, everywhere=True)

    def _cases(
        self, spelled: SpelledOut, settings: Settings, choices: Sequence[tuple[int, int]]
    ) -> Iterator[tuple[Path, GrowingClaim]]:
        """Each path with the claim on it, for each choice of what is assumed with o and O."""
        seen = []
        for logarithms, constant in choices:
            slow: sympy.Expr = sympy.Symbol(self.along[0].trend_size)
            for _ in range(logarithms):
                slow = node(sympy.log, slow)
            claim, chosen = spelled.instance(slow, sympy.Integer(constant))
            if chosen not in seen:
                seen.append(chosen)
                problem, named = (
                    self._problem(claim, settings),
                    "".join(f", {language.to_text(x)}" for x in chosen),
                )
                yield from ((replace(growth, name=growth.name + named), problem) for growth in self.along)

    def _problem(self, claim: Inequality, settings: Settings) -> GrowingClaim:
        meanings = self.inequality.with_constants(settings.at).meanings
        constants = {name: meaning for name, meaning in meanings.items() if not names_in(meaning)}
        size = sympy.Symbol(self.along[0].trend_size)
        return GrowingClaim(
            claim,
            [
                link
                for origin, relation in enumerate(claim.holds)
                for link in links_for(relation, origin, size)
            ],
            constants,
            fixed_coordinates([v for v in claim.variables if v.name not in self.sizes], settings.at),
            [
                name
                for name in sorted(self.sizes)
                if all(name in p.names and p.grows(name, constants) for p in self.along)
            ],
            [{name: substitute(value, meanings) for name, value in hint.items()} for hint in self.near],
        )

    def _proofs(
        self,
        spelled: SpelledOut,
        problem: GrowingClaim,
        settings: Settings,
        applications: int,
        known: Mapping[int, Proved],
    ) -> dict[int, Proved]:
        prover, proved = Prover(spelled, problem, self.along, applications), dict(known)
        with time_limit(settings.time_limit / 3):
            for origin, relation in enumerate(spelled.inequality.holds):
                if origin not in proved and (proof := prover.proof(relation)):
                    proved[origin] = proof
        return dict(sorted(proved.items()))

    def _given_refutation(
        self, spelled: SpelledOut, settings: Settings, one_size: bool
    ) -> tuple[tuple[Refutation, GrowingClaim] | None, list[Fact]]:
        faults = {}
        cases = self._cases(spelled, settings, _FAMILY_CHOICES) if self.families else ()
        for problem in {id(each): replace(each, fixed={}) for _, each in cases}.values():
            for family, bound in self.families:
                relation = None if bound is None else bound.with_constants(settings.at).expanded.holds[0]
                try:
                    if _keeps(found := refute(family, relation, problem), settings.at, one_size):
                        return (found, problem), []
                except Faulty as error:
                    said = {"family": family.path.name, "fault": error.fault, "detail": error.detail}
                    faults[family] = fact("asymptotic.faulty_family", **said)
        return None, list(faults.values())

    def _found_refutation(
        self, spelled: SpelledOut, settings: Settings, one_size: bool, proved: Collection[int]
    ) -> tuple[Refutation, GrowingClaim] | None:
        with time_limit(settings.time_limit / 3), work_limit(TERMS):
            for growth, case in self._cases(spelled.unsigned(), settings, _FAMILY_CHOICES):
                problem = replace(case, fixed={})
                found = counterexamples.refutation(problem, growth, proved)
                if found and _keeps(found, settings.at, one_size):
                    return found, problem
        return None


def _keeps(refutation: Refutation, at: Mapping[str, Any], one_size: bool) -> bool:
    """Whether a family has the values that the user fixed: at its witness, and at all sizes unless one is fixed."""
    growth = refutation.family.path
    if refutation.witness is None:
        return at.keys().isdisjoint(growth.names)
    witness = refutation.witness.point
    moving = {growth.size}
    for name, value in growth.values.items():
        moving |= {name} if names_in(value) & moving else set()
    return all(
        _equal(_fixed_size(name, at[name]), witness[name]) and (one_size or name not in moving)
        for name in witness.keys() & at.keys()
    )


def _equal(a: Any, b: Any) -> bool:
    """By value, since an irrational coordinate reads back as another tree."""
    return a == b or bool(decide(sympy.Eq(*sympy.symbols("a b"), evaluate=False), {"a": a, "b": b}))


def _fixed_size(name: str, given: Any) -> Any:
    if isinstance(given, str) or names_in(given):
        raise InputError(
            f"{name} = {given if isinstance(given, str) else language.to_text(given)}, but it must be a number"
        )
    return exactly(given, {})
