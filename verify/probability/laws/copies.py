"""Variables that are made of independent draws of an expression. `verify.probability.joint` finds their laws."""

from typing import ClassVar

from verify.probability.law import Law


class Compound(Law):
    """Its last parameter is the expression, which a `RandomVariable` keeps apart as its `term`."""

    parameters: ClassVar[tuple[str, ...]] = ("m", "LAW")
    counts: ClassVar[tuple[str, ...]] = ("m",)


class MaxOf(Compound):
    name, requires = "max_of", ("m >= 1",)


class MinOf(Compound):
    name, requires = "min_of", ("m >= 1",)


class SumOf(Compound):
    name, requires = "sum_of", ("m >= 0",)


class IndexedSum(Compound):
    """sum(LAW, i=a..b), whose terms may depend on the index."""

    name, parameters, counts = "sum", ("a", "b", "LAW"), ()
