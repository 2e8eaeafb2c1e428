import pytest

from verify.claims.generic import search


@pytest.mark.parametrize("gone", ["hypothesis.moved.Provider.draw", "hypothesis.strategies.renamed"])
def test_the_search_goes_on_if_hypothesis_drops_its_private_name(monkeypatch, gone):
    monkeypatch.setattr(search, "_HARVESTER", gone)
    entered = False
    with search._without_harvested_constants():
        entered = True
    assert entered
