PYTHON ?= python3
BIN := .venv/bin

.PHONY: report test test-quick test-browser test-extras fuzz mutate lint bench

report: .venv/with-test
	$(BIN)/lemmacheck report --out reports

test: .venv/with-test
	$(BIN)/pytest -q -n 2

# For work in progress: the language, explicit claims and the layers, which most changes touch.
test-quick: .venv/with-test
	$(BIN)/pytest -q -n 2 tests/language tests/claims/test_explicit.py tests/cli/test_claim.py tests/test_architecture.py

# Claims whose truth is known by construction. docs/verdicts.md has the method.
fuzz: .venv/with-test
	$(BIN)/python -m tests.fuzz --count 50000
	TWIN_SEEDS=10 $(BIN)/pytest -q -n 2 tests/paper

mutate: .venv/with-test .venv/with-mutation
	$(BIN)/python scripts/mutate.py 80

test-browser: .venv/with-test .venv/with-browser
	$(BIN)/pytest -q tests/browser/check_page.py

test-extras: .venv/with-test .venv/with-dask .venv/with-ioh .venv/with-storm
	$(BIN)/pytest -q -rs tests/simulate/batch tests/chain tests/comparison

lint: .venv/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/with-bench .venv/with-storm
	$(BIN)/python -m benchmarks.check
	$(BIN)/python -m benchmarks.engines
	$(BIN)/python -m benchmarks.chain
	$(BIN)/python -m benchmarks.probability
	$(BIN)/python -m benchmarks.processes
	$(BIN)/python -m benchmarks.prover

$(BIN)/python:
	$(PYTHON) -m venv .venv

# .venv/with-EXTRA records that the project is installed with that extra.
.venv/with-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]"
	$(BIN)/python -m compileall -q verify simulate
	touch $@
