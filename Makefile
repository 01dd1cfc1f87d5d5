# Everything uses the release profile, because HiGHS is compiled once per profile.
CARGO_FLAGS := --release --locked --features highs
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
VENV := $(TARGET)/venv

# The Python that has the outside solvers and the browser driver which some tests call.
export STOCKFRONT_PYTHON := $(VENV)/bin/python

.PHONY: run test lint test-tools

# The paper's model on HiGHS.
run:
	scripts/install-tools build
	cargo run $(CARGO_FLAGS) -- front instances/electronics.yaml --solver highs --formulation paper

test: lint
	cargo test $(CARGO_FLAGS) --no-fail-fast

lint: test-tools $(VENV)/installed
	cargo fmt --check
	cargo clippy $(CARGO_FLAGS) --all-targets -- -D warnings
	cargo clippy --release --locked --all-targets -- -D warnings
	RUSTDOCFLAGS='-D warnings' cargo doc $(CARGO_FLAGS) --no-deps --lib
	shellcheck .ci/run scripts/install-tools
	$(VENV)/bin/ruff check --no-cache .

test-tools:
	scripts/install-tools test

$(VENV)/installed: scripts/requirements.txt | test-tools
	@echo "Installing into $(VENV):" $$(cat $<)
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	touch $@
