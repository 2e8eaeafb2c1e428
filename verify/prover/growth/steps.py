"""A derivation as steps for a reader. Steps that only go term by term are left to the reader."""

from fractions import Fraction
from math import inf
from typing import Any

import sympy
from flint import fmpq

from verify.arithmetic.unevaluated import node
from verify.prover.growth import rules
from verify.prover.growth.check import Inference
from verify.prover.growth.limits import End, Limits
from verify.prover.growth.prove import GrowthProof
from verify.prover.growth.terms import Atom, Choice, Terms, Unknown, is_function
from verify.prover.proof import Step, step

_DIGITS = 4
"""A limit that is not a short fraction is shown with this many digits, rounded outward."""
_EXPANSIONS = (rules.expand, rules.mean_value)


def steps_of(proof: GrowthProof) -> list[Step]:
    *sides, main = proof.premises
    writer, left_first = _Writer(), ">" in getattr(proof.condition, "rel_op", "")
    writer.introduce(main.subject)
    writer.steps.append(
        step("growth.difference", difference=writer.tree(main.subject), left_first=left_first)
    )
    for premise in (*(side for side in sides if side.known.sign), main):
        writer.explain(premise, needed=premise is main)
    return writer.steps


class _Writer:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.seen: set[Inference] = set()
        self.remainders: dict[Atom, sympy.Symbol] = {}

    def explain(self, derivation: Inference, needed: bool = False) -> None:
        if derivation in self.seen or derivation.rule is None:
            return
        self.seen.add(derivation)
        rule, premises = derivation.rule, derivation.premises
        if rule is rules.rescale:
            x = derivation.argument
            share = sympy.Symbol(f"{x.name}'")
            value = node(sympy.Mul, self.tree(x.high.value), share)
            self.steps.append(
                step("growth.substitution", equation=node(sympy.Eq, sympy.Symbol(x.name), value))
            )
        halves = _halves(derivation) if rule is rules.split else {}
        premises = tuple(each for each in premises if not any(each in half for half in halves.values()))
        # An expansion first asks which terms are small, and its last premise shows the outcome.
        for premise in filter(
            None, (derivation.earlier, *(premises[-1:] if rule in _EXPANSIONS else premises))
        ):
            self.explain(premise)
        for side, half in halves.items():
            outer, self.steps = self.steps, []
            for premise in half:
                self.explain(premise, needed=premise is half[-1])
            x, middle = derivation.argument
            where = node(sympy.Le if side < 0 else sympy.Ge, sympy.Symbol(x.name), self.tree(middle))
            self.steps = [*outer, step("growth.part", *self.steps, where=where)]
        # Splitting one product into its factors is as plain as going term by term.
        plain = rule is rules.termwise or (rule is rules.factor and len(derivation.subject) == 1)
        if needed or not plain:
            values = {"subject": derivation.subject, **_particulars(derivation)}
            for value in values.values():
                if isinstance(value, Terms):
                    self.introduce(value)
            trees = {
                key: self.tree(value) if isinstance(value, Terms) else value for key, value in values.items()
            }
            self.steps.append(step(f"growth.{rule.__name__}", **trees, known=_known(derivation.known)))

    def introduce(self, subject: Terms) -> None:
        for x in sorted(subject.unknowns, key=lambda x: (x.serial, x.key)):
            if x.remainder and x not in self.remainders:
                name = self.remainders[x] = sympy.Symbol(f"theta_{len(self.remainders) + 1}")
                ends = [self.tree(end.value) for end in (x.low, x.high) if end]
                self.steps.append(
                    step("growth.remainder", name=name, of=x.name, ends=ends, known=_known(x.limits))
                )

    def tree(self, subject: Terms) -> sympy.Expr:
        ordered = sorted(subject.terms, key=lambda term: term[1] < 0)
        terms = [self._term(*term) for term in ordered]
        return node(sympy.Add, *terms) if terms[1:] else terms[0] if terms else sympy.S.Zero

    def _term(self, product: Any, coefficient: fmpq) -> sympy.Expr:
        exponent = Terms(
            (atom.parts[0].terms[0][0], e * atom.parts[0].terms[0][1])
            for atom, e in product.items()
            if is_function(atom, "exp")
        )
        factors = [_rational(coefficient)] * (coefficient != 1)
        for atom, e in sorted(product.items(), key=lambda factor: (factor[1] < 0, len(factor[0].key))):
            if not is_function(atom, "exp"):
                factors.append(
                    self._atom(atom) if e == 1 else node(sympy.Pow, self._atom(atom), _rational(e))
                )
        if exponent:
            factors.append(sympy.E if exponent.rational == 1 else node(sympy.exp, self.tree(exponent)))
        return node(sympy.Mul, *factors) if factors[1:] else factors[0] if factors else sympy.S.One

    def _atom(self, atom: Atom) -> sympy.Expr:
        if isinstance(atom, Unknown):
            return self.remainders.get(atom) or sympy.Symbol(atom.name)
        parts = [self.tree(part) for part in atom.parts]
        if isinstance(atom, Choice):
            return node({1: sympy.Max, -1: sympy.Min, 0: sympy.Function("either")}[atom.side], *parts)
        return node(sympy.log, *parts) if is_function(atom, "ln") else parts[0]


def _halves(split: Inference) -> dict[int, list[Inference]]:
    """The premises that speak of the lower (−1) and of the upper (1) part of the range."""
    x, serial = split.argument[0], split.subject.next_serial
    halves: dict[int, list[Inference]] = {}
    for premise in split.premises:
        for half in premise.subject.unknowns:
            if (half.name, half.serial) == (x.name, serial):
                halves.setdefault(-1 if half.low == x.low else 1, []).append(premise)
    return halves


def _particulars(derivation: Inference) -> dict[str, Any]:
    rule, argument, last = derivation.rule, derivation.argument, derivation.premises[-1:]
    if rule in (rules.monotone, rules.concave):
        return {"variable": sympy.Symbol(argument.name) if not argument.remainder else ""}
    if rule is rules.split:
        return {"variable": sympy.Symbol(argument[0].name), "middle": argument[1]}
    if rule is rules.factor:
        return {"out": argument, "rest": last[0].subject, "of_rest": _known(last[0].known)}
    if rule is rules.group:
        return {"part": argument, "rest": last[0].subject}
    if rule is rules.distribute:
        return {"other": last[0].subject, "inverted": derivation.subject.terms[0][0][argument] < 0}
    if rule is rules.bound:
        return {"other": last[0].subject, "side": argument[2]}
    rewrites = (rules.logarithm, rules.compare_logarithms, rules.multiply_out, rules.rescale, *_EXPANSIONS)
    return {"other": last[0].subject} if rule in rewrites else {}


def _known(known: Limits) -> dict[str, Any]:
    low, high = _outward(known.low), _outward(-known.high)
    return {
        "signs": sorted(known.signs),
        "low": _text(low),
        "high": _text(-high),
        "open": [known.low.open, known.high.open],
    }


def _outward(low: End) -> Fraction | float:
    x = low.value
    if isinstance(x, float) or x.denominator < 1000:
        return x
    unit = Fraction(10) ** ((abs(x.numerator).bit_length() - x.denominator.bit_length()) * 3 // 10 - _DIGITS)
    return x // unit * unit


def _text(x: Fraction | float) -> str:
    if x in (inf, -inf):
        return "∞" if x > 0 else "-∞"
    short = isinstance(x, Fraction) and x.denominator < 1000 and abs(x) < 10**6
    return str(x) if short else str(sympy.Float(_rational(x), _DIGITS + 3))


def _rational(x: Any) -> sympy.Rational:
    return sympy.Rational(int(x.numerator), int(x.denominator))
