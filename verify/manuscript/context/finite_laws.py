"""A step that is not linear in its probabilities and means, such as Jensen's inequality, on a few outcomes.

Each outcome has a weight, and a value for each random variable. These are then variables like any other.
"""

from dataclasses import replace
from itertools import product

from verify.manuscript.context.events import as_condition
from verify.manuscript.formulas.terms import (
    MOMENTS,
    WrittenTerm,
    combined,
    indicator,
    number,
    rewritten,
    symbol,
    walk,
    written,
)

_MOST_VARIABLES, _DEEPEST = 3, 2
"""Each mean inside another multiplies the link's size by the number of outcomes."""
_Outcome = tuple[WrittenTerm, dict[WrittenTerm, int]]
"""Its weight, and which of its values each random variable has."""


def on_few_outcomes(
    link: WrittenTerm, independent: bool
) -> tuple[WrittenTerm, list[WrittenTerm], list[str]] | None:
    """The link without moments, the values of its random variables, and the names of those."""
    if _nesting(link) > _DEEPEST:
        return None
    conditions = {part.parts[1:] for part in walk(link) if part.kind in MOMENTS}
    if len(conditions) > 1 and any("under " in written(given) for each in conditions for given in each):
        return None  # E_x and E_y are means under different laws
    link = rewritten(link, lambda part: _plain(part, conditioned=len(conditions) > 1))
    # What also stands outside the moments is a constant. To take any other constant for random does no harm.
    constants = _atoms(rewritten(link, lambda part: number(0) if part.kind in MOMENTS else None))
    variables = [atom for atom in _atoms(link) if atom not in constants]
    if not independent < len(variables) <= _MOST_VARIABLES:
        return None
    if independent:
        outcomes = [
            (
                combined(
                    "*", *(symbol(f"w_{at}") if value else number(1) for at, value in enumerate(values, 1))
                ),
                dict(zip(variables, values, strict=True)),
            )
            for values in product((0, 1), repeat=len(variables))
        ]
    else:
        outcomes = [(symbol(f"w_{at}") if at else number(1), dict.fromkeys(variables, at)) for at in range(3)]
    values = dict.fromkeys(_value(atom, at) for _, chosen in outcomes for atom, at in chosen.items())
    return _computed(link, outcomes, {}), list(values), list(map(written, variables))


def _nesting(term: WrittenTerm) -> int:
    return (term.kind in MOMENTS) + max(map(_nesting, term.parts), default=0)


def _plain(term: WrittenTerm, conditioned: bool) -> WrittenTerm | None:
    """A moment as means alone. A condition that all moments share is just another law."""
    if term.kind not in MOMENTS:
        return None
    inside, *given = (rewritten(part, lambda inner: _plain(inner, conditioned)) for part in term.parts)
    given = [as_condition(condition) for condition in given] * conditioned
    if term.kind == "Var":
        square, mean = combined("E", combined("^", inside, number(2)), *given), combined("E", inside, *given)
        return combined("+", square, combined("minus", combined("^", mean, number(2))))
    return combined("E", indicator(as_condition(inside)) if term.kind == "P" else inside, *given)


def _atoms(term: WrittenTerm) -> list[WrittenTerm]:
    if term.kind in ("symbol", "call", "opaque", "over"):
        return [term] * (written(term) not in ("e", "pi"))
    bound = term.parts[:1] if term.kind in ("sum", "prod", "int") else ()
    return list(dict.fromkeys(atom for part in term.parts for atom in _atoms(part) if atom not in bound))


def _value(atom: WrittenTerm, at: int) -> WrittenTerm:
    if atom.kind == "call":
        return atom.having((_value(atom.parts[0], at), *atom.parts[1:]))
    if atom.kind == "symbol":
        return replace(atom, marks=f"_v{at + 1}{atom.marks}")
    return WrittenTerm("opaque", f"value {at + 1} of {written(atom)}", atom.parts)


def _computed(term: WrittenTerm, outcomes: list[_Outcome], chosen: dict[WrittenTerm, int]) -> WrittenTerm:
    def rule(part: WrittenTerm) -> WrittenTerm | None:
        if part.kind in ("symbol", "call", "opaque", "over"):
            return _value(part, chosen[part]) if part in chosen else part
        if part.kind != "E":
            return None
        weights = [
            combined(
                "*", weight, *(indicator(_computed(given, outcomes, values)) for given in part.parts[1:])
            )
            for weight, values in outcomes
        ]
        values = [_computed(part.parts[0], outcomes, values) for _, values in outcomes]
        total = combined("+", *(combined("*", *pair) for pair in zip(weights, values, strict=True)))
        return combined("/", total, combined("+", *weights))

    return rewritten(term, rule)
