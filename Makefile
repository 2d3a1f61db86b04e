PYTHON ?= python3
BIN := .venv/bin
unexport PYTHONDONTWRITEBYTECODE
# Most of the installed files are never imported, so each is compiled on its first use.
INSTALL := $(BIN)/python -m pip install --quiet --no-compile
# Playwright brings a Node.js of its own, so the tests need no other.
NODE = $(shell $(BIN)/python -c 'import playwright; print(playwright.__path__[0])')/driver/node
# OpenBLAS's idle threads would otherwise spin, on the cores that the other tests need.
PYTEST := OPENBLAS_THREAD_TIMEOUT=4 $(BIN)/python -m pytest -n 2 --dist worksteal

.PHONY: run test test-slow lint bench docs pictures

run: .venv/.run
	$(BIN)/python app.py $(ARGS)

test: .venv/.test
	$(BIN)/python -m tools.equip
	"$(NODE)" --test 'tests/assets/**/*.test.js'
	$(PYTEST) -m 'not slow' $(ARGS)

test-slow: .venv/.test
	$(BIN)/python -m tools.equip
	$(PYTEST) -m slow $(ARGS)

lint: .venv/.test .venv/.lint node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent check

bench: .venv/.test .venv/.bench
	$(BIN)/python -m tools.equip
	$(BIN)/python -m bench $(ARGS)

docs: .venv/.run
	$(BIN)/python -m tools.manual

pictures: .venv/.test
	$(BIN)/python -m tools.equip
	$(BIN)/python -m tools.pictures

.venv/.run: requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Formicarium needs Python 3.11 or newer: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(INSTALL) -r requirements.txt
	touch $@

.venv/.test .venv/.lint .venv/.bench: .venv/.%: .venv/.run pyproject.toml
	$(INSTALL) 'pip>=25.1'
	$(INSTALL) -r requirements.txt --group $*
	touch $@

node_modules: package.json
	npm install --no-package-lock --no-audit --no-fund
	touch $@
