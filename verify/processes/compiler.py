"""A process at fixed parameters as a `Program` for the simulator. Constants are computed exactly, and rounded once."""

import json
import math
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import sympy
from flint import ctx
from sympy.core.relational import Relational

from simulate.program import LAWS, Instruction, Program
from simulate.program import Operation as Op
from simulate.support.errors import InputError
from verify.arithmetic.evaluate import SYMBOLIC_BITS, Point, evaluate, truth
from verify.arithmetic.nodes import Applied, Harmonic, LogBase, NormalCdf
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import series_parts
from verify.arithmetic.values import Undefined, ball
from verify.language import to_text
from verify.probability.variables import RandomVariable, Variables, relevant
from verify.processes.definition import Dynamics, Transition

Scope = Mapping[str, int]
"""The register of each name that has no fixed value."""

_FOLDED = {sympy.Min: Op.MINIMUM, sympy.Max: Op.MAXIMUM, sympy.And: Op.AND}
_DIRECT = {
    **{sympy.Pow: Op.POWER, sympy.exp: Op.EXP, sympy.log: Op.LOG, sympy.Abs: Op.ABS, sympy.Not: Op.NOT},
    **{sympy.floor: Op.FLOOR, sympy.ceiling: Op.CEILING, sympy.binomial: Op.CHOICES, sympy.gamma: Op.GAMMA},
    **{Harmonic: Op.HARMONIC, sympy.erfc: Op.ERFC, sympy.sin: Op.SIN, sympy.cos: Op.COS},
    **{sympy.atan: Op.ATAN, sympy.tanh: Op.TANH},
}
_RELATIONS = {"<": Op.LESS, "<=": Op.AT_MOST, "==": Op.EQUAL}
_SUMS = {"NegBin": Op.GEOM, "Erlang": Op.EXPONENTIAL}
# How copies are combined, the value of none, and how many there must be.
_COPIES = {
    "max_of": (Op.MAXIMUM, -math.inf, 1),
    "min_of": (Op.MINIMUM, math.inf, 1),
    "sum_of": (Op.ADD, 0, 0),
}


def compiled(dynamics: Dynamics, point: Point, values: Mapping[str, str]) -> Program:
    width = len(dynamics.state)
    writer, state = _ProgramWriter(point, 2 * width + 1), {name: i for i, name in enumerate(dynamics.state)}
    first, step = (writer.routine(transition, state, width) for transition in (dynamics.first, dynamics.next))
    until = writer.routine(Transition((dynamics.until,), ()), state, 2 * width)
    given = (dynamics.name, dynamics.state, tuple(sorted(values.items())), json.dumps(dynamics.text))
    return Program(*given, tuple(writer.registers), tuple(writer.code), (first, step, until))


class _ProgramWriter:
    def __init__(self, point: Point, reserved: int) -> None:
        self.point, self.registers = point, [0.0] * reserved
        self.code: list[Instruction] = []

    def routine(self, transition: Transition, scope: Scope, first_result: int) -> int:
        entry = len(self.code)
        scope = self.drawn(relevant(transition.variables, *transition.trees), scope)
        for i, tree in enumerate(transition.trees):
            self.emit(Op.COPY, self.value(tree, scope), to=first_result + i)
        self.emit(Op.END, to=0)
        return entry

    def constant(self, value: float) -> int:
        self.registers.append(float(value))
        return len(self.registers) - 1

    def emit(self, operation: Any, *operands: int, to: int | None = None) -> int:
        to = self.constant(0) if to is None else to
        a, b, c = (*operands, 0, 0, 0)[:3]  # register 0 is a state, and so never undefined
        self.code.append((int(operation), to, a, b, c))
        return to

    def loop(self, first: int, last: int, combine: Any, empty: float, term: Callable[[int], int]) -> int:
        total, index = self.emit(Op.COPY, self.constant(empty)), self.emit(Op.COPY, first)
        head = len(self.code)
        self.emit(Op.END, to=0)  # until it is known where the loop ends
        self.emit(combine, total, term(index), to=total)
        self.emit(Op.REPEAT, index, to=head)
        self.code[head] = (int(Op.LOOP), len(self.code), index, last, 0)
        return total

    def drawn(self, variables: Variables, scope: Scope) -> Scope:
        for variable in variables:
            scope = {**scope, variable.name: self.draw(variable, scope)}
        return scope

    def draw(self, variable: RandomVariable, scope: Scope) -> int:
        law, given = variable.law.name, [self.value(argument, scope) for argument in variable.arguments]
        if law in LAWS:
            return self.emit(LAWS[law], *given)

        def copy(index: int) -> int:
            inner = {**scope, str(variable.index): index}
            return self.value(variable.term, self.drawn(variable.own, inner))

        if variable.index:
            return self.loop(self.emit(Op.CEILING, given[0]), self.emit(Op.FLOOR, given[1]), Op.ADD, 0, copy)
        if law not in _COPIES and law not in _SUMS:
            raise InputError(f"the simulator cannot draw from {law} within a step")
        combine, empty, least = _COPIES.get(law, _COPIES["sum_of"])
        count = self.emit(Op.COUNT, given[0], self.constant(least))
        term = copy if law in _COPIES else lambda index: self.emit(_SUMS[law], given[1])
        return self.loop(self.constant(1), count, combine, empty, term)

    def value(self, tree: Any, scope: Scope) -> int:
        if names_in(tree).isdisjoint(scope):
            return self.constant(self.folded(tree))
        if tree.is_Symbol:
            return scope[tree.name]
        if isinstance(tree, sympy.Sum | sympy.Product):
            term, index, first, last = series_parts(tree)
            ends = (
                self.emit(Op.CEILING, self.value(first, scope)),
                self.emit(Op.FLOOR, self.value(last, scope)),
            )
            combine, empty = (Op.ADD, 0) if isinstance(tree, sympy.Sum) else (Op.MULTIPLY, 1)
            return self.loop(*ends, combine, empty, lambda i: self.value(term, {**scope, index.name: i}))
        if isinstance(tree, sympy.Piecewise):
            result = self.constant(math.nan)
            for value, condition in reversed([pair.args for pair in tree.args]):
                chosen = self.value(value, scope)
                result = (
                    chosen
                    if condition is sympy.true
                    else self.emit(Op.CHOOSE, self.value(condition, scope), chosen, result)
                )
            return result
        if tree.is_Add or tree.is_Mul:
            return self.chain(tree, scope)
        if isinstance(tree, Applied) and tree.definition.formula is not None:
            return self.value(tree.filled(tree.definition.formula), scope)
        if isinstance(tree, sympy.Integral | Applied):
            raise _unknown(tree)
        return self.call(tree, [self.value(part, scope) for part in tree.args])

    def chain(self, tree: Any, scope: Scope) -> int:
        """A sum with subtractions or a product with divisions, which are exact where negating and inverting are not."""
        forward, backward = (Op.ADD, Op.SUBTRACT) if tree.is_Add else (Op.MULTIPLY, Op.DIVIDE)
        inverted = [(_inverse(part, tree.is_Add), part) for part in tree.args]
        plain = [self.value(part, scope) for inverse, part in inverted if inverse is None]
        result = reduce(lambda a, b: self.emit(forward, a, b), plain or [self.constant(tree.is_Mul)])
        for inverse in (inverse for inverse, _ in inverted if inverse is not None):
            result = self.emit(backward, result, self.value(inverse, scope))
        return result

    def call(self, tree: Any, parts: list[int]) -> int:
        emit, kind = self.emit, tree.func
        if isinstance(tree, Relational):
            if tree.rel_op == "!=":
                return emit(Op.NOT, emit(Op.EQUAL, *parts))
            return emit(_RELATIONS[tree.rel_op.replace(">", "<")], *parts[:: -1 if ">" in tree.rel_op else 1])
        if kind in _DIRECT:
            return emit(_DIRECT[kind], *parts)
        if kind in _FOLDED:
            return reduce(lambda a, b: emit(_FOLDED[kind], a, b), parts)
        if kind is sympy.Or:
            return emit(
                Op.NOT, reduce(lambda a, b: emit(Op.AND, a, b), [emit(Op.NOT, part) for part in parts])
            )
        if kind is LogBase:
            return emit(Op.DIVIDE, *(emit(Op.LOG, part) for part in parts))
        if kind is sympy.factorial:
            return emit(Op.GAMMA, emit(Op.ADD, parts[0], self.constant(1)))
        if kind is NormalCdf:
            return emit(
                Op.DIVIDE,
                emit(Op.ERFC, emit(Op.DIVIDE, parts[0], self.constant(-math.sqrt(2)))),
                self.constant(2),
            )
        raise _unknown(tree)

    def folded(self, tree: Any) -> float:
        if tree in (sympy.oo, -sympy.oo):
            return float(tree)
        try:
            with ctx.workprec(SYMBOLIC_BITS):
                if isinstance(tree, sympy.Expr):
                    return float(ball(evaluate(tree, self.point)))
                return {True: 1.0, False: 0.0, None: math.nan}[truth(tree, self.point)]
        except Undefined:
            return math.nan


def _inverse(part: Any, additive: bool) -> Any:
    """x, if the part is −x in a sum or 1/x in a product."""
    if additive:
        if part.is_Mul and part.args[0] == -1:
            return sympy.Mul(*part.args[1:], evaluate=False)
        return -part if part.is_Rational and part < 0 else None
    return part.base if part.is_Pow and part.exp == -1 else None


def _unknown(tree: Any) -> InputError:
    return InputError(f"the simulator cannot compute {to_text(tree)} where that depends on the state")
