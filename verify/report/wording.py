"""The words for verdicts, numbers and places, shared by every format."""

import re
from collections import Counter
from collections.abc import Sequence

from verify.report import numbers
from verify.results import Estimate, Evidence, Observation, Report, Result, Source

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

PASSING: dict[Evidence, str] = {
    "supported": "supported by trends or statistical tests, which is not a proof",
    "certified": "certified at every point tried, which is not a proof",
    "proved": "proved on the stated domain",
}
"""The kinds of pass, the weakest first."""

OURS_MEANING = "The form, constants or margins are ours, so it counts neither for nor against the paper."
COLUMNS_MEANING = (
    "“As printed” is the verdict on a statement's own claims. “As meant” sets aside slips of wording and "
    "sizes that the text excludes. “Proof” is what it inherits from its steps and from all that its proof "
    "uses; “repaired” there means that every error and gap found has a correction that passes."
)
SLACK_MEANING = (
    "Relative slack is the gap over the larger side, once a part that both sides share is set aside: "
    "near 0 is tight, and below 0 is violated."
)
UNCHECKED_MEANING = "These steps have no claim of their own, so the verdicts say nothing about them."


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Sequence[str], most: int = 8) -> str:
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    return all_of(items)


def all_of(items: Sequence[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)


def agreeing(number: int, singular: str, plural: str) -> str:
    return singular if number == 1 else plural


def joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def name_of(statement: str) -> str:
    """The id "lemma-19" is called "Lemma 19"; an id of another shape is its own name."""
    match = re.fullmatch(r"([a-z]+)-([0-9][0-9.]*[a-z]?)", statement)
    if match:
        return f"{match[1].capitalize()} {match[2]}"
    return statement.capitalize() if statement.isalpha() and len(statement) > 3 else statement


def lines(sources: Sequence[Source]) -> str:
    """Such as "lines 418 and 515"; empty without a source."""
    found = [str(source.line) for source in sources]
    return f"{agreeing(len(found), 'line', 'lines')} {listed(found)}" if found else ""


def tally(results: Sequence[Result]) -> str:
    """Of the paper's claims among them."""
    statuses = Counter(result.status for result in results if not result.ours)
    return ", ".join(f"{statuses[s]} {s}" for s in ("pass", "fail", "open") if statuses[s])


def weakest(results: Sequence[Result]) -> Evidence | None:
    """The weakest evidence among those that pass."""
    found = {result.evidence for result in results}
    return next((evidence for evidence in PASSING if evidence in found), None)


def meaning(result: Result) -> str:
    """What this kind of evidence does and does not establish."""
    if result.evidence == "refuted" and result.role == "experiment":
        return "The stated test rejects it in this set-up, which says nothing about other set-ups."
    if result.fact("asymptotic.proved"):
        return "It holds from some size on; nothing is said about smaller sizes, or about other ranges."
    return MEANING[result.evidence]


def verdict(result: Result) -> str:
    assumed = "".join(f", with {name} = {value} assumed" for name, value in result.assumed.items())
    return f"{result.status} ({evidence(result)}{assumed}{'; ours' * result.ours})"


def evidence(result: Result) -> str:
    """The word "certified" says little without its count."""
    if result.evidence == "certified" and result.points:
        return f"certified at {count(result.points, 'point')}"
    return result.evidence


def second_check(witness: Observation) -> str:
    if witness.confirmed:
        return "Plain mpmath agrees; --script prints that computation."
    return "--script prints a computation in plain mpmath, which was too long to run here." * bool(
        witness.script
    )


def observed(result: Result) -> tuple[str, Observation] | None:
    """The one point worth showing, with its label."""
    if result.witness:
        return "Witness", result.witness
    return ("Tightest point", result.tightest) if result.tightest else None


def measurements(observation: Observation) -> list[tuple[str, str]]:
    left, right = numbers.sides(observation.left, observation.right)
    slack = numbers.enclosed(observation.slack, 4) if observation.slack else ""
    if left == right and slack != "0" and slack and not slack.startswith("["):
        found = [("Both sides", f"{left}, to the digits shown; the slack tells them apart")]
    else:
        found = [("Left side", left), ("Right side", right)]
    return [*found, ("Slack", slack + _proportion(observation))] if slack else found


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


def left_out(report: Report) -> str:
    """The sentence that stands before the commands that check them."""
    number = len(report.left_out)
    if not number:
        return ""
    needs = agreeing(number, "needs more effort and was", "need more effort and were")
    return f"{count(number, 'claim')} {needs} left out. To check {agreeing(number, 'it', 'them')}, run:"


def left_out_commands(report: Report) -> list[str]:
    return list(dict.fromkeys(each.command for each in report.left_out))


def agreement(estimates: Sequence[Estimate]) -> str:
    outcomes = Counter(estimate.outcome for estimate in estimates)
    words = {"agrees": "in agreement", "disagrees": "in conflict", "too rare": "too rare to confirm anything"}
    found = [f"{number} {words[outcome]}" for outcome, number in outcomes.items()]
    return f"{count(len(estimates), 'comparison')}: {listed(found)}."


def rerun(report: Report) -> str:
    return report.command or "lemmacheck check"


def settings(report: Report) -> list[tuple[str, str]]:
    """What it takes to get the same verdicts again."""
    found = [
        ("Text checked", report.source),
        ("Effort", report.effort),
        ("Seed", str(report.seed)),
        ("False-alarm budget", f"{numbers.brief(repr(report.false_alarm_budget))} for the whole report"),
        ("Computing time", f"{report.seconds:.1f} s" if report.seconds else ""),
        ("Versions", ", ".join(f"{name} {version}" for name, version in report.versions.items())),
    ]
    return [(label, text) for label, text in found if text]
