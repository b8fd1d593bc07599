# Without PYTHON, every target uses passagemath in a virtual environment that it creates.
# With PYTHON="sage -python" or the like, it uses that Sage and installs nothing into it.

VENV ?= .venv

ifeq ($(origin PYTHON), command line)
RUN = PYTHONPATH="$(CURDIR):$(CURDIR)/.venv-tools" $(PYTHON)
SAGE_READY = tools
TEST_READY = tools
else
RUN = $(VENV)/bin/python
SAGE_READY = $(VENV)/passagemath.stamp
TEST_READY = $(VENV)/test.stamp
endif

.PHONY: demo test test-long lint doc bench cliffs tables tools clean

demo: $(SAGE_READY)
	@$(RUN) -c "from sage_peak.all import *; \
	A = PeakAlgebra(QQ, 3).component(6); print('q-Cartan matrix of the', A); print(A.q_cartan_table())"

test: $(TEST_READY)
	$(RUN) -m pytest -q -n auto --maxprocesses 4 --dist worksteal
	$(RUN) tests/run_doctests.py

test-long: test
	$(RUN) -m pytest -q -n auto --maxprocesses 4 --dist worksteal -m long

lint: $(VENV)/test.stamp
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy

doc: $(VENV)/doc.stamp
	PATH="$(abspath $(VENV))/bin:$$PATH" sphinx-build -W --keep-going -b html doc doc/_build/html

bench: $(if $(filter tools,$(SAGE_READY)),tools,$(VENV)/dask.stamp)
	$(RUN) benchmarks/run.py $(CASES)

cliffs: $(SAGE_READY)
	$(RUN) benchmarks/routes.py $(CASES)

tables: $(SAGE_READY)
	$(RUN) doc/make_tables.py

$(VENV)/passagemath.stamp: pyproject.toml
	python3 -m venv $(VENV)
	$(VENV)/bin/python -m pip install --quiet --editable ".[passagemath]"
	touch $@

$(VENV)/test.stamp $(VENV)/doc.stamp $(VENV)/qpa.stamp $(VENV)/dask.stamp: $(VENV)/%.stamp: $(VENV)/passagemath.stamp
	$(VENV)/bin/python -m pip install --quiet --editable ".[$*]"
	touch $@

tools:
	@$(RUN) -c "import hypothesis, pytest, threadpoolctl, tqdm, xdist" 2>/dev/null || \
	$(PYTHON) -m pip install --quiet --upgrade --target .venv-tools hypothesis pytest pytest-xdist threadpoolctl tqdm

clean:
	rm -rf .venv .venv-tools build dist doc/_build doc/generated doc/reference *.egg-info
