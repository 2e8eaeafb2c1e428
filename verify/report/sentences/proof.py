"""The steps of a proof. Formulas arrive ready to be set into the sentence, or as None if they are too long."""

from collections.abc import Sequence

from verify.report.wording import all_of

Maybe = str | None
_SIGNS = {(1,): "positive", (0, 1): "not negative", (0,): "0", (-1, 0): "not positive", (-1,): "negative"}


def _is(signs: Sequence[int]) -> str:
    return "is " + _SIGNS.get(tuple(signs), "not 0")


def _counted(count: int, one: str, many: str) -> str:
    return f"{count} {many}" if count != 1 else f"one {one}"


def link(relation: str) -> str:
    return f"We show {relation}."


def every_point(count: int) -> str:
    how = "in exact arithmetic or with rigorous error bounds"
    if count <= 1:
        return f"Evaluate both sides {how}, and compare them."
    return f"The domain has {count} points. At each of them, evaluate both sides {how}, and compare them."


# Reductions


def by_toolbox(name: str, fact: str) -> str:
    return f"By {name}, {fact}."


def by_definition(name: str, fact: str) -> str:
    return f"By definition, {fact}."


def by_cited(name: str, fact: str) -> str:
    return f"By {name}, which is proved, {fact}."


def written_out(goal: str) -> str:
    return f"With the formulas for its probabilities and moments, the claim reads {goal}."


def it_suffices(goal: str) -> str:
    return f"So it suffices to show {goal}."


def conditions(conditions: Sequence[str]) -> str:
    return f"This needs {all_of(conditions)}, which {'follow' if conditions[1:] else 'follows'} from the hypotheses."


def condition(condition: str) -> str:
    return f"This needs {condition}."


def loosen(ranges: Sequence[str], where: Sequence[str]) -> str:
    return f"Of the hypotheses we need only {all_of([*ranges, *where])}."


def cases(cases: Sequence[str]) -> str:
    return "We distinguish two cases."


def case(case: Maybe, goal: Maybe) -> str:
    return f"Let {case}." if case else f"We show {goal}."


def no_points() -> str:
    return "No point meets all the hypotheses."


def multiply_out() -> str:
    return "Multiplied out, the two sides are the same."


def combine(hypotheses: Sequence[str]) -> str:
    if not hypotheses:
        return "Multiplied out, the two sides differ by a constant."
    return f"This follows by {'adding up multiples of' if hypotheses[1:] else 'rearranging'} {all_of(hypotheses)}."


def by_parts(term: str, strict: bool) -> str:
    return f"The expression {term} is {'positive' if strict else 'not negative'}, as one sees from its parts."


def cancel(term: str) -> str:
    return f"The term {term} cancels."


def each_branch(term: str) -> str:
    return f"It suffices to show the claim for each value that {term} chooses from, where it does so."


def integers(roundings: Sequence[str], ranges: Sequence[str], goal: str) -> str:
    if not roundings:
        return f"By integrality, it suffices to show {goal}."
    names = (f"{rounding} as an integer {within}" for rounding, within in zip(roundings, ranges, strict=True))
    return f"Write {all_of(list(names))}. It suffices to show {goal}."


def without_roots(names: Sequence[str], powers: Sequence[str]) -> str:
    return f"To remove the roots, write {all_of(powers)} in place of {all_of(names)} from here on."


def eliminate(equation: str) -> str:
    return f"The hypotheses give {equation}, which we substitute."


def induction(n: str, series: Sequence[str], names: Sequence[str], assumed: str) -> str:
    return (
        f"We use induction on {n}, from its first value. "
        f"In the step, write {all_of(names)} for {all_of(series)}, and assume {assumed}."
    )


def telescope(fact: str, method: str, each: str) -> str:
    return f"By {method}, {fact}. Indeed, this is the sum of the relations {each}, which we show next."


def compare_terms(fact: str, each: str) -> str:
    return f"Termwise, {fact} follows from {each}, which we show next."


def compare_with_integral(fact: str, each: str, within: str) -> str:
    return f"We have {fact}, because {each} for {within}, which we show next."


def first_term(goal: str) -> str:
    return f"With the first term set apart, the claim reads {goal}."


def product_by_logarithms(goal: str) -> str:
    return f"Write the product as the exponential of a sum: {goal}."


def integrate(integral: str, antiderivative: str) -> str:
    return f"Evaluate {integral} by the antiderivative {antiderivative}."


def solver(solver: str, integers: bool, functions: bool) -> str:
    opening = (
        "Take the value of each function as an unknown, which obeys the function's monotonicity and its "
        "elementary bounds. What remains is"
        if functions
        else "This is"
    )
    return (
        f"{opening} a statement about polynomials over the {'integers and the ' * integers}reals. "
        f"The solver {solver} finds that its negation has no solution. This step is trusted, and is not replayed."
    )


def homogeneous(equation: str, factor: str, names: Sequence[str]) -> str:
    return f"Since {equation}, we may multiply each of {all_of(names)} by {factor}, and then forget that equation."


def in_order(names: Sequence[str]) -> str:
    return f"By symmetry, assume that {all_of(names)} are in ascending order."


def by_remainders(equations: Sequence[str], ranges: Sequence[str], goal: str) -> str:
    return f"Write {all_of(equations)} with {all_of(ranges)}. The claim then reads {goal}."


def one_period(variable: str, within: str) -> str:
    return f"Both sides have the period 2 pi in {variable}, so let {within}."


# Intervals


def intervals(count: int, exact: int, models: bool) -> str:
    theorem = "Taylor's theorem" if models else "the mean value theorem"
    how = f"interval arithmetic with {theorem} shows the claim"
    if count == 1 and not exact:
        return f"On the whole domain, {how}."
    if not exact:
        return f"Divide the domain into {count} boxes. On each of them, {how}."
    others = f" On {count - exact} of them, {how}." * (count > exact)
    return f"Divide the domain into {_counted(count, 'box', 'boxes')}.{others}"


def on_box(ranges: Sequence[str]) -> str:
    return f"Consider the box {all_of(ranges)}."


def other_boxes(count: int) -> str:
    return f"The same kind of argument settles {_counted(count, 'more box', 'more boxes')}."


# Signs


def on_cell(
    region: Sequence[str] | None,
    parameters: Sequence[str],
    gap: Maybe,
    side: int,
    signs: Sequence[int],
    plain: bool,
) -> str:
    place = f"For {all_of(region)}" if region else "" if region is not None else "On one part of the domain"
    place += f" with positive {all_of(parameters)}" if region and parameters else ""
    sides = "the right side minus the left" if side > 0 else "the left side minus the right"
    if list(signs) == [0] and plain:
        said = "the two sides are equal"
    elif plain:
        said = f"{sides} is {gap}, which {_is(signs)}" if gap else f"{sides} {_is(signs)}"
    else:
        said = f"we show that {sides} {_is(signs)}"
    return f"{place}, {said}." if place else f"{said[0].upper()}{said[1:]}."


def identity() -> str:
    return "The two sides simplify to the same expression, also on the boundary of the domain."


def as_before() -> str:
    return "The same steps as before apply."


def other_cells(count: int) -> str:
    return f"The same rules settle {_counted(count, 'more part', 'more parts')} of the domain, such as its boundary."


def _subject(f: Maybe) -> str:
    return f"The expression {f}" if f else "The expression"


def _written_with(substitution: Sequence[str] | None, parameters: Sequence[str]) -> str:
    return f"with {all_of(substitution)} for positive {all_of(parameters)}, " if substitution else ""


def coefficients(
    f: Maybe, signs: Sequence[int], substitution: Sequence[str] | None, parameters: Sequence[str]
) -> str:
    how = "it is a quotient of sums whose terms are all positive"
    return f"{_subject(f)} {_is(signs)}: {_written_with(substitution, parameters)}{how}."


def termwise(
    f: Maybe, signs: Sequence[int], substitution: Sequence[str] | None, parameters: Sequence[str]
) -> str:
    how = "its numerator is a sum of positive terms, each times a coefficient that is not negative"
    return f"{_subject(f)} {_is(signs)}: {_written_with(substitution, parameters)}{how}."


def factors(f: Maybe, signs: Sequence[int]) -> str:
    return f"{_subject(f)} {_is(signs)}, since each of its factors is a square or keeps its sign."


def rewrite(f: Maybe, signs: Sequence[int]) -> str:
    return (
        f"{_subject(f)} {_is(signs)}, as one sees after collecting its exponential and trigonometric terms."
    )


def no_roots(f: Maybe, signs: Sequence[int]) -> str:
    return f"{_subject(f)} {_is(signs)}: all the roots of its numerator are isolated, and none lies in the range."


def _transformed(action: str, f: Maybe, signs: Sequence[int], applied: bool, result: Maybe) -> str:
    if not applied:
        return f"{_subject(f)} {_is(signs)}, since its two parts have the same sign."
    return f"{action} It remains to show that {result or 'the new difference'} {_is(signs)}."


def take_logarithms(f: Maybe, signs: Sequence[int], applied: bool, result: Maybe) -> str:
    return _transformed("Take logarithms.", f, signs, applied, result)


def square(f: Maybe, signs: Sequence[int], applied: bool, result: Maybe) -> str:
    return _transformed("Move a root to one side, and square.", f, signs, applied, result)


def exponentiate(f: Maybe, signs: Sequence[int], applied: bool, result: Maybe) -> str:
    return _transformed("Exponentiate.", f, signs, applied, result)


def half_wave(f: Maybe, signs: Sequence[int], function: str, argument: Maybe) -> str:
    name = {"sin": "sine", "cos": "cosine", "atan": "arc tangent"}[function]
    return (
        f"{_subject(f)} {_is(signs)}, since {argument or 'the argument'} stays where the {name} has one sign."
    )


def discriminant(f: Maybe, signs: Sequence[int], unknown: Maybe, result: Maybe) -> str:
    rest = f"what is left is a positive multiple of {result}" if result else "what is left is not negative"
    return (
        f"{_subject(f)} {_is(signs)}. Its numerator is quadratic in {unknown}. Complete the square: {rest}."
    )


def standard_bound(
    f: Maybe, signs: Sequence[int], kernel: Maybe, bound: Maybe, lower: bool, result: Maybe
) -> str:
    known = (
        f"that {kernel} is at {'least' if lower else 'most'} {bound}"
        if kernel and bound
        else "a standard bound"
    )
    return f"Use {known}. That leaves {result or 'a simpler expression'}, which {_is(signs)}."


def monotone(
    f: Maybe,
    signs: Sequence[int],
    function: Maybe,
    variable: str,
    fixed: Sequence[Maybe],
    start: Maybe,
    value: Maybe,
    slope: Maybe,
    slope_signs: Sequence[int],
) -> str:
    subject = f"The function {function}" if function else "The function, times a positive factor,"
    along = f" with {all_of([x or 'a ratio' for x in fixed])} held fixed" if fixed else ""
    if list(slope_signs) == [0]:
        return f"{subject} does not change with {variable}{along}, and equals {value or 'its value at one point'}."
    limit = f"tends to {value}" if value else "has a limit that is not negative"
    derivative = f"its derivative in {variable}{along}" + (f", which is {slope}," if slope else "")
    return (
        f"{subject} {limit} as {variable} tends to {start or 'one end of its range'}, "
        f"and {derivative} {_is(slope_signs)}. So the function {_is(signs)}."
    )


def taylor(f: Maybe, signs: Sequence[int], pieces: int, orders: Sequence[int]) -> str:
    where = f"on each of {pieces} pieces of the range" if pieces > 1 else "on the whole range"
    zeros = [f"a zero of order {order}" for order in orders if order]
    ends = (
        f", after {all_of(zeros)} at {'the ends are' if zeros[1:] else 'one end is'} divided out"
        if zeros
        else ""
    )
    return f"{_subject(f)} {_is(signs)}: Taylor's theorem with a bound on the remainder shows this {where}{ends}."
