import pytest

from verify.claims.asymptotic.judging import AsymptoticJudge


@pytest.fixture
def trend_only(monkeypatch):
    """Without the prover, an elementary claim is a cheap stand-in for one with quantities."""
    monkeypatch.setattr(AsymptoticJudge, "_proofs", lambda *_: {})
    monkeypatch.setattr(AsymptoticJudge, "_found_refutation", lambda *_: None)
