"""Ready-made instances for statements about all random variables of a kind."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import product
from math import prod
from typing import Any

from flint import fmpq, fmpz_poly

from simulate.support.errors import InputError
from verify.arithmetic.values import Undefined
from verify.claims.generic.instances import Instances
from verify.claims.generic.variable import Lattice
from verify.probability.combinations import Scaled
from verify.probability.laws.binomial import Binomial

Rows = Sequence[Sequence[int]]
_MOST_EXACT = 120
"""The exact law of a sum of this many terms takes a few milliseconds."""
_GRID = 4
"""Terms in [0, 1] take multiples of 1/4. The extreme cases need only 0, 1 and one value between."""


def every(kind: str) -> Instances:
    """Small instances of every random variable X of a kind, for `generic`.

    >>> from verify import check, every, generic
    >>> terms = [every("sum of terms in [0, 1]"), "t in (0, inf)"]
    >>> hoeffding = generic("hoeffding", over=terms, holds="P[|X - E[X]| >= t] <= exp(-2 t^2/n)")
    >>> check(hoeffding)["hoeffding"].evidence  # both tails need a factor 2
    'refuted'

    | kind | besides X, the relations may mention |
    |---|---|
    | "variable", "non-negative variable" | its least and largest value `a` and `b` |
    | "sum of bounded terms", "sum of terms in [0, 1]", "sum of Bernoulli terms" | `n`, `squares`, `b`, `cubes` |
    | "martingale", "maximum of a martingale" | `n`, `squares`, `b`, `variation` |
    | "function of independent bits" | `n`, `squares` |

    A report says what each of these names means.
    """
    if not isinstance(kind, str) or kind not in _KINDS:
        raise InputError(f"there is no kind {kind!r}; the kinds are {', '.join(map(repr, _KINDS))}")
    return _built(kind)


@cache
def _built(kind: str) -> Instances:
    return _KINDS[kind]()


# One variable


def _variable(values: Sequence[fmpq], weights: Sequence[fmpq]) -> dict[str, Any]:
    law: Counter[fmpq] = Counter()
    for x, weight in zip(values, weights, strict=True):
        law[x] += weight
    if not (taken := [x for x in law if law[x]]):
        raise Undefined("some value needs a positive weight")
    return {"X": law, "a": min(taken), "b": max(taken)}


def _variables(about: str, values: str) -> Instances:
    return Instances(
        about=about,
        parts=["m in 1..4", f"values[m] in {values}", "weights[m] in [0, 1]"],
        variable="X",
        measures={"X": "the variable", "a": "its least value", "b": "its largest value"},
        measure=_variable,
        # Bounds from one or two moments are attained on two values.
        extremal=[{"values": [0, 1], "weights": [1, weight]} for weight in (1, "1/100", "1/10")],
    )


# Sums of independent terms


def _sum(values: Rows, weights: Rows, copies: Sequence[int], unit: int = 1) -> dict[str, Any]:
    """Each kind of term has its values (in multiples of 1/unit), weights for them, and a number of copies."""
    terms, squares, reach, cubes = [], fmpq(0), fmpq(0), fmpq(0)
    for row, shares, times in zip(values, weights, copies, strict=True):
        if not (atoms := sorted((x, weight) for x, weight in zip(row, shares, strict=True) if weight)):
            raise Undefined("each term needs a positive weight")
        low, high, mean = atoms[0][0], atoms[-1][0], fmpq(sum(x * w for x, w in atoms), sum(shares))
        squares += times * fmpq(high - low, unit) ** 2
        reach = max(reach, (high - mean) / unit, (mean - low) / unit)
        cubes += times * sum(weight * abs((x - mean) / unit) ** 3 for x, weight in atoms) / sum(shares)
        terms.append(atoms)
    return {
        "X": _law_of_sum(terms, copies, unit),
        "n": sum(copies),
        "squares": squares,
        "b": reach,
        "cubes": cubes,
    }


def _law_of_sum(terms: list[list[tuple[int, int]]], copies: Sequence[int], unit: int) -> Any:
    low, high = (
        sum(times * atoms[end][0] for atoms, times in zip(terms, copies, strict=True)) for end in (0, -1)
    )
    if sum(copies) <= _MOST_EXACT:
        each = [sum(fmpz_poly([0] * (x - atoms[0][0]) + [w]) for x, w in atoms) for atoms in terms]
        ways: Any = prod(generating**times for generating, times in zip(each, copies, strict=True))
        return {fmpq(low + j, unit): int(count) for j, count in enumerate(ways.coeffs())}
    # A wrong constant in an exponent shows only in long sums, where the factor before it no longer matters.
    if len(terms) > 1 or len(terms[0]) != 2 or low == high:
        raise Undefined(f"more than {_MOST_EXACT} terms must be copies of one term with two values")
    (first, rest), (second, weight) = terms[0]
    successes = Binomial.at([fmpq(copies[0]), fmpq(weight, rest + weight)])
    return Lattice(Scaled(successes, fmpq(second - first), fmpq(low)), low, high, unit)


def _bernoulli_sum(chances: Sequence[fmpq], copies: Sequence[int]) -> dict[str, Any]:
    return _sum([(0, 1)] * len(chances), [(int(p.q - p.p), int(p.p)) for p in chances], copies)


def _sums(
    about: str, parts: list[str], measure: Callable[..., Any], extremal: list[dict[str, Any]]
) -> Instances:
    return Instances(
        about=f"a sum X of n independent {about}, in m groups of identical copies",
        parts=["m in 1..3", *parts, "copies[m] in 1..10^4"],
        variable="X",
        measures={
            "X": "the sum",
            "n": "the number of terms",
            "squares": "the sum of (bᵢ − aᵢ)², where term i lies between aᵢ and bᵢ",
            "b": "the largest distance of a term from its mean",
            "cubes": "the sum of E|Xᵢ − E Xᵢ|³",
        },
        measure=measure,
        extremal=[{**term, "copies": [copies]} for term in extremal for copies in (1, 50, 10**4)],
    )


def _three_valued(about: str, values: str, unit: int) -> Instances:
    # Fair coins are closest to bounds from the range, and rare jumps to those from the mean or the variance.
    coins = [
        {"values": [[0, unit, 0]], "weights": [[*odds, 0]]} for odds in ((1, 1), (99, 1), (1, 99), (9, 1))
    ]
    return _sums(
        about, [f"values[m][3] in {values}", "weights[m][3] in 0..100"], partial(_sum, unit=unit), coins
    )


# Martingales


def _martingale(
    steps: int, level: int, ups: Sequence[int], downs: Sequence[int], rests: Sequence[int], maximum: bool
) -> dict[str, Any]:
    """It has one fair step below `level` and another from there on; `rests` are the odds of standing still."""
    moves, spreads = [], []
    for up, down, rest in zip(ups, downs, rests, strict=True):
        total = (up + down) * (1 + rest)
        moves.append(
            [(up, fmpq(down, total)), (-down, fmpq(up, total))] + [(0, fmpq(rest, 1 + rest))] * bool(rest)
        )
        spreads.append(fmpq(up * down, 1 + rest))
    law, variation, squares, largest = {(0, 0): fmpq(1)}, {0: fmpq(0)}, 0, 0
    for _ in range(steps):
        reach = max(max(ups[x >= level], downs[x >= level]) for x in variation)
        squares, largest = squares + reach**2, max(largest, reach)
        following: Counter[tuple[int, int]] = Counter()
        for (x, best), mass in law.items():
            for move, share in moves[x >= level]:
                following[x + move, max(best, x + move) if maximum else 0] += mass * share
        ways = sorted(
            (so_far + spreads[x >= level], x + move)
            for x, so_far in variation.items()
            for move, _ in moves[x >= level]
        )
        law, variation = following, {x: so_far for so_far, x in ways}  # the largest comes last, and stays
    outcome: Counter[int] = Counter()
    for state, mass in law.items():
        outcome[state[maximum]] += mass
    return {"X": outcome, "n": steps, "squares": squares, "b": largest, "variation": max(variation.values())}


def _martingales(maximum: bool) -> Instances:
    return Instances(
        about="a martingale M from 0, whose steps depend on whether it has reached a level",
        parts=[
            f"steps in 1..{10 if maximum else 20}",
            "level in -4..4",
            "ups[2] in 1..3",
            "downs[2] in 1..3",
            "rests[2] in 0..20",
        ],
        variable="X",
        measures={
            "X": "the largest of M₀, …, Mₙ" if maximum else "Mₙ",
            "n": "the number of steps",
            "squares": "the sum of cᵢ², where step i is at most cᵢ in size",
            "b": "the largest size of a step",
            "variation": "the largest possible sum of the steps' variances given their past",
        },
        measure=partial(_martingale, maximum=maximum),
        extremal=[
            {"steps": steps, "level": 0, "ups": [1, 1], "downs": [1, 1], "rests": [0, 0]} for steps in (1, 10)
        ],
    )


# Functions with bounded differences


def _function(table: Any, chances: Sequence[fmpq]) -> dict[str, Any]:
    values = {bits: table[bits[0]][bits[1]][bits[2]] for bits in product((0, 1), repeat=3)}
    law: Counter[int] = Counter()
    for bits, x in values.items():
        law[x] += prod(p if bit else 1 - p for bit, p in zip(bits, chances, strict=True))
    effects = [
        max(x - values[(*bits[:i], 1 - bits[i], *bits[i + 1 :])] for bits, x in values.items())
        for i in range(3)
    ]
    return {"X": law, "n": 3, "squares": sum(effect**2 for effect in effects)}


def _functions() -> Instances:
    return Instances(
        about="a function of three independent bits, given by its table",
        parts=["table[2][2][2] in 0..6", "chances[3] in [0, 1]"],
        variable="X",
        measures={
            "X": "the function's value",
            "n": "the number of bits",
            "squares": "the sum of cᵢ², where bit i changes the value by at most cᵢ",
        },
        measure=_function,
        extremal=[
            {"table": table, "chances": ["1/2"] * 3}
            for table in ([[[0, 0], [0, 0]], [[1, 1], [1, 1]]], [[[0, 1], [1, 2]], [[1, 2], [2, 3]]])
        ],
    )


_KINDS: dict[str, Callable[[], Instances]] = {
    "variable": lambda: _variables("a random variable X with the given values and weights", "(-inf, inf)"),
    "non-negative variable": lambda: _variables(
        "a variable X ≥ 0 with the given values and weights", "[0, inf)"
    ),
    "sum of bounded terms": lambda: _three_valued("terms with three values each", "-4..4", 1),
    "sum of terms in [0, 1]": lambda: _three_valued(
        f"terms in [0, 1] with three values (in {_GRID}ths)", f"0..{_GRID}", _GRID
    ),
    "sum of Bernoulli terms": lambda: _sums(
        "Bernoulli terms",
        ["chances[m] in [0, 1]"],
        _bernoulli_sum,
        [{"chances": [p]} for p in ("1/2", "1/10", "1/100")],
    ),
    "martingale": partial(_martingales, maximum=False),
    "maximum of a martingale": partial(_martingales, maximum=True),
    "function of independent bits": _functions,
}
