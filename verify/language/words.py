"""What a word means: a variable, a constant, a function, a quantity, or several of these run together."""

import re
from difflib import get_close_matches

import sympy

from verify.language import calls, probabilities, series
from verify.language.kinds import RELATIONS, Token
from verify.language.names import GREEK, canonical_name, name_parts, splittings, tex_names
from verify.language.reader import Reader

CONSTANTS = {"e": sympy.E, "pi": sympy.pi, "euler_gamma": sympy.EulerGamma, "gamma_E": sympy.EulerGamma}
_LETTERS = {*GREEK, "ell", "eps"}
_RESERVED = {*series.SERIES, *probabilities.OPERATORS, *CONSTANTS, *_LETTERS}
_ADVICE = {
    **dict.fromkeys(("lim", "limsup", "liminf"), "for a limit L, claim f = L + o(1)"),
    "lg": "write log2 or log10",
}


def read_word(parser: Reader) -> sympy.Expr:
    _split(parser)
    _subscript_first(parser)
    _subscript_as_argument(parser)
    token = parser.take()
    word = token.text
    if word in parser.names or not is_known(parser, word):
        _refuse_running_subscript(parser, token)
    if word in parser.functions and word not in parser.names:
        return calls.read_call(parser, token)
    if probabilities.at_law(parser, word):
        return probabilities.read_law(parser, token)
    if word not in parser.vocabulary and probabilities.at_operator(parser, word):
        return probabilities.read_operator(parser, token)
    if word in parser.names and not _is_call(parser, word):
        return sympy.Symbol(parser.names[word])
    if word in parser.vocabulary and (parser.at("(") or not parser.vocabulary[word].definition.parameters):
        return calls.read_quantity(parser, token)
    if word in CONSTANTS:
        return CONSTANTS[word]
    if word in series.SERIES and (parser.at("(", "_") or word not in GREEK):
        return series.read_series(parser, token)
    if calls.is_function(word) and (parser.at("(") or word not in calls.ALSO_NAMES):
        return calls.read_call(parser, token)
    if token.typed == "\\" + word and name_parts(word)[0] not in _LETTERS:
        advice = _ADVICE.get(word, "if it is a macro of the paper, write out what it stands for")
        raise parser.error(f"unknown command {token.typed}; {advice}", token)
    if parser.at("(") and parser.peek().attached:
        raise parser.error(f"unknown function {word}; {_advice(parser, word)}", token)
    return sympy.Symbol(word)


def is_known(parser: Reader, word: str) -> bool:
    tables = (parser.names, parser.functions, parser.vocabulary, parser.laws, _RESERVED)
    return any(word in table for table in tables) or calls.is_function(word)


def _is_call(parser: Reader, word: str) -> bool:
    """A declared name wins, as in L(1 − x). It yields only to a bracket that cannot be a factor: q(k, i, r)."""
    builtin = word in parser.vocabulary or word in _RESERVED or calls.is_function(word)
    if not (builtin and parser.at("(", "[", "{")):
        return False
    inside = {parser.peek(ahead).kind for ahead in parser.inside()}
    return not inside or not inside.isdisjoint({",", *RELATIONS})


def _refuse_running_subscript(parser: Reader, token: Token) -> None:
    """To read the p_i of a sum over i as a constant would check another claim."""
    stem, subscript, *_ = name_parts(token.text)
    for index in parser.indices.intersection(re.findall("[A-Za-z]+", subscript)):
        advice = f'define its values as in --let "{stem}({index}) = …"'
        raise parser.error(f"{token.text} is one name, and cannot change with {index}; {advice}", token)


def _is_sequence(parser: Reader, word: str) -> bool:
    """Whether this is H_n or H_{n-1}, which is H(n − 1). So for a user's function too; H_max is a name."""
    stem, subscript, marks, primes = name_parts(word)
    if not subscript or marks or primes or is_known(parser, word) or stem in parser.names:
        return False
    return (stem == "H" or stem in parser.functions) and (
        not subscript.isalpha() or bool(splittings(subscript, parser.names)) or len(subscript) == 1
    )


def _subscript_as_argument(parser: Reader) -> None:
    token = parser.peek()
    if token.kind == "word" and _is_sequence(parser, token.text):
        stem, subscript, *_ = name_parts(token.text)
        typed = token.typed.partition("_")[2].strip() or subscript
        parser.cut(f"{stem}({typed[1:-1] if typed.startswith('{') else typed})")


def _subscript_first(parser: Reader) -> None:
    """TeX sets x^2_i as it does x_i^2."""
    if not (parser.latex and parser.peek(1).kind == "^"):
        return
    parser.position += 2
    length = 2 + (len(parser.bracketed()) if parser.at("{") else 1)
    parser.position -= 2
    index = parser.peek(length + 1)
    if parser.peek(length).kind != "_" or parser.peek().text in series.SERIES or "_" in parser.peek().text:
        return
    parser.position += length + 1
    if not parser.at("{"):
        parser.cut_first_character()
    subscript = parser.bracketed() if index.kind == "{" else [parser.peek()]
    del parser.tokens[parser.position - 1 : parser.position + len(subscript)]
    parser.position -= length + 1
    inner = subscript[1:-1] or subscript
    parser.cut(parser.peek().typed + "_{" + " ".join(token.typed or token.text for token in inner) + "}")


def _split(parser: Reader) -> None:
    """Replace a word such as `kr` by its names, so that `kr^2` is k·r²."""
    token = parser.peek()
    word = token.text
    if token.kind != "word" or is_known(parser, word):
        return
    # \lambdax has only lost a space, but a macro such as \rank is not r·a·n·k.
    if token.typed.startswith("\\") and not word.startswith(("ln", "log", *_LETTERS)):
        return
    if _is_sequence(parser, word) and (not parser.latex or len(tex_names(token.typed)) == 1):
        return
    functions = {*calls.FUNCTIONS, *parser.vocabulary} - calls.ALSO_NAMES | parser.functions.keys()
    endings = functions if parser.peek(1).kind == "(" else ()
    ways = splittings(word, {*parser.names, *CONSTANTS, "ln", "log"}, endings)
    if len(ways) == 1:
        parser.cut(*ways[0])
        return
    # A long word before a bracket is more likely a misspelt function, and gets that advice.
    misspelt = len(name_parts(word)[0]) > 3 and parser.peek(1).kind == "("
    letters = tex_names(token.typed)
    evident = all(
        is_known(parser, name) or _is_sequence(parser, name) for name in map(canonical_name, letters)
    )
    if (evident and "_" in word) or (parser.latex and not misspelt and name_parts(word)[0] not in _LETTERS):
        parser.cut(*letters)


def _advice(parser: Reader, word: str) -> str:
    if word in _ADVICE:
        return _ADVICE[word]
    if len(name_parts(word)[0]) == 1 or word in _LETTERS:
        return f'declare {word} to make this a product, or define it as in --let "{word}(x) = …"'
    known = sorted(
        {*parser.functions, *calls.FUNCTIONS, *calls.FORMS, *parser.vocabulary, *parser.laws, "sum", "prod"}
    )
    close = [name for name in known if name.lower() == word.lower()] or get_close_matches(word, known, 1)
    return f"did you mean {close[0]}?" if close else f"for a product, write {word}*(…)"
