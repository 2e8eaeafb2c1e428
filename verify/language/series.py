"""Sums, products and integrals, in their usual spellings."""

import re

import sympy

from verify.arithmetic.unevaluated import difference, node
from verify.language.calls import script
from verify.language.kinds import BRACKETS, RELATIONS, Token
from verify.language.reader import Reader

SERIES = {
    **dict.fromkeys(("sum", "Sum", "∑", "Sigma"), sympy.Sum),
    **dict.fromkeys(("prod", "product", "Product", "∏", "Pi"), sympy.Product),
    **dict.fromkeys(("int", "integral", "integrate", "Integral", "∫"), sympy.Integral),
}


def read_series(parser: Reader, token: Token) -> sympy.Expr:
    kind = SERIES[token.text]
    if parser.at("_", "^"):
        term, (index, first, last) = (_integral if kind is sympy.Integral else _with_scripts)(parser)
    elif parser.at("("):
        term, (index, first, last) = _with_arguments(parser, token)
    else:
        raise parser.unexpected(f"{token.text}(term, j, a, b) or {token.text}_{{j=a}}^{{b}} term")
    if first is sympy.oo or last is -sympy.oo:
        raise parser.error("the lower limit cannot be inf, nor the upper one -inf", token)
    return node(kind, term, sympy.Tuple(index, first, last))


def range_end(parser: Reader) -> sympy.Expr:
    """An expression, or infinity with its sign."""
    if parser.peek(parser.at("+", "-")).kind != "inf":
        return parser.expression()
    sign = parser.accept("+", "-")
    parser.take()
    return -sympy.oo if sign and sign.kind == "-" else sympy.oo


def _script_limit(parser: Reader) -> sympy.Expr:
    if parser.at("inf"):
        return range_end(parser)
    if opening := parser.accept("{", "("):
        with parser.nested(), parser.bars(False):
            limit = range_end(parser)
        parser.close(opening)
        return limit
    if parser.latex and parser.at("word") and parser.peek().text not in parser.names:
        parser.cut_first_character()
    # In sum_{j=1}^n (j + 1), the bracket is the term and not an argument of n.
    name = parser.peek()
    called = name.kind == "word" and parser.peek(1).kind == "(" and len(name.text) == 1
    limit = sympy.Symbol(parser.take().text) if called and name.text != "e" else script(parser)
    if parser.at("+", "-", *(() if parser.latex else ("word",))) and parser.peek().attached:
        raise parser.error("put the upper limit in braces, as in sum_{j=1}^{n-1}")
    return limit


def _with_scripts(parser: Reader) -> tuple[sympy.Expr, sympy.Tuple]:
    """sum_{j=a}^{b} term, where the term runs to the next + or −."""
    above = _script_limit(parser) if parser.accept("^") else None
    parser.expect("_")
    opening = parser.expect("{", "(", wanted="limits, as in sum_{j=1}^{n}")
    index, first, last = _subscript(parser)
    parser.close(opening)
    if last is None and above is None:
        parser.expect("^", wanted="an upper limit, as in sum_{j=1}^{n}")
        above = _script_limit(parser)
    with parser.bound(index.text):
        start = parser.peek()
        term = parser.as_number(parser.product(), start)
    return term, sympy.Tuple(sympy.Symbol(index.text), first, above if last is None else last)


def _subscript(parser: Reader) -> tuple[Token, sympy.Expr, sympy.Expr | None]:
    """j = a, j = a..b, j ∈ [a..b], j ∈ [n], j ≥ a or a ≤ j ≤ b, the last two with strict signs too."""
    if parser.at("word") and parser.peek(1).kind in (">=", ">"):
        index, sign = parser.take(), parser.take()
        first = _after(parser.expression(), sign)
        return index, first, None if parser.peek(1).kind == "^" else sympy.oo
    if not (parser.at("word") and parser.peek(1).kind in ("=", "in")):
        first = _after(
            parser.expression(), parser.expect("<=", "<", wanted="limits, as in j = 1 or 1 <= j <= n")
        )
        index = parser.expect("word", wanted="the name of the index")
        sign, last = parser.expect("<=", "<", wanted="both limits, as in 1 <= j <= n"), range_end(parser)
        strict = sign.kind == "<" and last is not sympy.oo
        return index, first, difference(node(sympy.ceiling, last), sympy.S.One) if strict else last
    index, sign = parser.take(), parser.take()
    bracket = parser.accept("[", "{") if sign.kind == "in" else None
    first, last = range_end(parser), None
    if bracket and bracket.kind == "[" and parser.at("]"):
        first, last = sympy.S.One, first
    elif bracket or parser.at("..", ","):
        listed = parser.peek(1).kind == ".." and parser.accept(",")
        parser.expect("..")
        parser.position += bool(listed and parser.at(","))
        last = range_end(parser)
    if bracket:
        parser.close(bracket)
    return index, first, last


def _after(limit: sympy.Expr, sign: Token) -> sympy.Expr:
    """The first integer that the sign admits."""
    if "=" in sign.kind:
        return limit
    return limit + 1 if limit.is_Integer else node(sympy.Add, node(sympy.floor, limit), sympy.S.One)


def _integral(parser: Reader) -> tuple[sympy.Expr, sympy.Tuple]:
    """int_a^b f dx. The integrand cannot be read without knowing the variable, so the dx is found first."""
    limits: dict[str, sympy.Expr] = {}
    while len(limits) < 2:
        sign = parser.expect(*sorted({"_", "^"} - limits.keys()), wanted="both limits, as in int_a^b")
        limits[sign.kind] = _script_limit(parser)
    variable = _mark_differential(parser)
    with parser.bound(variable), parser.bars(False):
        term = sympy.S.One if parser.at("dx") else parser.expression()
    parser.expect("dx", wanted=f"d{variable}")
    return term, sympy.Tuple(sympy.Symbol(variable), limits["_"], limits["^"])


def _mark_differential(parser: Reader) -> str:
    """Make this integral's dx one token, and give its x. A d that is declared must be written upright."""
    tokens, depth, inner = parser.tokens, 0, 0
    for position in range(parser.position, len(tokens) - 1):
        token, following = tokens[position : position + 2]
        depth += (token.kind in BRACKETS) - (token.kind in BRACKETS.values())
        if depth < 0 or (depth == 0 and token.kind in RELATIONS):
            break
        if depth > 0:
            continue
        inner += token.text in ("int", "∫") and following.kind in ("_", "^")
        apart = (
            token.text == "d" and following.kind == "word" and ("d" not in parser.names or token.typed != "d")
        )
        joined = re.fullmatch(r"([A-Za-z]?)d([A-Za-z]'*)", token.text) and token.text not in parser.names
        if token.kind == "word" and (apart or joined):
            if (inner := inner - 1) >= 0:
                continue
            before, _, variable = ("", "", following.text) if apart else token.text.rpartition("d")
            factor = [token._replace(text=before, typed=before)] if before else []
            tokens[position : position + 1 + apart] = [*factor, token._replace(kind="dx")]
            return variable
    raise parser.error("an integral ends with its variable, as in int_0^1 f(x) dx")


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
    first = range_end(parser)
    endless = parser.expect(",", "..").kind == ".." and parser.at(")", ",")
    last = sympy.oo if endless else range_end(parser)
    for unclosed in filter(None, (bracket, opening)):
        parser.close(unclosed)
    return sympy.Tuple(sympy.Symbol(index.text), first, last)
