"""The words for verdicts and errata, shared by every format."""

from collections import Counter
from collections.abc import Sequence

from verify.report import numbers
from verify.report.outline import Erratum, Kind, Outline, name_of
from verify.results import Estimate, Evidence, Observation, Report, Result

MEANING: dict[Evidence, str] = {
    "proved": "It holds on the whole stated domain; nothing is said about points outside that domain.",
    "certified": "It holds rigorously at every point tried, which does not prove it for the other points.",
    "supported": "A trend over growing sizes or a statistical test agrees with it: evidence, not a proof.",
    "refuted": "It is false as stated, which does not rule out a slightly weaker form.",
    "undecided": "Neither a pass nor a failure was established, so it may be true or false.",
    "vacuous": "No point was admissible, or the bound was trivial at each one, so nothing was tested.",
    "suspect": "It fails under a context that was inferred from a manuscript, and so may be incomplete.",
    "conditional": "It holds under a further condition, which the manuscript may well take for granted.",
}

KIND_TITLE: dict[Kind, str] = {
    "as meant": "False as meant",
    "unsettled": "False as printed, open as meant",
    "small sizes": "False only at small sizes",
    "wording": "Slips of wording",
    "experiment": "Experimental claims not confirmed",
}
KIND_MEANING: dict[Kind, str] = {
    "as meant": "These fail, and no other reading or restriction to large sizes is known to excuse them.",
    "unsettled": "These fail, and their intended readings or forms for large sizes are not settled.",
    "small sizes": "These fail at some size, but their forms for large sizes pass.",
    "wording": "These fail when read literally, but their intended readings pass.",
    "experiment": "The stated test rejects these claims about experiments.",
}

COLUMNS_MEANING = (
    "“As printed” is the verdict on a statement's own claims. “As meant” sets aside slips of wording and "
    "sizes that the text excludes. “Proof” is what it inherits from its steps and from all that its proof "
    "uses; “repaired” there means that checked repairs close every gap that was found."
)
SLACK_MEANING = (
    "Relative slack is the gap over the larger side, once a part that both sides share is set aside: "
    "near 0 is tight, and below 0 is violated."
)
UNCHECKED_MEANING = (
    "These steps have no claim of their own. "
    "The reason beside each tells a routine step from a gap in the argument."
)


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Sequence[str], most: int = 8) -> str:
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)


def tally(results: Sequence[Result]) -> str:
    statuses = Counter(result.status for result in results)
    return ", ".join(f"{statuses[s]} {s}" for s in ("pass", "fail", "open") if statuses[s])


def meaning(result: Result) -> str:
    """What this kind of evidence does and does not establish."""
    if result.evidence == "refuted" and result.role == "experiment":
        return "The stated test rejects it in this set-up, which says nothing about other set-ups."
    return MEANING[result.evidence]


def verdict(result: Result) -> str:
    assumed = "".join(f", with {name} = {value} assumed" for name, value in result.assumed.items())
    return f"{result.status} ({evidence(result)}{assumed})"


def evidence(result: Result) -> str:
    """The word "certified" says little without its count."""
    if result.evidence == "certified" and result.points:
        return f"certified at {count(result.points, 'point')}"
    return result.evidence


def second_check(witness: Observation) -> str:
    if witness.confirmed:
        return "Plain mpmath agrees; --script prints that computation."
    return "--script prints one in plain mpmath, which was too long to run here." * bool(witness.script)


def observed(result: Result) -> tuple[str, Observation] | None:
    """The one point worth showing, with its label."""
    if result.witness:
        return "Witness", result.witness
    return ("Tightest point", result.tightest) if result.tightest else None


def measurements(observation: Observation) -> list[tuple[str, str]]:
    left, right = numbers.sides(observation.left, observation.right)
    slack = numbers.enclosed(observation.slack, 4) if observation.slack else ""
    if left == right and slack != "0" and slack and not slack.startswith("["):
        facts = [("Both sides", f"{left}, to the digits shown; the slack tells them apart")]
    else:
        facts = [("Left side", left), ("Right side", right)]
    return [*facts, ("Slack", slack + _proportion(observation))] if slack else facts


def _proportion(observation: Observation) -> str:
    """Of sides far apart their ratio, since the relative slack is then ±1 whatever they are."""
    left, right = observation.left, observation.right
    for larger, smaller, sides in (("left", "right", (left, right)), ("right", "left", (right, left))):
        if (ratio := numbers.ratio(*sides)) and ratio.exponent > 0:
            return f" (the {larger} side is about {ratio} times the {smaller})"
    share = numbers.brief(observation.relative_slack or "0", 3)
    return "" if share in ("0", "1", "-1") else f" (relative {share})"


def place(point: dict[str, str]) -> str:
    return numbers.point(point) or "the claim's only point"


def relative_slack(result: Result) -> str:
    observation = result.witness or result.tightest
    return numbers.brief(observation.relative_slack, 3) if observation and observation.relative_slack else ""


def lineage(result: Result) -> str:
    """How a claim derives from others, as a phrase; empty if it does not."""
    links = {
        "the intended reading of": result.means,
        "the form for large sizes of": result.large_sizes_of,
        "a repair of": result.repairs,
        "redone from": listed(result.relies_on),
    }
    return ", ".join(f"{link} {other}" for link, other in links.items() if other)


def extent(erratum: Erratum) -> str:
    """Whether the failure persists for all large sizes."""
    match erratum.result.flaw:
        case "wording":
            return "It fails only when read literally."
        case "small sizes":
            return "It fails only at small sizes: its form for large sizes passes."
        case "all large sizes":
            return "It persists for all large sizes."
    if erratum.kind == "unsettled":
        literal = any(form.means and form.status == "open" for form in erratum.forms)
        return f"Whether it {'fails as meant' if literal else 'persists for all large sizes'} is open."
    return "No other reading, and no restriction to large sizes, is known to excuse it."


def touches_main(outline: Outline, erratum: Erratum) -> bool:
    failure, main = erratum.result, outline.main
    if main is None or erratum.kind in ("wording", "small sizes"):
        return False
    own = failure.statement == main.id and failure.role == "statement"
    return own or not outline.readings(erratum).isdisjoint(main.rests_on)


def bearing(outline: Outline, erratum: Erratum) -> str:
    """Whether the failure touches the main theorem; empty if there is none."""
    failure, main = erratum.result, outline.main
    if not outline.report.main:
        return ""
    theorem, ids = name_of(outline.report.main), outline.readings(erratum)
    if erratum.kind in ("wording", "small sizes"):
        return f"{theorem} is not affected, since this claim passes as meant."
    if main is None:
        return f"Not known: {theorem} was not part of this check."
    if ids & set(main.unmended):
        return f"The proof of {theorem} rests on it, and no checked repair closes the gap."
    if ids & set(main.rests_on):
        return f"The proof of {theorem} rests on it, and a checked repair closes the gap."
    if touches_main(outline, erratum):
        return f"It is a claim of {theorem} itself."
    if main.inherited is None or not (main.status or main.uses):
        return f"Not known: not all of the proof of {theorem} was checked."
    if failure.statement in outline.under_main and failure.statement != main.id:
        return f"The proof of {theorem} uses {name_of(failure.statement)}, but not this claim."
    return f"The proof of {theorem} does not use it."


def agreement(estimates: Sequence[Estimate]) -> str:
    outcomes = Counter(estimate.outcome for estimate in estimates)
    words = {"agrees": "in agreement", "disagrees": "in conflict", "too rare": "too rare to confirm anything"}
    found = [f"{number} {words[outcome]}" for outcome, number in outcomes.items()]
    return f"{count(len(estimates), 'comparison')}: {listed(found)}."


def rerun(report: Report) -> str:
    return report.command or "lemmacheck check"


def settings(report: Report) -> list[tuple[str, str]]:
    """What it takes to get the same verdicts again."""
    facts = [
        ("Text checked", report.source),
        ("Effort", report.effort),
        ("Seed", str(report.seed)),
        ("False-alarm budget", f"{numbers.brief(repr(report.false_alarm_budget))} for the whole report"),
        ("Computing time", f"{report.seconds:.1f} s" if report.seconds else ""),
        ("Versions", ", ".join(f"{name} {version}" for name, version in report.versions.items())),
    ]
    return [(label, text) for label, text in facts if text]
