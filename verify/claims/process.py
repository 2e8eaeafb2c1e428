"""`process`: a Markov process, read from the text of its definition."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.vocabulary import Vocabulary
from verify.claims.definitions import Let, meanings_of, parse_meaning, read_let, with_functions
from verify.claims.vocabulary import vocabulary_for
from verify.language import canonical_name, parse_condition, parse_expression
from verify.language.functions import Function
from verify.language.names import GREEK, name_parts
from verify.language.plain import as_text, exact
from verify.language.random_nodes import is_random, named
from verify.language.tokens import tokenize
from verify.probability.lowering import with_quantities
from verify.processes.definition import Dynamics
from verify.processes.process import Process

_NO_PARAMETERS = {"e", "pi", "P", "E", "H", "C", "Phi", "zeta"}  # before a bracket, these keep their meaning


def process(
    name: str,
    *,
    start: Mapping[str, Any],
    step: Mapping[str, Any],
    until: str | None = None,
    let: Let = None,
    using: Sequence[Any] = (),
) -> Process:
    """A Markov process whose state is one or more integers. Its name stands for its number of steps.

    `start` and `step` give the first and the next value of each integer, in the language of claims. `let`
    declares the random variables, which are drawn afresh in each step, and abbreviations. The process stops
    as soon as `until` holds. Any other name is a parameter, which gets its value from the claim or from `at`.

    >>> from verify import check, claim, process, solve
    >>> T = process("T", start={"k": "n"}, step={"k": "k - Ber(k/n)"}, until="k = 0")
    >>> round(solve(T.at(n=4)).mean, 6)
    8.333333
    >>> lemma = claim("coupons", over="n in 2..20", using=[T], holds="E[T] <= n ln n + n")
    >>> check(lemma, workers=1)["coupons"].status
    'pass'
    """
    name = _name(name, "a process")
    try:
        return Process(_read(name, _by_name(start, "start"), _by_name(step, "step"), until, let, using))
    except InputError as error:
        raise InputError(f"the process {name}: {error}") from None


def _read(
    name: str, start: dict[str, str], step: dict[str, str], until: Any, let: Let, using: Any
) -> Dynamics:
    if unknown := step.keys() - start.keys():
        raise InputError(f"{min(unknown)} has a step but no start")
    if missing := start.keys() - step.keys():
        raise InputError(
            f'{min(missing)} has a start but no step; to keep it, write "{min(missing)}": "{min(missing)}"'
        )
    if not isinstance(until, str | None):
        raise InputError(f'until = {until!r}, but it must be a condition as text, such as "k = 0"')
    given = {key: x if isinstance(x, Function) else as_text(x) for key, x in read_let(let).items()}
    bodies = {key: x.body if isinstance(x, Function) else x for key, x in given.items()}
    if twice := given.keys() & {name, *start} or {name} & start.keys():
        raise InputError(f"{min(twice)} is declared twice")

    # An empty vocabulary keeps the built-in paper's L, U and g from taking the place of parameters.
    vocabulary = vocabulary_for([Vocabulary(), *(using if isinstance(using, list | tuple) else [using])])
    known = with_functions(vocabulary.by_name, given)
    texts = [*start.values(), *step.values(), *bodies.values(), until or ""]
    names = (*start, *given, *vocabulary.constants, *(_letters(texts) - known.keys()))
    constants = {key: exact(x) for key, x in vocabulary.constants.items() if key not in (*start, *given)}
    meanings = meanings_of({key: parse_meaning(x, known, names) for key, x in given.items()}, constants)

    def tree(text: str, parse: Any = parse_expression) -> Any:
        return with_quantities(substitute(parse(text, known, names), meanings))

    first: dict[str, sympy.Expr] = {}
    for key, text in start.items():
        first[key] = named(f"{key}'", substitute(tree(text), first))
        if later := names_in(first[key]) & start.keys():
            raise InputError(f"the start of {key} uses {min(later)}, which has no value yet")
    condition = sympy.false if until is None else tree(until, parse_condition)
    if is_random(condition):
        raise InputError("`until` depends on the state alone; to stop on a draw, keep that draw in the state")
    steps = tuple(named(f"{key}'", tree(step[key])) for key in start)
    heads = {
        key: f"{key}({', '.join(x.parameters)})" if isinstance(x, Function) else key
        for key, x in given.items()
    }
    given_as = {
        "start": start,
        "let": {heads[key]: bodies[key] for key in given},
        "step": step,
        "until": until,
    }
    dynamics = Dynamics(name, tuple(start), tuple(first.values()), steps, condition, given_as)
    if name in dynamics.parameters:
        raise InputError(f"{name} is its number of steps, and cannot stand in its own definition")
    return dynamics


def _letters(texts: list[str]) -> set[str]:
    """The words that are surely names, by which n(n − 1) and kr are known to be products."""
    words = {token.text for text in texts for token in tokenize(text) if token.kind == "word"}
    return {word for word in words if len(stem := name_parts(word)[0]) == 1 or stem in GREEK} - _NO_PARAMETERS


def _name(text: Any, what: str) -> str:
    if not isinstance(text, str) or [token.kind for token in tokenize(text)] != ["word", "end"]:
        raise InputError(f"{text!r} is no name for {what}")
    if (name := canonical_name(text)) in ("e", "pi", "E", "P", "Var", "inf"):
        raise InputError(f"{name} has a meaning already, so it is no name for {what}")
    return name


def _by_name(given: Any, what: str) -> dict[str, str]:
    if not isinstance(given, Mapping) or not given:
        raise InputError(
            f'{what} = {given!r}, but it must be a dict with a text for each integer, such as {{"k": "n"}}'
        )
    return {_name(key, "a state"): as_text(value) for key, value in given.items()}
