PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
DEMO_DATA ?= $(CURDIR)/.demo

.PHONY: run demo test lint bench pins reference

run: $(VENV)/.runtime
	@$(BIN)/piercheck serve

demo: $(VENV)/.runtime
	@export PIERCHECK_DATA="$(DEMO_DATA)" DATABASE_URL= PIERCHECK_URL= PIERCHECK_SMTP_HOST=; \
		$(BIN)/piercheck demo --again && exec $(BIN)/piercheck serve

test: $(VENV)/.development
	@$(BIN)/python -m tests.chromium
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

lint: $(VENV)/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PIERCHECK_DATA=$(VENV)/lint-data $(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.development
	$(BIN)/python -m benchmarks $(ARGS)

reference: $(VENV)/.runtime
	$(BIN)/python -m calcs.files.reference docs

pins: $(VENV)/.development
	$(PIP) uv
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate --extra dev pyproject.toml -o constraints.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Piercheck needs Python 3.11 or later. Try: make run PYTHON=python3.12")'
	@$(PYTHON) -m venv $(VENV) || { rm -rf $(VENV); exit 1; }

$(VENV)/.runtime: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing Piercheck and what it needs. The first time takes about a minute."
	@$(PIP) -c constraints.txt -e .
	@touch $@

$(VENV)/.development: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing Piercheck with its test tools. The first time takes a few minutes."
	@$(PIP) -c constraints.txt -e '.[dev]'
	@touch $@ $(VENV)/.runtime
