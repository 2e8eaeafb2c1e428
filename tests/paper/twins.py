"""A false twin shows that the check of a true claim could have failed."""

from verify.claims.settings import Settings


def assert_refuted(twin):
    """The engine must find the witness unaided."""
    assert not getattr(twin, "near", ())
    result = twin.result(Settings())
    assert result.evidence == "refuted", result.summary
    return result


def assert_rejected(twin):
    """An asymptotic twin is refuted, or else the trend of its values speaks against it."""
    result = twin.result(Settings())
    assert result.evidence == "refuted" or result.fact("asymptotic.trend")["outcome"] == "against", (
        result.summary
    )
