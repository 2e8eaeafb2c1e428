from typing import Any

import sympy

from verify.arithmetic.values import Number
from verify.probability.law import Law, Stated
from verify.probability.laws.erlang import Erlang


class Exponential(Law):
    name, spellings, parameters = "Exp", ("Exponential",), ("rate",)
    requires = ("rate > 0",)
    whole, continuous = False, True
    formulas = {
        "mean": "1/rate",
        "variance": "1/rate^2",
        "moment": "k!/rate^k",
        "generating": "rate/(rate - t)",
        "converges": "t < rate",
        "at_least": "exp(-rate max(k, 0))",
        "beyond": "exp(-rate k)",
        "mean_of_max": "H(k)/rate",
        "variance_of_max": "sum(1/j^2, j=1..k)/rate^2",
        "excess": "exp(-rate max(k, 0))/rate + max(-k, 0)",
        "density": "rate exp(-rate x)",
    }
    rate: Number

    def waiting_rate(self) -> Number:
        return self.rate

    @classmethod
    def of_copies(cls, m: sympy.Expr, *arguments: sympy.Expr) -> Stated:
        return Erlang, (m, *arguments)

    @classmethod
    def of_minimum(cls, m: sympy.Expr, *arguments: sympy.Expr) -> Stated:
        return cls, (cls.stated("k rate", arguments, k=m),)

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        return rng.standard_exponential(size) / parameters[0]
