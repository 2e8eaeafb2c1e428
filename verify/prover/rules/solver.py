"""Problems in polynomials, quotients, roots, sines and cosines, given to z3's procedure for real closed fields."""

from functools import lru_cache, reduce
from typing import Any, TypeAlias

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.budget import uninterrupted
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import ball
from verify.prover.attempt import SIGNS, Problem
from verify.prover.proof import step
from verify.prover.rules.reduction import Inapplicable, Reduction, negation, reduction

HIGHEST_POWER = 24
"""Of an exponent's numerator and denominator. The procedure is doubly exponential, and hopeless beyond."""
CONSTANT_BITS = 40
"""An irrational constant is any number in an interval this narrow. Longer ends slow the solver down."""
LONGEST_MILLISECONDS = 10_000
"""z3 counts its work, but not all of it, and our own timer cannot interrupt it. This is only a backstop."""
Quotient: TypeAlias = tuple[Any, Any]


def is_algebraic(expression: Any) -> bool:
    if isinstance(expression, Relational | sympy.And | sympy.Or):
        return all(map(is_algebraic, expression.args))
    if isinstance(expression, sympy.Not):
        return isinstance(expression.args[0], Relational) and is_algebraic(expression.args[0])
    if not isinstance(expression, sympy.Expr) or expression.has(Applied):
        return False
    if expression.is_Symbol or not names_in(expression):
        return True
    if expression.is_Pow:
        power = _exponent(expression)
        return power is not None and is_algebraic(expression.base)
    operations = (sympy.Add, sympy.Mul, sympy.Abs, sympy.Min, sympy.Max, sympy.sin, sympy.cos)
    return isinstance(expression, operations) and all(map(is_algebraic, expression.args))


@reduction
@lru_cache(maxsize=64)  # z3 leaves nothing that the checker could replay, so running it twice gains nothing
def by_solver(problem: Problem, work: int) -> Reduction:
    """Hypotheses that are not algebraic are left out, and integers range over the reals."""
    import z3

    if not is_algebraic(problem.relation):
        raise Inapplicable
    encoder = _Encoder(z3)
    given = [encoder.holds(condition) for condition in problem.hypotheses if is_algebraic(condition)]
    wanted = encoder.holds(problem.relation)
    solver = z3.Tactic("qfnra-nlsat", encoder.context).solver()
    solver.set(rlimit=max(work, 1), timeout=LONGEST_MILLISECONDS)
    solver.add(*given, *encoder.definitions, z3.Not(wanted))
    if solver.check() != z3.unsat:
        raise Inapplicable
    name = f"z3 {z3.get_version_string()}"
    return Reduction(step("proof.solver", solver=name), method=f"the solver {name}")


class _Encoder:
    """An expression is a numerator and a denominator, which mean nothing unless `self.needs` all hold."""

    def __init__(self, z3: Any) -> None:
        with uninterrupted():  # a context that is half built fails when it is deleted
            self.z3, self.context = z3, z3.Context()
        self.definitions: list[Any] = []
        """Of the unknowns that stand for roots and constants. They can be met at every point."""
        self.needs: list[Any] = []
        self.unknowns: dict[sympy.Expr, Any] = {}

    def holds(self, condition: Any) -> Any:
        """That it is defined and true."""
        if isinstance(condition, sympy.And | sympy.Or):
            join = self.z3.And if isinstance(condition, sympy.And) else self.z3.Or
            return join(*map(self.holds, condition.args))
        if isinstance(condition, sympy.Not):
            return self.holds(negation(condition.args[0]))
        self.needs = []
        compared = self._compare(self.value(condition.lhs), self.value(condition.rhs), condition.rel_op)
        return self.z3.And(*self.needs, compared)

    def _compare(self, left: Quotient, right: Quotient, operator: str) -> Any:
        top, bottom = right[0] * left[1] - left[0] * right[1], left[1] * right[1]
        signs = {1: top * bottom > 0, 0: top == 0, -1: top * bottom < 0}
        return self.z3.Or(*(signs[side] for side in sorted(SIGNS[operator])))

    def value(self, expression: Any) -> Quotient:
        one = self._number(fmpq(1))
        if expression.is_Symbol:
            return self.z3.Real(expression.name, self.context), one
        if not names_in(expression) and (constant := self._constant(expression)) is not None:
            return constant, one
        if isinstance(expression, sympy.sin | sympy.cos):
            return self._wave(expression), one
        if expression.is_Pow:
            return self._power(expression)
        parts = list(map(self.value, expression.args))
        if expression.is_Add:
            return reduce(lambda x, y: (x[0] * y[1] + y[0] * x[1], x[1] * y[1]), parts)
        if expression.is_Mul:
            return reduce(lambda x, y: (x[0] * y[0], x[1] * y[1]), parts)
        parts += [(-parts[0][0], parts[0][1])] if isinstance(expression, sympy.Abs) else []
        operator = "<=" if isinstance(expression, sympy.Min) else ">="
        return reduce(lambda x, y: self._either(self._compare(x, y, operator), x, y), parts)

    def _either(self, condition: Any, x: Quotient, y: Quotient) -> Quotient:
        return self.z3.If(condition, x[0], y[0]), self.z3.If(condition, x[1], y[1])

    def _power(self, expression: sympy.Pow) -> Quotient:
        (top, bottom), power, one = self.value(expression.base), _exponent(expression), self._number(fmpq(1))
        assert power is not None
        if power.q > 1:
            real = self.z3.And(bottom != 0, top * bottom >= 0)
            key = sympy.Tuple(expression.base, sympy.Integer(int(power.q)))
            if key not in self.unknowns:
                root = self.unknowns[key] = self.z3.FreshReal("root", self.context)
                meaning = self.z3.And(root >= 0, self._product([root] * int(power.q)) * bottom == top)
                self.definitions.append(self.z3.Implies(real, meaning))
            self.needs.append(real)
            top, bottom = self.unknowns[key], one
        if power < 0:
            self.needs.append(top != 0)
            top, bottom = bottom, top
        return self._product([top] * abs(int(power.p))), self._product([bottom] * abs(int(power.p)))

    def _product(self, factors: list[Any]) -> Any:
        return reduce(lambda x, y: x * y, factors, self._number(fmpq(1)))

    def _wave(self, expression: sympy.sin | sympy.cos) -> Any:
        """Any point of the unit circle, the same for the same argument."""
        self.value(angle := expression.args[0])  # which must be defined
        keys = [node(function, angle) for function in (sympy.sin, sympy.cos)]
        if keys[0] not in self.unknowns:
            sin, cos = (
                self.unknowns.setdefault(key, self.z3.FreshReal("wave", self.context)) for key in keys
            )
            self.definitions.append(sin * sin + cos * cos == 1)
        return self.unknowns[keys[isinstance(expression, sympy.cos)]]

    def _constant(self, expression: Any) -> Any:
        """None if it is irrational and is better taken apart, so that √2 keeps its square."""
        try:
            value = evaluate(expression, {})
        except InputError:
            raise Inapplicable from None
        if isinstance(value, fmpq):
            return self._number(value)
        if (
            expression.is_Add
            or expression.is_Mul
            or (expression.is_Pow and _exponent(expression) is not None)
        ):
            return None
        x, scale = ball(value), 2**CONSTANT_BITS
        if not abs(x) < scale**2:
            raise Inapplicable
        if expression not in self.unknowns:
            unknown = self.unknowns[expression] = self.z3.FreshReal("constant", self.context)
            low, high = (x.lower().fmpq() * scale).floor(), (x.upper().fmpq() * scale).ceil()
            self.definitions += [
                self._number(fmpq(low, scale)) <= unknown,
                unknown <= self._number(fmpq(high, scale)),
            ]
        return self.unknowns[expression]

    def _number(self, x: fmpq) -> Any:
        return self.z3.RealVal(str(x), self.context)


def _exponent(power: sympy.Pow) -> fmpq | None:
    if names_in(power.exp):
        return None
    try:
        value = evaluate(power.exp, {})
    except InputError:
        return None
    return value if isinstance(value, fmpq) and max(abs(value.p), value.q) <= HIGHEST_POWER else None
