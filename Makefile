# Everything uses the release profile, because HiGHS is compiled once per profile.
RELEASE := --release --locked
QUICK := $(RELEASE) --config .cargo/quick.toml
CHECKED := $(RELEASE) --config .cargo/checked.toml
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
TEST_VENV := $(TARGET)/venv-scripts
BENCH_VENV := $(TARGET)/venv-benches
OF_DEFAULT_MILP := milp::command_line milp::conformance::roots milp::formulations milp::layered milp::limits \
	exports::command exports::plans exports::practice exports::signals::a_default_export exports::solutions \
	exports::start commands::docs commands::help
TYPED_PYTHON := python/stockfront benches examples scripts crates/solver/src/solver/backends/external

# The Python that has the outside solvers and the browser driver which some tests call.
export STOCKFRONT_PYTHON := $(TEST_VENV)/bin/python
export PYTHONDONTWRITEBYTECODE := 1

.PHONY: run quick test test-python lint lint-rust lint-scripts bench build-tools test-tools bench-tools

# The paper's model on HiGHS.
run: build-tools
	cargo run $(RELEASE) --features highs -- front instances/electronics.yaml --solver highs --formulation paper

# `make quick ONLY='input:: site::'` runs the tests with these in their names instead.
quick:
	cargo fmt --all --check
	cargo clippy $(QUICK) --workspace --all-targets -- -D warnings
	cargo test $(QUICK) --tests -- --quiet $(or $(ONLY),$(shell sed 's/#.*//' tests/quick.txt))

# Without HiGHS the default MILP solver is microlp, so the tests that use the default run in both builds.
test: lint test-python
	cargo test $(CHECKED) --features highs --no-fail-fast
	cargo test $(QUICK) --no-fail-fast --test main -- $(OF_DEFAULT_MILP)

# Of the installed wheel, as a user has it but for the optimisation.
test-python: $(TEST_VENV)/installed
	MATURIN_PEP517_ARGS='--config .cargo/quick.toml' $(call install-package,$(TEST_VENV))
	cd $(TEST_VENV) && bin/python -m mypy.stubtest stockfront._core
	PATH="$(TEST_VENV)/bin:$$PATH" $(TEST_VENV)/bin/pytest --quiet python/tests

install-package = PATH="$(1)/bin:$$PATH" $(1)/bin/pip install --quiet --force-reinstall --no-build-isolation .

# Each of the two keeps about one core busy.
lint: test-tools $(TEST_VENV)/installed
	$(MAKE) --jobs=2 --output-sync lint-rust lint-scripts

lint-rust:
	cargo fmt --all --check
	cargo clippy $(QUICK) --workspace --all-targets -- -D warnings
	cargo clippy $(QUICK) --features highs --all-targets -- -D warnings
	cargo clippy $(QUICK) --package stockfront --no-default-features --lib --examples -- -D warnings
	RUSTDOCFLAGS='-D warnings' cargo doc $(QUICK) --features highs --no-deps --lib

lint-scripts:
	shellcheck .ci/run scripts/install-tools
	$(TEST_VENV)/bin/ruff check --no-cache $(TYPED_PYTHON) python/tests tests
	$(TEST_VENV)/bin/ruff format --no-cache --check $(TYPED_PYTHON) python/tests tests
	$(TEST_VENV)/bin/mypy $(TYPED_PYTHON)
	npx --yes @biomejs/biome@2.6.9 ci --error-on-warnings

# `make bench PARTS='native scaling'` runs some parts only; see docs/benchmarks.md.
bench: bench-tools $(BENCH_VENV)/installed
	$(call install-package,$(BENCH_VENV))
	cargo build $(RELEASE) --features highs
	$(BENCH_VENV)/bin/python benches/run.py $(TARGET)/release/stockfront $(PARTS)

build-tools test-tools bench-tools:
	scripts/install-tools $(@:-tools=)

$(TEST_VENV)/installed: | test-tools
$(BENCH_VENV)/installed: | bench-tools
$(TARGET)/venv-%/installed: %/requirements.txt
	@echo "Installing into $(@D):" $$(cat $<)
	python3 -m venv $(@D)
	$(@D)/bin/pip install --quiet --requirement $<
	@# A dependency of stockpyl has every Python import Sphinx as it starts, and tests start hundreds.
	rm -f $(@D)/lib/python*/site-packages/_sphinx_jinja2_compat.pth
	touch $@
