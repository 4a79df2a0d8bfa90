"""The `separability` command, which is also `python -m separability`."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command line, and return its exit code."""
    # Python's handler would only note Ctrl-C for later. SIGPIPE stays ignored, as in any Rust program.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["separability", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
