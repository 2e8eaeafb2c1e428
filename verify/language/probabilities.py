"""P[Bin(n, p) >= k] and its relatives, as the quantities binom_tail, poisson_cdf and so on."""

from dataclasses import dataclass

import sympy

from verify.arithmetic.unevaluated import difference, node
from verify.language.calls import arguments
from verify.language.reader import Reader
from verify.language.tokens import RELATIONS, Token

WORDS = {"P", "Pr", "Prob"}
DISTRIBUTIONS = {
    **dict.fromkeys(("Bin", "Binom", "Binomial"), "binom"),
    **dict.fromkeys(("Poi", "Po", "Pois", "Poisson"), "poisson"),
}
_PARAMETERS = {"binom": ("n", "p"), "poisson": ("mu",)}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!="}
_OPPOSITE = {">": "<=", ">=": "<"}
_USAGE = "write a probability as P[Bin(n, p) >= k], P[Poi(mu) = k] or P[a <= Bin(n, p) <= b]"


@dataclass(frozen=True)
class _Distribution:
    parser: Reader
    token: Token
    parameters: list[sympy.Expr]

    def probability(self, relation: str, k: sympy.Expr) -> sympy.Expr:
        if relation == "!=":
            return difference(sympy.S.One, self.probability("=", k))
        if relation == ">":
            return self.probability(">=", node(sympy.Add, node(sympy.floor, k), sympy.S.One))
        if relation == "<":
            return self.probability("<=", difference(node(sympy.ceiling, k), sympy.S.One))
        name = DISTRIBUTIONS[self.token.text] + {"=": "_pmf", "<=": "_cdf", ">=": "_tail"}[relation]
        if name not in self.parser.vocabulary:
            raise self.parser.error("probabilities are not available here", self.token)
        return self.parser.vocabulary[name].symbolic(k, *self.parameters)


def read_probability(parser: Reader, token: Token) -> sympy.Expr:
    opening = parser.take()
    with parser.bars(False):
        sides, relations = [_side(parser)], []
        while relation := parser.accept(*RELATIONS):
            relations.append(relation.kind)
            sides.append(_side(parser))
    match sides:
        case [_Distribution() as law, sympy.Expr() as k]:
            value = law.probability(relations[0], k)
        case [sympy.Expr() as k, _Distribution() as law]:
            value = law.probability(_MIRRORED[relations[0]], k)
        case [sympy.Expr() as a, _Distribution() as law, sympy.Expr() as b] if {*relations} <= {"<", "<="}:
            below = law.probability(_OPPOSITE[_MIRRORED[relations[0]]], a)
            value = node(sympy.Max, difference(law.probability(relations[1], b), below), sympy.S.Zero)
        case _:
            raise parser.error(_USAGE, token)
    parser.close(opening)
    return value


def _side(parser: Reader) -> sympy.Expr | _Distribution:
    if parser.peek().text not in DISTRIBUTIONS or parser.peek(1).kind != "(":
        return parser.expression()
    token = parser.take()
    given, wanted = arguments(parser), _PARAMETERS[DISTRIBUTIONS[token.text]]
    if len(given) != len(wanted):
        raise parser.error(f"write {token.text}({', '.join(wanted)})", token)
    return _Distribution(parser, token, given)
