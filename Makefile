PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
FLOORS = $(VENV)/floors

.PHONY: demo test floors lint benchmark generate snapshots

demo: $(VENV)/installed
	$(BIN)/rules eval examples/market

test: $(VENV)/installed-dev
	$(BIN)/pytest -q -n auto

# The tests again, on the lowest version of each library that pyproject.toml allows.
floors: $(FLOORS)/installed
	$(FLOORS)/bin/pytest -q -n auto

# The checkout is the package itself, so mypy reaches it through a link that bears its name.
lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	mkdir -p $(VENV)/typed && ln -sfn "$(CURDIR)" $(VENV)/typed/pjm_rules
	cd $(VENV)/typed && MYPYPATH=. ../bin/mypy --config-file pjm_rules/pyproject.toml \
		pjm_rules/__main__.py pjm_rules/cli.py pjm_rules/engine
	$(BIN)/lint-imports --no-cache

benchmark: $(VENV)/installed
	$(BIN)/pip install -q -e ".[benchmark]"
	$(BIN)/python benchmarks/run.py

# The samples, the JSON Schemas, the reference pages and the snapshots.
generate: $(VENV)/installed
	for sample in market participants reserve statement; do $(BIN)/python scripts/samples/$$sample.py; done
	$(BIN)/python scripts/make_reference.py
	$(MAKE) snapshots

# What each command prints, in tests/commands/snapshots and in the manual. Read the diff.
snapshots: $(VENV)/installed-dev
	PJM_REFRESH=1 $(BIN)/pytest -q tests/commands/test_snapshots.py tests/test_docs.py

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	$(BIN)/python -m compileall -q __main__.py cli.py engine
	$(BIN)/rules list >/dev/null
	touch $@

$(VENV)/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e ".[dev]"
	$(BIN)/python -m compileall -q __main__.py cli.py engine
	touch $@ $(VENV)/installed

$(VENV)/floors.txt: pyproject.toml
	mkdir -p $(VENV)
	grep -oE '"[A-Za-z][A-Za-z0-9._-]*>=[0-9.]+' $< | sed 's/"//; s/>=/==/' > $@

$(FLOORS)/installed: $(VENV)/floors.txt
	$(PYTHON) -m venv --clear $(FLOORS)
	$(FLOORS)/bin/pip install -q -c $< -e ".[test]"
	touch $@
