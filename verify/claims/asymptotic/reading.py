"""Check the arguments of an asymptotic claim when it is written, not when it is judged."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.nodes import Placeholder
from verify.arithmetic.substitute import names_in
from verify.claims.asymptotic.family import Family
from verify.claims.asymptotic.paths import Path
from verify.claims.asymptotic.placeholder import Link
from verify.claims.inequality import Inequality, listed
from verify.language.exact import exact


def check_paths(inequality: Inequality, paths: Sequence[Path], sizes: Sequence[str]) -> None:
    claim = inequality.expanded
    if any(
        part.has(Placeholder) for part in (*claim.where, *(b for v in claim.variables for b in v.bounds()))
    ):
        raise InputError("a hypothesis cannot contain o, O or Ω: choose a function, such as n/ln(n) for o(n)")
    for relation in claim.holds:
        Link(relation)
    if constant := inequality.vocabulary.constants.keys() & set(sizes):
        raise InputError(f"{min(constant)} is a constant; to let it grow, declare it in `over` too")
    known = claim.names | {variable.name for variable in claim.variables}
    for growth in paths:
        if unknown := growth.uses - {name for name, x in inequality.meanings.items() if not names_in(x)}:
            raise InputError(f"the path {growth.name} uses {min(unknown)}, which has no value")
        if known.isdisjoint(growth.names):
            raise InputError(
                f"the claim does not mention {growth.size}, which grows on the path {growth.name}"
            )


def check_family(given: Family, inequality: Inequality, free: Sequence[str]) -> None:
    claim, name = inequality.expanded, given.path.name
    if missing := (claim.names | {v.name for v in claim.variables}) - set(given.path.names):
        raise InputError(f"the family {name} gives no value to {min(missing)}")
    if unknown := given.path.uses - {
        *free,
        *(key for key, x in inequality.meanings.items() if not names_in(x)),
    }:
        raise InputError(f"the family {name} uses {min(unknown)}, which has no value")
    if taken := set(free) & {*inequality.meanings, *given.path.names}:
        raise InputError(f"the family {name} lets {min(taken)} be any constant, but it has a value")


def read_hint(hint: Mapping[str, Any], inequality: Inequality, sizes: Sequence[str]) -> dict[str, sympy.Expr]:
    """A point to search from, with coordinates in terms of the sizes."""
    variables = [variable.name for variable in inequality.variables]
    known = (*sizes, *variables, *inequality.meanings)
    read = {}
    for given, value in hint.items():
        if (name := language.canonical_name(given)) not in variables:
            raise InputError(f"`near` gives a value to {name}, but {name} is not a variable of `over`")
        read[name] = (
            language.parse_expression(value, inequality.vocabulary.by_name, known)
            if isinstance(value, str)
            else exact(value)
        )
        if unknown := names_in(read[name]) - set(known):
            raise InputError(f"`near` uses {min(unknown)}, which has no value")
    return read


def all_of_kind(given: Any, kind: type, argument: str, maker: str) -> list[Any]:
    items = [item for part in listed(given) for item in listed(part)]
    for item in items:
        if not isinstance(item, kind):
            raise InputError(f"`{argument}` lists {item!r}, but each item must be made by `{maker}`")
    return items
