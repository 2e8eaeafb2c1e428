import gc

import pytest

# As the command does: by default Python looks for cycles in sympy's and numba's tables again and again.
gc.set_threshold(1_000_000)


@pytest.fixture(scope="session", autouse=True)
def private_cache_for_wider_fixtures(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LEMMACHECK_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def private_cache(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own checkpoints, or another test's."""
    monkeypatch.setenv("LEMMACHECK_CACHE", str(tmp_path_factory.mktemp("cache")))
