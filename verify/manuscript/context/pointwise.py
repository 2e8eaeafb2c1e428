"""A step between probabilities and expectations whose laws are unknown.

If it is linear in them, it holds for every law as soon as it holds at every outcome, with X for E[X] and the
indicator of A for P[A]. Linearity, Markov's inequality, a union bound and a rewritten event are all of this kind.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from verify.manuscript.context.events import as_condition, with_shared_events_named
from verify.manuscript.context.finite_laws import on_few_outcomes
from verify.manuscript.context.premises import Premise, any_real, function_name, with_free
from verify.manuscript.context.readings import Readings
from verify.manuscript.formulas.cursor import Unreadable
from verify.manuscript.formulas.terms import (
    INFINITY,
    MOMENTS,
    WrittenTerm,
    combined,
    function,
    has_orders_of_growth,
    indicator,
    number,
    relation,
    rewritten,
    symbol,
    symbols_in,
    walk,
    written,
)
from verify.manuscript.questions import Reading

_LARGEST, _LAST_TERM = number(8), number(36)
"""An endless sum over events such as X ≥ i is tried for values up to the first, and cut off at the second."""
_Attempt = tuple[WrittenTerm, list[Premise], str, bool]
"""A link without moments, its premises, what it assumes beyond the text, and whether it covers only some laws."""


def outcome_readings(
    claimed: WrittenTerm, readings: Readings, premises: list[Premise]
) -> tuple[Reading, ...]:
    """Each would show the link whatever the laws are."""
    if claimed.text == "!=" or has_orders_of_growth(claimed) or not any(map(_has_moments, claimed.parts)):
        return ()
    # A claim may hold only with some probability, and hardly a point meets an equation.
    assumed = [
        p for p in premises if p.kind != "condition" or (not p.derived and p.term.text[:1] in ("<", ">"))
    ]
    found = []
    for link, context, doubt, sampled in _attempts(claimed, assumed):
        other = readings.afresh()
        with suppress(Unreadable):  # as when the variable has a law, so that the link can be computed
            other.resolved(link, context)
            reading = other.reading(link, context, closed=True)
            found.append(replace(reading, doubt=doubt, sampled=sampled or bool(other.sequences)))
    return tuple(dict.fromkeys(found))


def _attempts(claimed: WrittenTerm, premises: list[Premise]) -> Iterator[_Attempt]:
    moments = [part for part in walk(claimed) if part.kind in MOMENTS]
    if all(map(_has_moments, claimed.parts)) or (claimed.text == "=" and len({*moments}) > 1):
        yield from _general_attempts(claimed, premises)
    if claimed.text != "=" and any(p.kind == "independent" for p in premises):
        yield from _binomial_attempts(moments, claimed, premises)


def _binomial_attempts(
    moments: list[WrittenTerm], claimed: WrittenTerm, premises: list[Premise]
) -> Iterator[_Attempt]:
    """A tail bound for a sum of independent variables is tried for the one such sum that has a formula."""
    events = (part for moment in moments if moment.kind == "P" for part in walk(moment))
    variables = {part for part in events if part.kind == "symbol" and part.text[0].isupper()}
    if len(variables) == 1:
        [variable] = variables
        sums = [p.term for p in premises if p.name == written(variable) and p.term.kind == "sum"]
        count = sums[0].parts[2] if sums and written(sums[0].parts[1]) == "1" else symbol("m'")
        law = WrittenTerm("law", "Bin", (count, symbol("p'")))
        yield claimed, [Premise("law", law, variable), *premises], f"{written(variable)} is binomial", True


def _general_attempts(claimed: WrittenTerm, premises: list[Premise]) -> Iterator[_Attempt]:
    linear, given = _at_one_outcome(claimed)
    if linear is not None:
        yield from _linear_attempts(linear, premises, given)
    if linear is not None and not _has_moments(linear):
        return
    for independent in (False, True)[: 1 + any(p.kind == "independent" for p in premises)]:
        if found := on_few_outcomes(claimed, independent):
            link, values, names = found
            doubts = [f"{' and '.join(names)} are independent"] * independent
            yield link, [*any_real(values), *premises], " and ".join(doubts), True
            signs = [_condition(number(0), value) for value in values]
            yield (
                link,
                [*signs, *premises],
                " and ".join([*doubts, *(f"{name} >= 0" for name in names)]),
                True,
            )


def _linear_attempts(
    link: WrittenTerm, premises: list[Premise], given: tuple[WrittenTerm, ...]
) -> Iterator[_Attempt]:
    indices = {written(part.parts[0]): part for part in walk(link) if part.kind == "sum"}
    events = [part for side in link.parts for part in walk(side) if part.kind == "relation"]
    counting = [event for event in events if not symbols_in(event).isdisjoint(indices)]
    values = list(
        dict.fromkeys(p for e in counting for p in walk(e) if p.kind == "symbol" and p.text[0].isupper())
    )
    signed = [p.parts[0] for p in walk(link) if p.text == "abs" and p.parts and p.parts[0].kind == "symbol"]
    premises = [*premises, *any_real(signed)]
    cut = rewritten(link, lambda part: _LAST_TERM if part == INFINITY else None) if values else link
    # Cutting off one side alone would make any large enough constant a bound.
    if cut != link and link.text != "=" and not all("inf" in written(s) or _has_mean(s) for s in link.parts):
        return
    small = [_condition(function("abs", value), _LARGEST) for value in values if cut != link]
    # Most such steps need neither the text's conditions nor its definitions, which only hide their events.
    defined = {p.name for p in premises if p.kind == "definition" and symbols_in(p.term)}
    calls = [part for part in walk(link) if part.kind == "call" and function_name(part) in defined]
    free = with_free([p for p in premises if p.kind != "condition"], defined)
    free = [*small, *any_real(calls), *free]
    premises = [*small, *_held(given), *premises]
    yield cut, free, "", cut != link
    yield cut if counting else with_shared_events_named(cut), free, "", cut != link
    yield cut, with_free(premises, defined & symbols_in(link)), "", cut != link
    yield cut, premises, "", cut != link
    if len(values) == 1:  # a sum over the values of X
        [value], (_, first, last, _) = (
            values,
            next(indices[n] for n in indices if n in symbols_in(counting[0])).parts,
        )
        ends = [(first if counting[0].text == "=" else number(0), value), (value, last)]
        ranges = [_condition(*pair) for pair in ends if not {INFINITY, combined("minus", INFINITY)} & {*pair}]
        doubt = f"{written(value)} is an integer with {' and '.join(written(p.term) for p in ranges)}"
        yield (
            cut,
            [Premise("integer", value, value), *ranges, *any_real([value]), *premises],
            doubt,
            cut != link,
        )


def _has_mean(side: WrittenTerm) -> bool:
    """Whether a random variable stands in it outside all events."""
    outside = rewritten(side, lambda part: number(0) if part.kind == "relation" else None)
    return any(part.kind == "symbol" and part.text[0].isupper() for part in walk(outside))


def _held(given: tuple[WrittenTerm, ...]) -> Iterator[Premise]:
    """The condition of the moments holds at every outcome that counts."""
    for condition in (part for whole in given for part in (whole.parts if whole.kind == "and" else [whole])):
        if condition.kind == "relation" and condition.text == "=" and condition.parts[0].kind == "symbol":
            yield Premise("definition", condition.parts[1], condition.parts[0])
        elif condition.kind == "relation" and condition.text[0] in "<>":
            yield Premise("condition", condition, declared=True)


def _condition(small: WrittenTerm, large: WrittenTerm) -> Premise:
    return Premise("condition", relation(small, "<=", large), declared=True)


def _has_moments(term: WrittenTerm) -> bool:
    return "[" in written(term) and any(part.kind in MOMENTS for part in walk(term))


def _at_one_outcome(link: WrittenTerm) -> tuple[WrittenTerm | None, tuple[WrittenTerm, ...]]:
    """With the condition that its moments share. None if a side has moments, but none that can be taken apart."""
    given = min((part.parts[1:] for part in walk(link) if _is_linear_moment(part)), key=len, default=())
    sides = [_inside(side, given) for side in link.parts]
    stuck = any(new == old and _has_moments(old) for new, old in zip(sides, link.parts, strict=True))
    return None if stuck else link.having(sides), given


def _is_linear_moment(term: WrittenTerm) -> bool:
    return term.kind in ("P", "E")


def _inside(term: WrittenTerm, given: tuple[WrittenTerm, ...]) -> WrittenTerm:
    """A moment in any other place, or under another condition, stays: it is a constant that we do not know."""
    if _is_linear_moment(term) and term.parts[1:] == given:
        inside = term.parts[0]
        return inside if term.kind == "E" else indicator(as_condition(inside))
    if term.kind == "*" and not given:  # P[A] E[X | A] is the mean of X times the indicator of A
        for factor in term.parts:
            if (
                _is_linear_moment(factor)
                and factor.parts[1:]
                and (weight := combined("P", factor.parts[1])) in term.parts
            ):
                rest = list(term.parts)
                rest.remove(factor)
                rest.remove(weight)
                return combined("*", *rest, _inside(weight, ()), _inside(factor, factor.parts[1:]))
    holding = [at for at, part in enumerate(term.parts) if any(map(_is_linear_moment, walk(part)))]
    places = {"+": holding, "minus": [0], "*": holding[-1:], "/": [0], "sum": [3]}.get(term.kind, [])
    return term.having(_inside(part, given) if at in places else part for at, part in enumerate(term.parts))
