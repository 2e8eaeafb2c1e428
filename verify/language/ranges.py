"""A variable's range as text: `x in [0, 1)`, `n in 2..`, `r in powers of F in [F, n]`."""

from collections.abc import Iterable
from dataclasses import replace

import sympy

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.language.cursor import Cursor
from verify.language.grammar import Parser
from verify.language.parse import NO_QUANTITIES, Callees, finished
from verify.language.series import range_end

_USAGE = "a range is written 'x in [0, 1]' for reals and 'n in 1..100' for integers"
_SETS = {
    "R": (-sympy.oo, False),
    "Z": (-sympy.oo, True),
    "N": (sympy.S.One, True),
    **dict.fromkeys(("N_0", "N_{≥0}", "Z_{≥0}"), (sympy.S.Zero, True)),
    **dict.fromkeys(("N_plus", "N_{≥1}", "N_{>0}", "Z_{≥1}", "Z_{>0}"), (sympy.S.One, True)),
    **dict.fromkeys(("R_{≥0}", "R_{>0}"), (sympy.S.Zero, False)),
}


def range_name(text: str) -> str:
    """The variable's name alone, so that all names can be known before any bound is read."""
    return _name(Cursor(text))


def parse_range(text: str, vocabulary: Callees = NO_QUANTITIES, names: Iterable[str] = ()) -> Variable:
    parser = Parser(text, vocabulary, names)
    name = _name(parser)
    name = parser.names.setdefault(name, name)
    start, base = parser.peek(), None
    if (start.text, parser.peek(1).text) == ("powers", "of"):
        parser.position += 2
        base = parser.expression()
        parser.expect("in", wanted="'in [a, b]'")
    variable = _range(parser, name)
    if base is not None:
        variable = replace(variable, base=base, integer=False)
    parts = sympy.Tuple(variable.low, variable.high, *([] if base is None else [base]))
    if name in names_in(finished(parser, parts)):
        raise parser.error(f"the range of {name} cannot mention {name}", start)
    if variable.low is sympy.oo or variable.high is -sympy.oo:
        raise parser.error("a range runs from its lower end to its upper end", start)
    return variable


def _name(cursor: Cursor) -> str:
    name = cursor.accept("word")
    if not (name and cursor.accept("in", "=")):
        raise cursor.error(_USAGE)
    return name.text


def _range(parser: Parser, name: str) -> Variable:
    rest = [token.text for token in parser.tokens[parser.position : -1]]
    if (word := "".join(rest)) in _SETS:
        parser.position += len(rest)
        low, integer = _SETS[word]
        return Variable(name, low, sympy.oo, integer, open_low=word == "R_{>0}")
    inside = [parser.peek(ahead).kind for ahead in parser.inside()] if parser.at("(", "[", "{") else []
    opening = parser.take() if "," in inside or ".." in inside else None
    integer = opening is None or ".." in inside
    if opening and opening.kind == "{" and not integer:
        raise parser.error(f"a list of values is not a range; {_USAGE}", opening)
    low = range_end(parser)
    if not integer:
        parser.expect(",")
    elif not _dots(parser, low):
        raise parser.error(_USAGE)
    high = sympy.oo if integer and parser.at("end", ")", "]", "}") else range_end(parser)
    if opening is None:
        return Variable(name, low, high, integer)
    closing = parser.expect("}") if opening.kind == "{" else parser.expect("]", ")")
    open_low, open_high = (
        opening.kind == "(" and low is not -sympy.oo,
        closing.kind == ")" and high is not sympy.oo,
    )
    return Variable(name, low, high, integer, open_low, open_high)


def _dots(parser: Parser, low: sympy.Expr) -> bool:
    """Pass the `..` of a..b, or the middle of {1, 2, …, n}."""
    listed, previous = False, low
    while parser.accept(","):
        listed = True
        if not parser.at(".."):
            start, following = parser.peek(), parser.expression()
            if not (previous.is_Integer and following == previous + 1):
                raise parser.error("a range of integers goes in steps of 1", start)
            previous = following
    found = parser.accept("..") is not None
    if listed:
        parser.accept(",")
    return found
