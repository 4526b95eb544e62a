# Every target sets up .venv by itself. All it needs is Python 3.11 or later.
PYTHON ?= python3
PORT ?= 8000
SINCE ?= HEAD
NOTEBOOKS ?= $(wildcard chapters/*.ipynb)

BIN := .venv/bin
INSTALLED := .venv/.installed
FETCHED := node_modules/.package-lock.json
BUILT := _build/.built
PACKED := _build/.packed
SOURCES := _config.yml _toc.yml $(shell find chapters mspec tools -type f \
	-not -path '*/__pycache__/*' -not -path '*/.*')
PYTEST := $(BIN)/python -m pytest
# The slowest come first, so that the processes finish together.
BOOK_TESTS := tests/classroom tests/browser tests/book
HAS_CHROMIUM := $(BIN)/python -c \
	'import sys, tools.chromium as b; sys.exit(not b.find_chromium())'

# Notebook kernels start whichever `python` comes first on the path.
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: book classroom slides student-site diff test test-package buildable quick lint
.PHONY: serve lab refresh bench clean help

book: $(BUILT)  ## Run every chapter and build the site in _build/html
	@echo "The book is in _build/html. To read it, with live widgets: make serve"

classroom: $(PACKED)  ## Build the site with its notebooks, slides and PDF (needs Chromium)
	@echo "The course pack is in _build/html/classroom, and the site links to it."

slides: $(BUILT)  ## Make the slides again, after an edit in slides/
	$(BIN)/python -m tools.classroom slides

student-site: $(INSTALLED) $(FETCHED)  ## Build a site without solutions (SOLUTIONS="1 2" releases those)
	$(BIN)/python -m tools.classroom.student_site $(SOLUTIONS)
	@echo "The students' site is in _build/student-site. Publish that folder, and nothing beside it."

test: lint $(FETCHED)  ## Run lint, the package's tests, and those of the notebooks, site and pack
	@$(MAKE) --no-print-directory --jobs=2 test-package buildable
	$(PYTEST) -n auto --maxprocesses=4 --dist=loadfile --no-loadscope-reorder $(BOOK_TESTS)

test-package: $(INSTALLED)  ## Test the package alone, with no book and no browser
	$(PYTEST) -q tests $(addprefix --ignore=,$(BOOK_TESTS))

# All of the pack, or without Chromium as much as `make book` writes.
buildable: $(BUILT)
	@if $(HAS_CHROMIUM); then $(MAKE) --no-print-directory $(PACKED); fi

quick: $(INSTALLED)  ## Run ruff and the solvers' tests, in under two minutes
	$(BIN)/ruff check .
	$(PYTEST) -q -x tests/core tests/fast \
		$(patsubst %,tests/test_%.py,input layers released verify)

lint: $(INSTALLED)  ## Run ruff (on the notebooks too) and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

serve: $(BUILT)  ## Serve the book on this computer (PORT=8000)
	@echo "Read the book at http://127.0.0.1:$(PORT)/ and stop with Ctrl-C."
	@$(BIN)/python -m http.server $(PORT) --bind 127.0.0.1 --directory _build/html

lab: $(INSTALLED)  ## Open the chapters in JupyterLab
	$(BIN)/jupyter lab chapters

refresh: $(INSTALLED)  ## Run the notebooks and store their outputs (NOTEBOOKS=... for some)
	$(BIN)/python -m tools.refresh $(NOTEBOOKS)

diff: $(INSTALLED)  ## Show what changed in the chapters' text and code (SINCE=a commit)
	@$(BIN)/nbdiff --sources --metadata --color-words $(SINCE) -- $(NOTEBOOKS)

bench: $(BUILT)  ## Run the benchmarks and write docs/performance.md
	$(BIN)/python -m benchmarks

clean:  ## Remove the built site
	rm -rf _build

help:  ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1: /p' Makefile

$(INSTALLED): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
		echo "Python 3.11 or later is needed. Name one: make PYTHON=python3.12"; exit 1; }
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt -e .
	@# nbgrader is here for a test. Its tabs in JupyterLab would keep a gradebook among the chapters.
	rm -rf .venv/etc/jupyter/*/nbgrader.json .venv/share/jupyter/labextensions/@jupyter/nbgrader
	@touch $@

$(FETCHED): package.json package-lock.json | $(INSTALLED)
	$(BIN)/npm ci

# From nothing each time: Sphinx cannot tell that a chapter's outputs depend on the package.
$(BUILT): $(INSTALLED) $(FETCHED) $(SOURCES)
	rm -rf _build
	$(BIN)/jupyter-book build . --warningiserror --nitpick --keep-going
	$(BIN)/python -m tools.classroom notebooks homework
	@touch $@

$(PACKED): $(BUILT) $(wildcard slides/*.md)
	$(BIN)/python -m tools.classroom slides pdf
	@touch $@
