"""What a validation gives. Atoms, fluents and actions are text, such as "(hot stone)"."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from typing import Literal


class Verdict(str, Enum):
    """Equals, prints and formats as its string."""

    VALID = "valid"
    INVALID = "invalid"
    MALFORMED = "malformed"
    """A file could not be read. The diagnostics say why."""
    UNSUPPORTED = "unsupported"
    """A feature that is left out, or input past a limit. The diagnostics say which."""

    def __str__(self) -> str:
        return self.value

    def __repr__(self) -> str:
        return repr(self.value)


@dataclass(frozen=True)
class Diagnostic:
    """A remark about a place in a file. Line and column count from 1, or are 0 for a whole file."""

    kind: Literal["warning", "error", "unsupported"]
    file: str
    line: int
    column: int
    message: str
    excerpt: str
    underline: str
    topic: str = "other"
    """What an error finds wrong with a name, such as "undeclared-term" or "argument-type"."""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}" if self.line else self.file
        source = f"\n{self.line:5} | {self.excerpt}\n      | {self.underline}"
        return f"{place}: {self.kind}: {self.message}{source if self.underline else ''}"


@dataclass(frozen=True)
class Step:
    """A step of the plan, by its number from 1 and its line."""

    step: int
    line: int
    action: str


@dataclass(frozen=True)
class Failure:
    """The first reason why a plan is invalid, and the steps that are to blame."""

    kind: str
    """bad-step, duration, precondition, undefined, event, interference, invariant, goal,
    constraint or separation."""
    time: Fraction | None
    message: str
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class State:
    """The basic atoms that are true, and the fluents that have a value."""

    atoms: frozenset[str]
    fluents: Mapping[str, Fraction] = field(hash=False)


@dataclass(frozen=True)
class SnapAction:
    """Something that happens at a time point. An event or a timed literal has no step or line."""

    action: str
    part: Literal["instant", "start", "end", "timed-literal", "event"]
    step: int | None = None
    line: int | None = None


@dataclass(frozen=True)
class Lapse:
    """A preference, or without one a hard constraint, that fails at a time or else at the end."""

    preference: str | None
    instance: str
    time: Fraction | None


@dataclass(frozen=True)
class TimePoint:
    """What happens at one time, and the state after it."""

    time: Fraction
    snap_actions: tuple[SnapAction, ...]
    state: State
    added: frozenset[str]
    deleted: frozenset[str]
    updated: Mapping[str, Fraction] = field(hash=False)
    derived: Mapping[str, bool | None] = field(hash=False)
    """The derived atoms that changed. None is unknown."""
    broken: tuple[Lapse, ...]
    reached: Mapping[str, Fraction] = field(hash=False)
    """The values that moved continuously up to this time, before any effect."""
    started: tuple[str, ...]
    stopped: tuple[str, ...]
    exact: bool


@dataclass(frozen=True)
class Result:
    """It is true if the plan is valid, and only then has figures and violations."""

    verdict: Verdict
    failure: Failure | None
    makespan: Fraction | None
    metric: Fraction | None
    separation: Fraction | None
    diagnostics: tuple[Diagnostic, ...]
    violations: Mapping[str, int] = field(hash=False)
    """How often each preference is violated. Those without a name are counted under ""."""
    exact: bool
    """False if a number is not rational, and so has been rounded to 15 significant digits."""
    initial_state: State | None = field(repr=False)
    trace: tuple[TimePoint, ...] | None = field(repr=False)
    """On request, if the plan is valid or invalid: the time points up to the failure."""
    notes: tuple[str, ...] = ()
    """What other readings of the plan give. An invalid plan has those in its failure's message."""

    def __bool__(self) -> bool:
        return self.verdict is Verdict.VALID
