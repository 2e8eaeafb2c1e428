"""What a word means: a variable, a constant, a function, a quantity, or several of these run together."""

from difflib import get_close_matches

import sympy

from verify.language import calls, probabilities, series
from verify.language.names import GREEK, splittings
from verify.language.reader import Reader
from verify.language.tokens import Token

CONSTANTS = {"e": sympy.E, "pi": sympy.pi}
_RESERVED = {*calls.FUNCTIONS, *calls.FORMS, *series.SERIES, *probabilities.WORDS, *CONSTANTS, *GREEK}
_ADVICE = {
    "Theta": "write Θ as two claims, one with O and one with Omega",
    "omega": "the placeholders are o, O and Omega",
    "lg": "write log2 or log10",
    **dict.fromkeys(
        probabilities.DISTRIBUTIONS, "a distribution stands in a probability, as in P[Bin(n, p) >= k]"
    ),
}


def read_word(parser: Reader) -> sympy.Expr:
    _split(parser)
    token = parser.take()
    word = token.text
    if word in parser.names and not _is_call(parser, word):
        return sympy.Symbol(parser.names[word])
    if word in parser.vocabulary and (parser.at("(") or not parser.vocabulary[word].definition.parameters):
        return calls.read_quantity(parser, token)
    if word in CONSTANTS:
        return CONSTANTS[word]
    if word in series.SERIES and (parser.at("(", "_") or word not in GREEK):
        return series.read_series(parser, token)
    if word in probabilities.WORDS and parser.at("(", "[", "{"):
        return probabilities.read_probability(parser, token)
    if calls.is_function(word) and (parser.at("(") or word not in calls.ALSO_NAMES):
        return calls.read_call(parser, token)
    if parser.at("(") and parser.peek().attached:
        raise parser.error(f"unknown function {word}; {_advice(parser, word)}", token)
    return sympy.Symbol(word)


def _is_call(parser: Reader, word: str) -> bool:
    """Whether a declared name is followed by the arguments of a function of the same name."""
    if not parser.at("(", "[", "{"):
        return False
    inside = [parser.peek(ahead) for ahead in parser.inside()]
    if word in probabilities.WORDS and any(token.text in probabilities.DISTRIBUTIONS for token in inside):
        return True
    if not parser.at("(") or not (word in parser.vocabulary or word in _RESERVED):
        return False
    if not inside or any(token.kind == "," for token in inside):
        return True
    # With one argument it could be a product, as γ(1 − x) and q(1 − q) are.
    if word in parser.vocabulary:
        return parser.peek().attached and len(parser.vocabulary[word].definition.parameters) == 1
    return parser.peek().attached and word not in GREEK and 1 in calls.argument_counts(word)


def _split(parser: Reader) -> None:
    """Replace a word such as `kr` by its names, so that `kr^2` is k·r²."""
    token = parser.peek()
    word = token.text
    if word in parser.names or word in parser.vocabulary or word in _RESERVED or calls.is_function(word):
        return
    functions = {*calls.FUNCTIONS, *parser.vocabulary} - calls.ALSO_NAMES
    endings = functions if parser.peek(1).kind == "(" else ()
    ways = splittings(word, {*parser.names, *CONSTANTS, "ln", "log"}, endings)
    if len(ways) == 1:
        parser.tokens[parser.position : parser.position + 1] = [
            Token("word", piece, token.column, token.attached or index > 0)
            for index, piece in enumerate(ways[0])
        ]


def _advice(parser: Reader, word: str) -> str:
    if word in _ADVICE:
        return _ADVICE[word]
    known = sorted({*calls.FUNCTIONS, *calls.FORMS, *parser.vocabulary, "sum", "prod"})
    close = [name for name in known if name.lower() == word.lower()] or get_close_matches(word, known, 1)
    return f"did you mean {close[0]}?" if close else f"for a product, write {word}*(…)"
