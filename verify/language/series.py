"""Sums and products, in their usual spellings."""

import sympy

from verify.arithmetic.unevaluated import node
from verify.language.calls import script
from verify.language.reader import Reader
from verify.language.tokens import Token

SERIES = {
    **dict.fromkeys(("sum", "Sum", "∑", "Sigma"), sympy.Sum),
    **dict.fromkeys(("prod", "product", "Product", "∏", "Pi"), sympy.Product),
}


def read_series(parser: Reader, token: Token) -> sympy.Expr:
    if parser.accept("_"):
        term, limits = _with_scripts(parser)
    elif parser.at("("):
        term, limits = _with_arguments(parser, token)
    else:
        raise parser.unexpected(f"{token.text}(term, j, a, b) or {token.text}_{{j=a}}^{{b}} term")
    return node(SERIES[token.text], term, limits)


def _with_scripts(parser: Reader) -> tuple[sympy.Expr, sympy.Tuple]:
    """sum_{j=a}^{b} term, where the term runs to the next + or −."""
    opening = parser.expect("{", "(")
    index = parser.expect("word", wanted="the name of the index")
    parser.expect("=", "in")
    first = _limit(parser)
    last = _limit(parser) if parser.accept("..") else None
    parser.close(opening)
    if last is None:
        parser.expect("^")
        _refuse_infinity(parser, parser.peek(parser.at("{", "(")))
        last = script(parser)
        if (
            parser.peek(-1).kind in ("word", "number")
            and parser.at("+", "-", "word")
            and parser.peek().attached
        ):
            raise parser.error("put the upper limit in braces, as in sum_{j=1}^{n-1}")
    with parser.bound(index.text):
        start, term = parser.peek(), parser.product()
    if not isinstance(term, sympy.Expr):
        raise parser.error("expected a number here, not a condition", start)
    return term, sympy.Tuple(sympy.Symbol(index.text), first, last)


def _with_arguments(parser: Reader, token: Token) -> tuple[sympy.Expr, sympy.Tuple]:
    """The index may come after the term, and the term cannot be read without knowing it: look ahead."""
    index_first = parser.peek(1).kind == "word" and parser.peek(2).kind in ("=", "in")
    after = [0] if index_first else [i for i in parser.inside() if parser.peek(i).kind in (",", "for")]
    if not after:
        raise parser.error(f"write {token.text}(term, j, a, b) or {token.text}(term, j=a..b)", token)
    index = parser.peek(after[0] + 1 + (parser.peek(after[0] + 1).kind == "("))
    opening = parser.take()
    with parser.bars(False):
        if index_first:
            limits = _limits(parser)
            parser.expect(",")
        with parser.bound(index.text):
            term = parser.expression()
        if not index_first:
            parser.expect(",", "for")
            limits = _limits(parser)
    parser.close(opening)
    return term, limits


def _limits(parser: Reader) -> sympy.Tuple:
    opening = parser.accept("(")
    index = parser.expect("word", wanted="the name of the index")
    parser.expect(",", "=", "in")
    dotted = parser.at("[", "{") and any(parser.peek(i).kind == ".." for i in parser.inside())
    bracket = parser.take() if dotted else None
    first = _limit(parser)
    parser.expect(",", "..")
    last = _limit(parser)
    for unclosed in filter(None, (bracket, opening)):
        parser.close(unclosed)
    return sympy.Tuple(sympy.Symbol(index.text), first, last)


def _limit(parser: Reader) -> sympy.Expr:
    _refuse_infinity(parser, parser.peek(parser.at("+", "-")))
    return parser.expression()


def _refuse_infinity(parser: Reader, token: Token) -> None:
    if token.kind == "inf":
        raise parser.error("a sum or product needs finite limits; use its closed form", token)
