"""The lemmas that a proof may use without proving them: the field's standard estimates, and definitions.

A lemma is a line `term ≤ bound; range; range; where condition`. Each is tested as a claim of its own.
"""

from functools import cache
from typing import Any

import sympy

from verify.arithmetic.nodes import Applied
from verify.arithmetic.ranges import Variable
from verify.language import parse_condition, parse_expression, parse_range, parse_relations, range_name
from verify.probability.distributions import DISTRIBUTIONS
from verify.prover.rules.lemmas import Lemma
from verify.prover.toolbox import counting, tails
from verify.prover.toolbox.differences import as_difference, binom_difference_tail

QUANTITIES = {quantity.__name__: quantity for quantity in (*DISTRIBUTIONS, binom_difference_tail)}
LINES = counting.LINES | tails.LINES
"""By the name of the function that they bound: each lemma's name and line, the simplest first."""


def lemmas_about(term: sympy.Expr) -> tuple[Lemma, ...]:
    return _lemmas(term.func)


@cache
def _lemmas(function: Any) -> tuple[Lemma, ...]:
    """A function's lines are read only when a claim mentions it, which keeps the start quick."""
    standard = (read_lemma(name, line) for name, line in LINES.get(function.__name__, ()))
    defined = _definitions(function) + as_difference(function) if issubclass(function, Applied) else []
    return (*defined, *(lemma for lemma in standard if lemma.relation.lhs.func == function))


def read_lemma(name: str, line: str) -> Lemma:
    statement, *parts = (part.strip() for part in line.split(";"))
    variables, where, names = _domain(parts)
    (relation,) = parse_relations(statement, QUANTITIES, names)
    return Lemma(name, relation, variables, where, "toolbox")


def _domain(
    parts: list[str], more: tuple[str, ...] = ()
) -> tuple[tuple[Variable, ...], tuple[Any, ...], list[str]]:
    ranges = [part for part in parts if not part.startswith("where ")]
    declared = [range_name(part) for part in ranges]
    names = [*(name for name in more if name not in declared), *declared]
    free = [Variable(name, -sympy.oo, sympy.oo) for name in names if name not in declared]
    where = (
        parse_condition(part.removeprefix("where "), QUANTITIES, names)
        for part in parts
        if part not in ranges
    )
    return (*free, *(parse_range(part, QUANTITIES, names) for part in ranges)), tuple(where), names


def _definitions(function: Any) -> list[Lemma]:
    """From a quantity's `equals`. An argument that has no range there may be any real number."""
    definition, lemmas = function.definition, []
    arguments = (*definition.parameters, *definition.ambient)
    for line in definition.equals:
        formula, *parts = (part.strip() for part in line.split(";"))
        variables, where, names = _domain(parts, arguments)
        call = function(*map(sympy.Symbol, arguments), evaluate=False)
        relation = sympy.Eq(call, parse_expression(formula, QUANTITIES, names), evaluate=False)
        lemmas.append(Lemma(definition.name, relation, variables, where, "definition"))
    return lemmas
