"""Mathematics as it is typed in running text, for the formats that can set it properly."""

import re

_BRACKETED = r"(?:[^()]|\([^()]*\))+"
_ATOM = r"[-−]?(?:[OoΩωΘ]\(1\)|\d+(?:\.\d+)?|[^\W_])"
RAISED = rf"(?<=[\w)])\^(?:\((?P<group>{_BRACKETED})\)|(?P<atom>{_ATOM})(?![\w(^]|\.\d))"
"""An exponent whose end is beyond doubt."""
_SYMBOLS = {r"(?<![\w.-])lam(?![\w=-])": "λ", " <= ": " ≤ ", " >= ": " ≥ "}


def with_symbols(text: str) -> str:
    for typed, symbol in _SYMBOLS.items():
        text = re.sub(typed, symbol, text)
    return text


def exponent(match: re.Match[str]) -> str:
    """Of a match of RAISED; empty for a match of something else."""
    return (match["group"] or match["atom"] or "").replace("-", "−")
