# Every target sets up what it needs in $(VENV). SAGE names the Python of the Sage to build on;
# by default one is looked for, and SAGE=passagemath installs that instead.
PYTHON ?= python3
VENV ?= .venv
SAGE ?=
# How many processes run the tests.
JOBS ?= auto

SIZE ?= 4
FIELD ?= 2
RANK ?= 2

RUN = $(VENV)/bin/python
SET_UP = $(PYTHON) scripts/set_up.py "$(VENV)" --sage "$(SAGE)" --extra

.PHONY: demo test test-slow compare wheel prompt snappy lint docs bench latex clean

demo:
	@$(SET_UP) ""
	@$(RUN) scripts/demo.py --size $(SIZE) --field $(FIELD) --rank $(RANK)

test:
	@$(SET_UP) test
	$(RUN) -m pytest -n $(JOBS) -m "not slow and not long" $(ARGS)

test-slow:
	@$(SET_UP) test
	$(RUN) -m pytest -n $(JOBS) -m "slow and not long" $(ARGS)

compare:
	@$(SET_UP) test cross
	$(RUN) -m pytest -n $(JOBS) --dist worksteal -m long $(ARGS)
	$(RUN) scripts/other_builds.py cross
	$(RUN) scripts/other_builds.py clang -n $(JOBS)
	$(RUN) scripts/other_builds.py sanitized -n $(JOBS)

wheel:
	@$(SET_UP) wheel
	$(RUN) scripts/wheel.py

prompt:
	@$(SET_UP) ""
	@$(RUN) -m sage.cli

snappy:
	@$(SET_UP) snappy
	@$(RUN) scripts/snappy_prompt.py

lint:
	@$(SET_UP) lint
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy
	$(RUN) scripts/lint_cpp.py

docs:
	@$(SET_UP) docs
	$(RUN) -m sphinx -W --keep-going -q docs docs/_build/html
	@echo "The manual is in docs/_build/html/index.html"

bench:
	@$(SET_UP) bench
	$(RUN) benchmarks/run.py $(ARGS)

# Needs pdflatex with TikZ.
latex:
	@$(SET_UP) ""
	$(RUN) scripts/compile_latex.py build/latex

clean:
	rm -rf build dist docs/_build docs/_pictures *.egg-info .venv .sagemath
	find sage_ideals -name '*.so' -delete
