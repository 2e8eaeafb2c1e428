"""What is known of a function's sign on the orthant."""

from dataclasses import dataclass

from verify.prover.algebra.forms import Form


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
