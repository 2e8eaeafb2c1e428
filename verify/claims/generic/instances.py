"""A family of finite instances: what one consists of, and what is measured on it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

import sympy
from flint import fmpq

from simulate.support.errors import InputError
from verify.arithmetic.values import Value, as_value
from verify.claims.generic.lists import LONGEST, entries, lengths, read_value, written
from verify.claims.generic.parts import Part
from verify.claims.generic.variable import HIDDEN, as_lattice, coordinates, decoded, drawn_from, encoded
from verify.claims.inequality import listed

Instance: TypeAlias = dict[str, Any]
"""Each part by name: a rational, or nested tuples of rationals."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Instances:
    """Small random variables or processes, each given by a few numbers and lists.

    >>> import math
    >>> events = Instances(
    ...     about="m independent events",
    ...     parts=["m in 1..6", "chances[m] in [0, 1]"],
    ...     measures={"none": "the probability that no event occurs"},
    ...     measure=lambda chances: {"none": math.prod(1 - p for p in chances)},
    ... )
    >>> check(generic("guess", over=events, holds="none >= 1/2"))["guess"].evidence
    'refuted'

    `measure` gets each part that is not a length, as ints and exact rationals (flint's `fmpq`). It returns
    every measure exactly, or raises `Undefined` if the parts describe no instance.
    """

    about: str
    parts: Sequence[str]
    measures: Mapping[str, str]
    """The meaning of each measure, in words."""
    measure: Callable[..., Mapping[str, Any]]
    variable: str | None = None
    """The one measure that is a random variable, for P, E and Var. It is a dict from values to weights."""
    free: Sequence[str] = ()
    """Further parts, such as a threshold, which only the relations use."""
    probabilities: Sequence[str] = ()
    """The measures that are probabilities: a bound on them is trivial outside (0, 1)."""
    samplers: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    """For some measures, `sampler(rng, trials, **parts)`, which simulates the instance as a quantity's does."""
    extremal: Sequence[Mapping[str, Any]] = ()
    """Instances known to be extreme, which are always tried."""
    declared: dict[str, Part] = field(init=False, repr=False)
    sizes: tuple[str, ...] = field(init=False, repr=False)
    """The parts that are lengths of others."""

    def __post_init__(self) -> None:
        parts = [Part.read(part) for part in (*listed(self.parts), *listed(self.free))]
        names = [*(part.name for part in parts), *self.measures]
        if repeated := [name for name in names if names.count(name) > 1]:
            raise InputError(f"{repeated[0]} is declared twice")
        declared = {part.name: part for part in sorted(parts, key=lambda part: bool(part.shape))}
        sizes = tuple(dict.fromkeys(size for part in parts for size in part.shape if isinstance(size, str)))
        for size in sizes:
            part = declared.get(size)
            if not (part and part.can_be_length):
                raise InputError(
                    f'{size} is a length, so it needs a range within 1..{LONGEST}, as in "{size} in 1..6"'
                )
        if (
            unknown := {*self.probabilities, *self.samplers, *filter(None, [self.variable])}
            - self.measures.keys()
        ):
            raise InputError(f"{min(unknown)} is not among the measures")
        object.__setattr__(self, "declared", declared)
        object.__setattr__(self, "sizes", sizes)

    def with_free(self, ranges: Sequence[str]) -> "Instances":
        return replace(self, free=[*listed(self.free), *ranges]) if ranges else self

    @cached_property
    def free_names(self) -> set[str]:
        return {Part.read(part).name for part in listed(self.free)}

    @cached_property
    def meanings(self) -> dict[str, sympy.Expr]:
        """What a claim's `let` needs so that the variable can stand in P, E and Var."""
        name = self.variable
        return {} if name is None else {name: drawn_from(lambda code: self._measured(code)[name])}

    @property
    def parameters(self) -> list[str]:
        """The names that `measured` gives values to."""
        measures = [name for name in self.measures if name != self.variable]
        return [*self.numbers, *measures, *(HIDDEN if self.variable else ())]

    @property
    def numbers(self) -> list[str]:
        """The parts that a relation may mention."""
        return [name for name, part in self.declared.items() if not part.shape]

    def read(self, given: Mapping[str, Any]) -> Instance:
        """Those of the given values that are parts, with the lengths that their lists imply."""
        parts = {name: read_value(name, given[name]) for name in self.declared if name in given}
        for name, value in list(parts.items()):
            shape, found = self.declared[name].shape, lengths(value)
            wanted = f"a list {name}{''.join(f'[{size}]' for size in shape)}" if shape else "a number"
            if found is None or len(found) != len(shape):
                raise InputError(f"{name} = {written(value, 40)}, but it must be {wanted}")
            for size, length in zip(shape, found, strict=True):
                expected = parts.setdefault(size, fmpq(length)) if isinstance(size, str) else size
                if expected != length:
                    raise InputError(f"{name} has a list of length {length}, but {wanted} needs {expected}")
        return parts

    def read_whole(self, given: Mapping[str, Any]) -> Instance:
        """An instance, whose free parts may be left to the search."""
        instance = self.read(given)
        if odd := ((given.keys() | instance.keys()) ^ self.declared.keys()) - self.free_names:
            raise InputError(f"an instance has the parts {', '.join(self.declared)}; look at {min(odd)}")
        return {name: instance[name] for name in self.declared if name in instance}

    def outside(self, parts: Instance) -> Part | None:
        """A part that leaves its range. The top of a length's range limits only the search."""
        implied = {size for name in parts for size in self.declared[name].shape}
        for name, value in parts.items():
            part = self.declared[name]
            if not (value >= part.low if name in implied else all(map(part.contains, entries(value)))):
                return part
        return None

    def completed(self, parts: Instance, choose: Callable[[Part], fmpq]) -> Instance:
        """An instance with these parts: lists are cut to their lengths, and what is missing is chosen."""
        instance: Instance = {}

        def fitted(part: Part, value: Any, shape: Sequence[str | int]) -> Any:
            if not shape:
                return choose(part) if value is None else value
            length = int(instance[shape[0]] if isinstance(shape[0], str) else shape[0])
            padded = [*(value or ()), *[None] * length][:length]
            return tuple(fitted(part, entry, shape[1:]) for entry in padded)

        for name, part in self.declared.items():
            instance[name] = fitted(part, parts.get(name), part.shape)
        return instance

    def shortened(self, instance: Instance, size: str) -> Iterator[Instance]:
        """The instance without one index of a length, such as one state of a process."""

        def without(value: Any, shape: Sequence[str | int], index: int) -> Any:
            if not shape:
                return value
            kept = (entry for i, entry in enumerate(value) if i != index or shape[0] != size)
            return tuple(without(entry, shape[1:], index) for entry in kept)

        for index in range(int(instance[size]) if instance[size] > self.declared[size].low else 0):
            parts = {name: without(instance[name], part.shape, index) for name, part in self.declared.items()}
            yield parts | {size: instance[size] - 1}

    def arguments(self, instance: Instance) -> dict[str, Any]:
        """What `measure` and the samplers are called with."""

        def whole(value: Any) -> Any:
            return tuple(map(whole, value)) if isinstance(value, tuple) else int(value)

        return {
            name: whole(value) if self.declared[name].variable.integer else value
            for name, value in instance.items()
            if name not in self.sizes and name not in self.free_names
        }

    def measured(self, instance: Instance) -> dict[str, Value]:
        """The point at which a relation is evaluated."""
        code = encoded({name: instance[name] for name in instance if name not in self.free_names})
        point = {name: instance[name] for name in self.numbers} | self._measured(code)
        if self.variable:
            point |= coordinates(code, point.pop(self.variable))
        return point

    @cached_property
    def _measured(self) -> Callable[[fmpq], dict[str, Any]]:
        """The last few are kept, since a search often changes only a free part."""

        def measured(code: fmpq) -> dict[str, Any]:
            values = self.measure(**self.arguments(decoded(code)))
            for name in self.measures:
                if name not in values:
                    raise InputError(f"`measure` returned no value for {name}")
                if isinstance(values[name], float):
                    raise InputError(f"{name} = {values[name]} is a float, but a measure must be exact")
            return {
                name: as_lattice(name, values[name]) if name == self.variable else as_value(values[name])
                for name in self.measures
            }

        return lru_cache(maxsize=32)(measured)

    def written(self, instance: Instance) -> dict[str, str]:
        return {name: written(value) for name, value in instance.items() if name not in self.sizes}
