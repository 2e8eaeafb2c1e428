"""Best constants and first sizes. Each answer is two verdicts: one at its value, and a refutation just beyond."""

from tests.fuzz.case import Case
from tests.fuzz.families.sharp import with_peak
from verify import claim
from verify.arithmetic.compare import decide
from verify.claims.explicit.first_size import holds_from
from verify.claims.explicit.threshold import best_constant
from verify.language import parse_condition


def verdicts(found, holds_at):
    if found is None:
        return [(True, "undecided")]
    beyond = [(holds_at(found.fails_at), "refuted")] if found.fails_at else []
    return [(holds_at(found.value), found.finding.evidence), *beyond]


def best(rng):
    small, large, over = with_peak(rng)
    arguments = {"holds": f"{small} <= c", "over": over, "let": {"c": 1}}

    def judge(settings):
        (found,) = best_constant(claim("c", **arguments), "c", digits=4, settings=settings) or [None]
        return verdicts(found, lambda c: decide(parse_condition(f"{large} <= {c}"), {}))

    return Case(f"best_constant(claim('c', **{arguments}), 'c')", judge)


def first_size(rng):
    a, m = rng.randint(2, 9), rng.randint(10, 3000)
    holds, test = rng.choice(
        (
            (f"n^{a} <= 2^n", lambda n: n**a <= 2**n),
            (f"(n - {m}) (n - {m + a}) > 0", lambda n: not m <= n <= m + a),
            (f"n^2 >= {m} n + {a}", lambda n: n * n >= m * n + a),
            (f"abs(n - {m}) >= 1", lambda n: n != m),
            (f"n + {m} (-1)^n >= 0", lambda n: n % 2 == 0 or n >= m),
            (f"{m} (n - {a} floor(n/{a})) <= ({a} - 1) n", lambda n: m * (n % a) <= (a - 1) * n),
        )
    )
    last = max(n for n in range(1, 4000) if not test(n))  # none of them fails beyond
    arguments = {"holds": holds, "over": rng.choice(("n in 1..", "n in 1..10^6"))}

    def judge(settings):
        return verdicts(holds_from(claim("c", **arguments), "n", settings=settings), lambda n: int(n) > last)

    return Case(f"holds_from(claim('c', **{arguments}), 'n')", judge)


GENERATORS = {best: 0.7, first_size: 1.3}
