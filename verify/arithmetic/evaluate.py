"""One sympy expression as a function from a point to a value, at Arb's current precision."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import lru_cache, reduce
from typing import Any, TypeAlias, TypeVar

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic import elementary, roots, special, values
from verify.arithmetic.budget import afford, check_time, spend, terms_allowed
from verify.arithmetic.nodes import Applied, Definition, Harmonic, LogBase, NormalCdf, Placeholder
from verify.arithmetic.power_sums import as_power, power_sum
from verify.arithmetic.remembering import remembering
from verify.arithmetic.substitute import names_in
from verify.arithmetic.symbolic import is_zero
from verify.arithmetic.unevaluated import BINDING, series_parts
from verify.arithmetic.values import ONE, UNKNOWN, ZERO, Diverges, Number, Undefined, Value, ball, number

Point: TypeAlias = Mapping[str, Value | sympy.Expr]
"""Coordinates by name. An irrational one is a constant expression, so that it has every precision."""
Evaluator: TypeAlias = Callable[[Point], Value]
_Result = TypeVar("_Result")

SYMBOLIC_BITS = 256
"""From this precision on, a difference that still encloses 0 is tried symbolically."""


_quantity_bits = ContextVar("quantity_bits", default=0)


@contextmanager
def quantities_at(bits: int) -> Iterator[None]:
    """Compute quantities at this precision, and only their arguments at the current one. 0 lifts that."""
    token = _quantity_bits.set(bits)
    try:
        yield
    finally:
        _quantity_bits.reset(token)


def _on_ball(name: str) -> Callable[[Value], Value]:
    return lambda x: getattr(ball(x), name)()


_FUNCTIONS: dict[type, Any] = {
    sympy.Add: lambda *terms: reduce(values.add, terms),
    sympy.Mul: lambda *factors: reduce(values.multiply, factors),
    sympy.Pow: elementary.power,
    sympy.exp: elementary.exp,
    sympy.log: elementary.log,
    LogBase: elementary.log,
    sympy.Abs: elementary.absolute,
    sympy.Min: elementary.minimum,
    sympy.Max: elementary.maximum,
    sympy.binomial: elementary.binomial,
    sympy.factorial: elementary.factorial,
    sympy.gamma: elementary.gamma,
    **{f: _on_ball(f.__name__) for f in (sympy.sin, sympy.tan, sympy.atan, sympy.sinh)},
    **{f: getattr(special, f.__name__) for f in (sympy.cos, sympy.cosh, sympy.tanh, sympy.asin, sympy.acos)},
    **{f: getattr(special, f.__name__) for f in (sympy.erf, sympy.erfc, sympy.zeta)},
    **{sympy.LambertW: special.lambert_w, Harmonic: special.harmonic, NormalCdf: special.normal_cdf},
}
_OF_TWO = {sympy.Add: values.add, sympy.Mul: values.multiply}
_CONSTANTS = {sympy.E: arb.const_e, sympy.pi: arb.pi, sympy.EulerGamma: arb.const_euler}


def evaluate(expression: sympy.Expr, point: Point) -> Value:
    return evaluator(expression)(point)


@lru_cache(maxsize=1 << 14)
def evaluator(expression: sympy.Expr) -> Evaluator:
    if expression.is_Symbol:
        return _variable(expression.name)
    if expression.is_Rational:
        constant = fmpq(expression.p, expression.q)
        return lambda point: constant
    if expression in _CONSTANTS:
        return lambda point: _CONSTANTS[expression]()
    if isinstance(expression, sympy.Sum | sympy.Product):
        return _series(expression)
    if isinstance(expression, sympy.Integral):
        return _analytic(expression)
    if isinstance(expression, roots.Root):
        return roots.enclosing(expression, evaluator(expression.term))
    if isinstance(expression, sympy.Piecewise):
        return _cases(expression)
    if isinstance(expression, sympy.floor | sympy.ceiling):
        return _rounding(expression)
    if expression.is_Pow and expression.base is sympy.E:
        return evaluator(sympy.exp(expression.exp, evaluate=False))
    if isinstance(expression, Placeholder):
        raise InputError("o(…), O(…) and Ω(…) have no value; they stand only in asymptotic claims")
    if not isinstance(expression, Applied) and expression.func not in _FUNCTIONS:
        raise InputError(f"{expression.func.__name__} cannot be evaluated")
    parts = [evaluator(argument) for argument in expression.args]
    if _singular_at_zero(expression):
        parts[0] = _with_exact_zero(expression.args[0])
    if isinstance(expression, Applied):
        definition = expression.definition
        return lambda point: _quantity(
            definition,
            _quantity_bits.get() or ctx.prec,
            terms_allowed(),
            *[_key(part(point)) for part in parts],
        )
    if expression.is_Pow and expression.exp is sympy.S.NegativeOne:
        return _operation(expression, values.invert, parts[:1])
    of_two = _OF_TWO.get(expression.func) if len(parts) == 2 else None
    return _operation(expression, of_two or _FUNCTIONS[expression.func], parts)


def _operation(expression: sympy.Expr, function: Callable[..., Value], parts: list[Evaluator]) -> Evaluator:
    return _remembering(_composed(function, parts), expression)


def _remembering(function: Callable[[Point], _Result], tree: sympy.Basic) -> Callable[[Point], _Result]:
    return function if _depends_on_limits(tree) else remembering(function, tuple(names_in(tree)))


@lru_cache(maxsize=1 << 14)
def _depends_on_limits(tree: sympy.Basic) -> bool:
    """The value of a sum or a quantity depends on the limits on work. sympy's `has` would walk a subtree anew."""
    return isinstance(tree, (Applied, *BINDING)) or any(map(_depends_on_limits, tree.args))


def _composed(function: Callable[..., Value], parts: list[Evaluator]) -> Evaluator:
    """Nearly all operations have one or two parts, and a list of them would cost more than the arithmetic."""
    first, last = parts[0], parts[-1]
    if len(parts) == 1:
        return lambda point: function(first(point))
    if len(parts) == 2:
        return lambda point: function(first(point), last(point))
    return lambda point: function(*[part(point) for part in parts])


def truth(condition: Any, point: Point) -> bool | None:
    """Whether a relation, or a combination of relations, holds; None if this precision cannot tell."""
    if isinstance(condition, Relational):
        return _truth_of(condition)(point)
    if isinstance(condition, sympy.Not):
        answer = truth(condition.args[0], point)
        return None if answer is None else not answer
    if not isinstance(condition, sympy.And | sympy.Or):
        return bool(condition)
    # One part may guard another, as in "x > 0 and ln(x) < 1", and sympy does not keep their order.
    decisive, unknown, undefined = isinstance(condition, sympy.Or), False, None
    for part in condition.args:
        try:
            answer = truth(part, point)
        except Undefined as error:
            undefined = error
            continue
        if answer is decisive:
            return decisive
        unknown = unknown or answer is None
    if undefined and not unknown:
        raise undefined
    return None if unknown else not decisive


@lru_cache(maxsize=1 << 14)
def _truth_of(relation: Relational) -> Callable[[Point], bool | None]:
    return _remembering(lambda point: relate(relation, point)[0], relation)


def relate(
    relation: Relational, point: Point, algebra: bool = True
) -> tuple[bool | None, Value, Value, Number]:
    """The relation's truth, both sides, and the slack, which is negative where it is violated."""
    left, right = _sides(relation, point)
    gap = number(values.subtract(right, left))
    worth_trying = (
        algebra
        and _may_be_zero(gap)
        and not (relation.lhs != relation.rhs and (_too_wide(left) or _too_wide(right)))
    )
    if worth_trying and is_zero(relation.lhs, relation.rhs, lambda part: evaluate(part, point), point):
        gap = ZERO
    operator = relation.rel_op
    slack = -gap if ">" in operator else gap
    if operator in ("==", "!="):
        side = values.sign(gap)
        slack = -abs(gap) if operator == "==" else abs(gap)
        return None if side is None else (side == 0) == (operator == "=="), left, right, slack
    x = slack.p if isinstance(slack, fmpq) else slack
    if "=" in operator:
        return True if x >= 0 else False if x < 0 else None, left, right, slack
    return True if x > 0 else False if x <= 0 else None, left, right, slack


def _sides(relation: Relational, point: Point) -> tuple[Value, Value]:
    """One side may be a series or an integral that diverges to +∞ or to −∞, and that is then its value."""
    found: list[Value] = []
    infinite = False
    for side in relation.args[:2]:
        try:
            found.append(evaluator(side)(point))
        except Diverges as divergence:
            # Of a series inside another expression, the direction says nothing about the whole.
            alone = isinstance(side, BINDING) and not any(part.has(*BINDING) for part in side.args)
            if infinite or not (alone and divergence.side):
                raise
            found.append(arb.pos_inf() if divergence.side > 0 else arb.neg_inf())
            infinite = True
    return found[0], found[1]


def _may_be_zero(gap: Number) -> bool:
    return ctx.prec >= SYMBOLIC_BITS and values.sign(gap) is None and gap.is_finite()


def _too_wide(side: Value) -> bool:
    """Whether an enclosure is wide for another reason than terms that cancel, so that it suggests no tie."""
    x = side.rest if isinstance(side, values.Offset) else ball(side)
    return x.rel_accuracy_bits() < 16 and not arb((1, -64 * ctx.prec)) < x.rad() < arb((1, -ctx.prec // 4))


def _singular_at_zero(expression: sympy.Expr) -> bool:
    if expression.is_Pow:
        return not (expression.exp.is_Integer and expression.exp.p >= 0)
    return isinstance(expression, sympy.log | LogBase)


def _with_exact_zero(expression: sympy.Expr) -> Evaluator:
    """At x = e, sqrt(ln x − 1) is 0 and 1/(ln x − 1) is undefined, which no ball around 0 can show."""
    inner = evaluator(expression)

    def settled(point: Point) -> Value:
        x = inner(point)
        tiny = isinstance(x, arb) and _may_be_zero(x) and x.rad() < arb((1, -ctx.prec // 2))
        if tiny and is_zero(expression, sympy.S.Zero, lambda part: evaluate(part, point), point):
            return ZERO
        return x

    return settled


def _variable(name: str) -> Evaluator:
    def look_up(point: Point) -> Value:
        if (given := point.get(name)) is None:
            raise InputError(f"{name} has no value")
        return evaluate(given, {}) if isinstance(given, sympy.Basic) else given

    return look_up


@dataclass(slots=True, unsafe_hash=True)
class _Key:
    """A number by the integers in it. Arb's balls neither hash nor equal themselves, and rationals hash slowly."""

    integers: tuple[Any, ...]
    number: Number = field(compare=False)


def _key(value: Value) -> _Key:
    x = number(value)
    if isinstance(x, fmpq):
        return _Key((x.p, x.q), x)
    return _Key((*x.mid().man_exp(), *x.rad().man_exp()) if x.is_finite() else (), x)


@lru_cache(maxsize=4096)
def _quantity(definition: Definition, precision: int, terms: int, *keys: _Key) -> Value:
    """The precision and the limit on terms are in the cache's key, since the enclosure depends on both."""
    arguments = [key.number for key in keys]
    if not all(isinstance(x, fmpq) or x.is_finite() for x in arguments):
        return UNKNOWN
    count = len(definition.parameters)
    ambient = dict(zip(definition.ambient, arguments[count:], strict=True))
    try:
        with quantities_at(0), ctx.workprec(precision):
            return values.as_value(definition.compute(*arguments[:count], **ambient), definition.name)
    except values.Unsettled:
        return UNKNOWN
    except ZeroDivisionError:
        raise Undefined(f"division by zero in {definition.name}") from None


def _rounding(expression: sympy.Function) -> Evaluator:
    argument = expression.args[0]
    inner = evaluator(argument)
    round_off = elementary.floor if isinstance(expression, sympy.floor) else elementary.ceiling

    def rounded(point: Point) -> Value:
        x = inner(point)
        result = round_off(x)
        if isinstance(result, arb) and ctx.prec >= SYMBOLIC_BITS and abs(ball(x)) < 2**200:
            whole = ball(x).unique_fmpz()
            if whole is not None and is_zero(
                argument, sympy.Integer(int(whole)), lambda part: evaluate(part, point), point
            ):
                return fmpq(whole)
        return result

    return rounded


def _cases(expression: sympy.Piecewise) -> Evaluator:
    branches = [(evaluator(value), condition) for value, condition in expression.args]

    def choose(point: Point, first: int = 0) -> Value:
        for position, (value, condition) in enumerate(branches[first:], first):
            answer = truth(condition, point)
            if answer:
                return value(point)
            if answer is None:
                # Quadrature asks for whole intervals, on which either case may apply at any precision.
                if any(isinstance(x, arb) and not x.is_exact() for x in point.values()):
                    with suppress(Undefined):
                        return ball(value(point)).union(ball(choose(point, position + 1)))
                return UNKNOWN
        raise Undefined("no case applies")

    return choose


def _analytic(expression: sympy.Sum | sympy.Product | sympy.Integral) -> Evaluator:
    """An infinite series or an integral. Its machinery is loaded here, since most claims do without it."""
    from verify.arithmetic.analysis.enclose import enclosing

    return enclosing(expression, evaluate)


def _series(expression: sympy.Sum | sympy.Product) -> Evaluator:
    """A sum or product over the integers between its limits; it is empty when there are none."""
    summand, index, first, last = series_parts(expression)
    term = evaluator(summand)
    if first is -sympy.oo or last is sympy.oo:
        return _analytic(expression)
    start, stop = (
        evaluator(sympy.ceiling(first, evaluate=False)),
        evaluator(sympy.floor(last, evaluate=False)),
    )
    empty, combine = (ZERO, values.add) if isinstance(expression, sympy.Sum) else (ONE, values.multiply)
    power = as_power(summand, index) if isinstance(expression, sympy.Sum) else None

    def accumulate(point: Point) -> Value:
        low, high = number(start(point)), number(stop(point))
        # Term by term a rational sum stays exact, which is what settles a tie at a high precision.
        longest = 100 if ctx.prec < SYMBOLIC_BITS else min(terms_allowed(), 10**4)
        if power and high - low > longest:
            base, s = power
            a, b = (number(evaluate(base, {**point, index.name: j})) for j in (low, high))
            if a > 0 and b > 0 and (a < b or b < a):
                factor = values.multiply(term({**point, index.name: low}), elementary.power(a, -s))
                return values.multiply(factor, power_sum(s, min(a, b), max(a, b)))
        afford(high - low + 1, f"the sum or product over {index}")
        if not (isinstance(low, fmpq) and isinstance(high, fmpq)):
            return UNKNOWN
        spend(int((high - low + 1).p))
        total: Value = empty
        scope = dict(point)
        for j in range(int(low.p), int(high.p) + 1):
            if j % 1024 == 1023:
                check_time()
            scope[index.name] = fmpq(j)
            total = combine(total, term(scope))
        return total

    return accumulate
