"""A false twin shows that the check of a true claim could have failed."""

import os

from verify.claims.settings import Settings

SEEDS = int(os.environ.get("TWIN_SEEDS", "1"))
"""`make fuzz` asks for ten."""


def assert_refuted(twin):
    """The engine must find the witness unaided."""
    assert not getattr(twin, "near", ())
    result = twin.result(Settings())
    assert result.evidence == "refuted", result.summary
    missed = [seed for seed in range(1, SEEDS) if twin.evidence(Settings(seed=seed)) != "refuted"]
    assert not missed
    return result


def assert_rejected(twin):
    """An asymptotic twin is refuted, or else the trend of its values speaks against it."""
    for seed in range(SEEDS):
        result = twin.result(Settings(seed=seed))
        against = result.evidence == "refuted" or result.fact("asymptotic.trend")["outcome"] == "against"
        assert against, (seed, result.summary)
