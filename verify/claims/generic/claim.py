"""`generic`: a relation between measures that is to hold for every random variable or process of a kind."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Unpack

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import time_limit
from verify.arithmetic.nodes import Placeholder
from verify.claims.claim import Claim, Labels
from verify.claims.definitions import Let, read_let
from verify.claims.explicit.claim import unless_sampling_disagrees
from verify.claims.explicit.controls import TELLING, Held, add_controls
from verify.claims.explicit.examine import FEWEST_POINTS
from verify.claims.explicit.probe import observe
from verify.claims.generic import exhibits
from verify.claims.generic.instances import Instance, Instances
from verify.claims.generic.search import search
from verify.claims.generic.trials import OBJECTIVES, RATIO, Trial, Trials
from verify.claims.inequality import Inequality, listed
from verify.claims.search.coordinates import coordinate_text
from verify.claims.settings import Settings
from verify.results import Evidence, Fact, Finding, Formula, Gap, Observation, fact


@dataclass(frozen=True, kw_only=True, eq=False)
class GenericClaim(Claim):
    instances: Instances
    inequality: Inequality
    written: Mapping[str, Any]
    """The arguments that the claim was read from."""
    extremal: Sequence[Instance] = ()
    near: Sequence[Instance] = ()

    def but(self, id: str, **changes: Any) -> "GenericClaim":
        """Another claim with some of `over`, `where`, `holds` and `let` changed, and with new labels and hints."""
        let = {**self.written["let"], **read_let(changes.pop("let", None))}
        return generic(id, **{"role": self.role, **self.written, **changes, "let": let})

    @property
    def fixable(self) -> set[str]:
        return self.instances.declared.keys() | self.inequality.constants

    @property
    def _measures(self) -> list[str]:
        """Those that the claim mentions."""
        used = self.inequality.names | self.instances.meanings.keys()
        return [name for name in self.instances.measures if name in used]

    def description(self, settings: Settings) -> dict[str, Any]:
        space, described = self.instances, self.inequality.with_constants(settings.at).description()
        ranges = [
            language.to_text(part.variable).replace(" ", "".join(f"[{size}]" for size in part.shape) + " ", 1)
            for part in space.declared.values()
        ]
        described["hypothesis"].insert(0, _words(f"{space.about} (tried with {', '.join(ranges)})"))
        own = [x for x in described["definitions"] if not x.text.startswith(f"{space.variable} ~")]
        described["definitions"] = [
            _words(f"{name}: {space.measures[name]}") for name in self._measures
        ] + own
        return described

    def judge(self, settings: Settings) -> Finding:
        space, fixed = self.instances, self.instances.read(settings.at)
        if part := space.outside(fixed):
            return Finding(
                evidence="vacuous", facts=[fact("generic.outside", range=language.to_text(part.variable))]
            )
        trials = Trials(space, self.inequality.with_constants(settings.at).expanded)
        with time_limit(settings.time_limit) as deadline:
            search(trials, fixed, [*self.extremal, *self.near], settings, self.id)
        evidence, found = self._evidence(trials, settings.time_limit if deadline.expired else None)
        finding = Finding(
            evidence=evidence, facts=[found], points=len(trials.having("held", "trivial", "failed"))
        )
        if gaps := [(space.written(trial.instance), trial.reason) for trial in trials.having("undefined")]:
            point, reason = min(gaps, key=lambda gap: len(str(gap[0])))
            finding.undefined = Gap(point=point, reason=reason)
        if focus := trials.witness or _tightest(trials, self.extremal):
            setattr(
                finding, "witness" if trials.witness else "tightest", self._observed(trials, focus, settings)
            )
            numbers = [name for name in self._measures if name != space.variable]
            finding.tables = [exhibits.measures(space, focus, numbers)] if numbers else []
            if len(trials.seen) > 1 and (self.role != "step" or trials.witness):
                finding.plots = [exhibits.both_sides(trials, focus)]
            with time_limit(settings.time_limit / 8):
                finding.monte_carlo = exhibits.simulated(
                    trials, focus, trials.inequality.holds[focus.link], settings
                )
        if evidence == "certified":
            add_controls(finding, self.inequality.with_constants(settings.at), _most_telling(trials))
        return unless_sampling_disagrees(finding)

    def _evidence(self, trials: Trials, expired_after: float | None) -> tuple[Evidence, Fact]:
        count = len(trials.having("held", "trivial"))
        if trials.witness:
            return "refuted", fact("generic.refuted")
        if undefined := trials.having("undefined"):
            return "undecided", fact("generic.undefined", reason=undefined[0].reason)
        if expired_after:
            return "undecided", fact("claim.out_of_time", seconds=expired_after)
        if undecided := trials.having("undecided"):
            return "undecided", fact("generic.undecided", reason=undecided[0].reason)
        if trials.having("held") and count < FEWEST_POINTS < len(trials.having("inadmissible")):
            return "undecided", fact("explicit.few_points", points=count)
        if trials.having("held"):
            return "certified", fact("generic.certified", instances=count)
        if count:
            return "vacuous", fact("generic.trivial", instances=count)
        if len(trials.seen) > 1:
            return "vacuous", fact("generic.none_admissible")
        (only,) = trials.seen.values()
        if only.reason:
            return "vacuous", fact("generic.inadmissible", reason=only.reason)
        return "vacuous", fact(
            "generic.inadmissible", needs=language.to_text(self.inequality.where[only.link])
        )

    def _observed(self, trials: Trials, trial: Trial, settings: Settings) -> Observation:
        shown = self.inequality.holds[trial.link] if len(self.inequality.holds) > 1 else None
        written = self.instances.written(trial.instance)
        observation = observe(trials.inequality.holds[trial.link], trial.point, written, shown)
        changed = sorted(self.inequality.constants & settings.at.keys())
        observation.replay = settings.replay(
            self.id, written | {name: coordinate_text(settings.at[name]) for name in changed}
        )
        return observation


def generic(
    id: str,
    *,
    over: Instances | Sequence[Any],
    holds: Any,
    where: Any = (),
    let: Let = None,
    near: Sequence[Mapping[str, Any]] = (),
    **labels: Unpack[Labels],
) -> GenericClaim:
    """The claim that `holds` is true of every instance in `over` that meets `where`.

    `over` is `every(kind)` or your own `Instances`. Not every variable has its median above its mean:

    >>> guess = generic("guess", over=every("variable"), holds="P[X >= E[X]] >= 1/2")
    >>> check(guess)["guess"].evidence
    'refuted'

    The relations speak of the measures, and of the parts that are single numbers. `let` names abbreviations and
    constants, and `near` gives instances to try in addition to the usual ones.
    """
    written = {"over": over, "holds": holds, "where": where, "let": read_let(let)}
    try:
        kind, *ranges = listed(over) or [None]
        if not isinstance(kind, Instances):
            raise InputError("`over` must be an Instances, or start with one; for ranges alone, use `claim`")
        over = kind.with_free(ranges)
        if twice := over.meanings.keys() & read_let(let).keys():
            raise InputError(f"{min(twice)} is declared twice")
        inequality = Inequality.read(
            holds=holds, where=where, let=over.meanings | read_let(let), parameters=over.parameters
        )
        if inequality.variables:
            raise InputError('in place of ⪯, add "t in R" to `over` and compare P[… >= t] of both sides')
        if any(link.has(Placeholder) for link in inequality.expanded.holds):
            raise InputError("o, O and Ω speak of growing sizes, so they need `asymptotic`")
        extremal, hints = ([over.read_whole(given) for given in group] for group in (over.extremal, near))
        if part := next(filter(None, map(over.outside, extremal + hints)), None):
            raise InputError(f"a given instance is outside the range {language.to_text(part.variable)}")
    except InputError as error:
        raise InputError(f"{id}: {error}") from None
    return GenericClaim(
        id=id, instances=over, inequality=inequality, written=written, extremal=extremal, near=hints, **labels
    )


def _tightest(trials: Trials, extremal: Sequence[Instance]) -> Trial | None:
    """A tie if there is one, and then by preference an extremal instance; 0 = 0 does not count."""
    held = sorted(trials.having("held"), key=lambda trial: trial.instance not in extremal)
    ties = (t for t in held if t.comparison and t.comparison.slack == 0 and t.comparison.left != 0)
    return next(ties, None) or min(held, key=lambda trial: trial.scores[RATIO], default=None)


def _most_telling(trials: Trials) -> dict[int, list[Held]]:
    held = trials.having("held")
    chosen = [t for t in held if t.comparison and t.comparison.slack == 0][:TELLING]
    for objective in range(OBJECTIVES):
        chosen += sorted(held, key=lambda t: t.scores[objective])[:TELLING]
    found: dict[int, list[Held]] = {}
    for trial in sorted(chosen, key=lambda trial: trial.link):
        found.setdefault(trial.link, []).extend([(trial.point, trial.comparison)] if trial.comparison else [])
    return found


def _words(sentence: str) -> Formula:
    return Formula(text=sentence, latex="")
