"""The command `stockfront`."""

import signal
import sys

from . import _core


def main() -> int:
    # The command takes Ctrl-C itself, and until then it should end the process as it would any other.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command_line(["stockfront", *sys.argv[1:]], sys.executable)


if __name__ == "__main__":
    sys.exit(main())
