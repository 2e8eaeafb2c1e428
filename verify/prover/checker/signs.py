"""Signs on one cell, by the recorded reasons and no others."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import Form, Polynomial
from verify.prover.algebra.sign import UNKNOWN, Sign, Signs
from verify.prover.certificate import Move
from verify.prover.rules.signs import SIGN_RULES


@dataclass
class Answer:
    subject: Form | Polynomial
    sign: Sign = UNKNOWN
    by: "Derivation | None" = None
    """None if the sign is evident from the coefficients, or that of a constant."""


@dataclass
class Derivation:
    """One use of a rule: the signs that it asked for, and what it made of them."""

    rule: str
    premises: list[Answer] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)
    sign: Sign = UNKNOWN


class SignReplay(Signs):
    def __init__(self, field: Field, reasons: Mapping[str, Move]) -> None:
        super().__init__(field)
        self.reasons = reasons
        self.answers: list[Answer] = []
        """To the questions that came from outside, in their order."""
        self._open = [Derivation("", self.answers)]
        self._derived: dict[str, Derivation] = {}

    def of(self, x: Form | Polynomial) -> Sign:
        self._open[-1].premises.append(answer := Answer(x))
        answer.sign = super().of(x)
        return answer.sign

    def note(self, **details: Any) -> None:
        self._open[-1].details |= details

    def derived(self, polynomial: Polynomial) -> Sign:
        key = str(polynomial)
        if (derivation := self._derived.get(key)) is None:
            if key not in self.reasons or self.reasons[key].rule not in SIGN_RULES:
                return UNKNOWN
            rule, arguments = self.reasons[key]
            # Until the rule has answered, the sign is unknown, so that no argument can be circular.
            derivation = self._derived[key] = Derivation(rule.__name__)
            self._open.append(derivation)
            derivation.sign = rule(self, polynomial, *arguments)
            self._open.pop()
            if not derivation.sign.settled:
                del self._derived[key]
        self._open[-1].premises[-1].by = derivation
        return derivation.sign
