"""Exact validation of PDDL plans.

>>> result = snapcheck.validate_files("domain.pddl", "problem.pddl", "plan.txt")
>>> result.verdict == "valid"

A `Task` reads a domain and a problem once, for many plans.
"""

from snapcheck._program import Error, program, val_folder
from snapcheck._results import (
    Diagnostic,
    Failure,
    Lapse,
    Result,
    SnapAction,
    State,
    Step,
    TimePoint,
    Verdict,
)
from snapcheck._server import EnginesDisagree, close
from snapcheck._task import Settings, Task, validate_files, validate_text

__version__ = "0.1.0"

__all__ = [
    "Diagnostic",
    "EnginesDisagree",
    "Error",
    "Failure",
    "Lapse",
    "Result",
    "Settings",
    "SnapAction",
    "State",
    "Step",
    "Task",
    "TimePoint",
    "Verdict",
    "close",
    "program",
    "val_folder",
    "validate_files",
    "validate_text",
]
