# Thin wrappers over the CMake presets. Each installs the Debian packages that it is missing, and all but `demo`
# put Python packages into build/venv.

BIN := build/release/bin
JOBS ?= $(shell nproc)
VENV := $(CURDIR)/build/venv
PYTHON := -DPython_EXECUTABLE="$(VENV)/bin/python3" -DPython3_EXECUTABLE="$(VENV)/bin/python3"
export PATH := $(VENV)/bin:$(PATH)

.PHONY: demo test sanitize threads lint wheel bench paper bench-build clean

demo:
	cmake/install-packages build
	cmake --preset release -DBUILD_TESTING=OFF -DGRAFT_BUILD_PYTHON=OFF
	cmake --build --preset release -j $(JOBS) --target example-colouring graft
	$(BIN)/example-colouring
	$(BIN)/graft solve --stats examples/data/sample.cnf || test $$? -eq 10

test:
	cmake/install-packages build test python
	cmake/install-requirements test
	cmake --preset release -DBUILD_TESTING=ON -DGRAFT_BUILD_PYTHON=ON $(PYTHON)
	cmake --build --preset release -j $(JOBS)
	ctest --preset release -j $(JOBS)

sanitize:
	cmake/install-packages build test lint python
	cmake/install-requirements test
	cmake --preset sanitize $(PYTHON)
	cmake --build --preset sanitize -j $(JOBS)
	ctest --preset sanitize -j $(JOBS)

# The tests that start threads, under ThreadSanitizer.
threads:
	cmake/install-packages build test lint
	cmake --preset threads
	cmake --build --preset threads -j $(JOBS)
	build/threads/bin/test_api --test-case='threads*'
	build/threads/bin/test_compare

lint:
	cmake/install-packages build test bench lint python
	cmake/install-requirements lint
	.ci/lint

# A wheel that carries the shared libraries which it needs, in build/wheel.
wheel:
	cmake/install-packages build python
	cmake/install-requirements wheel
	rm -rf build/wheel
	python3 -m pip wheel --no-deps --wheel-dir build/wheel/plain --config-settings build-dir=build/wheel-tree .
	auditwheel repair --wheel-dir build/wheel build/wheel/plain/*.whl
	rm -r build/wheel/plain

# make bench [CNF=folder] [SMT=folder] [TPTP=folder] runs on real files too.
bench: bench-build
	python3 bench/sat/peers.py $(CNF)
	python3 bench/applications/run.py
	python3 bench/sat/theory.py
	python3 bench/sat/heavy.py
	python3 bench/incremental/run.py
	python3 bench/incremental/assumptions.py
	python3 bench/lazy/run.py
	python3 bench/minimize/run.py
	$(BIN)/bench-arithmetic-updates
	python3 bench/smt/run.py $(SMT)
	python3 bench/smt/updates.py
	$(BIN)/bench-avatar
	python3 bench/avatar/theories.py
	python3 bench/prover/run.py $(TPTP)
	$(if $(TPTP),python3 bench/prover/congruence.py $(TPTP))
	$(BIN)/bench-proofs examples/data/sample.cnf
	python3 bench/hosts/run.py
	python3 bench/growth/run.py
	python3 bench/python/run.py

paper: bench-build
	python3 bench/sat/paper.py

bench-build:
	cmake/install-packages build bench python
	cmake/install-requirements bench
	cmake --preset release -DBUILD_TESTING=OFF -DGRAFT_BUILD_PYTHON=ON $(PYTHON)
	cmake --build --preset release -j $(JOBS)

clean:
	rm -rf build
