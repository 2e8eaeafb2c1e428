"""From a tree with draws in it to a plain tree over named random variables."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node, series_parts
from verify.language.random_nodes import Draw, Named
from verify.probability.law import Law
from verify.probability.laws.copies import Compound, IndexedSum


@dataclass(frozen=True)
class RandomVariable:
    name: str
    law: type[Law]
    arguments: tuple[sympy.Expr, ...]
    """They may mention earlier variables."""
    term: Any = None
    """For max_of, min_of, sum_of and sum, the expression of which copies are drawn."""
    own: tuple["RandomVariable", ...] = ()
    """The variables of the term that are drawn afresh for each copy."""
    index: str | None = None

    @property
    def symbol(self) -> sympy.Symbol:
        return sympy.Symbol(self.name)

    @cached_property
    def needs(self) -> frozenset[str]:
        """The names that must have values before it can be drawn."""
        return self.term_needs | names_in(*self.arguments)

    @cached_property
    def term_needs(self) -> frozenset[str]:
        """The names whose values all copies of the term share."""
        return frozenset(() if self.term is None else free_names(self.own, self.term) - {self.index})

    @cached_property
    def continuous(self) -> bool:
        return self.law.continuous or any(variable.continuous for variable in self.own)

    def series(self, kind: Any, term: sympy.Expr) -> sympy.Expr:
        """The sum or product of a term over the variable's index, which gets back the name that it was given."""
        assert self.index is not None
        name = self.index.partition("#")[0]
        while name in names_in(term, *self.arguments):
            name += "'"
        index = sympy.Symbol(name)
        return node(kind, substitute(term, {self.index: index}), sympy.Tuple(index, *self.arguments))


Variables: TypeAlias = tuple[RandomVariable, ...]
"""Each comes after those that it needs."""


def flatten(*trees: sympy.Basic) -> tuple[tuple[Any, ...], dict[str, RandomVariable]]:
    """The trees with a symbol for each draw, and the variables by name, each after those that it needs.

    The trees may hold no P, E or Var; `lowered` removes those.
    """
    flattening = _Flattening(names_in(*trees))
    plain = tuple(flattening.plain(tree, "", flattening.shared) for tree in trees)
    return plain, {variable.name: variable for variable in flattening.shared.values()}


def names_of(variables: Iterable[RandomVariable]) -> set[str]:
    return {variable.name for variable in variables}


def relevant(variables: Collection[RandomVariable], *trees: sympy.Basic) -> Variables:
    """The variables that the trees mention, and those on which these depend."""
    wanted = names_in(*trees)
    for variable in reversed(list(variables)):
        wanted |= variable.needs if variable.name in wanted else set()
    return tuple(variable for variable in variables if variable.name in wanted)


def free_names(variables: Collection[RandomVariable], *trees: sympy.Basic) -> set[str]:
    return names_in(*trees).union(*(variable.needs for variable in variables)) - names_of(variables)


def independent_classes(parts: Iterable[Any], variables: Variables) -> list[list[Any]]:
    """The finest division of the parts into classes that share no randomness."""
    classes: list[tuple[set[str], list[Any]]] = []
    for part in parts:
        names = names_of(relevant(variables, part))
        touched = [entry for entry in classes if entry[0] & names]
        classes = [entry for entry in classes if not entry[0] & names]
        members = [*(member for _, others in touched for member in others), part]
        classes.append((names.union(*(used for used, _ in touched)), members))
    return [members for _, members in classes]


def with_own(variables: Iterable[RandomVariable]) -> Iterator[RandomVariable]:
    for variable in variables:
        yield from with_own(variable.own)
        yield variable


_Drawn: TypeAlias = dict[tuple[str, sympy.Basic], RandomVariable]


class _Flattening:
    """A draw is known by its tree and by its owner, the name in whose declaration it is written."""

    def __init__(self, taken: set[str]) -> None:
        self.shared: _Drawn = {}
        self.taken = taken
        """Within E[Y | X], the trees may mention the variables of an outer E."""

    def plain(self, tree: Any, owner: str, drawn: _Drawn) -> Any:
        """New variables go to `drawn`, except that a name is one draw and so belongs to all."""
        if isinstance(tree, Named):
            return self.plain(tree.meaning, tree.label, self.shared)
        is_series = isinstance(tree, sympy.Sum | sympy.Product)
        if isinstance(tree, Draw) or (is_series and _draws_itself(series_parts(tree)[0])):
            if (owner, tree) not in drawn:
                drawn[owner, tree] = self._variable(tree, owner, drawn)
            return drawn[owner, tree].symbol
        if not tree.has(Draw):
            return tree
        return node(tree.func, *[self.plain(part, owner, drawn) for part in tree.args])

    def _variable(self, tree: Any, owner: str, drawn: _Drawn) -> RandomVariable:
        if isinstance(tree, sympy.Product):
            raise InputError(
                "a product over independent draws is not supported; write exp(sum(ln(…), i=a..b))"
            )
        if isinstance(tree, sympy.Sum):
            term, written, *given = series_parts(tree)
            law: type[Law] = IndexedSum
            index = self._fresh(f"{written.name}#")
            term = substitute(term, {written.name: sympy.Symbol(index)})
        else:
            law, index, given = tree.law, None, list(tree.parameters)
            term = given.pop() if issubclass(law, Compound) else None
        arguments = tuple(self.plain(argument, owner, drawn) for argument in given)
        own: _Drawn = {}
        if term is not None:
            term = self.plain(term if _draws_itself(term) else _unnamed(term, term), owner, own)
        name = self._fresh(f"{owner or law.name}#")
        return RandomVariable(name, law, arguments, term, tuple(own.values()), index)

    def _fresh(self, stem: str) -> str:
        """No name that a user can write has a # in it."""
        name = next(name for n in range(1, 10**6) if (name := f"{stem}{n}") not in self.taken)
        self.taken.add(name)
        return name


def _draws_itself(tree: sympy.Basic) -> bool:
    """Whether a law is written in the tree, and not only behind a name."""
    return isinstance(tree, Draw) or (not isinstance(tree, Named) and any(map(_draws_itself, tree.args)))


def _unnamed(tree: Any, term: sympy.Expr, owner: str = "") -> Any:
    """In max_of(m, X − Y) there is nothing to copy but X and Y, so their draws become the term's own."""
    if isinstance(tree, Named) and (tree.label in _outermost_names(term)):
        return _unnamed(tree.meaning, term, tree.label)
    if isinstance(tree, Named) or not tree.has(Draw):
        return tree
    parts = [_unnamed(part, term, owner) for part in tree.args]
    if isinstance(tree, Draw):
        parts[0] = sympy.Tuple(sympy.core.symbol.Str(owner), parts[0])
    return node(tree.func, *parts)


def _outermost_names(tree: sympy.Basic) -> set[str]:
    """The names that stand in the tree as values, and not as parameters of a law."""
    if isinstance(tree, Draw):
        return set()
    return set().union({tree.label} if isinstance(tree, Named) else (), *map(_outermost_names, tree.args))
