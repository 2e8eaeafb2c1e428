"""The points that a claim speaks of: its ranges and its hypothesis."""

import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from simulate.errors import InputError
from verify.arithmetic import elementary, text
from verify.arithmetic.compare import decide, enclose
from verify.arithmetic.decimals import exact_text
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import LogBase
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.values import Number, TooCostly, Undefined, ball, number
from verify.claims.search.span import Span, settle, short
from verify.results import Gap

_ATTEMPTS, _HALVINGS = 6, 24


@dataclass
class Level:
    """One variable, with the conditions that can be decided once it has a value."""

    variable: Variable
    conditions: list[sympy.Basic]
    lines: list[tuple[sympy.Expr, sympy.Expr, str]]
    """Conditions linear in the variable, as (constant, slope, operator): constant + slope·x ≥ 0."""

    @cached_property
    def needs(self) -> list[str]:
        """The other names on which its span depends."""
        base = [] if self.variable.base is None else [self.variable.base]
        return sorted(names_in(*self.conditions, *base) - {self.variable.name})

    @cached_property
    def curved(self) -> bool:
        """Whether it has edges that only bisection finds."""
        return len(self.conditions) > len(self.variable.bounds()) + len(self.lines)


class Domain:
    def __init__(
        self, variables: Sequence[Variable], where: Sequence[sympy.Basic], fixed: Point | None = None
    ) -> None:
        """`fixed` gives some names a value; the ranges of those that are variables join the hypothesis."""
        self.fixed = dict(fixed or {})
        self.names = [v.name for v in variables] + [
            name for name in self.fixed if all(v.name != name for v in variables)
        ]
        self.free = [v for v in variables if v.name not in self.fixed]
        self.where = [part for condition in where for part in sympy.And.make_args(condition)]
        self.where += [part for v in variables if v.name in self.fixed for part in _membership(v)]
        self.gap: Gap | None = None
        """The first point met where the hypothesis itself is undefined."""
        self.doubtful = False
        """Whether some point could be neither admitted nor excluded."""
        self.too_costly: str | None = None
        """Why a bound or a condition could not be evaluated, if that happened."""
        self._spans: dict[tuple[object, ...], Span | None] = {}

        order = {v.name: index for index, v in enumerate(self.free)}
        last = [max((order.get(name, -1) for name in names_in(part)), default=-1) for part in self.where]
        self.given = [part for part, index in zip(self.where, last, strict=True) if index < 0]
        self.levels = []
        for index, variable in enumerate(self.free):
            own = [part for part, place in zip(self.where, last, strict=True) if place == index]
            lines = [line for part in own if (line := _as_line(part, variable.name))]
            self.levels.append(Level(variable, [*variable.bounds(), *own], lines))

    def admits(self, point: Point) -> bool:
        """Whether the point is certainly inside the ranges and the hypothesis."""
        return self.meets(self.given, point) and all(
            self.meets([*_kind(level.variable), *level.conditions], point) for level in self.levels
        )

    def meets(self, conditions: Sequence[sympy.Basic], point: Point) -> bool:
        trouble: InputError | None = None
        for condition in conditions:
            try:
                answer = decide(condition, point)
            except (Undefined, TooCostly) as error:
                trouble = error
                continue
            if not answer:
                self.doubtful |= answer is None
                return False
        if trouble:
            self._note(trouble, point)
        return trouble is None

    def span(self, level: Level, point: Point) -> Span | None:
        """The values open to a variable, given those before it."""
        key = (level.variable.name, ctx.prec, *[coordinate_key(point.get(name)) for name in level.needs])
        if key in self._spans:
            return self._spans[key]
        doubted, self.doubtful = self.doubtful, False
        try:
            span = self._span(level, point)
            if not self.doubtful:  # a doubt must be raised anew each time
                self._spans[key] = span
        finally:
            self.doubtful |= doubted
        return span

    def _span(self, level: Level, point: Point) -> Span | None:
        variable = level.variable
        lows: list[tuple[Number, bool]] = []
        highs: list[tuple[Number, bool]] = []
        try:
            if variable.low is not -sympy.oo:
                lows.append((_bound(variable.low, point), variable.open_low))
            if variable.high is not sympy.oo:
                highs.append((_bound(variable.high, point), variable.open_high))
            base = None if variable.base is None else _bound(variable.base, point)
            if base is not None and not (isinstance(base, fmpq) and base > 1):
                raise InputError(
                    f"{variable.name} ranges over powers, so their base must be a rational above 1"
                )
        except (Undefined, TooCostly) as error:
            self._note(error, point)
            return None
        for constant, slope, operator in level.lines:
            try:
                a, b = _bound(constant, point), _bound(slope, point)
            except (Undefined, TooCostly):
                continue  # `meets` will tell
            if b > 0 or b < 0:
                end = (-a / b, "=" not in operator)
                for side in [lows, highs] if operator == "==" else [lows if b > 0 else highs]:
                    side.append(end)
        if variable.integer or base is not None:
            lows, highs = ([self._settled(end, level, point, base) for end in side] for side in (lows, highs))
        return Span.between(lows, highs, variable.integer, base)

    def _settled(
        self, end: tuple[Number, bool], level: Level, point: Point, base: Number | None
    ) -> tuple[Number, bool]:
        """Rounding a bound inward could skip the integer or the power next to it, so that one is tried."""
        bound = end[0]
        if base is not None and not bound > 0:
            self.doubtful |= not bound <= 0
            return end
        position = bound if base is None else number(elementary.log(bound, base))
        if isinstance(position, fmpq):
            self.doubtful |= settle(position) is not position
            return end
        blurred = position + abs(position) * arb(0, 1e-13)
        if not blurred.contains_integer():
            return end
        whole = blurred.unique_fmpz()
        value = None if whole is None else Span(None, None, True, base).value(fmpq(whole))
        if not isinstance(value, fmpq):
            self.doubtful = True
            return end
        return value, not self.accepts(level, {**point, level.variable.name: value})

    def place(self, choose: Callable[[Level, Span], Number]) -> Point | None:
        """Build a point level by level, at the positions that `choose` gives."""
        point = dict(self.fixed)
        for level in self.levels:
            if (span := self.span(level, point)) is None:
                return None
            point[level.variable.name] = span.value(choose(level, span))
            if not self.accepts(level, point):
                return None
        return point

    def draw(self, rng: random.Random) -> Point | None:
        point = dict(self.fixed)
        for level in self.levels:
            if (span := self.span(level, point)) is None:
                return None
            name, outside = level.variable.name, None
            for _ in range(_ATTEMPTS):
                point[name] = span.value(span.draw(rng))
                if self.accepts(level, point):
                    break
                outside = point[name]
            else:
                return None
            if outside is not None and rng.random() < 0.3:
                point[name] = self.edge(level, span, point, outside)
        return point

    def edge(self, level: Level, span: Span, point: Point, outside: Number) -> Number:
        """The last admissible value on the way from the point's own to one outside the hypothesis."""
        name = level.variable.name
        inside = point[name]
        for _ in range(_HALVINGS):
            middle = span.value(between(span.position(inside), span.position(outside)))
            if middle in (inside, outside):
                break
            inside, outside = (
                (middle, outside) if self.accepts(level, {**point, name: middle}) else (inside, middle)
            )
        return inside

    def room(self, level: Level, span: Span, point: Point, near: Number) -> Span:
        """The span cut down to the curved edges around a value, or else around an admissible end."""
        if not level.curved:
            return span
        name, ends = level.variable.name, (span.low, span.high)
        tries = [span.value(x) for x in (span.position(near), *ends) if x is not None]
        inner = next((x for x in tries if self.accepts(level, {**point, name: x})), None)
        if inner is None:
            return span
        low, high = (
            end
            if end is None or self.accepts(level, {**point, name: span.value(end)})
            else span.position(self.edge(level, span, {**point, name: inner}, span.value(end)))
            for end in ends
        )
        return replace(span, low=low, high=high)

    def every_point(self, most: int) -> list[Point] | None:
        """All admissible points, or None if they are not finitely many, at most `most`."""
        self.doubtful = False
        points: list[Point] = [dict(self.fixed)] if self.meets(self.given, self.fixed) else []
        for level in self.levels:
            spans = []
            total = 0
            for point in points:
                if (span := self.span(level, point)) is None:
                    continue
                if (
                    not span.integer
                    or not isinstance(span.width, fmpq)
                    or (total := total + span.width + 1) > most
                ):
                    return None
                spans.append((point, span))
            points = [
                candidate
                for point, span in spans
                for candidate in _filled(point, level.variable.name, span)
                if self.accepts(level, candidate)
            ]
            if not level.variable.integer and level.variable.base is None:
                return None  # a real span can look empty only because it is narrow
        return None if self.doubtful else points

    def written(self, point: Point) -> dict[str, str]:
        """The point as text that reads back exactly."""
        return {name: coordinate_text(point[name]) for name in self.names if name in point}

    def accepts(self, level: Level, point: Point) -> bool:
        value = point[level.variable.name]
        if isinstance(value, arb) and not value.is_exact():
            self.doubtful = True
            return False
        return self.meets(level.conditions, point)

    def _note(self, error: InputError, point: Point) -> None:
        self.doubtful = True
        if isinstance(error, TooCostly):
            self.too_costly = str(error)
        elif self.gap is None:
            self.gap = Gap(point=self.written(point), reason=f"in the hypothesis, {error}")


def coordinate(expression: sympy.Expr) -> Any:
    """A constant expression as a point's coordinate: a number where it is exact, otherwise as it is."""
    with ctx.workprec(256):
        value = enclose(expression, {}, 200)
    return value if isinstance(value, fmpq) or value.is_exact() else expression


def coordinate_key(value: Any) -> object:
    """The same for equal coordinates, and far quicker to hash than a rational is."""
    if isinstance(value, fmpq):
        return int(value.p), int(value.q)
    if isinstance(value, arb):
        return (*value.mid().man_exp(), *value.rad().man_exp()) if value.is_finite() else object()
    return value


def coordinate_text(value: Any) -> str:
    return text.to_text(value) if isinstance(value, sympy.Basic) else exact_text(value)


def pins(variables: Sequence[Variable], at: Mapping[str, Any]) -> dict[str, Any]:
    """The values that `--at` gives to these variables."""
    fixed = {}
    for variable in variables:
        if (given := at.get(variable.name)) is None:
            continue
        if isinstance(given, str) or names_in(given):
            raise InputError(
                f"{variable.name} = {given if isinstance(given, str) else text.to_text(given)}, but it must be a number"
            )
        value = coordinate(given)
        if variable.integer and isinstance(value, sympy.Basic) and enclose(value, {}) > 2**64:
            value = sympy.ceiling(value, evaluate=False)  # nobody means a fraction of exp(1800)
        fixed[variable.name] = value
        if variable.integer and decide(_kind(variable)[0], fixed) is False:
            raise InputError(f"{variable.name} = {text.to_text(given)}, but it must be an integer")
    return fixed


def between(a: Number, b: Number) -> Number:
    """A short number about halfway, by ratio where the two differ by orders of magnitude."""
    small, large = sorted((abs(a), abs(b)))
    if a * b > 0 and large > 8 * small:
        return short((ball(a) * b).sqrt(), 2) * (1 if a > 0 else -1)
    return settle(a + short((b - a) / 2, 1))


def _bound(expression: sympy.Expr, point: Point) -> Number:
    value = enclose(expression, point, 50, 2048)
    if not ball(value).is_finite():
        raise TooCostly(f"the bound {text.to_text(expression)} cannot be evaluated")
    return value


def _filled(point: Point, name: str, span: Span) -> Iterator[Point]:
    for position in range(int(span.low), int(span.high) + 1):  # type: ignore[arg-type]
        yield {**point, name: span.value(fmpq(position))}


def _membership(variable: Variable) -> list[sympy.Basic]:
    return [*_kind(variable), *variable.bounds()]


def _kind(variable: Variable) -> list[sympy.Basic]:
    """That the variable is an integer, or a power of its base."""
    x: sympy.Expr = sympy.Symbol(variable.name)
    if variable.base is not None:
        nearest = sympy.Add(LogBase(x, variable.base), sympy.Rational(1, 2), evaluate=False)
        power = sympy.Pow(variable.base, sympy.floor(nearest, evaluate=False), evaluate=False)
        return [sympy.Gt(x, 0, evaluate=False), sympy.Eq(x, power, evaluate=False)]
    return [sympy.Eq(x, sympy.floor(x, evaluate=False), evaluate=False)] if variable.integer else []


def _as_line(condition: sympy.Basic, name: str) -> tuple[sympy.Expr, sympy.Expr, str] | None:
    if not isinstance(condition, Relational) or condition.rel_op == "!=":
        return None
    sides = (condition.lhs, condition.rhs) if ">" in condition.rel_op else (condition.rhs, condition.lhs)
    difference = sympy.Add(sides[0], sympy.Mul(-1, sides[1], evaluate=False), evaluate=False)
    slope = _slope(difference, name)
    return None if slope is None else (substitute(difference, {name: sympy.S.Zero}), slope, condition.rel_op)


def _slope(expression: sympy.Expr, name: str) -> sympy.Expr | None:
    """The coefficient of a name in an expression that is visibly linear in it."""
    if expression.is_Symbol:
        return sympy.S.One
    moving = [part for part in expression.args if name in names_in(part)]
    if not (expression.is_Add or (expression.is_Mul and len(moving) == 1)):
        return None
    slopes = [_slope(part, name) for part in moving]
    if any(slope is None for slope in slopes):
        return None
    factors = [part for part in expression.args if part not in moving] if expression.is_Mul else []
    return expression.func(*slopes, *factors, evaluate=False)
