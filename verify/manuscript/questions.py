"""What is asked of one link, as text in the formula language. Its verdict depends on nothing else."""

import re
from dataclasses import dataclass, field

SEARCHES = 12
"""One link may take as long as this many searches, for its contexts, conditions and edits."""
ARBITRARY = re.compile(r"\(1 \+ a_\w+ \+ (c_\w+\*)?\(")
"""What stands in for a member of an unknown sequence starts like this."""


@dataclass(frozen=True)
class Reading:
    """A link with a context: the arguments of `claim`."""

    holds: str
    over: tuple[str, ...] = ()
    where: tuple[str, ...] = ()
    """The latest first."""
    let: tuple[str, ...] = ()
    doubt: str = ""
    """Which ambiguity is settled the less likely way, if one is. Of a pointwise reading, what it assumes."""
    sampled: bool = False
    """Whether it stands for only some of the laws or sequences that the link is about."""


@dataclass(frozen=True)
class SufficientStep:
    """A way to show a link. All its readings must hold; with none, the bounds alone give the link."""

    readings: tuple[Reading, ...]
    bounds: tuple[str, ...] = ()
    """What the text says elsewhere, and was put in. With none, the link was compared term by term."""
    provisos: tuple[Reading, ...] = ()
    """The signs that this takes for granted, each as printed in its `doubt`."""


@dataclass(frozen=True)
class Question:
    printed: str
    """The link in the formula language, before any definition is put in."""
    readings: tuple[Reading, ...]
    """With more and more of the context. The link holds if it does in one of them. Empty if a side is an unknown."""
    shortcut: Reading | None = None
    """With its abbreviations as free variables. A failure there means nothing."""
    alternatives: tuple[Reading, ...] = ()
    """Other ways to read its notation, and definitions from elsewhere in its proof."""
    hints: tuple[str, ...] = ()
    """Conditions on its variables that stand elsewhere in its statement or proof."""
    shown: dict[str, str] = field(default_factory=dict)
    """What each name that we made up stands for."""
    unknowns: tuple[str, ...] = ()
    """The names that nothing defines or bounds."""
    stated: tuple[str, ...] = ()
    """The variables whose whole range the text gives, so that a narrower one is no mere omission."""
    integers: tuple[str, ...] = ()
    """The variables that the text calls integers."""
    constants: tuple[str, ...] = ()
    """Those that it calls constants."""
    uses_claims: bool = False
    """Whether its last reading differs from the others by what the text claimed earlier."""
    declared: bool = False
    """Whether nothing about the context is a guess."""
    asserted: bool = True
    restates: bool = False
    calculation: bool = False
    """Whether it stands in a display or in a longer chain."""
    large: bool = False
    """Whether the text speaks of sizes that are large enough."""
    incomplete: bool = False
    """Whether the text assumes something of its variables that could not be used."""
    asymptotic: bool = False
    sequences: tuple[str, ...] = ()
    """The unknown families that were given arbitrary values."""
    outside_cases: Reading | None = None
    """Without the cases that earlier sentences opened, and that may have ended unnoticed."""
    steps: tuple[SufficientStep, ...] = ()
    """Each would be sufficient for the link. A failure there means nothing."""
    pointwise: tuple[Reading, ...] = ()
    """At one outcome, with X for E[X] and an indicator for P[A]. A failure there means nothing."""
    denied: bool = False
    """Whether it is not asserted, and may even be meant to be false, as in an indirect proof."""
