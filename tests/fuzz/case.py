"""A generated claim, whose truth is known from how it was built."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from verify import claim
from verify.claims.explicit.probe import observe
from verify.claims.explicit.verdict import verdict
from verify.claims.settings import Settings


@dataclass(frozen=True)
class Case:
    text: str
    """Enough to state the claim again by hand."""
    judge: Callable[[Settings], Iterable[tuple[bool, str]]]
    """For each verdict that judging it gives: whether that claim is true, and the evidence."""
    flaw: str = ""
    """ "1%" or "logarithm", if that is by how much it was made false."""
    second_opinion: Callable[[], bool | None] | None = None
    """Its truth according to an outside solver, or None if that gives up."""


def judged(build, true, flaw="", **arguments):
    """A claim of any kind, such as `judged(asymptotic, False, "logarithm", holds=…)`."""

    def judge(settings):
        return [(true, build("c", **arguments).judge(settings).evidence)]

    return Case(f"{build.__name__}('c', **{arguments})", judge, flaw)


def explicit(true, holds, *over, flaw="", second_opinion=None, **more):
    """The verdict of `claim`, without the time that goes into shrinking its witness and into plots."""
    arguments = {"holds": holds, "over": list(over), **more}

    def judge(settings):
        state = claim("c", **arguments).examine(settings)

        def observed(probe):
            return observe(state.record.links[probe.link], probe.point, {}, None, state.domain.conditions)

        return [(true, verdict(state, observed, settings.time_limit).evidence)]

    return Case(f"claim('c', **{arguments})", judge, flaw, second_opinion)
