import pytest

from verify.claims.asymptotic.claim import AsymptoticClaim


@pytest.fixture
def trend_only(monkeypatch):
    """Without the prover, an elementary claim is a cheap stand-in for one with quantities."""
    monkeypatch.setattr(AsymptoticClaim, "_proofs", lambda *_: {})
    monkeypatch.setattr(AsymptoticClaim, "_found_refutation", lambda *_: None)
