"""Each rule that reduces a problem, by itself. Applied to a false claim, it must leave something false to prove."""

import pytest
import sympy
from flint import fmpq

from benchmarks.prover.problems import read
from tests.prover.reading import is_counterexample
from verify.arithmetic.compare import decide
from verify.language import parse_condition, parse_expression, parse_range
from verify.prover.attempt import Budget
from verify.prover.checker.replay import check
from verify.prover.rules import domains, lemmas, substitutions, sums
from verify.prover.rules.identities import by_parts, cancel, combine, multiply_out
from verify.prover.rules.induction import induction
from verify.prover.rules.integers import for_reals
from verify.prover.rules.reduction import REDUCTIONS, Inapplicable, related
from verify.prover.rules.solver import FACTS, Encoding, by_solver, facts_about
from verify.prover.rules.terms import at
from verify.prover.search.strategy import Search
from verify.prover.toolbox import QUANTITIES, read_lemma

NAMES = list("jkmnpxy")
GRID = [fmpq(k) for k in (0, 1, 2, 3, 4, 7, -1, -2)] + [fmpq(1, 2), fmpq(1, 10), fmpq(5, 2), fmpq(-1, 2)]


def term(text):
    return parse_expression(text, QUANTITIES, NAMES)


def grid(names):
    return [{}] if not names else [{**rest, names[0]: x} for rest in grid(names[1:]) for x in GRID]


def is_false(problem):
    claim = (problem.relation, problem.variables, problem.where)
    return any(is_counterexample(claim, point) for point in grid([v.name for v in problem.variables]))


def is_provable(problem):
    certificate = Search(()).settle(problem, Budget(200)).certificate
    return certificate is not None and not check(problem, certificate).empty


def part(*path):
    return lambda problem: at(problem.relation, path)


def hypothesis(place):
    return lambda problem: problem.where[place]


def bound(path, text, *signs, strict=False):
    return lemmas.use_bound, path, term(text), signs, strict


HARMONIC = read_lemma("", "H(n) <= 1 + ln(n); n in 1..")
MARKOV = read_lemma("", "binom_tail(k, n, p) <= n p/k; n in 0..; p in [0, 1]; k in (0, inf)")
POWERS = read_lemma("", "sum(binomial(n, j), j=0..n) = 2^n; n in 0..")
EITHER = read_lemma("", "x^2 >= 1; x in R; where x <= -1 or x >= 1")


def instance(lemma, **values):
    return lemmas.instance_of, lemma, {name: term(text) for name, text in values.items()}


def multiples(*pairs):
    return combine, [(fmpq(factor), parse_condition(text, names="xy")) for factor, text in pairs]


MISUSES = [
    ("x >= 1; x in R; y in [1, 2]; where x >= y - 1", (domains.widen, (), None)),
    ("x >= 1; x in [0, 2]", (domains.loosen, {"x": parse_range("x in [1, 2]")}, ())),
    ("x >= 1; x in [0, 2]", (domains.loosen, {}, (parse_condition("x >= 1", names="x"),))),
    ("x > 0; x in [0, 1]", (domains.cases, parse_condition("1/x > 2", names="x"))),
    ("x != 1; x in [0, 2]", (domains.cases, parse_condition("x < 1", names="x"))),
    ("x != 5/2; x in [0, 4]", (domains.split_range, "x", term("2"))),
    ("n != 3; n in 0..", (domains.split_range, "n", term("2"))),
    ("n != 3; n in 0..", (domains.split_range, "n", term("5/2"))),
    ("abs(x) <= 1; x in [-2, 1]", (domains.each_branch, part(0))),
    ("min(x, 1, 2) >= 1; x in [0, 1]", (domains.each_branch, part(0))),
    ("min(1, 1/x) >= 1; x in [0, 1]", (domains.each_branch, part(0))),
    ("max(x, 1) <= 1; x in [0, 2]", (domains.each_branch, part(0))),
    ("cases(1, x > 0, 0) = 1; x in [0, 1]", (domains.choose_case, part(0), True)),
    ("cases(1, x >= 1, 0) = 0; x in [0, 1]", (domains.choose_case, part(0), False)),
    ("sqrt(x) >= 0; x in [-1, 1]", (substitutions.without_roots,)),
    ("sqrt(x) <= 1.5; x in [0, 4]", (substitutions.without_roots,)),
    ("y <= 0; x in [0, 1]; y in [0, 1]; where x y = 0", (substitutions.eliminate, "y", term("0"))),
    ("y >= 0; x in [0, 4]; y in R; where y^2 = x", (substitutions.take_root, hypothesis(0), True)),
    ("y <= 1; x in [0, 4]; y in [0, 9]; where y^2 = x", (substitutions.take_root, hypothesis(0), True)),
    ("y^2 = x; x in [0, 4]; y in [0, 9]; where y^2 <= x", (substitutions.take_root, hypothesis(0), True)),
    ("y^2 = x; x in [0, 4]; y in [0, 9]", (substitutions.take_root, lambda problem: problem.relation, True)),
    ("cos(x/2) >= 0; x in R", (substitutions.one_period, "x")),
    ("sin(x) + x <= 5; x in R", (substitutions.one_period, "x")),
    ("cos(x y) >= 0; x in R; y in [0, 1/2]", (substitutions.one_period, "x")),
    ("cos(x) + y <= 6; x in R; y in [0, x]", (substitutions.one_period, "x")),
    ("x y >= 0; x in R; y in R; where x + y = 1", (substitutions.homogeneous, hypothesis(0), 1)),
    ("x + y = 1; x in (0, 1]; y in (0, 1]; where x + y <= 1", (substitutions.homogeneous, hypothesis(0), 1)),
    ("x y = 0; x in (0, 1]; y in (0, 1]; where x - y = 0", (substitutions.homogeneous, hypothesis(0), 1)),
    ("x <= y; x in [0, 1]; y in [0, 1]", (substitutions.in_order, ("x", "y"))),
    ("x^y + 1 <= y^x + 1; x in [0, 1]; y in [0, 1]", (substitutions.in_order, ("x", "y"))),
    ("x + y <= 2; x in [0, 3]; y in [0, 1]", (substitutions.in_order, ("x", "y"))),
    ("x + y <= 2; x in [0, 3]; y in [0, 3]; where y <= 1", (substitutions.in_order, ("x", "y"))),
    ("x != y; x in (0, 1); y in (0, 1)", (substitutions.in_order, ("x", "y"))),
    ("floor(n/2) = n/2; n in 0..", (substitutions.by_remainders, {"n": 2})),
    ("floor(n/3) >= n/3 - 1/3; n in 0..", (substitutions.by_remainders, {"n": 2})),
    ("floor(n/2) >= 1; n in 1..", (substitutions.by_remainders, {"n": 2})),
    ("floor(x) = x; x in R", (substitutions.by_remainders, {"x": 1})),
    ("floor(n/n) = 1; n in 0..", (substitutions.by_remainders, {"n": 1})),
    ("floor(1/x) <= floor(1/x); x in [0, 1]", (for_reals,)),
    ("floor(x) > x - 1/2; x in R", (for_reals,)),
    ("ceil(x) < x + 1/2; x in R", (for_reals,)),
    ("n <= 2; n in 0..3", (for_reals,)),
    ("n >= 2; n in 0..; where 2n > 1", (for_reals,)),
    ("n >= 2; x in [1, 2]; n in ceil(x)..", (for_reals,)),
    ("x/x = 1; x in [0, 1]", (multiply_out,)),
    ("ln(x) - ln(x) <= 0; x in [0, 1]", (multiply_out,)),
    ("(x + 1)^2 < x^2 + 2x + 1; x in R", (multiply_out,)),
    ("(x + 1)^2 = x^2 + 1; x in R", (multiply_out,)),
    ("x > 1; x in R; where x >= 1", multiples((1, "x >= 1"))),
    ("x >= 3; x in R; where x > 1", multiples((1, "x > 1"))),
    ("x <= 1; x in R; where x >= 1", multiples((-1, "x >= 1"))),
    ("0 < 0 x; x in R; where x > 1", multiples((0, "x > 1"))),
    ("x >= 1; x in R", multiples((1, "x >= 1"))),
    ("x = 1; x in R; where x >= 1", multiples((1, "x >= 1"))),
    ("x >= 1; x in R; where x != 1", multiples((-1, "x != 1"))),
    ("x + y/y >= 2; x in R; y in R; where x >= 1", multiples((1, "x >= 1"))),
    ("2x - x <= 0; x in [0, 1]", (cancel, term("x"))),
    ("ln(x) - ln(x) <= 1; x in [0, 1]", (cancel, term("ln(x)"))),
    ("x y > 0; x in [0, 1]; y in [1, 2]", (by_parts,)),
    ("x^2 > 0; x in [0, 1]", (by_parts,)),
    ("x^-1 >= 0; x in [0, 1]", (by_parts,)),
    ("2^(1/x) > 0; x in [0, 1]", (by_parts,)),
    ("exp(1/x) > 0; x in [0, 1]", (by_parts,)),
    ("exp(x) > 1; x in [0, 1]", (by_parts,)),
    ("exp(x) < 0; x in [0, 1]", (by_parts,)),
    ("H(n) <= 2; n in 1..", (induction, "n")),
    ("n! >= 2^n; n in 3..", (induction, "n")),
    ("sum(j, j=1..2n) <= n (n + 1)/2; n in 0..", (induction, "n")),
    ("H(x) <= 1 + ln(x); x in [1/10, 2]", instance(HARMONIC, n="x")),
    ("H(n) < 1 + ln(n); n in 1..", instance(HARMONIC, n="n")),
    ("H(n) <= 1 + ln(n); n in 0..", instance(HARMONIC, n="n")),
    ("H(2n) <= 1 + ln(n); n in 1..", instance(HARMONIC, n="n")),
    ("H(n) <= ln(n); n in 1..", instance(HARMONIC, n="n")),
    ("binom_cdf(k, 2, 1/2) <= 2 (1/2)/k; k in 1..", instance(MARKOV, k="k", n="2", p="1/2")),
    ("sum(binomial(n, k), k=1..n) = 2^n; n in 0..", instance(POWERS, n="n")),
    ("sum(binomial(n + 1, k), k=0..n) = 2^n; n in 0..", instance(POWERS, n="n")),
    ("x^2 >= 1; x in [1/2, 2]", instance(EITHER, x="x")),
    ("Var[Bin(2, p)] <= 1; p in [0, 2]", (lemmas.write_out,)),
    ("E[Bin(x, 1/2)] <= x; x in [0, 2]", (lemmas.write_out,)),
    ("x + 1 <= 2; x in [0, 2]", (lemmas.use_equation, term("x"), term("1"))),
    ("x < x + 0; x in [0, 2]", (lemmas.use_equation, part(1), term("x"))),
    ("x < x; x in [0, 1]", (lemmas.has_a_value, "<=", term("1"))),
    ("x + 1 <= 1; x in [0, 1]", bound((0, 0), "0", 1)),
    ("x + 1 < 2; x in [0, 1]", bound((0, 0), "1", 1, strict=True)),
    ("y x <= y; x in [0, 1]; y in [-1, 1]", bound((0, 1), "1", 1)),
    ("y x < y; x in [0, 1); y in [0, 1]", bound((0, 1), "1", 1, strict=True)),
    ("y x <= 0; x in [0, 1]; y in [0, 1]", bound((0, 1), "0", -1)),
    ("x^2 <= 1; x in [-2, 1]", bound((0, 0), "1", 1)),
    ("x^2 >= 1; x in [0, 1]", bound((0, 0), "-1", 1)),
    ("x^-1 >= 1; x in [0, 1]", bound((0, 0), "1", -1)),
    ("y^x <= y; x in [0, 1]; y in [1/2, 2]", bound((0, 1), "1", 1)),
    ("y^x <= 1; x in [0, 1]; y in [-1, 1]", bound((0, 1), "0", -1)),
    ("ln(x) <= 0; x in [0, 1]", bound((0, 0), "1", 1)),
    ("log(x, 1/2) <= 0; x in (0, 1]", bound((0, 0), "1", 1)),
    ("abs(x) <= 1; x in [-2, 1]", bound((0, 0), "1", 1)),
    ("max(x, 1) < 1; x in [0, 1)", bound((0, 0), "1", 1, strict=True)),
    ("x = 1; x in [0, 1]", bound((0,), "1")),
    ("sum(j, j=1..n) <= sum(1, k=1..n); n in 1..", (sums.compare_terms,)),
    ("sum(1, j=1..n + 1) <= sum(1, j=1..n); n in 1..", (sums.compare_terms,)),
    ("sum(1, j=1..n) >= 1; n in 0..", (sums.first_term, part(0))),
    ("sum(j, j=1..n) <= n (n + 1)/2 - 1; n in 1..", (sums.first_term, part(0))),
    ("prod(j - 2, j=1..n) > 0; n in 1..", (sums.product_by_logarithms, part(0))),
    ("x y <= 1; x in [0, 2]; y in [0, 2]; where x + y <= 3", (by_solver, 10**5)),
    ("x/x = 1; x in [0, 1]", (by_solver, 10**5)),
    ("sqrt(x)^2 = x; x in [-1, 1]", (by_solver, 10**5)),
    ("1/x >= 1; x in [-1, 1]; where x != 0", (by_solver, 10**5)),
    ("x^(1/3) <= 1; x in [-1, 1]", (by_solver, 10**5)),
    ("abs(x) <= min(1, x + 1); x in [-1, 1]", (by_solver, 10**5)),
    ("sin(x)^2 + cos(2x)^2 = 1; x in R", (by_solver, 10**5)),
    ("sin(1/x) <= 1; x in R", (by_solver, 10**5)),
    ("x pi > 3.14159265358980 x; x in [1, 2]", (by_solver, 10**5)),
    ("x >= 1; x in R; where x >= 1 or ln(x + 2) > 0", (by_solver, 10**5)),
    ("sin(2x) = 2 sin(x); x in R", (by_solver, 10**5)),
    ("cos(x - y) = cos(x + y); x in R; y in R", (by_solver, 10**5)),
    ("sin(x + pi) = sin(x); x in R", (by_solver, 10**5)),
    ("x^2 >= x; x in R; n in Z", (by_solver, 10**5, Encoding(integers=True))),
    ("floor(n/k) k <= n; n in Z; k in Z; where k != 0", (by_solver, 10**5, Encoding(integers=True))),
    ("ceil(n/2) <= n/2; n in Z", (by_solver, 10**5, Encoding(integers=True))),
    ("floor(1/n) <= 1; n in Z", (by_solver, 10**5, Encoding(integers=True))),
    ("ln(x) <= x; x in R", (by_solver, 10**5, Encoding(functions=True))),
    ("x > 0; x in R; where x < 0 or ln(x) > 0", (by_solver, 10**5, Encoding(functions=True))),
    ("exp(x) < exp(y); x in R; y in [x, inf)", (by_solver, 10**5, Encoding(functions=True))),
    ("exp(x) <= 2.718; x in [0, 1]", (by_solver, 10**5, Encoding(functions=True))),
    ("tan(x) >= 0; x in [0, 2]", (by_solver, 10**5, Encoding(functions=True))),
]


@pytest.mark.parametrize(
    ("text", "use"), MISUSES, ids=[f"{use[0].__name__}: {text}" for text, use in MISUSES]
)
def test_a_false_claim_leaves_a_false_premise(text, use):
    problem, (rule, *arguments) = read(text), use
    arguments = [x(problem) if getattr(x, "__name__", "") == "<lambda>" else x for x in arguments]
    assert is_false(problem)
    try:
        premises = rule(problem, *arguments).premises
    except Inapplicable:
        return
    assert any(map(is_false, premises))


@pytest.mark.parametrize(
    ("text", "operator", "primitive"),
    [
        ("sum(1/j, j=1..n) = 0; n in 1..", "<=", "ln(j)"),
        ("sum(1, j=1..n) = 0; n in -2..", "<=", "j"),  # an empty sum is 0, and not negative
        ("sum(1, j=1..x) = 0; x in [1, 3]", ">=", "2j"),
        ("sum(2^j, j=0..inf) = 0", "<=", "2^j"),  # it diverges
        ("sum(2^-j, j=0..inf) = 0", "<=", "1 - 2^(1 - j)"),
        ("sum(2^-j, j=0..inf) = 0", ">=", "-1 - 2^(1 - j)"),
    ],
)
def test_telescoping_needs_its_conditions(text, operator, primitive):
    problem, primitive = read(text), term(primitive)
    series = problem.relation.lhs
    problem = problem.asking(related(series, operator, sums.telescoped(problem, series, primitive)))
    assert is_false(problem)
    try:
        assert any(map(is_false, sums.telescope(problem, primitive, "").premises))
    except Inapplicable:
        assert operator == ">="


def test_a_series_that_diverges_downward_does_not_telescope():
    problem, primitive = read("sum(-1, j=0..inf) = 0"), term("-j")
    series = problem.relation.lhs
    problem = problem.asking(related(series, "<=", sums.telescoped(problem, series, primitive)))
    assert any(map(is_false, sums.telescope(problem, primitive, "").premises))


@pytest.mark.parametrize(("primitive", "limit"), [("-2^(1 - j)", True), ("1 - 2^(1 - j)", False)])
def test_an_infinite_sum_equals_its_primitive_only_if_that_tends_to_zero(primitive, limit):
    problem, primitive = read("sum(2^-j, j=0..inf) = 0"), term(primitive)
    series = problem.relation.lhs
    problem = problem.asking(related(series, "==", sums.telescoped(problem, series, primitive)))
    premises = sums.telescope(problem, primitive, "").premises
    assert all(is_provable(premise) for premise in premises) == limit


@pytest.mark.parametrize(
    ("text", "operator", "after"),
    [
        ("sum(1/j, j=1..n) = 0; n in 1..", "<=", True),
        ("sum(j, j=1..n) = 0; n in 1..", "<=", False),
        ("sum(1, j=1..n) = 0; n in -2..", "<=", False),
    ],
)
def test_the_comparison_with_an_integral_needs_its_conditions(text, operator, after):
    problem = read(text)
    series = problem.relation.lhs
    problem = problem.asking(related(series, operator, sums.integral_for(problem, series, after)))
    assert is_false(problem) and any(map(is_false, sums.compare_with_integral(problem, after).premises))


def test_a_sum_is_not_compared_with_an_integral_that_diverges():
    problem = read("sum(1/j, j=1..n) = 0; n in 1..1")
    series = problem.relation.lhs
    problem = problem.asking(related(series, "<=", sums.integral_for(problem, series, False)))
    assert any(map(is_false, sums.compare_with_integral(problem, False).premises))


@pytest.mark.parametrize(
    ("text", "antiderivative", "proved"),
    [
        ("int(x^2, x=0..y) = y^3/3; y in R", "x^3/3", True),
        ("int(x^2, x=0..y) = y^3; y in R", "x^3", False),
        ("int(1/x^2, x=1..inf) = 1", "-1/x", True),
        ("int(1/x^2, x=-1..1) = -2", "-1/x", False),  # a pole inside
        ("int(1/x^2, x=0..1) <= 5", "-1/x", False),
        ("int(exp(x), x=-inf..0) = 1", "exp(x)", True),
        ("int(1/(1 + x^2), x=-inf..inf) = pi", "atan(x)", True),
    ],
)
def test_an_antiderivative_is_verified(text, antiderivative, proved):
    problem = read(text)
    (goal,) = sums.integrate(problem, problem.relation.lhs, term(antiderivative)).premises
    assert is_provable(goal) == proved


@pytest.mark.parametrize("functions", FACTS)
def test_the_facts_that_the_solver_is_told_hold_wherever_they_are_defined(functions):
    names = "xy"[: len(functions)]
    for point in grid(names) + [{"x": x, "y": x} for x in (fmpq(31, 10), fmpq(-16, 10), fmpq(1, 10**9))]:
        if all(point[name] > 0 for name, f in zip(names, functions, strict=True) if f is sympy.log):
            assert all(decide(fact, point, 256) for fact in facts_about(functions)), point


def test_every_rule_is_misused_here():
    apart = {sums.telescope, sums.compare_with_integral, sums.integrate}
    assert {use[0] for _, use in MISUSES} | apart == REDUCTIONS
