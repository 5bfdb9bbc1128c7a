"""`python -m snapcheck` becomes the program."""

import os
import signal
import sys

from snapcheck import program

if __name__ == "__main__":
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(program(), ["snapcheck", *sys.argv[1:]])
