# Needs only Python 3.11 or later. Everything is installed into .venv.

READING ?= きてんがとてもきく
export READING

IS_RECENT := import sys; sys.exit(sys.version_info < (3, 11))
PYTHON ?= $(shell for name in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$name -c '$(IS_RECENT)' 2>/dev/null && echo $$name && exit; done; echo python3)
BIN := .venv/bin

.PHONY: run ime setup test lint train-setup clean
# Two installs into one environment, or two builds of kkc/data, must not overlap.
.NOTPARALLEL:

run: setup
	@$(BIN)/kkc convert -- "$$READING"

ime: setup
	@$(BIN)/kkc

# lexicon.build compares checksums, and does nothing unless a table or the model has changed.
setup: .venv/with-dictionary
	@$(BIN)/python -m lexicon.build

test: .venv/with-test
	@$(BIN)/python -m lexicon.build
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile

lint: .venv/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

train-setup: .venv/with-train
	@$(BIN)/python -m lexicon.build

clean:
	rm -rf .venv kkc/data dist

$(BIN)/pip:
	@$(PYTHON) -c '$(IS_RECENT)' || \
		{ echo "kkc needs Python 3.11 or later: name one with make PYTHON=..." >&2; exit 1; }
	@$(PYTHON) -m venv --clear .venv

# One stamp for each extra of pyproject.toml.
.venv/with-%: pyproject.toml | $(BIN)/pip
	@echo "Installing into .venv. The first time, this compiles the dictionary: about two minutes." >&2
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]' >&2
	@touch $@
