"""Functions and quantities with their arguments."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import sympy
from sympy.functions.elementary.piecewise import ExprCondPair

from simulate.support.errors import InputError
from verify.arithmetic.nodes import (
    BigO,
    BigOmega,
    BigTheta,
    Harmonic,
    LittleO,
    LittleOmega,
    LogBase,
    NormalCdf,
)
from verify.arithmetic.roots import Root
from verify.arithmetic.unevaluated import Call, node, quotient
from verify.language.kinds import Token
from verify.language.reader import Reader

_MANY = range(2, 10**6)
_UNARY = {
    **{name: getattr(sympy, name) for name in ("exp", "floor", "ceiling", "factorial", "gamma", "erf")},
    **{name: getattr(sympy, name) for name in ("sin", "cos", "tan", "atan", "sinh", "cosh", "tanh")},
    **{"ln": sympy.log, "abs": sympy.Abs, "ceil": sympy.ceiling, "arctan": sympy.atan, "Gamma": sympy.gamma},
    **{name: getattr(sympy, name) for name in ("asin", "acos", "erfc", "zeta", "LambertW")},
    **{"arcsin": sympy.asin, "arccos": sympy.acos, "H": Harmonic, "harmonic": Harmonic, "Phi": NormalCdf},
    **{"o": LittleO, "O": BigO, "Omega": BigOmega, "omega": LittleOmega, "Theta": BigTheta},
}
FUNCTIONS: dict[str, tuple[Sequence[int], Callable[..., sympy.Expr]]] = {
    **{name: ([1], partial(node, kind)) for name, kind in _UNARY.items()},
    **dict.fromkeys(("binomial", "binom", "choose", "C"), ([2], partial(node, sympy.binomial))),
    "min": (_MANY, partial(node, sympy.Min)),
    "max": (_MANY, partial(node, sympy.Max)),
    "sqrt": ([1], lambda x: node(sympy.Pow, x, sympy.S.Half)),
    "log": ([1, 2], lambda x, *base: node(LogBase if base else sympy.log, x, *base)),
    "log2": ([1], lambda x: node(LogBase, x, sympy.Integer(2))),
    "zero_of": ([3], Root),
    "log10": ([1], lambda x: node(LogBase, x, sympy.Integer(10))),
}
"""Each name's numbers of arguments, and what builds its node."""
FORMS: dict[str, Callable[[sympy.Expr, sympy.Expr], sympy.Expr]] = {
    **dict.fromkeys(("frac", "tfrac", "dfrac", "cfrac", "nicefrac", "sfrac"), quotient),
    **dict.fromkeys(("binom", "tbinom", "dbinom"), partial(node, sympy.binomial)),
}
"""LaTeX's commands with two arguments."""
ALSO_NAMES = {"o", "O", "C", "Omega", "omega", "Theta", "gamma", "Gamma", "H", "Phi", "zeta"}
"""Functions only before a bracket, and ordinary names elsewhere."""


def is_function(word: str) -> bool:
    return word in FUNCTIONS or word in (*FORMS, "cases", "indicator") or word.startswith("log_")


def read_call(parser: Reader, token: Token) -> sympy.Expr:
    word = token.text
    if word in parser.functions and word != "log":
        return _applied(parser, token, [len(parser.functions[word].parameters)], partial(_call, word))
    if word == "cases":
        return _cases(parser)
    if word == "indicator":
        return _indicator(parser)
    if word in FORMS and not (word in FUNCTIONS and parser.at("(")):
        return FORMS[word](tex_argument(parser), tex_argument(parser))
    if word == "sqrt" and token.typed.startswith("\\") and not parser.at("(", "number"):
        degree = script(parser) if parser.at("[") else None
        root = sympy.S.Half if degree is None else quotient(sympy.S.One, degree)
        return node(sympy.Pow, tex_argument(parser), root)
    base = _base(parser, token)
    if parser.at("_"):
        raise parser.error(f"{word} takes no subscript; list its arguments, as in {word}(…)")
    if base is not None:
        return _applied(parser, token, [1], lambda x: node(LogBase, x, base))
    if word in parser.functions:  # log has been given a base, which log(x, b) still overrides
        return _applied(parser, token, [1, 2], lambda x, *b: node(LogBase, x, *b) if b else _call(word, x))
    return _applied(parser, token, *FUNCTIONS[word])


def _call(name: str, *given: sympy.Expr) -> sympy.Expr:
    return node(Call, sympy.Symbol(name), *given)


def _applied(
    parser: Reader, token: Token, counts: Sequence[int], build: Callable[..., sympy.Expr]
) -> sympy.Expr:
    """What follows a function's name: perhaps a power, and its arguments."""
    word = token.text
    exponent = _exponent(parser) if parser.accept("^") else None
    if word == "sqrt" and parser.at("["):
        raise parser.error("write a root as a power, such as x^(1/3)")
    if word not in FUNCTIONS and word in parser.functions and not parser.at("(", "[", "{"):
        raise parser.error(f"{word} is a function; give its arguments, as in {word}(…)", token)
    bracketed = parser.at("(", "[", "{") or 1 not in counts
    given = arguments(parser) if bracketed else [_bare_argument(parser, word)]
    if len(given) not in counts:
        wanted = "at least 2" if counts is _MANY else " or ".join(map(str, counts))
        raise parser.error(f"{word} takes {wanted} argument{'s' * (wanted != '1')}, not {len(given)}", token)
    return build(*given) if exponent is None else node(sympy.Pow, build(*given), exponent)


def read_quantity(parser: Reader, token: Token) -> sympy.Expr:
    given: list[sympy.Expr] = []
    ambient: dict[str, Any] = {}
    takes_events = getattr(parser.vocabulary[token.text], "takes_events", False)
    for _ in parser.items() if parser.at("(") else ():
        if takes_events:
            given.append(parser.either())
        elif parser.at("word") and parser.peek(1).kind == "=":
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
    return [parser.expression() for _ in parser.items()]


def tex_argument(parser: Reader) -> sympy.Expr:
    """A group in braces or one character, as in \\frac{a}{b} and \\frac12."""
    if parser.at("word", "number"):
        parser.cut_first_character()
        token = parser.take()
        parser.position -= 1
        parser.tokens[parser.position : parser.position + 1] = [
            token._replace(kind="{"),
            token,
            token._replace(kind="}"),
        ]
    elif not parser.at("{"):
        raise parser.unexpected("an argument in braces")
    return script(parser)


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
        return parser.as_number(parser.primary(), start)


def _exponent(parser: Reader) -> sympy.Expr:
    """The 2 of ln^2(n). A negative one could mean the inverse function."""
    start = parser.peek()
    if parser.at("+") or parser.peek(1).kind == "+":
        raise parser.error("authors define log^+ differently; write max(1, ln x) or max(0, ln x)", start)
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
    factors = [parser.as_number(factor, start) for factor in factors]
    return node(sympy.Mul, *factors) if len(factors) > 1 else factors[0]


def _at_function(parser: Reader) -> bool:
    word = parser.peek().text
    called = parser.peek(1).kind == "("
    if word in parser.names or word in ALSO_NAMES:
        return called and word not in parser.names
    return is_function(word) or (called and word in parser.vocabulary) or word in parser.functions


def _indicator(parser: Reader) -> sympy.Expr:
    """1 where the condition holds and 0 elsewhere, as in \\mathbb{1}[x > 0] and \\mathbb{1}_{x > 0}."""
    parser.accept("_")
    opening = parser.expect("(", "[", "{", wanted="a condition in brackets")
    with parser.bars(False):
        condition = parser.condition()
    parser.close(opening)
    branches = ((sympy.S.One, condition), (sympy.S.Zero, sympy.true))
    return node(sympy.Piecewise, *[node(ExprCondPair, *branch) for branch in branches])


def _cases(parser: Reader) -> sympy.Expr:
    start = parser.peek()
    parts = [parser.condition() if i % 2 else parser.expression() for i, _ in enumerate(parser.items())]
    if len(parts) < 2:
        raise parser.error("write cases(value, condition, …, otherwise)", start)
    branches = zip(parts[::2], [*parts[1::2], sympy.true], strict=False)
    return node(sympy.Piecewise, *[node(ExprCondPair, *branch) for branch in branches])
