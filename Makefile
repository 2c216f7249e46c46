# Each target sets up all that it needs in .venv, from nothing but Python 3.11 or later.
PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --editable
# pip compiles what it installs, but not an editable project. Uncompiled, each start takes longer.
COMPILE := $(BIN)/python -m compileall -q bot knowledge locales rating

.PHONY: run test bench lint clean

run: .venv/.run
	$(BIN)/tarifko serve --port $(PORT) $(ARGS)

test: .venv/.dev
	$(BIN)/pytest --numprocesses auto --dist loadfile $(ARGS)

bench: .venv/.dev
	$(BIN)/python -m tests.benchmark $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

clean:
	rm -rf .venv dist

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Tarifko needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/pip
	$(INSTALL) '.[redis]'
	@$(COMPILE)
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/pip
	$(INSTALL) '.[dev]'
	@$(COMPILE)
	@touch $@ .venv/.run
