"""Text in, unevaluated sympy trees out.

`vocabulary` holds the quantities that the text may call. `names` are the declared variables and
abbreviations, by which `n(n-1)` and `kr` are known to be products.
"""

from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from types import MappingProxyType
from typing import TypeAlias

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.unevaluated import Rule, node
from verify.language.functions import Function
from verify.language.grammar import Parser
from verify.language.limits import check_limits
from verify.language.reader import Callee

Callees: TypeAlias = Mapping[str, Callee | Function]
NO_QUANTITIES: Callees = MappingProxyType({})


def parse_expression(text: str, vocabulary: Callees = NO_QUANTITIES, names: Iterable[str] = ()) -> sympy.Expr:
    parser = Parser(text, vocabulary, names)
    return finished(parser, parser.expression())


def parse_function(function: Function, vocabulary: Callees, names: Iterable[str]) -> sympy.Expr:
    parser = Parser(function.body, vocabulary, names)
    with ExitStack() as parameters:
        for name in function.parameters:
            parameters.enter_context(parser.bound(name))
        body = finished(parser, parser.expression())
    return node(Rule, body, *map(sympy.Symbol, function.parameters))


def parse_condition(text: str, vocabulary: Callees = NO_QUANTITIES, names: Iterable[str] = ()) -> sympy.Basic:
    """Relations and chains of them, combined by `and`, `or` and `not`."""
    parser = Parser(text, vocabulary, names)
    return finished(parser, parser.condition())


def parse_relations(
    text: str, vocabulary: Callees = NO_QUANTITIES, names: Iterable[str] = ()
) -> list[Relational]:
    """The links, in their order, of chains joined by `and`."""
    parser = Parser(text, vocabulary, names)
    condition = finished(parser, parser.condition())
    links = list(condition.args) if isinstance(condition, sympy.And) else [condition]
    if not all(isinstance(link, Relational) for link in links):
        word = next(token for token in parser.tokens if token.kind in ("or", "not"))
        raise parser.error(
            f"'{word.kind}' belongs in a hypothesis; a claim's links are joined by 'and'", word
        )
    return links


def finished(parser: Parser, tree: sympy.Basic) -> sympy.Basic:
    parser.expect("end", wanted="an operator or the end")
    check_limits(tree)
    return tree
