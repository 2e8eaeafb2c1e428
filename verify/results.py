"""What a check finds, and the format of results.json. Claims write it; reports only read it.

Numbers that can leave float64's range are decimal strings, and an enclosure is a pair of them.
"""

from collections.abc import Callable
from typing import Any, ClassVar, Literal

from pydantic import BaseModel, ConfigDict, Field

Role = Literal["statement", "step", "repair", "experiment"]
Status = Literal["pass", "fail", "open"]
Evidence = Literal[
    "proved", "certified", "supported", "refuted", "undecided", "vacuous", "suspect", "conditional"
]
Enclosure = tuple[str, str]
ErratumKind = Literal["false statement", "proof", "condition", "misprint"]
"""In a referee's order: false statements, corrections to proofs, conditions left unsaid, misprints."""
Bearing = Literal["none", "repaired", "unrepaired"]

STATUS_OF: dict[Evidence, Status] = {
    "proved": "pass",
    "certified": "pass",
    "supported": "pass",
    "refuted": "fail",
    "undecided": "open",
    "vacuous": "open",
    "suspect": "open",
    "conditional": "open",
}


class Record(BaseModel):
    model_config = ConfigDict(validate_by_name=True, serialize_by_alias=True, defer_build=True)


class Formula(Record):
    """Both forms are printed from the expression that was checked."""

    text: str
    latex: str


class QuantityMeaning(Record):
    """What a quantity in a formula stands for, from the first paragraph of its docstring."""

    symbol: Formula
    meaning: str


class Observation(Record):
    """Both sides at one point. The slack is negative where the claim is violated."""

    point: dict[str, str]
    left: Enclosure
    right: Enclosure
    slack: Enclosure | None = None
    relative_slack: str | None = None
    """The slack over the larger side: near 0 the claim is tight, near 1 it is loose."""
    relation: Formula | None = None
    """The link of a chain of inequalities that the sides belong to."""
    replay: str = ""
    script: str = ""
    """Of a witness: a Python script that recomputes it with mpmath alone. Empty where mpmath cannot reach it."""
    confirmed: bool = False
    """Whether that script was run, and agreed. One with long loops is left to the reader."""


class Gap(Record):
    """A point of the domain where the claim has no meaning."""

    point: dict[str, str]
    reason: str


class Estimate(Record):
    """A Monte Carlo estimate of a quantity beside its exact value."""

    quantity: str
    point: dict[str, str]
    exact: str
    bound: str | None = None
    estimate: str | None = None
    interval: Enclosure | None = None
    relative_error: float | None = None
    samples: int
    method: str
    outcome: Literal["agrees", "disagrees", "too rare"]


class Series(Record):
    """One curve of a `Plot`, with an optional band from `low` to `high`.

    The numbers are decimal strings, so that they may leave the range of float64.

    >>> Series(label="tail", x=["10", "1000"], y=["0.001", "1e-400"], style="points").y[-1]
    '1e-400'
    """

    label: str
    x: list[str]
    y: list[str]
    low: list[str] | None = None
    high: list[str] | None = None
    style: Literal["line", "dashed", "points", "failures"] = "line"


class Plot(Record):
    """A picture in a report, such as the `exhibits` of an empirical claim return.

    >>> means = Series(label="mean", x=["10", "100"], y=["41.6", "1069.5"])
    >>> plot = Plot(title="Run time", x_label="n", y_label="generations", x_scale="log", series=[means])
    >>> plot.x_scale, plot.y_scale
    ('log', 'linear')
    """

    title: str
    x_label: str
    y_label: str
    x_scale: Literal["linear", "log"] = "linear"
    y_scale: Literal["linear", "log"] = "linear"
    series: list[Series]
    span: tuple[str, str, str] | None = None
    """A shaded range of x: from, to, and its label."""


class Table(Record):
    """A table in a report, such as the `exhibits` of an empirical claim return. Every cell is text.

    >>> Table(title="Run time", columns=["n", "mean"], rows=[["100", "1069.5"]]).rows[0]
    ['100', '1069.5']
    """

    title: str
    columns: list[str]
    rows: list[list[str]]


class Fact(Record):
    """One thing that was found, as data. verify/report/sentences/ has the sentence for each kind."""

    kind: str
    values: dict[str, Any] = {}


def fact(kind: str, /, **values: Any) -> Fact:
    return Fact(kind=kind, values=values)


class Control(Record):
    """A false claim of the same shape, and what the same test made of it."""

    holds: str
    status: Status
    own: bool = False
    """Whether the author gave it, with `control=`."""


class ProofStep(Record):
    """One step of a proof, worded for a reader."""

    rule: str
    text: str
    latex: str
    depth: int = 0
    """How many case distinctions or side proofs it stands inside."""


class Source(Record):
    """Where a claim is printed."""

    file: str
    line: int


class Finding(Record):
    """What judging a claim yields."""

    evidence: Evidence
    facts: list[Fact] = []
    summary: str = ""
    """The facts in plain sentences: what was found and, if the claim is open, what would settle it."""
    points: int = 0
    witness: Observation | None = None
    tightest: Observation | None = None
    undefined: Gap | None = None
    monte_carlo: list[Estimate] = []
    plots: list[Plot] = []
    tables: list[Table] = []
    controls: list[Control] = []
    proof: list[ProofStep] = []

    def fact(self, kind: str) -> dict[str, Any] | None:
        """The values of its first fact of this kind, if it has one."""
        return next((found.values for found in self.facts if found.kind == kind), None)


class Result(Finding):
    """A finding together with the claim it is about."""

    id: str
    statement: str
    role: Role
    status: Status
    title: str = ""
    source: Source | None = None
    ours: bool = False
    """Whether its form, constants or margins are the checker's. It then counts neither for nor against the paper."""
    aliases: list[str] = []
    """Earlier ids that still name it."""
    formula: Formula | None = None
    hypothesis: list[Formula] = []
    definitions: list[Formula] = []
    notation: list[QuantityMeaning] = []
    assumed: dict[str, str] = {}
    """Constants that nothing declares, with the built-in paper's values that they were given."""
    reading: str = ""
    """How the text was read, where it needs a reading."""
    note: str = ""
    means: str | None = None
    """The literal claim of which this is the intended reading."""
    large_sizes_of: str | None = None
    """The claim of which this is the form "for n large enough"."""
    repairs: str | None = None
    relies_on: list[str] = []
    """Repairs from which this claim redoes a step of its statement's proof."""
    flaw: Literal["wording", "small sizes", "all large sizes", "substance"] | None = None
    """Of a failure. "wording": the intended reading passes. "substance": nothing is known to excuse it."""
    mended_by: list[str] = []
    """Of a failure: its passing readings, large-size forms and repairs."""
    seconds: float = 0.0

    html: ClassVar[Callable[["Result"], str] | None] = None
    """How Jupyter shows a result. verify.report supplies it, since results know no renderer."""

    def _repr_html_(self) -> str | None:
        return self.html() if self.html else None


class Threshold(Record):
    """The last value of a constant, or the first size, for which a claim holds."""

    name: str
    side: Literal["smallest", "largest"]
    value: str
    fails_at: str | None
    """The nearest value beyond it at which a witness was found."""
    finding: Finding
    """The verdict at the value, or from it on."""


class Unchecked(Record):
    step: str
    reason: str


class ProofGapResult(Record):
    """A step of a proof that does not follow from what the text says."""

    statement: str
    step: str
    reason: str
    source: Source | None = None
    closed_by: list[str] = []
    argument: str = ""
    """How those claims close it. It is a proposal unless `closed` is true."""
    closed: bool | None = False
    """Whether there are such claims and all of them pass; None if some were not checked."""


class StatementResult(Record):
    id: str
    title: str = ""
    source: Source | None = None
    about: str = ""
    uses: list[str] = []
    """The statements that its proof uses."""
    status: Status | None = None
    """Its own verdict, from its claims of role statement or experiment that are not ours; None without any."""
    as_meant: Status | None = None
    """The same with slips of wording, and sizes that the paper excludes, set aside."""
    inherited: Literal["pass", "repaired", "open", "fail"] | None = None
    """What its proof rests on: its steps, and all that it uses. None if part of that was not checked."""
    rests_on: list[str] = []
    """The claims under its proof that failed as meant, or are open."""
    unmended: list[str] = []
    """Those of them that no passing repair carries as far as this proof."""
    unchecked: list[Unchecked] = []
    gaps: list[ProofGapResult] = []
    """The gaps in its proof, and in the proofs that it uses. With an open one, `inherited` is open at best."""


class ErratumResult(Record):
    """One error in the paper, with every claim that fails because of it."""

    id: str
    kind: ErratumKind
    title: str = ""
    written: bool = False
    """Whether its sentences were written for it. If not, it has none, and the title is its first claim's."""
    statements: list[str] = []
    sources: list[Source] = []
    claims: list[str] = []
    """The claims that failed. Only a misprint that leaves nothing to compute has none."""
    printed: Formula | None = None
    counterexample: Observation | None = None
    """The witness of the first claim, whose result also has the hypothesis and the definitions."""
    explanation: str = ""
    corrected: Formula | None = None
    correction: str = ""
    """The correction in words. It is a proposal unless `correction_status` is "pass"."""
    corrected_by: list[str] = []
    correction_status: Status | None = None
    """The worst verdict among `corrected_by`; None if there is none, or one was not checked."""
    carried_by: list[str] = []
    """The claims that redo later proofs from the correction."""
    bearing: Bearing | None = None
    """Whether the main theorem or its proof rests on this error, and if so whether a repair reaches that far."""
    consequence: str = ""
    """What it means for the main theorem. Empty unless all of `corrected_by` and `carried_by` pass."""


class LeftOut(Record):
    """A claim that needs more effort than the check was given."""

    id: str
    statement: str
    title: str = ""
    command: str
    """The command that checks it."""


class ConstantRange(Record):
    """A range of a constant on which a condition holds, with a witness just beyond each end that it has."""

    low: str
    """If no value below it fails, this is the constant's limit (1 for F, 0 or -inf), which is itself not meant."""
    high: str | None = None
    fails_below: str | None = None
    fails_above: str | None = None
    evidence: Evidence
    """The verdict on the whole range."""


class Condition(Record):
    """A condition that a proof puts on one constant."""

    id: str
    statement: str
    title: str = ""
    formula: Formula
    hypothesis: list[Formula] = []
    constant: str = "F"
    value: str = ""
    """The value that was asked about."""
    kind: Literal["needed", "printed", "erratum"] = "needed"
    """ "printed": only a number inside the proof depends on it. "erratum": it fails at the paper's own value."""
    holds: bool | None
    smallest: str | None = None
    """From here it holds, up to `largest` if there is one: the last of its ranges."""
    enclosure: Enclosure | None = None
    """The witness just below the smallest value, and that value."""
    largest: str | None = None
    smallest_F: str | None = None
    largest_F: str | None = None
    """The same two, if the constant is called F."""
    ranges: list[ConstantRange] = []
    binds: bool = False
    """Whether no needed condition asks for a larger value."""
    repaired_by: str | None = None
    note: str = ""

    def model_post_init(self, _: Any) -> None:
        if self.constant == "F":
            self.smallest = self.smallest_F = self.smallest or self.smallest_F
            self.largest = self.largest_F = self.largest or self.largest_F


class TunedConstant(Record):
    id: str
    statement: str
    title: str = ""
    formula: Formula
    hypothesis: list[Formula] = []
    name: str = ""
    side: Literal["smallest", "largest"] | None = None
    printed: str
    best: str | None
    fails_at: str | None = None
    evidence: Evidence | None = None
    """The verdict at the best value."""
    slack: str | None
    """How far the printed value can move toward the best one. Negative if it is beyond it."""
    note: str = ""


class Constants(Record):
    values: dict[str, str] = {}
    """The values that were asked about."""
    own_values: dict[str, str] = {}
    """The paper's."""
    allowed_ranges: dict[str, tuple[str, str | None] | None] = {}
    """For each constant, the range that meets every needed condition; it may have no upper end."""
    F: str | None = None
    own_F: str | None = None
    allowed: tuple[str, str | None] | None = None
    """The same three for a constant that is called F."""
    conditions: list[Condition] = []
    tuned: list[TunedConstant] = []
    plots: list[Plot] = []

    def model_post_init(self, _: Any) -> None:
        if self.F and not self.values:
            self.values, self.allowed_ranges = {"F": self.F}, {"F": self.allowed}
            self.own_values = {"F": self.own_F or self.F}
        self.F, self.own_F = self.values.get("F"), self.own_values.get("F", self.values.get("F"))
        self.allowed = self.allowed_ranges.get("F")


class Unread(Record):
    """A link of a manuscript that has no verdict, or a file of it that was not read."""

    source: Source
    reason: str
    remedy: str = ""
    """The comment that would mend it."""
    cause: Fact


class PrintedLink(Record):
    """A relation's sign and the side after it, both as LaTeX."""

    source: Source
    text: str
    """The line of the source."""
    sign: str
    right: str
    role: Literal["claim", "assumption", "definition", "mention"]
    result: str | None = None
    """Of a claim: the id of its result, or else its position in `unread`."""
    unread: int | None = None


class PrintedChain(Record):
    """A chain of relations as the manuscript has it."""

    first: str
    links: list[PrintedLink] = []
    statement: str = ""
    display: bool = False
    numbers: list[str] = []
    """Those of its display."""


class Report(Record):
    format_version: Literal[1] = Field(default=1, alias="schema")
    title: str = ""
    source: str = ""
    """Which text was checked, such as "the arXiv text (1811.12824)"."""
    main: str | None = None
    """The main theorem's id."""
    versions: dict[str, str] = {}
    seed: int = 0
    effort: str = "quick"
    command: str = ""
    """The command that computes this again."""
    false_alarm_budget: float = 1e-6
    seconds: float = 0.0
    statements: list[StatementResult] = []
    not_covered: list[str] = []
    """Statements of the paper that have no claim, or were not selected."""
    results: list[Result]
    findings: list[ErratumResult] = []
    """Every failure that is not ours is in one of them, among its claims or its corrections."""
    left_out: list[LeftOut] = []
    monte_carlo: list[Estimate] = []
    """The comparison of each quantity with simulation, apart from any claim."""
    constants: Constants | None = None
    thresholds: list[Threshold] = []
    """What `claim --best` or `claim --from` found."""
    chains: list[PrintedChain] | None = None
    """Only the report on a manuscript has them."""
    unread: list[Unread] = []

    def as_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json")

    def __getitem__(self, id: str) -> Result:
        return {name: result for result in self.results for name in (result.id, *result.aliases)}[id]

    def _repr_html_(self) -> str:
        return "".join(result._repr_html_() or "" for result in self.results)
