PYTHON ?= python3
BIN := .venv/bin
INSTALL ?= $(BIN)/pip install
LOWEST := .venv/lowest
PYTEST := pytest -n auto --dist worksteal

.PHONY: verify test test-proofs test-lowest lint site

verify: .venv/.product
	$(BIN)/hardties verify
	$(BIN)/hardties prove

test: .venv/.development
	$(BIN)/$(PYTEST)

test-proofs: .venv/.development
	$(BIN)/$(PYTEST) -m proofs tests

test-lowest: .venv/.lowest
	$(LOWEST)/bin/$(PYTEST)

lint: .venv/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

site: .venv/.site
	$(BIN)/python -m website

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml | $(BIN)/pip
	$(INSTALL) --quiet --editable .
	touch $@

.venv/.development: pyproject.toml | $(BIN)/pip
	$(INSTALL) --quiet --editable ".[dev]"
	touch $@

.venv/.site: pyproject.toml | $(BIN)/pip
	$(INSTALL) --quiet --editable ".[site]"
	touch $@

# A second environment, with the lowest version that pyproject.toml allows of each package.
.venv/.lowest: pyproject.toml | $(BIN)/pip
	$(INSTALL) --quiet uv
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(LOWEST)
	$(BIN)/uv pip install --quiet --python $(LOWEST) --resolution lowest-direct --editable ".[dev]"
	touch $@
