# Everything uses the release profile, because HiGHS is compiled once per profile.
CARGO_FLAGS := --release --locked --features highs
CHECKED := --release --locked --config .cargo/checked.toml
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
TEST_VENV := $(TARGET)/venv-scripts
BENCH_VENV := $(TARGET)/venv-benches
TYPED_PYTHON := python/stockfront benches examples crates/solver/src/solver/backends/external

# The Python that has the outside solvers and the browser driver which some tests call.
export STOCKFRONT_PYTHON := $(TEST_VENV)/bin/python
export PYTHONDONTWRITEBYTECODE := 1

.PHONY: run quick test test-python lint bench build-tools test-tools bench-tools

# The paper's model on HiGHS.
run: build-tools
	cargo run $(CARGO_FLAGS) -- front instances/electronics.yaml --solver highs --formulation paper

quick:
	cargo fmt --all --check
	cargo test $(CHECKED) --tests -- --quiet $(ONLY)

test: lint test-python
	cargo test $(CHECKED) --features highs --no-fail-fast
	cargo test $(CHECKED) --no-fail-fast --tests

# Of the installed wheel, as a user has it.
test-python: $(TEST_VENV)/installed
	$(call install-package,$(TEST_VENV))
	cd $(TEST_VENV) && bin/python -m mypy.stubtest stockfront._core
	PATH="$(TEST_VENV)/bin:$$PATH" $(TEST_VENV)/bin/pytest --quiet python/tests

install-package = PATH="$(1)/bin:$$PATH" $(1)/bin/pip install --quiet --force-reinstall --no-build-isolation .

lint: test-tools $(TEST_VENV)/installed
	cargo fmt --all --check
	cargo clippy $(CARGO_FLAGS) --all-targets -- -D warnings
	cargo clippy --release --locked --all-targets -- -D warnings
	cargo clippy --release --locked --no-default-features --lib --examples -- -D warnings
	cargo clippy --release --locked --package stockfront-python -- -D warnings
	RUSTDOCFLAGS='-D warnings' cargo doc $(CARGO_FLAGS) --no-deps --lib
	shellcheck .ci/run scripts/install-tools
	$(TEST_VENV)/bin/ruff check --no-cache $(TYPED_PYTHON) python/tests tests
	$(TEST_VENV)/bin/ruff format --no-cache --check $(TYPED_PYTHON) python/tests tests
	$(TEST_VENV)/bin/mypy $(TYPED_PYTHON)
	npx --yes @biomejs/biome@2.6.9 ci --error-on-warnings

# `make bench PARTS='native scaling'` runs some parts only; see docs/benchmarks.md.
bench: bench-tools $(BENCH_VENV)/installed
	$(call install-package,$(BENCH_VENV))
	cargo build $(CARGO_FLAGS)
	$(BENCH_VENV)/bin/python benches/run.py $(TARGET)/release/stockfront $(PARTS)

build-tools test-tools bench-tools:
	scripts/install-tools $(@:-tools=)

$(TEST_VENV)/installed: | test-tools
$(BENCH_VENV)/installed: | bench-tools
$(TARGET)/venv-%/installed: %/requirements.txt
	@echo "Installing into $(@D):" $$(cat $<)
	python3 -m venv $(@D)
	$(@D)/bin/pip install --quiet --requirement $<
	touch $@
