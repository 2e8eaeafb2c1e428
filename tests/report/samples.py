"""Invented results in the shape and size of a whole paper's. None of them is a finding."""

import math

from verify.results import (
    STATUS_OF,
    Condition,
    Constants,
    ErratumResult,
    Estimate,
    Formula,
    Gap,
    Observation,
    Plot,
    ProofGapResult,
    Report,
    Result,
    Series,
    Source,
    StatementResult,
    Table,
    TunedConstant,
    Unchecked,
)

GIANT = "2.5e" + "7" * 478
GIANT_POINT = "12345*2^(" + "9" * 480 + ")"
AWKWARD = "=1+1 <script>alert(1)</script> 50% an_b | c \\input{x} $y$ #1 &amp; `z` *w* [l](u) ~^ ]]> λ ≤ 漢"

TAIL = Formula(
    text="Q(k, delta - (n - 2*k)*r/n, r) <= exp(-delta^2/(2*(1 - r/n)*(r + delta/3)))",
    latex=r"Q\left(k, \delta - \frac{\left(n - 2 k\right) r}{n}, r\right) \le \exp\left(-\frac{\delta^{2}}"
    r"{2 \left(1 - \frac{r}{n}\right) \left(r + \frac{\delta}{3}\right)}\right)",
)
SIMPLE = Formula(text="exp(-x - x^2) <= 1 - x", latex=r"e^{-x - x^{2}} \le 1 - x")
SUM = Formula(
    text="sum(binomial(n, i), i, 0, k) <= lam*sqrt(ln(n)) < floor(n/2)",
    latex=r"\sum_{i=0}^{k} \binom{n}{i} \le \lambda \sqrt{\ln n} < \left\lfloor \frac{n}{2} \right\rfloor",
)
DOMAIN = [
    Formula(text="n in 2..10^12", latex=r"n \in \{2, \dots, 10^{12}\}"),
    Formula(text="r in [0, n/2]", latex=r"r \in \left[0, \frac{n}{2}\right]"),
    Formula(text="lam >= C*ln(n)", latex=r"\lambda \ge C \ln n"),
]
USES = {
    "lemma-1": [], "theorem-2": [], "theorem-3": [], "lemma-4": [], "theorem-5": [],
    "lemma-6": ["theorem-5"], "lemma-7": [], "theorem-8": ["theorem-16", "theorem-23"], "definition-9": [],
    "lemma-10": ["lemma-1", "theorem-2", "definition-9"], "lemma-11": ["lemma-1"], "definition-12": ["definition-9"],
    "lemma-13": ["lemma-4", "lemma-11", "definition-12"], "lemma-14": ["theorem-2"],
    "lemma-15": ["lemma-10", "lemma-14", "definition-12"],
    "theorem-16": ["theorem-3", "lemma-6", "lemma-10", "lemma-13", "lemma-15"], "lemma-17": ["lemma-1"],
    "lemma-18": ["lemma-17"], "lemma-19": ["lemma-17", "lemma-18"], "lemma-20": ["lemma-7", "lemma-19"],
    "lemma-21": ["lemma-18", "lemma-20"], "lemma-22": ["lemma-19", "lemma-20", "lemma-21", "theorem-3"],
    "theorem-23": ["theorem-16", "lemma-22"],
}  # fmt: skip


def result(name, evidence="certified", role="statement", **fields):
    at = Observation(
        point={"n": "100000", "lam": "200", "k": "10", "r": "32"},
        left=("6.2230152778611417e-61", "6.2230152778611418e-61"),
        right=("8.3791e-126", "8.3791e-126") if evidence == "refuted" else ("1e-60", "1e-60"),
        slack=("-6.223e-61", "-6.223e-61") if evidence == "refuted" else ("3.777e-61", "3.777e-61"),
        relative_slack="-1" if evidence == "refuted" else "0.3777",
        replay=f"lemmacheck check {name} --at n=100000 --at lam=200 --at k=10 --at r=32 --seed 0 --effort quick",
    )
    defaults = {
        "summary": "The left side exceeds the right at 37 of 412 points."
        if evidence == "refuted"
        else "Both sides were enclosed at 412 points.",
        "points": 412,
        "formula": TAIL,
        "hypothesis": DOMAIN,
        "witness" if evidence == "refuted" else "tightest": at,
    }
    statement = name.partition(".")[0]
    return Result(
        id=name,
        statement=statement,
        role=role,
        evidence=evidence,
        status=STATUS_OF[evidence],
        **defaults | fields,
    )


def plot(x, y, x_scale="linear", y_scale="linear", **series):
    line = Series(label="exact", x=x, y=y, **series)
    return Plot(title="A plot", x_label="n", y_label="slack", x_scale=x_scale, y_scale=y_scale, series=[line])


def plots():
    xs = [str(2**i) for i in range(20)]
    decay = plot(xs, [f"3e-{i * i + 1}" for i in range(20)], "log", "log")
    decay.series.append(
        Series(label="bound", x=xs, y=[f"1e-{i * i // 2}" for i in range(20)], style="dashed")
    )
    sizes = ["100", "1e4", "1e10", "1e40", "1e800", "1e20000", "1e" + "3" * 40, GIANT]
    ladder = plot(sizes, ["nan", "3.1", "2.2", "1.6", "1.2", "1.1", "1.02", "inf"], "log")
    cells = [(i, j) for i in range(15) for j in range(10)]
    region = Plot(title="Where it fails", x_label="λ", y_label="r", x_scale="log", y_scale="log", series=[])
    for label, style, fails in (("holds", "points", False), ("fails", "failures", True)):
        part = [(str(2**i), str(3**j)) for i, j in cells if (2 * j > i + 4) == fails]
        region.series.append(Series(label=label, x=[x for x, _ in part], y=[y for _, y in part], style=style))
    signed = plot(list("1234567"), ["1e-3", "1e-90", "1e-400", "0", "-1e-300", "-1e-61", "-2"], y_scale="log")
    wave = plot([str(i / 30) for i in range(21)], [f"{math.sin(i / 7) / 40:.6g}" for i in range(21)])
    return [decay, ladder, region, signed, wave]


def figure():
    xs = range(100, 1001, 100)
    series = [
        Series(
            label=label,
            x=[str(x) for x in xs],
            **{
                key: [f"{c * f / x**0.8:.6g}" for x in xs]
                for key, f in (("y", 1), ("low", 0.96), ("high", 1.04))
            },
        )
        for label, c in (
            ("F = 1.2", 1.9e6),
            ("F = 2", 2.5e6),
            ("F = 32", 3.2e6),
            ("static", 2.2e6),
            ("best", 1.6e6),
        )
    ]
    return Plot(
        title="Mean run time", x_label="λ", y_label="generations", series=series, span=("300", "500", "range")
    )


def estimates():
    common = {"quantity": "Q(k, i, r)", "samples": 100000, "method": "counts"}
    return [
        Estimate(point={"n": "100", "k": "30"}, exact="0.04597097", bound="0.31", estimate="0.0457",
                 interval=("0.0421", "0.0495"), outcome="agrees", **common),
        Estimate(point={"n": "1e5", "k": "10"}, exact="8.8968e-444", bound="1e-300", outcome="too rare", **common),
    ]  # fmt: skip


def constants():
    return Constants(
        F="32",
        conditions=[
            Condition(
                id="jump", statement="lemma-15", formula=SIMPLE, holds=True, smallest_F="28.1003", binds=True
            ),
            Condition(
                id="drift", statement="lemma-10", formula=TAIL, holds=False, note="Needed in part (b)."
            ),
        ],
        tuned=[
            TunedConstant(
                id="c", statement="lemma-1", formula=SIMPLE, printed="2/3", best="0.683803", slack="0.025"
            )
        ],
        plots=[figure()],
    )


def paper(steps=7):
    drawn, results, statements = plots(), [], []
    for number, (name, uses) in enumerate(USES.items()):
        own = [result(f"{name}.a", ("proved", "certified", "supported")[number % 3], title="The upper tail",
                      plots=[drawn[number % 5], drawn[(number + 1) % 5]], monte_carlo=estimates())]  # fmt: skip
        for i in range(steps):
            step = f"{name}.step-{i + 1}"
            slip = {(0, 1): "wording", (1, 2): "small sizes"}.get((number % 3, i))
            own.append(result(step, "refuted" if slip else "proved", "step", flaw=slip,
                              formula=(SIMPLE, SUM, TAIL)[i % 3], plots=[drawn[i % 5]]))  # fmt: skip
            if slip:
                link = "means" if slip == "wording" else "large_sizes_of"
                own.append(result(f"{step}.meant", role="step", **{link: step}))
        if name == "lemma-19":
            far = result("lemma-19.second.large", "refuted", large_sizes_of="lemma-19.second")
            far.witness.point["n"] = GIANT_POINT
            far.witness.replay = f"lemmacheck check lemma-19.second.large --at 'n={GIANT_POINT}'"
            own += [
                result("lemma-19.second", "refuted", title="All best offspring have the high rate",
                       flaw="all large sizes", mended_by=["lemma-19.repaired"], plots=drawn[2:4]),
                far,
                result("lemma-19.repaired", role="repair", repairs="lemma-19.second", title="With 2^−λ added"),
                result("lemma-19.halved", "refuted", "repair", repairs="lemma-19.second"),
            ]  # fmt: skip
        if name == "lemma-20":
            own.append(result("lemma-20.redone", role="repair", relies_on=["lemma-19.repaired"], formula=SUM))
        if name == "lemma-13":
            own.append(result("lemma-13.c", "undecided", summary="The trend is unclear up to n = 1e800.",
                              undefined=Gap(point={"k": "3"}, reason="r_u needs k > n/ln λ")))  # fmt: skip
        status = {"lemma-19": "fail", "lemma-13": "open"}.get(name, "pass")
        repaired = name in ("lemma-20", "lemma-21", "lemma-22", "theorem-23", "theorem-8")
        statements.append(
            StatementResult(
                id=name, about="the rate's drift, near the optimum", uses=uses, status=status, as_meant=status,
                inherited="repaired" if repaired else "pass", rests_on=["lemma-19.second"] * repaired,
                unchecked=[Unchecked(step="The coupling", reason="It is not an inequality.")] * (number % 6 == 0),
            )
        )  # fmt: skip
        results += own
    table = Table(title="Table 1", columns=["ties", "paper", "ours"], rows=[["low", "2137", "2128.9"]])
    bare = {"formula": None, "hypothesis": [], "tightest": None}
    results.append(
        result("experiments.figure-2", "supported", "experiment", plots=[figure()], tables=[table], **bare)
    )
    statements.append(StatementResult(id="experiments", status="pass", as_meant="pass"))
    return Report(
        title="A Sample Analysis of Mutation Rates", source="an invented text", main="theorem-8",
        versions={"lemmacheck": "0.1.0", "python-flint": "0.8.0"}, command="lemmacheck check --effort quick --seed 0",
        statements=statements, results=results, monte_carlo=estimates(), constants=constants(),
    )  # fmt: skip


def finding(name, kind="false statement", **fields):
    failure = result(name, "refuted")
    defaults = {
        "title": f"The bound in {name} drops a term", "written": True, "statements": [failure.statement],
        "sources": [Source(file="paper.tex", line=948)], "claims": [name], "printed": TAIL,
        "counterexample": failure.witness, "explanation": "Every offspring may draw the high rate.",
        "corrected": SUM, "correction": "Add 2^−λ.", "corrected_by": ["lemma-19.repaired"],
        "correction_status": "pass", "bearing": "repaired", "consequence": "The bound does not change.",
    }  # fmt: skip
    return ErratumResult(id=name, kind=kind, **defaults | fields)


def gap(statement="theorem-16", closed=True, **fields):
    defaults = {"step": "The restart", "reason": "It may begin anywhere.", "argument": "Use a potential."}
    return ProofGapResult(statement=statement, closed=closed, closed_by=["lemma-1.a"], **defaults | fields)


def refereed(steps=3):
    """The paper with a finding that was written for its false statement, a gap, and a claim of ours."""
    report = paper(steps)
    report.findings = [finding("lemma-19.second", claims=["lemma-19.second", "lemma-19.second.large"])]
    report.findings[0].carried_by = ["lemma-20.redone"]
    for statement in report.statements:
        statement.gaps = [gap()] * (statement.id in ("theorem-16", "theorem-8"))
    report.results.append(result("lemma-4.sharper", "refuted", ours=True, aliases=["lemma-4.old"]))
    return report


def single(evidence="proved", **fields):
    return Report(results=[result("claim", evidence, **{"formula": SIMPLE} | fields)])


def awkward(text=AWKWARD):
    """A report with the same text in every field that is free text."""
    formula = Formula(text=text, latex=text)
    drawn = Plot(title=text, x_label=text, y_label=text, span=("1", "2", text),
                 series=[Series(label=text, x=["1", "2", text], y=["1", "2"])] * 2)  # fmt: skip
    at = Observation(
        point={text: text}, left=(text, text), right=("1", "2"), relation=formula, replay=text, script=text
    )
    sampled = Estimate(
        quantity=text, point={text: text}, exact=text, samples=1, method=text, outcome="disagrees"
    )
    common = {
        "statement": text, "title": text, "summary": text, "note": text, "reading": text, "formula": formula,
        "hypothesis": [formula], "plots": [drawn], "monte_carlo": [sampled],
        "tables": [Table(title=text, columns=[text], rows=[[text, text]])],
        "undefined": Gap(point={}, reason=text),
    }  # fmt: skip
    return Report(
        title=text, source=text, main=text, command=text, effort=text, versions={text: text}, not_covered=[text],
        statements=[
            StatementResult(id=text, title=text, about=text, status="fail", uses=["other"],
                            unchecked=[Unchecked(step=text, reason=text)],
                            gaps=[gap(text, False, step=text, reason=text, argument=text)]),
            StatementResult(id="other", uses=[text]),
        ],
        results=[
            Result(id=text, role="statement", status="fail", evidence="refuted", witness=at, **common),
            Result(id=text + "2", role="repair", status="open", evidence="vacuous", repairs=text, **common),
        ],
        findings=[
            ErratumResult(id=text + kind, kind=kind, title=text, written=True, statements=[text], claims=[text],
                          sources=[Source(file=text, line=1)], printed=formula, corrected=Formula(text=text, latex=""),
                          counterexample=at, explanation=text, correction=text, correction_status="pass",
                          consequence=text)
            for kind in ("false statement", "misprint")
        ],
        constants=Constants(F=text, conditions=[Condition(id=text, statement=text, formula=formula, holds=None)]),
    )  # fmt: skip
