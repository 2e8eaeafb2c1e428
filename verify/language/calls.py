"""Functions and quantities with their arguments."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import sympy
from sympy.functions.elementary.piecewise import ExprCondPair

from simulate.support.errors import InputError
from verify.arithmetic.nodes import BigO, BigOmega, LittleO, LogBase
from verify.arithmetic.unevaluated import node
from verify.language.reader import Reader
from verify.language.tokens import BRACKETS, Token

_MANY = range(2, 10**6)
_UNARY = {
    **{name: getattr(sympy, name) for name in ("exp", "floor", "ceiling", "factorial", "gamma", "erf")},
    **{name: getattr(sympy, name) for name in ("sin", "cos", "tan", "atan", "sinh", "cosh", "tanh")},
    **{"ln": sympy.log, "abs": sympy.Abs, "ceil": sympy.ceiling, "arctan": sympy.atan, "Gamma": sympy.gamma},
    **{"o": LittleO, "O": BigO, "Omega": BigOmega},
}
FUNCTIONS: dict[str, tuple[Sequence[int], Callable[..., sympy.Expr]]] = {
    **{name: ([1], partial(node, kind)) for name, kind in _UNARY.items()},
    **dict.fromkeys(("binomial", "binom", "choose", "C"), ([2], partial(node, sympy.binomial))),
    "min": (_MANY, partial(node, sympy.Min)),
    "max": (_MANY, partial(node, sympy.Max)),
    "sqrt": ([1], lambda x: node(sympy.Pow, x, sympy.S.Half)),
    "log": ([1, 2], lambda x, *base: node(LogBase if base else sympy.log, x, *base)),
    "log2": ([1], lambda x: node(LogBase, x, sympy.Integer(2))),
    "log10": ([1], lambda x: node(LogBase, x, sympy.Integer(10))),
}
"""Each name's numbers of arguments, and what builds its node."""
FORMS = {"cases", "frac", "tfrac", "dfrac"}
ALSO_NAMES = {"o", "O", "C", "Omega", "gamma", "Gamma"}
"""Functions only before a bracket, and ordinary names elsewhere."""


def is_function(word: str) -> bool:
    return word in FUNCTIONS or word in FORMS or word.startswith("log_")


def argument_counts(word: str) -> Sequence[int]:
    return FUNCTIONS[word][0] if word in FUNCTIONS else ()


def read_call(parser: Reader, token: Token) -> sympy.Expr:
    word = token.text
    if word == "cases":
        return _cases(parser)
    if word in FORMS or (word == "binom" and parser.at("{")):
        top, bottom = _braced(parser), _braced(parser)
        if word == "binom":
            return node(sympy.binomial, top, bottom)
        return node(sympy.Mul, top, node(sympy.Pow, bottom, sympy.S.NegativeOne))
    base = _base(parser, token)
    counts, build = ([1], lambda x: node(LogBase, x, base)) if base is not None else FUNCTIONS[word]
    exponent = _exponent(parser) if parser.accept("^") else None
    if word == "sqrt" and parser.at("["):
        raise parser.error("write a root as a power, such as x^(1/3)")
    bracketed = parser.at("(", "[", "{") or 1 not in counts
    given = arguments(parser) if bracketed else [_bare_argument(parser, word)]
    if len(given) not in counts:
        wanted = "at least 2" if counts is _MANY else " or ".join(map(str, counts))
        raise parser.error(f"{word} takes {wanted} argument{'s' * (wanted != '1')}, not {len(given)}", token)
    return build(*given) if exponent is None else node(sympy.Pow, build(*given), exponent)


def read_quantity(parser: Reader, token: Token) -> sympy.Expr:
    given: list[sympy.Expr] = []
    ambient: dict[str, Any] = {}
    for _ in _items(parser) if parser.at("(") else ():
        if parser.at("word") and parser.peek(1).kind == "=":
            name = parser.take()
            if name.text in ambient:
                raise parser.error(f"{name.text} is given twice", name)
            parser.take()
            ambient[name.text] = parser.expression()
        else:
            given.append(parser.expression())
    try:
        return parser.vocabulary[token.text].symbolic(*given, **ambient)
    except InputError as error:
        raise parser.error(str(error), token) from None


def arguments(parser: Reader) -> list[sympy.Expr]:
    return [parser.expression() for _ in _items(parser)]


def _items(parser: Reader) -> Iterator[None]:
    """Stop before each item of a bracketed list, for the caller to read it."""
    opening = parser.expect("(", "[", "{", wanted="'('")
    with parser.bars(False):
        if not parser.at(BRACKETS[opening.kind]):
            yield
            while parser.accept(","):
                yield
    parser.close(opening)


def _braced(parser: Reader) -> sympy.Expr:
    opening = parser.expect("{")
    with parser.bars(False):
        inner = parser.expression()
    parser.close(opening)
    return inner


def _base(parser: Reader, token: Token) -> sympy.Expr | None:
    """The b of log_b or log_{b}."""
    if token.text == "log" and parser.accept("_"):
        return script(parser)
    if not token.text.startswith("log_"):
        return None
    base = token.text.removeprefix("log_")
    if base.isdigit():
        return sympy.Integer(base)
    return sympy.E if base == "e" and base not in parser.names else sympy.Symbol(parser.names.get(base, base))


def script(parser: Reader) -> sympy.Expr:
    """A subscript or superscript: one name, one number or one bracket."""
    start = parser.peek()
    with parser.nested():
        value = parser.primary()
    if not isinstance(value, sympy.Expr):
        raise parser.error("expected a number here, not a condition", start)
    return value


def _exponent(parser: Reader) -> sympy.Expr:
    """The 2 of ln^2(n). A negative one could mean the inverse function."""
    start = parser.peek()
    exponent = None if parser.at("-") else script(parser)
    if exponent is None or exponent == -1:
        raise parser.error("f^-1(x) is ambiguous; write f(x)^-1 for the reciprocal", start)
    return exponent


def _bare_argument(parser: Reader, word: str) -> sympy.Expr:
    """The argument of `ln 2x`: the factors up to the next space or operator."""
    start, factors = parser.peek(), [parser.power()]
    while parser.at("word") and parser.peek().attached and not _at_function(parser):
        factors.append(parser.power())
    plain_factor = parser.at("number") or (parser.at("word") and not _at_function(parser))
    if plain_factor or (parser.at_factor() and parser.peek().attached):
        raise parser.error(f"{word} a b is ambiguous; write {word}(a b) or {word}(a) b")
    if factors == [1] and parser.at("/"):
        raise parser.error(f"{word} 1/x is ambiguous; write {word}(1/x)")
    if not all(isinstance(factor, sympy.Expr) for factor in factors):
        raise parser.error("expected a number here, not a condition", start)
    return node(sympy.Mul, *factors) if len(factors) > 1 else factors[0]


def _at_function(parser: Reader) -> bool:
    word = parser.peek().text
    called = parser.peek(1).kind == "("
    if word in parser.names or word in ALSO_NAMES:
        return called and word not in parser.names
    return is_function(word) or (called and word in parser.vocabulary)


def _cases(parser: Reader) -> sympy.Expr:
    start = parser.peek()
    parts = [parser.condition() if i % 2 else parser.expression() for i, _ in enumerate(_items(parser))]
    if len(parts) < 2:
        raise parser.error("write cases(value, condition, …, otherwise)", start)
    branches = zip(parts[::2], [*parts[1::2], sympy.true], strict=False)
    return node(sympy.Piecewise, *[node(ExprCondPair, *branch) for branch in branches])
