"""What is known of a function's sign on the orthant, and whom to ask for it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import UNIT, Form, Polynomial


@dataclass(frozen=True)
class Cut:
    """The surface parameter = root, for a positive root that does not depend on that parameter."""

    parameter: int
    root: Form


@dataclass(frozen=True)
class Sign:
    possible: frozenset[int]
    cut: Cut | None = None
    """Where to divide the orthant to learn more. It is advice only: any cut is sound."""

    @property
    def strict(self) -> int:
        """±1 if that is the only sign, and otherwise 0."""
        return sum(self.possible) if len(self.possible) == 1 else 0

    @property
    def settled(self) -> bool:
        return not self.possible >= {-1, 1}

    def __neg__(self) -> "Sign":
        return Sign(frozenset(-side for side in self.possible), self.cut)

    def __mul__(self, other: "Sign") -> "Sign":
        return self._joined(other, {a * b for a in self.possible for b in other.possible})

    def __add__(self, other: "Sign") -> "Sign":
        pairs = [(a, b) for a in self.possible for b in other.possible]
        opposed = any(a * b < 0 for a, b in pairs)
        return self._joined(other, {-1, 0, 1} if opposed else {a or b for a, b in pairs})

    def squared(self) -> "Sign":
        return Sign(frozenset(map(abs, self.possible)), self.cut)

    def _joined(self, other: "Sign", possible: set[int]) -> "Sign":
        first, second = (other, self) if self.settled else (self, other)
        return Sign(frozenset(possible), first.cut or second.cut if len(possible) > 1 else None)


EXACTLY = {side: Sign(frozenset({side})) for side in (-1, 0, 1)}
ANY = frozenset({-1, 0, 1})
UNKNOWN = Sign(ANY)
NOT_NEGATIVE = Sign(frozenset({0, 1}))


class Signs(ABC):
    """Answers for the signs of forms. The search finds reasons for them, and the checker follows those."""

    def __init__(self, field: Field) -> None:
        self.field = field

    def of(self, x: Form | Polynomial) -> Sign:
        x = x if isinstance(x, Form) else Form(x)
        side = self.field.evident_sign(x.top)
        if side is None and not self.field.parameters(x.top):
            side = self.field.sign_at(x.top, self.field.centre, most_bits=2048) or None
        if side is not None:
            return EXACTLY[side if x.bottom is UNIT else side * self.field.side(x.bottom)]
        scale = x.top.leading_coefficient()
        return self.derived(x.top / scale) * EXACTLY[self.field.side(x.bottom * scale)]

    def strict(self, x: Form | Polynomial) -> int:
        return self.of(x).strict

    @abstractmethod
    def derived(self, polynomial: Polynomial) -> Sign:
        """The sign of a polynomial with leading coefficient 1, which takes a rule."""

    def spend(self) -> None:  # noqa: B027
        """Charge a unit of work, if there is a budget."""

    def note(self, **details: Any) -> None:  # noqa: B027
        """Keep what a reader needs to follow the rule that is being applied, if there will be a reader."""

    def is_defined(self, x: Form) -> bool:
        """Whether a form of unknown origin is analytic on the whole orthant."""
        for index in sorted(x.generators()):
            if kernel := self.field.kernels.get(index):
                if not self.is_defined(kernel.argument):
                    return False
                if kernel.function in ("log", "lgamma", "digamma") and self.strict(kernel.argument) != 1:
                    return False
        return self.strict(x.bottom) != 0
