"""What `let` and `--let` declare: abbreviations, named constants and random variables."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.substitute import names_in, substitute
from verify.language import canonical_name
from verify.language.random_nodes import named
from verify.language.tokens import tokenize
from verify.probability.lowering import with_quantities

Let: TypeAlias = Mapping[str, Any] | Iterable[str] | None
_SIGN = re.compile(r":=|≔|=|~|∼|\\(?:sim|coloneqq)(?![A-Za-z])")


def read_let(let: Let) -> dict[str, Any]:
    """Each name's meaning as it was given, from a dict or from entries such as "p = r/n" and "X ~ Bin(n, p)"."""
    if isinstance(let, Mapping):
        entries = [(canonical_name(str(name)), meaning) for name, meaning in let.items()]
    else:
        entries = [
            _entry(entry) for entry in (let if isinstance(let, list | tuple) else [let] * (let is not None))
        ]
    names = [name for name, _ in entries]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{repeated[0]} is declared twice")
    return dict(entries)


def _entry(entry: Any) -> tuple[str, str]:
    sign = _SIGN.search(entry) if isinstance(entry, str) else None
    if sign is None or (name := _one_name(entry[: sign.start()])) is None or not entry[sign.end() :].strip():
        raise InputError(f'let {entry}: write a name and its meaning, as in "p = r/n" or "X ~ Bin(n, p)"')
    meaning = entry[sign.end() :].strip()
    if sign[0] in ("~", "∼", r"\sim") and _one_name(meaning):
        raise InputError(
            f'let {entry}: write out a law for a new draw, or "{name} = {meaning}" for the same one'
        )
    return name, meaning


def _one_name(text: str) -> str | None:
    tokens = tokenize(text)
    return tokens[0].text if [token.kind for token in tokens] == ["word", "end"] else None


def meanings_of(let: Mapping[str, sympy.Expr], known: Mapping[str, sympy.Expr]) -> dict[str, sympy.Expr]:
    """The known meanings and those of `let`, written out. A random one is the same draw wherever it is used."""
    meanings = dict(known)
    for name, meaning in let.items():
        if later := names_in(meaning) & (let.keys() - meanings.keys()):
            raise InputError(f"the definition of {name} uses {min(later)}, which must be defined before it")
        meanings[name] = named(name, with_quantities(substitute(meaning, meanings)))
    return meanings
