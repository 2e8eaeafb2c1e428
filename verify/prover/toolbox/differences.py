"""The tail of a difference of two binomial variables, as which many laws of one mutation can be written."""

from dataclasses import replace
from typing import Any

import sympy

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import Number, Value
from verify.language import parse_expression
from verify.language.quantity import Quantity, quantity
from verify.language.random_nodes import Probability
from verify.probability import domain
from verify.probability.laws.binomial import Binomial
from verify.probability.lowering import Lowered
from verify.probability.step_sums import Gain
from verify.probability.tails import tail
from verify.probability.trees import linear, minus, plus
from verify.probability.variables import flatten
from verify.prover.rules.integers import grain
from verify.prover.rules.lemmas import Lemma
from verify.prover.rules.reduction import defined, related

_ZERO, _ONE = sympy.S.Zero, sympy.S.One


def _tail(k: Number, a: Number, b: Number, p: Number) -> Value:
    a, b = domain.whole("a", a, 0), domain.whole("b", b, 0)
    domain.require(domain.at_most(1, a + b), "a + b", a + b, "at least 1")
    domain.require(domain.at_most(0, p) and domain.at_most(p, 1), "p", p, "from 0 to 1")
    return tail(Gain(a, a + b, (a + b) * p), k)


_WRITTEN = parse_expression("P[Bin(a, p) - Bin(b, p) >= k]", {"Bin": Binomial}, "kabp")  # type: ignore[dict-item]
binom_difference_tail = Quantity(
    replace(quantity(_tail, probability=True).definition, name="binom_difference_tail", written=_WRITTEN)
)


def as_difference(function: Any) -> list[Lemma]:
    """The lemma that a user's P[…] is such a tail, if it is one."""
    definition = function.definition
    if not (issubclass(function, Lowered) and isinstance(written := definition.written, Probability)):
        return []
    if len(written.args) != 1:
        return []
    (event,), variables = flatten(*written.args)
    if not isinstance(event, sympy.Ge | sympy.Gt | sympy.Le | sympy.Lt) or len(variables) != 2:
        return []
    terms, constant = linear(minus(event.gts, event.lts), variables)
    laws = {sign: variables.get(getattr(part, "name", "")) for part, sign in terms.items()}
    added, taken = laws.get(_ONE), laws.get(-_ONE)
    if len(terms) != 2 or not (added and taken and added.law is taken.law is Binomial):
        return []
    (a, p), (b, q), level = added.arguments, taken.arguments, minus(_ZERO, constant)
    whole = names_in(a, b)
    if p != q or names_in(a, b, p) & variables.keys() or not grain(a, whole) == grain(b, whole) == 1:
        return []
    if "=" not in event.rel_op:
        level = level + 1 if level.is_Integer else plus(node(sympy.floor, level), _ONE)
    bounds = ((_ZERO, a), (_ZERO, b), (_ONE, plus(a, b)), (_ZERO, p), (p, _ONE))
    call = function(*map(sympy.Symbol, definition.parameters), evaluate=False)
    return [
        Lemma(
            "the probability",
            related(call, "==", binom_difference_tail.symbolic(level, a, b, p)),
            tuple(Variable(name, -sympy.oo, sympy.oo, name in whole) for name in definition.parameters),
            (*(related(low, "<=", high) for low, high in bounds), defined(level)),
            "definition",
        )
    ]
