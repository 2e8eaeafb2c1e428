"""Check the arguments of an asymptotic claim when it is written, not when it is judged."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import sympy

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.nodes import Placeholder
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.claims.asymptotic.family import Family
from verify.claims.asymptotic.orders import SpelledOut
from verify.claims.asymptotic.paths import Path
from verify.claims.inequality import Inequality, integer, listed, real
from verify.claims.vocabulary import vocabulary_for
from verify.language.exact import exact

_COUNTS = {"i", "j", "k", "m", "n", "lam"}


def check_paths(
    inequality: Inequality, spelled: SpelledOut, paths: Sequence[Path], sizes: Sequence[str]
) -> None:
    claim = inequality.expanded
    if constant := inequality.vocabulary.constants.keys() & set(sizes):
        raise InputError(f"{min(constant)} is a constant; to let it grow, declare it in `over` too")
    known = claim.names | {variable.name for variable in claim.variables}
    for growth in paths:
        if unknown := growth.uses - {name for name, x in inequality.meanings.items() if not names_in(x)}:
            raise InputError(f"the path {growth.name} uses {min(unknown)}, which has no value")
        # In "ln(1 + p) = O(p) for p = o(1)" the size is only implied.
        if known.isdisjoint(growth.names) and not spelled.limits:
            raise InputError(
                f"the claim does not mention {growth.size}, which grows on the path {growth.name}; "
                "name what grows with --as, or with `size` in a claim file"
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


def implied_ranges(where: Any, declared: Sequence[str], using: Any) -> list[Variable]:
    """A name that only a hypothesis such as r = o(n) introduces is positive, and an integer if it usually is one."""
    vocabulary = vocabulary_for(listed(using))
    known, implied = [*declared, *vocabulary.constants], []
    for given in listed(where):
        # A condition that cannot be read here is reported, or read in full, with the rest of the claim.
        with suppress(InputError):
            read = (
                language.parse_condition(given, vocabulary.by_name, known)
                if isinstance(given, str)
                else given
            )
            for part in sympy.And.make_args(read) if isinstance(read, sympy.Basic) else ():
                bare = [x.name for x in part.args if isinstance(x, sympy.Symbol) and x.name not in known]
                for name in bare if part.has(Placeholder) else ():
                    implied.append(integer(name, 1) if name in _COUNTS else real(name, 0, ends="()"))
                    known.append(name)
    return implied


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
