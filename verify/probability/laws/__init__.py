"""The laws that text may name. A new one is a file in this folder and an entry in this list."""

from verify.probability.laws.bernoulli import Bernoulli
from verify.probability.laws.binomial import Binomial
from verify.probability.laws.copies import MaxOf, MinOf, SumOf
from verify.probability.laws.erlang import Erlang
from verify.probability.laws.exponential import Exponential
from verify.probability.laws.geometric import Geometric
from verify.probability.laws.hypergeometric import Hypergeometric
from verify.probability.laws.negative_binomial import NegativeBinomial
from verify.probability.laws.normal import Normal
from verify.probability.laws.poisson import Poisson
from verify.probability.laws.power_law import PowerLaw
from verify.probability.laws.uniform import Uniform

LAWS = (
    Bernoulli,
    Binomial,
    Poisson,
    Geometric,
    NegativeBinomial,
    Hypergeometric,
    Uniform,
    PowerLaw,
    Normal,
    Exponential,
    Erlang,
    MaxOf,
    MinOf,
    SumOf,
)
