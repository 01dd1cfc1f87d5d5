import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def command():
    """The JSON of the command that the package installs."""

    def run(*arguments):
        line = [sys.executable, "-m", "stockfront", *map(str, arguments), "--format", "json", "--quiet"]
        done = subprocess.run(line, capture_output=True, text=True, check=False)
        assert done.returncode in (0, 3), done.stderr
        return json.loads(done.stdout)

    return run
