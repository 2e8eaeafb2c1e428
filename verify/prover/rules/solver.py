"""Problems in polynomials, quotients, roots and roundings, given to z3.

Any other function is an unknown, of which z3 is told a few facts.
"""

from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from itertools import combinations
from typing import Any, NamedTuple

import sympy
from flint import arb, fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.budget import uninterrupted
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import ball
from verify.language import parse_condition
from verify.prover.attempt import SIGNS, Problem
from verify.prover.boxes.domain import BoxDomain, scope_of
from verify.prover.boxes.enclose import ranger
from verify.prover.boxes.intervals import MaybeUndefined
from verify.prover.proof import step
from verify.prover.rules.reduction import Inapplicable, Reduction, negation, reduction

HIGHEST_POWER = 24
"""Of an exponent's numerator and denominator. The procedure is doubly exponential, and hopeless beyond."""
HIGHEST_MULTIPLE = 6
"""Of an angle, up to which its sine is written by the addition formulas."""
CONSTANT_BITS = 40
"""An irrational constant is any number in an interval this narrow. Longer ends slow the solver down."""
SHORTEST_WAIT, LONGEST_WAIT, WORK_A_SECOND = 2, 10, 300_000
"""In seconds. z3 counts its work, but not all of it, and our own timer cannot interrupt it. This is a backstop."""

FACTS = {
    (sympy.exp,): ["exp(x) > 0", "exp(x) > 1 + x or x = 0", "exp(x) (1 - x) <= 1", "exp(x) >= 1 + x"],
    (sympy.log,): ["ln(x) < x - 1 or x = 1", "x ln(x) > x - 1 or x = 1", "ln(x) = 0 or x != 1"],
    (sympy.atan,): ["x atan(x) > 0 or x = 0", "abs(atan(x)) <= abs(x)", "2 abs(atan(x)) < pi"],
    (sympy.sin,): [
        "abs(sin(x)) < abs(x) or (x = 0 and sin(x) = 0)",
        "x sin(x) > 0 or x = 0 or abs(x) >= pi",
        "sin(x) = 0 or abs(x) != pi",
    ],
    (sympy.cos,): ["2 cos(x) >= 2 - x^2", "cos(x) (pi - 2 abs(x)) >= 0 or abs(x) > pi"],
    (sympy.exp, sympy.exp): [
        "x >= y or exp(x) < exp(y)",
        "x <= y or exp(x) > exp(y)",
        "x != y or exp(x) = exp(y)",
    ],
    (sympy.log, sympy.log): ["x >= y or ln(x) < ln(y)", "x <= y or ln(x) > ln(y)", "x != y or ln(x) = ln(y)"],
    (sympy.atan, sympy.atan): ["x > y or atan(x) <= atan(y)", "x < y or atan(x) >= atan(y)"],
    (sympy.exp, sympy.log): [
        "exp(x) >= y or x < ln(y)",
        "exp(x) <= y or x > ln(y)",
        "exp(x) != y or x = ln(y)",
    ],
}
"""By the functions that they speak of, at x and at y. Each holds wherever those are defined, and is tested."""
_ALGEBRAIC = (sympy.Add, sympy.Mul, sympy.Abs, sympy.Min, sympy.Max, sympy.sin, sympy.cos)
_ROUNDINGS, _FUNCTIONS = (sympy.floor, sympy.ceiling), (sympy.exp, sympy.log, sympy.atan, sympy.tan)


@dataclass(frozen=True)
class Encoding:
    """What the solver is told. The less it is told, the sooner it answers."""

    integers: bool = False
    """That integers are such, and what roundings are. Otherwise all variables are real."""
    functions: bool = False
    """The FACTS, and the values that each function can take on the domain."""

    def can_state(self, x: Any) -> bool:
        if isinstance(x, Relational | sympy.And | sympy.Or):
            return all(map(self.can_state, x.args))
        if isinstance(x, sympy.Not):
            return isinstance(x.args[0], Relational) and self.can_state(x.args[0])
        if not isinstance(x, sympy.Expr) or x.has(Applied):
            return False
        if x.is_Symbol or not names_in(x):
            return True
        if x.is_Pow:
            return _exponent(x) is not None and self.can_state(x.base)
        known = x.func in _ALGEBRAIC + _ROUNDINGS * self.integers
        known = known or (self.functions and x.func in _FUNCTIONS and len(x.args) == 1)
        return known and all(map(self.can_state, x.args))


is_algebraic = Encoding().can_state


@reduction
@lru_cache(maxsize=64)  # z3 leaves nothing that the checker could replay, so running it twice gains nothing
def by_solver(problem: Problem, work: int, encoding: Encoding = Encoding()) -> Reduction:
    """The hypotheses that cannot be stated are left out."""
    if not encoding.can_state(problem.relation):
        raise Inapplicable
    with uninterrupted():  # z3's wrapper turns an interruption into errors of its own
        name = _refuter(problem, work, encoding)
    if name is None:
        raise Inapplicable
    said = step("proof.solver", solver=name, integers=encoding.integers, functions=encoding.functions)
    return Reduction(said, method=f"the solver {name}")


def _refuter(problem: Problem, work: int, encoding: Encoding) -> str | None:
    """z3's name and version, if it shows that there is no counterexample."""
    import z3

    encoder = _Encoder(z3, problem.whole if encoding.integers else None)
    given = [encoder.holds(condition) for condition in problem.hypotheses if encoding.can_state(condition)]
    wanted = encoder.holds(problem.relation)
    if encoding.functions:
        given += encoder.facts(problem)
    if encoding.integers:
        solver = z3.SimpleSolver(encoder.context)
    else:
        solver = z3.Tactic("qfnra-nlsat", encoder.context).solver()
    seconds = min(max(SHORTEST_WAIT, work // WORK_A_SECOND), LONGEST_WAIT)
    solver.set(rlimit=max(work, 1), timeout=1000 * seconds)
    solver.add(*given, *encoder.definitions, z3.Not(wanted))
    return f"z3 {z3.get_version_string()}" if solver.check() == z3.unsat else None


class _Quotient(NamedTuple):
    """The bottom is a positive Python integer where it is constant, which spares the solver its sign."""

    top: Any
    bottom: Any = 1

    def plus(self, other: "_Quotient") -> "_Quotient":
        if isinstance(self.bottom, int) and isinstance(other.bottom, int) and self.bottom == other.bottom:
            return _Quotient(self.top + other.top, self.bottom)
        return _Quotient(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def times(self, other: "_Quotient") -> "_Quotient":
        return _Quotient(self.top * other.top, self.bottom * other.bottom)

    def negated(self) -> "_Quotient":
        return _Quotient(-self.top, self.bottom)


class _Encoder:
    """An expression is a quotient, which means nothing unless `self.needs` all hold."""

    def __init__(self, z3: Any, whole: set[str] | None) -> None:
        self.z3, self.context = z3, z3.Context()
        self.whole = whole
        self.definitions: list[Any] = []
        """Of the unknowns that stand for roots, roundings and constants. They can be met at every point."""
        self.needs: list[Any] = []
        self.unknowns: dict[Any, Any] = {}
        self.applications: dict[sympy.Expr, None] = {}
        """Those of the functions that have FACTS, in the order of their occurrence."""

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

    def facts(self, problem: Problem) -> list[Any]:
        terms, box, found = list(self.applications), BoxDomain(problem).whole, []
        pairs = [each for pair in combinations(terms, 2) for each in (pair, pair[::-1])[: 1 + _differ(*pair)]]
        for group in (*((term,) for term in terms), *pairs):
            meanings = {name: term.args[0] for name, term in zip("xy", group, strict=False)}
            known = [substitute(fact, meanings) for fact in facts_about(tuple(term.func for term in group))]
            known += _enclosure(group[0], box) if len(group) == 1 and box else []
            are_defined = self.z3.And(*(self.holds(node(sympy.Eq, term, term)) for term in group))
            found += [self.z3.Implies(are_defined, self.holds(fact)) for fact in known]
        return found

    def _compare(self, left: _Quotient, right: _Quotient, operator: str) -> Any:
        top, bottom = right.plus(left.negated())
        signed = top if isinstance(bottom, int) else top * bottom
        signs = {1: signed > 0, 0: top == 0, -1: signed < 0}
        if isinstance(bottom, int) and operator in ("<=", ">="):
            return top >= 0 if operator == "<=" else top <= 0
        return self.z3.Or(*(signs[side] for side in sorted(SIGNS[operator])))

    def value(self, x: Any) -> _Quotient:
        if x.is_Symbol:
            return _Quotient(
                (self.z3.Int if x.name in (self.whole or ()) else self.z3.Real)(x.name, self.context)
            )
        if not names_in(x) and (constant := self._constant(x)) is not None:
            return constant
        if x.is_Pow:
            return self._power(x)
        if isinstance(x, sympy.sin | sympy.cos):
            self.applications[x] = None
            return self._wave(x.args[0])[isinstance(x, sympy.cos)]
        if isinstance(x, sympy.tan):
            sin, cos = (self.value(node(function, x.args[0])) for function in (sympy.sin, sympy.cos))
            return sin.times(self._inverse(cos))
        parts = list(map(self.value, x.args))
        if x.is_Add or x.is_Mul:
            return reduce(_Quotient.plus if x.is_Add else _Quotient.times, parts)
        if isinstance(x, _ROUNDINGS):
            return self._rounding(x, parts[0])
        if isinstance(x, _FUNCTIONS):
            self.applications[x] = None
            self.needs += [self._compare(self._number(0), parts[0], "<")] * isinstance(x, sympy.log)
            return _Quotient(self._unknown(x))
        parts += [parts[0].negated()] if isinstance(x, sympy.Abs) else []
        operator = "<=" if isinstance(x, sympy.Min) else ">="
        return reduce(lambda a, b: self._either(self._compare(a, b, operator), a, b), parts)

    def _unknown(self, key: Any, integer: bool = False) -> Any:
        if key not in self.unknowns:
            self.unknowns[key] = (self.z3.FreshInt if integer else self.z3.FreshReal)("u", self.context)
        return self.unknowns[key]

    def _either(self, condition: Any, x: _Quotient, y: _Quotient) -> _Quotient:
        top = self.z3.If(condition, x.top * y.bottom, y.top * x.bottom)
        return _Quotient(top, x.bottom * y.bottom)

    def _inverse(self, x: _Quotient) -> _Quotient:
        self.needs.append(x.top != 0)
        return _Quotient(self._number(1).top * x.bottom, x.top)

    def _power(self, expression: sympy.Pow) -> _Quotient:
        x, power = self.value(expression.base), _exponent(expression)
        assert power is not None
        if power.q > 1:
            real = self.z3.And(x.bottom != 0, self._compare(self._number(0), x, "<="))
            is_new = (key := (expression.base, int(power.q))) not in self.unknowns
            root = self._unknown(key)
            meaning = self.z3.And(
                root >= 0, self._raised(_Quotient(root), int(power.q)).top * x.bottom == x.top
            )
            self.definitions += [self.z3.Implies(real, meaning)] * is_new
            self.needs.append(real)
            x = _Quotient(root)
        return self._raised(self._inverse(x) if power < 0 else x, abs(int(power.p)))

    def _raised(self, x: _Quotient, power: int) -> _Quotient:
        return reduce(_Quotient.times, [x] * power) if power else self._number(1)

    def _rounding(self, expression: Any, x: _Quotient) -> _Quotient:
        is_new, m = expression not in self.unknowns, _Quotient(self._unknown(expression, integer=True))
        low, high = (m, x) if isinstance(expression, sympy.floor) else (x, m)
        meaning = self.z3.And(
            self._compare(low, high, "<="), self._compare(high, low.plus(self._number(1)), "<")
        )
        if not isinstance(x.bottom, int):
            # Said for each sign of the divisor, so that the solver sees products of integers and no more.
            gap = (high.plus(low.negated())).top
            meaning = self.z3.And(
                self.z3.Implies(x.bottom > 0, self.z3.And(gap >= 0, gap < x.bottom)),
                self.z3.Implies(x.bottom < 0, self.z3.And(gap <= 0, gap > x.bottom)),
            )
        self.definitions += [meaning] * is_new
        return m

    def _wave(self, angle: Any) -> tuple[_Quotient, _Quotient]:
        """Its sine and cosine: by the addition formulas, or else any point of the unit circle."""
        if angle is sympy.pi:
            return self._number(0), self._number(-1)
        first, *others = angle.args or [angle]
        if angle.is_Mul and first.is_Integer and 0 < abs(first.p) <= HIGHEST_MULTIPLE:
            once = self._wave(others[0] if len(others) == 1 else node(sympy.Mul, *others))
            sin, cos = reduce(_added_angles, [once] * abs(first.p))
            return sin if first.p > 0 else sin.negated(), cos
        if angle.is_Add:
            return reduce(_added_angles, map(self._wave, angle.args))
        self.value(angle)  # which must be defined
        if not names_in(angle):
            return self.value(node(sympy.sin, angle)), self.value(node(sympy.cos, angle))
        is_new = ("sin", angle) not in self.unknowns
        sin, cos = self._unknown(("sin", angle)), self._unknown(("cos", angle))
        self.definitions += [sin * sin + cos * cos == 1] * is_new
        return _Quotient(sin), _Quotient(cos)

    def _constant(self, expression: Any) -> _Quotient | None:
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
        if not abs(x := ball(value)) < 4**CONSTANT_BITS:
            raise Inapplicable
        if expression.func in (sympy.exp, sympy.log) and len(expression.args) == 1:
            self.applications[expression] = None
        is_new, unknown = expression not in self.unknowns, _Quotient(self._unknown(expression))
        for end, operator in ((_outward(x, -1), ">="), (_outward(x, 1), "<=")) if is_new else ():
            self.definitions.append(self._compare(unknown, self._number(end), operator))
        return unknown

    def _number(self, x: fmpq | int) -> _Quotient:
        if self.whole is None:
            return _Quotient(self.z3.RealVal(str(x), self.context))
        return _Quotient(self.z3.IntVal(str(fmpq(x).p), self.context), int(fmpq(x).q))


@cache
def facts_about(functions: tuple[type, ...]) -> list[Any]:
    return [parse_condition(text, names="xy") for text in FACTS.get(functions, ())]


def _differ(first: sympy.Expr, second: sympy.Expr) -> bool:
    return first.func != second.func


def _added_angles(
    x: tuple[_Quotient, _Quotient], y: tuple[_Quotient, _Quotient]
) -> tuple[_Quotient, _Quotient]:
    return x[0].times(y[1]).plus(x[1].times(y[0])), x[1].times(y[1]).plus(x[0].times(y[0]).negated())


def _enclosure(term: sympy.Expr, box: Any) -> list[Relational]:
    """The bounds that intervals give on a box around the domain."""
    try:
        low, high = ranger(term)(scope_of(box)).value
    except MaybeUndefined:
        return []
    ends = ((sympy.Ge, low, -1), (sympy.Le, high, 1))
    rounded = ((relation, _outward(x, side)) for relation, x, side in ends if abs(x) < 4**CONSTANT_BITS)
    return [node(relation, term, sympy.Rational(int(x.p), int(x.q))) for relation, x in rounded]


def _outward(x: arb, side: int) -> fmpq:
    scaled = (x * 2**CONSTANT_BITS * side).upper().ceil().upper()
    return side * scaled.fmpq() / 2**CONSTANT_BITS


def _exponent(power: sympy.Pow) -> fmpq | None:
    if names_in(power.exp):
        return None
    try:
        value = evaluate(power.exp, {})
    except InputError:
        return None
    return value if isinstance(value, fmpq) and max(abs(value.p), value.q) <= HIGHEST_POWER else None
