"""A user's program on the API of the first release. It prints what it finds as JSON."""

import json

import simulate
import verify
from verify import Paper, Statement, Tuning, asymptotic, claim, condition, quantity, tuned


@quantity(latex="d")
def double(x):
    return 2 * x


true = claim("lemma-1.a", over="x in [0, 1]", holds="double(x) <= c", let={"c": 3}, using=[double])
false = claim("lemma-1.b", over="x in [0, 0.7]", holds="exp(-x - x^2) <= 1 - x")
repair = false.but("lemma-1.c", over="x in [0, 2/3]", repairs="lemma-1.b")
growth = asymptotic("lemma-2", holds="ln(n) <= o(n)")
constants = Tuning(
    [condition("lemma-1.F", "F^2 >= 2")], [tuned("lemma-1.t", "2c <= F", let={"c": 10}, largest="c")]
)
PAPER = Paper(
    [Statement("lemma-1", [true, false, repair]), Statement("lemma-2", [growth], uses=["lemma-1"])],
    title="A draft",
    main="lemma-2",
    constants=constants,
)

if __name__ == "__main__":
    report, algorithm = verify.check(PAPER), simulate.Algorithm(20, 6, F=2)
    found = {
        "statuses": {result.id: result.status for result in report.results},
        "mended": report["lemma-1.b"].mended_by,
        "inherited": [statement.inherited for statement in report.statements],
        "F": [report.constants.F, report.constants.conditions[0].smallest_F, report.constants.tuned[0].best],
        "Q": str(verify.Q(30, 2, 3, n=100, digits=20))[:15],
        "L": str(verify.L(40000, n=10**5, lam=1000))[:12],
        "mean": round(verify.solve(algorithm).mean, 6),
        "runs": simulate.run(algorithm, 5, seed=1).generations.tolist(),
    }
    print(json.dumps(found))
