from typing import Any

from verify.probability.law import Law


class Erlang(Law):
    """The sum of m independent exponential variables with the same rate."""

    name, parameters = "Erlang", ("m", "rate")
    counts, requires = ("m",), ("m >= 1", "rate > 0")
    whole, continuous = False, True
    formulas = {
        "mean": "m/rate",
        "variance": "m/rate^2",
        "moment": "k! binomial(m + k - 1, k)/rate^k",
        "generating": "(rate/(rate - t))^m",
        "converges": "t < rate",
        "at_least": "poisson_cdf(m - 1, rate max(k, 0))",
        "at_most": "poisson_tail(m, rate max(k, 0))",
        "density": "rate^m x^(m-1) exp(-rate x)/(m-1)!",
    }

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        m, rate = parameters
        return rng.standard_gamma(m, size) / rate
