"""Mathematics as it is typed in running text, for the formats that can set it properly."""

import re

_BRACKETED = r"(?:[^()]|\([^()]*\))+"
_ATOM = r"[-−]?(?:[OoΩωΘ]\(1\)|\d+(?:\.\d+)?|[^\W_])"
_RAISED = rf"(?<=[\w)])\^(?:\((?P<group>{_BRACKETED})\)|(?P<atom>{_ATOM})(?![\w(^]|\.\d))"
# Only a single letter or a logarithm takes an index, so that a name such as all_best_low stays as it is.
_INDEXED = r"(?:(?<=\b[^\W\d_])|(?<=\b\d[^\W\d_])|(?<=\blog)|(?<=[∏∑]))"
_LOWERED = rf"{_INDEXED}_(?:\((?P<index>[^()]+)\)|\{{(?P<braced>[^{{}}]+)\}}|(?P<letter>[^\W_])(?!\w))"
SCRIPT = f"{_RAISED}|{_LOWERED}"
"""An exponent or an index whose end is beyond doubt."""
VARIABLE = re.compile(r"(?<![A-Za-z.'’_-])(?<!\d\()([b-zB-HJ-Z])(?![A-Za-z_-]|\.\w)")
"""A letter by itself, unless it is a word, a part as in Lemma 10(b), or in an id."""
_SYMBOLS = {r"(?<![\w.-])lam(?![\w=-])": "λ", " <= ": " ≤ ", " >= ": " ≥ "}
_UNBROKEN = re.compile(r"(?<=\b\w) ([=≈]|(?<=\d )−) (?=-?\d)")
"""Neither n = 100 nor 1 − 3e-50 is to break across lines."""


def with_symbols(text: str) -> str:
    for typed, symbol in _SYMBOLS.items():
        text = re.sub(typed, symbol, text)
    return _UNBROKEN.sub("\xa0\\1\xa0", text)


def script(match: re.Match[str]) -> str:
    """Of a match of SCRIPT; empty for a match of something else."""
    return next(filter(None, match.group("group", "atom", "index", "braced", "letter")), "").replace("-", "−")


def is_raised(match: re.Match[str]) -> bool:
    return match[0].startswith("^")
