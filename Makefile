PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint docs samples

# The faulty yacht must fail, which is exit code 1.
demo: .venv/installed
	$(BIN)/keelcheck check ifc_samples/yacht-faulty.ifc; test $$? -eq 1
	@echo "Open keelcheck-out/report.html, or load issues.bcf with the annotated IFC in a BIM viewer."

test: .venv/installed-dev $(if $(shell command -v npm),tests/viewers/node_modules/.package-lock.json)
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

docs: .venv/installed
	$(BIN)/python -m tools.reference

samples: .venv/installed
	$(BIN)/python -m ifc_samples

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: setup.cfg | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: setup.cfg | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch .venv/installed $@

tests/viewers/node_modules/.package-lock.json: tests/viewers/package-lock.json
	cd tests/viewers && npm ci --no-audit --no-fund --loglevel=error
