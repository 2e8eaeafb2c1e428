"""What `let` and `--let` declare: abbreviations, named constants, functions and random variables."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.compare import decide
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import Rule, node
from verify.language import canonical_name, to_text
from verify.language.exact import exact
from verify.language.functions import Function, function_head
from verify.language.limits import check_limits
from verify.language.parse import parse_expression, parse_function
from verify.language.random_nodes import is_random, named
from verify.language.tokens import tokenize
from verify.probability.lowering import with_quantities

Let: TypeAlias = Mapping[str, Any] | Iterable[str] | None
_SIGN = re.compile(r":=|≔|=|~|∼|\\(?:sim|coloneqq)(?![A-Za-z])")


def read_let(let: Let, log: Any = None) -> dict[str, Any]:
    """Each name's meaning as it was given, from a dict or from entries such as "p = r/n" and "X ~ Bin(n, p)"."""
    if isinstance(let, Mapping):
        entries = [_function(str(name), x) or (canonical_name(str(name)), x) for name, x in let.items()]
    else:
        entries = [
            _entry(entry) for entry in (let if isinstance(let, list | tuple) else [let] * (let is not None))
        ]
    entries += map(_entry, log_to_base(log))
    names = [name for name, _ in entries]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{repeated[0]} is declared twice")
    return dict(sorted(entries, key=lambda entry: entry[0] != "log"))  # any other entry may use log


def log_to_base(base: Any) -> list[str]:
    """The entry that gives `log` a base. There is none for e, which it has anyway."""
    if base is None or (text := to_text(exact(base))) == "e":
        return []
    if names_in(exact(base)) or not decide(node(sympy.Gt, exact(base), sympy.S.One), {}):
        raise InputError(f"log = {text}, but the base must be a number above 1, such as 2")
    return [f"log(x) = log(x, {text})"]


def _function(head: str, body: Any) -> tuple[str, Function] | None:
    if "(" not in head or (found := function_head(head)) is None:
        return None
    name, parameters = found
    if len({name, *parameters}) <= len(parameters):
        raise InputError(f"let {head.strip()}: a function and its parameters need different names")
    return name, Function(parameters, body.strip() if isinstance(body, str) else to_text(body))


def with_functions(quantities: Mapping[str, Any], let: Mapping[str, Any]) -> dict[str, Any]:
    """All that a text may call. A function of the user's hides a quantity of the same name."""
    return {**quantities, **{name: given for name, given in let.items() if isinstance(given, Function)}}


def parse_meaning(given: str | Function, vocabulary: Mapping[str, Any], names: Iterable[str]) -> sympy.Expr:
    if isinstance(given, Function):
        rule = parse_function(given, vocabulary, names)
        if is_random(rule):
            raise InputError(f'{given.body}: a function cannot draw from a law; name the draw, as in "X ~ …"')
        return rule
    return parse_expression(given, vocabulary, names)


def _entry(entry: Any) -> tuple[str, Any]:
    sign = _SIGN.search(entry) if isinstance(entry, str) else None
    if sign and (function := _function(entry[: sign.start()], entry[sign.end() :])):
        return function
    if sign is None or (name := _one_name(entry[: sign.start()])) is None or not entry[sign.end() :].strip():
        raise InputError(
            f'let {entry}: write a name and its meaning, as in "p = r/n", "f(x) = x^2" or "X ~ Bin(n, p)"'
        )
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
        written_out = with_quantities(substitute(meaning, meanings))
        check_limits(written_out)
        meanings[name] = written_out if isinstance(meaning, Rule) else named(name, written_out)
    return meanings
