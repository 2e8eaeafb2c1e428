"""Each rule, with a claim that needs it and a false twin that it must not prove."""

import random
from dataclasses import replace

import pytest
import sympy
from flint import arb, ctx, fmpq

from verify import language
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.values import ball
from verify.prover.growth import CONSTANT, LARGE, Regime, eventually, rules, sharing_facts, steps_of
from verify.prover.growth.check import WrongInference
from verify.prover.growth.limits import POSITIVE, NotShown
from verify.prover.growth.search import OutOfRules, RuleSearch
from verify.prover.growth.series import TaylorOperations
from verify.prover.growth.terms import Choice, Unknown
from verify.prover.growth.translate import TreeReader

NAMES = ["n", "c", "k", "x", "y"]


def regime(*given):
    over = [language.parse_range(text, names=NAMES) for text in given if " in " in text]
    where = [language.parse_condition(text, names=NAMES) for text in given if " in " not in text]
    return Regime({"n": LARGE, "c": CONSTANT}, {"n"}, {}, over, where)


def proof(condition, *given, applications=2000):
    return eventually(language.parse_condition(condition, names=NAMES), regime(*given), applications)


@pytest.mark.parametrize(
    ("true", "false", "given"),
    [
        ("ln(n)^50 <= c n^0.001", "ln(n)^50 >= c n^0.001", []),
        ("n^ln(n) <= exp(sqrt(n))", "n^ln(n) <= exp(ln(n)^1.99)", []),
        ("n! >= c^n", "n! >= (n/2.7)^n", []),
        ("(1 - 1/n)^n < 1/e", "(1 - 1/n)^(n - 1) < 1/e", []),
        ("ln(1 + 1/n) > 1/n - 1/(2 n^2)", "ln(1 + 1/n) > 1/n - 0.499/n^2", []),
        ("exp(1/n) < 1 + 1/n + 0.501/n^2", "exp(1/n) < 1 + 1/n + 0.5/n^2", []),
        ("sqrt(n + 1) < sqrt(n) + 1/(2 sqrt(n))", "sqrt(n + 1) < sqrt(n) + 0.499/sqrt(n)", []),
        ("(1 + 1/n)^(1/2) < (1 + 1/n)^(1/3) + 1/n", "(1 + 1/n)^(1/2) <= (1 + 1/n)^(1/3)", []),
        ("n/(n + 1) + 1/(n + 1) = 1", "n/(n + 1) + 1/(n + 2) = 1", []),
        (
            "n! < sqrt(2 pi n) (n/e)^n exp(1/(12n))",
            "n! < sqrt(2 pi n) (n/e)^n exp(1/(12n) - 1/(359 n^3))",
            [],
        ),
        (
            "n! > sqrt(2 pi n) (n/e)^n exp(1/(12n + 1))",
            "n! > sqrt(2 pi n) (n/e)^n exp(1/(12n) - 1/(361 n^3))",
            [],
        ),
        ("H(n) < ln(n) + euler_gamma + 1/(2n)", "H(n) > ln(n) + euler_gamma + 1/(2n) - 1/(13 n^2)", []),
        ("sum(1/i, i=1..n) <= ln(n) + 1", "sum(1/i, i=1..n) <= ln(n) + 0.57", []),
        ("sum(k i^2, i=1..n) >= k n^3/3", "sum(i^2, i=1..n) <= n^3/3", ["k in 1..n"]),
        ("binomial(n, 3) < n^3/6", "binomial(n, 3) < n^3/6 - n^2/2", []),
        ("sin(1/n) >= 1/n - 1/(6 n^3)", "sin(1/n) >= 1/n - 1/(7 n^3)", []),
        ("cos(1/n) >= 1 - 1/(2 n^2)", "cos(1/n) >= 1 - 0.49/n^2", []),
        ("sin(n) + 1 >= 0", "sin(n) + 0.99 >= 0", []),
        ("(-1)^(2n + 1) = -1", "(-1)^(3n + 1) = -1", []),
        ("floor(1/2 + 10/ln(ln(n))) = 0", "floor(1 - 10/ln(ln(n))) = 1", []),
        ("n - 5 floor(n/5) <= 4", "n - 5 floor(n/5) < 4", []),
        ("ceil(sqrt(n)) < sqrt(n) + 1", "ceil(sqrt(n)) > sqrt(n)", []),
        ("sqrt((1 - n)^2) = n - 1", "sqrt((1 - n)^2) = 1 - n", []),
        ("(1 - k/n)^k >= 1 - c", "(1 - k/n)^(k ln(n)^2) >= 1 - c", ["k in 1..sqrt(n)/ln(n)"]),
        ("n - 2k >= 1", "n - 2k > 1", ["k in 1..n", "k < n/2"]),
        ("n - 2x > 0", "n - 2x >= 1", ["x in [1, n]", "x < n/2"]),
        ("k <= sqrt(n)", "k < sqrt(n)", ["k in 1..n", "n/k^2 >= 1"]),
        ("k (n - k) >= n - 1", "k (n - k) >= n", ["k in 1..n - 1"]),
        ("x exp(-x) <= 1", "x exp(-x) <= 0.36", ["x in [0, inf)"]),
        ("min(x, n/x) <= n/x", "max(x, n/x) <= n/x", ["x in [1, n]"]),
        ("abs(x) >= 0", "abs(x) > 0", ["x in [-n, n]"]),
        ("cases(x, x > 1, 2) > 0", "cases(x, x > 1, -2) > 0", ["x in (0, n]"]),
        ("y - x >= 0", "y - x <= n/2", ["x in [0, n]", "y in [x, n]"]),
        ("n/k + k >= sqrt(n)/ln(n)", "n/k + k >= 2.01 sqrt(n)", ["k in 1..n"]),
        ("ln(n) k/(k + x) >= c k/(k + x)", "k/(k + x) >= 1/2", ["k in 1..n", "x in [0, n]"]),
        ("n x/(n x + k) <= 1", "n x/(n x + k) <= 1 - 1/ln(n)", ["k in 1..n", "x in (0, 1]"]),
        ("1 - exp(-x) >= x/ln(n)", "1 - exp(-x) >= 0.64 x", ["x in (0, 1]"]),
        ("(1 - x)^n <= 1/n", "(1 - x)^n > 0", ["x in [ln(n)/n, 1]"]),
        ("k ln(n/k) <= n", "k ln(n/k) <= 0.36 n", ["k in 1..n"]),
        ("floor(n/k) >= n/(2k)", "floor(n/k) >= 0.51 n/k", ["k in 1..n"]),
        ("ceil(n/k) <= 2n/k", "ceil(n/k) <= 1.99 n/k", ["k in 1..n"]),
        ("binomial(n, k) <= (e n/k)^k", "binomial(n, k) <= (2.7 n/k)^k", ["k in 1..n"]),
        ("binomial(n, k) <= n^k/k!", "binomial(n, k) < n^k/k!", ["k in 1..n"]),
        ("sum(ln(i), i=1..n) <= n ln(n) - 0.99 n", "sum(ln(i), i=1..n) <= n ln(n) - n", []),
        ("sum(1/(i ln(i)), i=2..n) >= ln(ln(n))", "sum(1/(i ln(i)), i=2..n) <= c", []),
        ("sum(i 2^(-i), i=1..n) < 2", "sum(i 2^(-i), i=1..n) < 1.999", []),
        ("sum(n/(n - i), i=0..n - 1) >= n ln(n)", "sum(n/(n - i), i=0..n - 1) <= n ln(n)", []),
        ("prod(1 - i/n^3, i=1..n) >= 1 - c", "prod(1 - i/n^2, i=1..n) >= 1 - c", []),
        ("sum(sin(i), i=1..n) <= n", "sum(sin(i), i=1..n) = sum(sin(i), i=2..n + 1)", []),
    ],
)
def test_the_true_one_is_proved_and_its_twin_is_not(true, false, given):
    assert steps_of(proof(true, *given))
    assert proof(false, *given, applications=200) is None


@pytest.mark.parametrize(
    ("undefined", "given"),
    [
        ("k/k <= n", "k in 0..n"),
        ("ln(k) <= n", "k in 0..n"),
        ("sqrt(x) >= -1", "x in [-1, n]"),
        ("0 * (x - 2)! <= 1", "x in [0, n]"),
        ("cases(1, x > 1) > 0", "x in [0, n]"),
    ],
)
def test_what_may_be_undefined_is_not_proved(undefined, given):
    assert proof(undefined, given, applications=200) is None


@pytest.mark.parametrize("term", ["floor(i/2)", "ceil(sqrt(i))", "floor(sin(i))"])
def test_the_mean_of_integers_is_not_taken_for_an_integer(term):
    mean = f"(sum({term}, i=1..n)/n)"
    assert proof(f"floor({mean}) <= {mean}")
    assert proof(f"floor({mean}) >= {mean}", applications=200) is None


def test_a_range_that_ends_at_zero_is_not_taken_for_one_without_that_end():
    with sharing_facts():
        assert proof("x >= 0", "x in [0, inf)") and proof("x <= 0", "x in (-inf, 0]")
        assert proof("x >= 0", "x in R") is None and proof("x <= 0", "x in R") is None


SUMMANDS = [
    *("i^3", "1/sqrt(i)", "ln(i)^2", "ln(i)/i", "ln(i)^3/i^2", "i^2 ln(i)", "1/(i ln(i))", "1/(i ln(i)^2)"),
    *(
        "3^i",
        "i (2/3)^i",
        "2^(1 - i)",
        "1/(61 - i)",
        "ln(2i + 1)",
        "(i - 1)^2 + 1/(i - 1)",
        "floor(i/3)",
        "1/i!",
    ),
]


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        *((f"sum({summand}, i={ends})", "fine") for summand in SUMMANDS for ends in ("2..60", "k..k + 1")),
        *((f"binomial({top}, k)", how) for top in ("7", "15/2", "1000") for how in ("coarse", "small k")),
        *((text, "coarse") for text in ("floor(k/4)", "ceil(k/6)", "floor(k/8)")),
        *((text, "exponential") for text in ("(1 - k/9)^k", "(1 - k/7)^k")),
    ],
)
def test_what_is_read_encloses_the_value(text, reading):
    tree, search = language.parse_expression(text, names=NAMES), RuleSearch()
    search.left = 2000
    with ctx.workprec(128):
        ask = search.asker([], 0, "limit")
        known = ask(TreeReader(ask, regime("k in 7..7"), reading).sum(tree))
        assert known.bounded
        low, high = ends(known)
        value = ball(evaluate(tree, {"k": fmpq(7)}))
        assert not (value < low or value > high)


def test_the_steps_about_a_part_of_a_range_stand_under_its_case():
    cases = [each for each in steps_of(proof("n/k + k >= sqrt(n)/ln(n)", "k in 1..n")) if each.steps]
    assert [language.to_text(each.values["where"]) for each in cases] == ["k <= sqrt(n)", "k >= sqrt(n)"]


def test_the_replay_refuses_a_proof_that_was_tampered_with():
    good = proof("ln(n) <= sqrt(n)")
    other = language.parse_condition("ln(n) >= sqrt(n)")
    last = good.premises[-1]
    unfounded = replace(last, known=POSITIVE, rule=None)
    wrong_rule = replace(last, rule=rules.multiply_out)
    for bad in (
        replace(good, condition=other),
        *(replace(good, premises=(*good.premises[:-1], step)) for step in (unfounded, wrong_rule)),
    ):
        with pytest.raises(WrongInference):
            bad.check()


def random_text(rng, depth):
    if depth == 0:
        return rng.choice(["x", "y", "x", "y", "1", "2", "(1/3)"])
    a, b = random_text(rng, depth - 1), random_text(rng, rng.randrange(depth))
    forms = ["({} + {})", "({} - {})", "({} - {})", "({} * {})", "({} / {})", "min({}, {})", "max({}, {})"]
    return rng.choice([*forms, "ln({})", "exp(-{})", "sqrt({})", "({})^2", "abs({})"]).format(a, b)


def value(subject, point, rng):
    """At a random point of the unknowns' ranges; None if a range is empty there."""

    def of_atom(atom):
        parts = [of_sum(part) for part in atom.parts]
        if isinstance(atom, Unknown):
            if atom in point:
                return point[atom]
            parts = parts or ends(atom.limits)
            if not parts[0] < parts[1]:
                raise NotShown
            share = fmpq(rng.choice([1, 999, rng.randrange(1, 1000)]), 1000)
            return point.setdefault(atom, parts[0] + share * (parts[1] - parts[0]))
        if isinstance(atom, Choice):
            return (max if atom.side > 0 else min)(parts, key=arb.mid)
        return {"ln": arb.log, "exp": arb.exp, "bracket": arb}[atom.name](parts[0])

    def of_sum(each):
        total = arb(0)
        for factors, coefficient in each.terms:
            product = arb(coefficient)
            for atom, exponent in factors.items():
                product *= of_atom(atom) ** (int(exponent) if exponent.q == 1 else exponent)
            total += product
        return total

    return of_sum(subject)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize(
    "text",
    ["ln(1 + x)", "ln(3 - x y)", "exp(-x y)", "exp(2x + 1)", "1/(2 - x)", "(1 + x)^(5/2)", "(1 - x/2)^y"],
)
def test_a_bounded_argument_is_expanded_with_a_remainder_that_covers_it(text, order):
    search, rng = RuleSearch(), random.Random(0)
    search.left = 2000
    with ctx.workprec(128):
        ask = search.asker([], 0, "limit")
        reader = TreeReader(ask, regime("x in [-1/2, 1]", "y in [1, 2]"))
        subject = reader.sum(language.parse_expression(text, names=NAMES))
        expanded = TaylorOperations(ask, order, subject.next_serial, bounded=True).rebuilt(subject, {})
        remainders = {x: arb.union(*ends(x.limits)) for x in expanded.unknowns if x.remainder}
        assert remainders
        for _ in range(30):
            point = dict(remainders)
            assert value(expanded, point, rng).overlaps(value(subject, point, rng))


def ends(known):
    return [arb(fmpq(*x.as_integer_ratio())) for x, _ in (known.low, known.high)]


def check_facts(seed, applications):
    """Without sizes a limit is a value, so every fact that the search derives can be tried at points."""
    rng = random.Random(seed)
    ranges = (
        rng.choice(["x in [1/2, 3]", "x in (0, 2]", "x in [-1, 2]"]),
        rng.choice(["y in [x, 4]", "y in [1, 2]"]),
    )
    tree, search = language.parse_expression(random_text(rng, 3), names=NAMES), RuleSearch()
    search.left = applications
    try:
        translator = TreeReader(search.asker([], 2, "sign"), regime(*ranges))
        subject = translator.sum(tree)
        point = {}
        found = value(subject, point, rng)
        at = {name: value(translator.sum(sympy.Symbol(name)), point, rng) for name in "xy"}
        assert not abs(found - ball(evaluate(tree, at))) > 0, tree
        search.derive(subject, "sign" if seed % 2 else "limit", 3)
    except (NotShown, OutOfRules):
        pass
    tried = 0
    for fact in search.best.values():
        for _ in range(3):
            try:
                found = value(fact.subject, {}, rng)
            except NotShown:
                continue
            low, high = (
                x if isinstance(x, float) else fmpq(*x.as_integer_ratio())
                for x, _ in (fact.known.low, fact.known.high)
            )
            assert not (found < low or found > high), (tree, fact.rule)
            assert not (found > 0 and 1 not in fact.known.signs) and not (
                found < 0 and -1 not in fact.known.signs
            )
            tried += 1
    return tried


def test_every_derived_fact_is_true_at_random_points():
    with ctx.workprec(128):
        assert sum(check_facts(seed, 250) for seed in range(20)) > 1000
