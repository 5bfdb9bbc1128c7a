"""Where the wheel's other files are."""

from __future__ import annotations

import os
from pathlib import Path

_PACKAGE = Path(__file__).absolute().parent


class Error(RuntimeError):
    """The program is missing, or has given no answer. Bad input is a Result, and never this."""


def _installed(name: str) -> Path:
    # Each scheme of installation has its prefix above the package: PREFIX/lib/python3.9/
    # site-packages/snapcheck, or PREFIX/snapcheck after pip install --target.
    for prefix in _PACKAGE.parents:
        if (prefix / name).exists():
            return prefix / name
    raise Error(f"cannot find {name} in a folder above {_PACKAGE}; is the wheel installed whole?")


def program() -> Path:
    """The `snapcheck` program: that of SNAPCHECK_PROGRAM, or the one that came with this."""
    chosen = os.environ.get("SNAPCHECK_PROGRAM")
    return Path(chosen) if chosen else _installed("bin/snapcheck")


def val_folder() -> Path:
    """The folder with `Validate` and `validate`, which take VAL's command line."""
    return _installed("libexec/snapcheck/val")
