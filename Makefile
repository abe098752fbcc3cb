# Needs only Python 3.11 to 3.14 and make, and npm for `make lint`.
# `make demo PYTHON=python3.12` chooses the interpreter for a new .venv.
PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
BIOME := node_modules/.bin/biome
LOCK := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml

.PHONY: demo test test-all serve lint lock documents install

# Start the whole service, roster the example over HTTP, and compare with the published roster.
demo: install
	$(BIN)/python -P -m locoroster_cli.demo

# The kernels are compiled first, or each test process would compile its own. Tests of the service mostly
# wait, so there are more processes than cores, and they start first.
test test-all: install
	$(BIN)/python -P -c "from locoroster.solving import warm_up; warm_up(every_rule=True)"
	$(BIN)/python -P -m pytest --numprocesses 6 --dist loadfile --no-loadscope-reorder $(CHOSEN) $(ARGS)

# The browser, soak and fuzz tests and a few others would take it past five minutes.
test: CHOSEN := -m "not slow"

serve: install
	$(BIN)/locoroster serve $(ARGS)

lint: install $(BIOME)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIOME) check --error-on-warnings

$(BIOME): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
	touch $@

# Follows pyproject.toml and keeps the versions already locked; `make lock ARGS=--upgrade` moves them on.
lock: | $(BIN)/uv
	$(LOCK) --extra dev --output-file requirements.lock $(ARGS)

# Writes the TypedDicts again, after a change to a schema.
documents: install
	$(BIN)/python -P -m locoroster.schemas.typed_dicts

install: $(INSTALLED)

# Only ever adds to .venv, so whatever else you have installed there stays.
$(INSTALLED): requirements.lock pyproject.toml | $(BIN)/uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python --requirements requirements.lock --editable .
	touch $@

$(BIN)/uv: | $(BIN)/pip
	$(BIN)/python -P -m pip install --quiet --disable-pip-version-check --constraint requirements.lock uv

$(BIN)/pip:
	@$(PYTHON) -I -c "import sys; sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, 14) and 'Python 3.11 to 3.14 is needed: make PYTHON=python3.11')"
	$(PYTHON) -I -m venv .venv
