"""Whether the quantities in a term are defined all along a series or an integral.

A tail and a long head use a quantity's formula or bound, which may have a value where the quantity has none:
5p is a number at p = 2, and E[Bin(5, p)] is not.
"""

import math
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.analysis.expand import Expander
from verify.arithmetic.analysis.expansion import NoBound
from verify.arithmetic.analysis.term import Term
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import substitute
from verify.arithmetic.unevaluated import difference, node, quotient, series_parts
from verify.arithmetic.values import Number, TooCostly, Undefined, Unsettled, ball, number

_DISTANCES = tuple(2**k for k in (4, 8, 12, 24, 64, 256, 4096))
_ORDER = 8
"""Terms of an expansion that only has to show a sign."""
_MOST_INTERVALS = 400
"""No ball shows that x ≥ 0 next to 0, so the halving cannot go on until all is settled."""
_HIGHEST_DEGREE = 64
_KEEP_WHOLE = (sympy.Add, sympy.Mul, sympy.Min, sympy.Max, sympy.Abs, sympy.factorial, sympy.binomial)


def require_beyond(term: Term, first: fmpq, is_sum: bool) -> None:
    """From `first` on. Raises Undefined if the term is not defined there, and TooCostly if that cannot be told."""
    if (condition := _condition(term, term.expression, is_sum)) is sympy.true:
        return
    for distance in _DISTANCES:
        start = max(first, fmpq(0)) + distance
        if (holds := _beyond(term, condition, start, is_sum)) is None:
            continue
        # Balls must tell the integers apart. The head comes first, so that the first failure is the one named.
        with ctx.workprec(ctx.prec + start.height_bits()):
            head_holds = not is_sum or _require_at_each(term, condition, first, start)
        if not holds:
            raise _failure(term, start)
        if head_holds:
            return
        break
    if is_sum:
        _require_at_each(term, condition, first, first + _DISTANCES[0])
    raise _doubt(term)


def require_between(term: Term, low: Number, high: Number) -> None:
    """Raises Undefined if the integrand is undefined on a part of the interval that halving can find."""
    if (condition := _condition(term, term.expression, False)) is sympy.true:
        return
    intervals = deque([(ball(low).upper(), ball(high).lower())])
    for _ in range(_MOST_INTERVALS):
        if not intervals:
            return
        a, b = intervals.popleft()
        middle = ((a + b) / 2).mid()
        if (holds := _on(term, condition, a.union(b))) is False:
            raise _failure(term, middle)
        if holds is None and a < middle < b:
            intervals += [(a, middle), (middle, b)]


def _require_at_each(term: Term, condition: Any, first: fmpq, last: fmpq) -> bool:
    """False if it is not settled. Halving takes two steps for each bit to pass a point where the condition is tight."""
    spans = [(first, last)]
    for _ in range(_MOST_INTERVALS + 8 * last.height_bits()):
        if not spans:
            return True
        a, b = spans.pop()
        holds = _on(term, condition, a if a == b else arb(a).union(arb(b)))
        if holds is False:
            raise _failure(term, a)
        if holds is None and a == b:
            raise Unsettled
        if holds is None and not (a >= _DISTANCES[0] and _beyond(term, condition, a, True)):
            middle = fmpq(((a + b) / 2).floor())
            spans += [(middle + 1, b), (a, middle)]
    return False


def _failure(term: Term, x: Number) -> TooCostly:
    """The quantity itself raises Undefined. If it does not, the condition asked for more than is needed."""
    term.at(x)
    return _doubt(term)


def _doubt(term: Term) -> TooCostly:
    return TooCostly(f"the parameters in {term.what} could not be shown to stay in their ranges")


def _on(term: Term, condition: Any, x: Number) -> bool | None:
    def truth(relation: Relational) -> bool | None:
        term.work.charge(1)
        gap = number(term.evaluate(difference(*relation.args), {**term.point, term.variable.name: x}))
        ruled_out = {-1: gap >= 0, 0: abs(gap) > 0, 1: gap <= 0}
        answers = {bool(relation.func(side, 0)) for side in ruled_out if not ruled_out[side]}
        return answers.pop() if len(answers) == 1 else None

    return _combined(condition, truth)


def _beyond(term: Term, condition: Any, start: fmpq, is_sum: bool) -> bool | None:
    return _combined(condition, Expander(term, start, _ORDER, is_sum).holds)


def _combined(condition: Any, truth: Callable[[Relational], bool | None]) -> bool | None:
    if isinstance(condition, Relational):
        try:
            return truth(condition)
        except (NoBound, TooCostly):
            return None
        except Undefined:  # it may stand in a case that does not apply
            return False
    if isinstance(condition, sympy.Not):
        answer = _combined(condition.args[0], truth)
        return None if answer is None else not answer
    if not isinstance(condition, sympy.And | sympy.Or):
        return bool(condition)
    decisive, unknown = isinstance(condition, sympy.Or), False
    for part in condition.args:
        if (answer := _combined(part, truth)) is decisive:
            return decisive
        unknown = unknown or answer is None
    return None if unknown else not decisive


def _condition(term: Term, part: Any, is_sum: bool) -> Any:
    """Under which the quantities in this part are defined. Each part of an `and` may guard the later ones."""
    if not (part.has(Applied) and term.varies(part)):
        return sympy.true
    within = partial(_condition, term, is_sum=is_sum)
    if isinstance(part, sympy.Piecewise):
        later = sympy.true
        for value, case in reversed(part.args):
            later = _all(within(case), _any(node(sympy.Not, case), within(value)), _any(case, later))
        return later
    if isinstance(part, sympy.Integral) and not is_sum:
        # The outer quadrature steps over points, while an inner one checks its own variable at each that it gets.
        body, inner, *ends = series_parts(part)
        if not any(end.has(sympy.oo, -sympy.oo) for end in ends):
            middle = quotient(node(sympy.Add, *ends), sympy.Integer(2))
            return within(substitute(body, {inner.name: middle}))
    spelled = term.spelled_out(part)
    if not isinstance(part, Applied):
        if hasattr(part, "limits"):
            return sympy.true if spelled is None else within(spelled)
        return _all(*map(within, part.args))
    if (domain := part.domain()) is None:
        raise _doubt(term)
    rules, counts = domain
    whole = [_any(_surely_whole(term, x, is_sum), node(sympy.Eq, x, node(sympy.floor, x))) for x in counts]
    return _all(*map(within, part.args), *whole, *rules, sympy.true if spelled is None else within(spelled))


def _surely_whole(term: Term, part: sympy.Expr, is_sum: bool) -> Any:
    """A condition that is enough. No expansion and no ball could show that 2^j is its own floor."""
    if isinstance(part, sympy.floor | sympy.ceiling):
        return sympy.true
    if (degree := _degree(term, part)) <= (_HIGHEST_DEGREE if is_sum else 0):
        # A polynomial that is whole at degree + 1 integers in a row is whole at all, as j(j + 1)/2 is.
        scopes = ({**term.point, term.variable.name: fmpq(j)} for j in range(int(degree) + 1))
        values = [number(term.evaluate(part, scope)) for scope in scopes]
        # As in a law's own check, a ball stands for the whole numbers in it.
        whole = all(x.q == 1 if isinstance(x, fmpq) else x.contains_integer() for x in values)
        return sympy.true if whole else sympy.false
    if not (part.is_Pow or isinstance(part, _KEEP_WHOLE)):
        return sympy.false
    parts = [_surely_whole(term, x, is_sum) for x in part.args]
    return _all(*parts, node(sympy.Ge, part.exp, sympy.S.Zero) if part.is_Pow else sympy.true)


def _degree(term: Term, part: sympy.Expr) -> float:
    if part.is_Symbol or not term.varies(part):
        return term.varies(part)
    if part.is_Add or part.is_Mul:
        degrees = [_degree(term, x) for x in part.args]
        return max(degrees) if part.is_Add else sum(degrees)
    is_power = part.is_Pow and part.exp.is_Integer and 0 < part.exp.p <= _HIGHEST_DEGREE
    return _degree(term, part.base) * part.exp.p if is_power else math.inf


def _all(*conditions: Any) -> Any:
    rest = [condition for condition in conditions if condition is not sympy.true]
    return node(sympy.And, *rest) if rest else sympy.true


def _any(*conditions: Any) -> Any:
    return sympy.true if any(x is sympy.true for x in conditions) else node(sympy.Or, *conditions)
