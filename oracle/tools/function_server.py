"""Serve a Python function as a validator, a planner or a rewriter.

usage: function_server.py FOLDER KIND FILE|MODULE FUNCTION DOMAIN PROBLEM PLAN

A module is looked for in the folder first. The function gets the three paths. docs/in-process.md
says what it may return, and docs/tools.md has the protocol.
"""

from __future__ import annotations

import importlib
import importlib.util
import os
import signal
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any, TextIO


class TimeUp(BaseException):
    """It is no Exception, so that a planner does not catch it by chance."""


def load(source: str, folder: str) -> ModuleType:
    if not source.endswith(".py"):
        sys.path[0] = folder
        return importlib.import_module(source)
    path = Path(source).resolve()
    sys.path[0] = str(path.parent)
    # Under its own name, a file such as pddl.py would hide the package that it is to test.
    name = "snapcheck_subject"
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None and spec.loader is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def is_truth(value: Any) -> bool:
    """A text or a list is true just for not being empty, which is hardly what was meant."""
    return value is not None and hasattr(value, "__bool__")


def wrong(value: Any) -> str:
    return f"none it returned {'None' if value is None else 'a ' + type(value).__name__}"


def verdict_of(result: Any, _plan: Path) -> str:
    is_pair = isinstance(result, (tuple, list)) and len(result) == 2
    is_valid, metric = result if is_pair else (result, None)
    if not is_truth(is_valid):
        return wrong(is_valid)
    if not is_valid or metric is None:
        return "valid" if is_valid else "invalid"
    # A float's last digits are noise.
    text = f"{metric:.12g}" if isinstance(metric, float) else str(metric)
    return f"metric: {one_line(text)}\nvalid"


def step_of(step: Any) -> str:
    text = " ".join(map(str, step)) if isinstance(step, (tuple, list)) else str(step)
    return text if "(" in text else f"({text})"


def plan_of(result: Any, plan: Path) -> str:
    if isinstance(result, (tuple, list)):
        result = "".join(f"{step_of(step)}\n" for step in result)
    if isinstance(result, str):
        plan.write_text(result, encoding="utf-8")
    elif result is not None and not is_truth(result):
        return wrong(result)
    elif result is not None and not result:
        return "unsolvable"
    return "plan" if plan.exists() else "gave-up it wrote no plan"


def files_of(result: Any, plan: Path) -> str:
    if not isinstance(result, (tuple, list)) or len(result) not in (2, 3):
        return wrong(result)
    names = ("new-domain.pddl", "new-problem.pddl", "new-plan.txt")
    for position, text in enumerate(result):
        plan.with_name(names[position]).write_text(str(text), encoding="utf-8")
    return "written"


def one_line(text: object) -> str:
    return " ".join(str(text).split())


def crash_of(error: Exception) -> str:
    """The trace without this file's own frame, and then the reply."""
    # Some packages set sys.tracebacklimit to 0.
    frames = traceback.format_tb(error.__traceback__, limit=sys.maxsize)
    kind = type(error)
    module = "" if kind.__module__ == "builtins" else f"{kind.__module__}."
    return (
        f"Traceback (most recent call last):\n{''.join(frames[1:] or frames)}"
        f"{module}{kind.__name__}: {one_line(error)}\ncrash"
    )


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """There is none for 0."""

    def ring(_signal: int, _frame: object) -> None:
        raise TimeUp

    signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def reply_of(kind: str, function: Callable[..., Any], paths: list[str], seconds: float) -> str:
    try:
        with time_limit(seconds):
            result = function(*paths)
    except TimeUp:
        return "time-out"
    except SystemExit as stop:
        # The statuses mean what a command's do.
        if stop.code and (kind != "validator" or stop.code != 1):
            return f"none it exited with {one_line(stop.code)}"
        result = not stop.code
    except Exception as error:
        return crash_of(error)
    read = {"validator": verdict_of, "planner": plan_of, "rewriter": files_of}[kind]
    return read(result, Path(paths[2]))


def take_streams() -> tuple[TextIO, TextIO]:
    """Keep the requests and the replies away from the function, which may read and print."""
    requests = os.fdopen(os.dup(0))
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, replies


def main() -> None:
    folder, kind, source, name, *paths = sys.argv[1:]
    del sys.argv[1:]
    requests, replies = take_streams()
    try:
        module = load(source, folder)
    except ImportError as error:
        sys.exit(f"{error}, in {sys.executable}; SNAPCHECK_PYTHON names another Python")
    function = getattr(module, name, None)
    if not callable(function):
        sys.exit(f"{source} has no function '{name}'")
    for request in requests:
        word, *rest = request.split()
        if word == "version":
            reply = one_line(getattr(module, "__version__", "unknown"))
        else:
            reply = reply_of(kind, function, paths, int(rest[0]) / 1000 if rest else 0)
        sys.stdout.flush()
        print(f"{reply}\nend", file=replies, flush=True)


if __name__ == "__main__":
    main()
