"""A false twin shows that the check of a true claim could have failed."""

from verify.claims.settings import Settings


def assert_refuted(twin):
    """The engine must find the witness unaided."""
    assert not getattr(twin, "near", ())
    result = twin.result(Settings())
    assert result.evidence == "refuted", result.summary
    return result
