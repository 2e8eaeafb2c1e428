"""The numbers that a quantity is given, and their form for an `Algorithm`."""

from fractions import Fraction
from typing import TypeAlias

from flint import arb, fmpq

Number: TypeAlias = fmpq | arb


def fraction(x: fmpq) -> Fraction:
    return Fraction(int(x.p), int(x.q))
