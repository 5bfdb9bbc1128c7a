"""Settings, tasks, and the two functions of the C++ interface."""

from __future__ import annotations

import os
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal, Union

from snapcheck._replies import result_of
from snapcheck._results import Result
from snapcheck._server import Definition, File, ask, define

Number = Union[Fraction, Decimal, int, float, str]
FileName = Union[str, os.PathLike[str]]
Text = Union[str, bytes]


@dataclass(frozen=True)
class Settings:
    """The flags of `snapcheck validate`. A float means the decimal that it prints as."""

    engine: Literal["fast", "state", "happening", "all"] = "fast"
    equal_snaps: Literal["distinct", "merged"] = "distinct"
    duration_tolerance: Number = 0
    """By how much a duration may miss its constraint."""
    epsilon: Number = 0
    """How far apart interfering snap actions must be."""
    strict: bool = False
    """Every warning is an error."""
    numeric_tolerance: Number = 0
    """By how much a comparison may miss, in the conditions of a step or in the goal."""
    same_time: Literal["together", "ordered"] | None = None
    """By default as the planner means its steps, if its output is recognised, and else together."""
    hold_after: Literal["always", "sometime"] = "always"
    time_step: Number | None = None
    """Time passes in strides of this length."""
    conventions: Literal["none", "enhsp", "nyx", "upmurphi"] = "none"
    """The planner whose approximations to follow, at the time step that its output names."""


def _text(name: str, text: Text) -> File:
    if isinstance(text, str):
        text = text.encode(errors="surrogatepass")
    elif not isinstance(text, bytes):
        raise TypeError(f"the {name} must be str or bytes, not {type(text).__name__}")
    return File({"name": name, "size": len(text)}, text)


def _file(path: FileName) -> File:
    name = os.fsencode(path).decode(errors="replace")
    try:
        return _text(name, Path(path).read_bytes())
    except OSError as error:
        # Not so the TimeoutError of a caller's alarm, which has no number.
        if error.errno is None:
            raise
        return File({"name": name, "unreadable": f"cannot read '{name}': {error.strerror}"})


def _define(
    domain: File, problem: File, settings: Settings | None, changes: dict[str, Any]
) -> Definition:
    chosen = replace(settings or Settings(), **changes)
    texts = {name: str(value) for name, value in vars(chosen).items() if value is not None}
    return define(domain, problem, {**texts, "strict": bool(chosen.strict)})


def _judge(task: Definition, plan: File, trace: bool) -> Result:
    return result_of(ask(task, {"plan": plan.fields, "trace": bool(trace)}, plan.content))


@dataclass(frozen=True)
class Task:
    """A domain and a problem that are read once, for any number of plans.

    It is a value that holds the text of its files: threads may share it, and it can be pickled.
    Make one with `from_files` or `from_text`.
    """

    _definition: Definition = field(repr=False)
    files: Result
    """The result on the domain and the problem alone: valid if they are well-formed."""

    @classmethod
    def from_files(
        cls, domain: FileName, problem: FileName, settings: Settings | None = None, **changes: Any
    ) -> Task:
        """Further keywords are fields of Settings. Raises ValueError for a bad setting."""
        return cls._read(_define(_file(domain), _file(problem), settings, changes))

    @classmethod
    def from_text(
        cls, domain: Text, problem: Text, settings: Settings | None = None, **changes: Any
    ) -> Task:
        """Like `from_files`, for the contents of the files."""
        files = _text("domain", domain), _text("problem", problem)
        return cls._read(_define(*files, settings, changes))

    @classmethod
    def _read(cls, definition: Definition) -> Task:
        return cls(definition, result_of(ask(definition, {})))

    def validate(self, plan: Text, *, trace: bool = False) -> Result:
        """Judge the text of a plan, or of a planner's log."""
        return _judge(self._definition, _text("plan", plan), trace)

    def validate_file(self, plan: FileName, *, trace: bool = False) -> Result:
        """Judge the plan in a file."""
        return _judge(self._definition, _file(plan), trace)


def validate_files(
    domain: FileName,
    problem: FileName,
    plan: FileName,
    settings: Settings | None = None,
    *,
    trace: bool = False,
    **changes: Any,
) -> Result:
    """Judge a plan. Further keywords are fields of Settings.

    Bad input, even a missing file, gives a Result. Only a bad setting raises ValueError.
    """
    return _judge(_define(_file(domain), _file(problem), settings, changes), _file(plan), trace)


def validate_text(
    domain: Text,
    problem: Text,
    plan: Text,
    settings: Settings | None = None,
    *,
    trace: bool = False,
    **changes: Any,
) -> Result:
    """Like `validate_files`, for the contents of the files."""
    task = _define(_text("domain", domain), _text("problem", problem), settings, changes)
    return _judge(task, _text("plan", plan), trace)
