"""Laws such as Bin(n, p), and P[…], E[…] and Var[…] with their conditions."""

from typing import Any

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.unevaluated import node
from verify.language.kinds import RELATIONS, Token
from verify.language.random_nodes import Expectation, Operator, Probability, Variance, named
from verify.language.reader import Reader

OPERATORS: dict[str, type[Operator]] = {
    **dict.fromkeys(("P", "Pr", "Prob"), Probability),
    "E": Expectation,
    "Var": Variance,
}
_GIVEN = "given"


def at_operator(parser: Reader, word: str) -> bool:
    """Whether the word just read is P, E or Var. If it is a declared name too, the bracket's content decides."""
    if word not in OPERATORS or not parser.at("(", "[", "{"):
        return False
    inside = [parser.peek(ahead) for ahead in parser.inside()]
    laws = parser.laws.keys() - parser.names.keys()
    return word not in parser.names or any(t.kind in RELATIONS or t.text in laws for t in inside)


def at_law(parser: Reader, word: str) -> bool:
    """Whether the word just read is a law. A declared name wins, unless a list of parameters follows it."""
    if word not in parser.laws:
        return False
    if word in parser.names:
        return parser.at("(") and any(parser.peek(ahead).kind == "," for ahead in parser.inside())
    return parser.at("(", "[", "{") or not parser.laws[word].parameters


def read_operator(parser: Reader, token: Token) -> sympy.Expr:
    """A bar may open |x| or start the condition, so each bar that could do the latter is tried."""
    bars = [parser.position + ahead for ahead in parser.inside() if parser.peek(ahead).kind == "|"]
    start, tokens, draws, failures = parser.position, parser.tokens, parser.draws, []
    for bar in bars[::2] if len(bars) % 2 else [None]:
        parser.position, parser.draws, depth = start, draws, parser.depth
        parser.tokens = [t._replace(kind=_GIVEN) if i == bar else t for i, t in enumerate(tokens)]
        try:
            return _operator(parser, OPERATORS[token.text])
        except InputError as error:
            failures.append((parser.position, error))
            parser.depth = depth
    raise max(failures, key=lambda failure: failure[0])[1]


def _operator(parser: Reader, kind: type[Operator]) -> sympy.Expr:
    opening = parser.take()
    with parser.bars(False):
        parts = [_events(parser, parser.condition()) if kind is Probability else parser.expression()]
        if parser.accept(_GIVEN):
            given = parser.either()
            parts.append(given if isinstance(given, sympy.Expr) else _events(parser, given))
    parser.close(opening)
    return node(kind, *parts)


def _events(parser: Reader, first: sympy.Basic) -> sympy.Basic:
    """A comma between events means `and`."""
    events = [first]
    while not parser.at_digit_comma() and parser.accept(","):
        events.append(parser.condition())
    return node(sympy.And, *events) if events[1:] else first


def read_law(parser: Reader, token: Token) -> sympy.Expr:
    law = parser.laws[token.text]
    if law.keywords:
        law, given = _by_keyword(parser, law, token)
    elif law.takes_a_range:
        given = _range(parser, law, token)
    elif law.parameters:
        given = [parser.expression() for _ in parser.items()]
    else:
        given = []
    if len(given) != len(law.parameters):
        raise parser.error(f"write {law.usage()}", token)
    ambient = map(sympy.Symbol, law.ambient)
    if not (given or law.keywords):
        return named(token.text, node(law.node, sympy.S.Zero, *ambient))
    parser.draws += 1
    return node(law.node, sympy.Integer(parser.draws), *given, *ambient)


def _range(parser: Reader, law: Any, token: Token) -> list[sympy.Expr]:
    """(a..b), [a..b] or ({a, …, b}). Unif(0, 1) is refused, since it usually means the continuous law."""
    if not any(inner.kind == ".." for inner in parser.bracketed()):
        raise parser.error(f"write {law.usage()}, which takes the whole numbers from a to b", token)
    openings = [parser.take()]
    while parser.at("{", "[") and any(parser.peek(ahead).kind == ".." for ahead in parser.inside()):
        openings.append(parser.take())
    with parser.bars(False):
        first = parser.expression()
        parser.accept(",")
        parser.expect("..")
        parser.accept(",")
        last = parser.expression()
    for opening in reversed(openings):
        parser.close(opening)
    return [first, last]


def _by_keyword(parser: Reader, law: Any, token: Token) -> tuple[Any, list[sympy.Expr]]:
    """Arguments such as `lam=4, selection=plus`. The words among them choose a variant of the law."""
    words: dict[str, str] = {}
    numbers: dict[str, sympy.Expr] = {}
    for _ in parser.items():
        key = parser.expect("word", wanted=f"a key of {law.name}, such as {next(iter(law.keywords))}=…")
        if key.text not in law.keywords:
            raise parser.error(f"{law.name} has no key {key.text}; it has {', '.join(law.keywords)}", key)
        if key.text in words or key.text in numbers:
            raise parser.error(f"{key.text} is given twice", key)
        parser.expect("=")
        if (word := _word_among(parser, law.keywords[key.text])) is not None:
            words[key.text] = word
            if word.endswith(":"):  # as in jump:3
                numbers[key.text] = parser.expression()
        elif None in law.keywords[key.text]:
            numbers[key.text] = parser.expression()
        else:
            raise parser.error(f"{key.text} must be one of {', '.join(law.keywords[key.text])}")
    try:
        return law.variant(tuple(words.items()), tuple(numbers)), list(numbers.values())
    except InputError as error:
        raise parser.error(str(error), token) from None


def _word_among(parser: Reader, choices: tuple[str | None, ...]) -> str | None:
    """The value that stands here, such as `self-adaptive`, if it is one of the choices."""
    length = 0
    while parser.peek(length).kind in ("word", "-"):
        length += 1
    length += parser.peek(length).kind == ":"
    word = "".join(parser.peek(ahead).text for ahead in range(length))
    if word not in choices:
        return None
    parser.position += length
    return word
