import faulthandler
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# Seconds, for what is due within a few, with room for a busy machine.
PATIENCE = 45


@pytest.fixture(autouse=True)
def ctrl_c(request):
    """Lets a test with `ctrl_c` in its name hear SIGINT, which a shell's `&` leaves ignored."""
    if "ctrl_c" not in request.node.name:
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    has_masks = hasattr(signal, "pthread_sigmask")
    mask = signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT]) if has_masks else None
    with request.getfixturevalue("capfd").disabled():
        terminal = os.dup(2)
    # Only ending the process stops a solve that does not hear signals.
    faulthandler.dump_traceback_later(PATIENCE, exit=True, file=terminal)
    yield
    faulthandler.cancel_dump_traceback_later()
    os.close(terminal)
    if has_masks:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    signal.signal(signal.SIGINT, handler)


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def command():
    """The JSON of the command that the package installs."""

    def run(*arguments):
        line = [sys.executable, "-m", "stockfront", *map(str, arguments), "--format", "json", "--quiet"]
        done = subprocess.run(line, capture_output=True, text=True, check=False, timeout=PATIENCE)
        assert done.returncode in (0, 3), done.stderr
        return json.loads(done.stdout)

    return run
