"""What became of the mutants, as figures and as text."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Any

from .excuses import Excuse, Kind
from .mutator import Mutant

LEAST_PERCENT = 98
SLOW = 2_000  # Cases. A mutant that takes more may well survive another seed.


@dataclass(frozen=True)
class Fate:
    """On one kind of case."""

    infections: int
    cases: int
    mistake: str  # Empty if no case showed it.


@dataclass(frozen=True)
class Result:
    mutant: Mutant
    excuse: Excuse | None
    by_default: Fate
    with_options: Fate
    if_unsupported: Fate

    def is_excused_as(self, kind: Kind) -> bool:
        return self.excuse is not None and self.excuse.kind == kind

    @property
    def fate(self) -> Fate:
        """The one that counts. A campaign gives a tool no options, and no unsupported case."""
        if self.is_excused_as(Kind.UNSUPPORTED) and not self.by_default.mistake:
            return self.if_unsupported
        return self.with_options if self.is_excused_as(Kind.OPTIONS) else self.by_default

    @property
    def error(self) -> str | None:
        """Why its excuse is wrong, if it is."""
        if self.excuse and self.excuse.kind != Kind.UNSUPPORTED and self.by_default.mistake:
            how = f"by {self.by_default.mistake} after {self.by_default.cases} cases"
        elif self.is_excused_as(Kind.EQUIVALENT) and self.with_options.mistake:
            how = f"under options, after {self.with_options.cases} cases"
        elif self.is_excused_as(Kind.EQUIVALENT) and self.if_unsupported.mistake:
            how = f"on an unsupported case, after {self.if_unsupported.cases} cases"
        else:
            return None
        return f"a listed mutant shows {how}: {self.mutant.key}"

    def as_json(self) -> dict[str, Any]:
        return {
            "mutant": self.mutant.key,
            "line": self.mutant.line,
            "listed_as": self.excuse and self.excuse.kind.value,
            "shows_with_options": bool(self.with_options.mistake),
            "shows_if_unsupported": bool(self.if_unsupported.mistake),
            "infections": self.fate.infections,
            "cases": self.fate.cases or None,
            "mistake": self.fate.mistake or None,
        }


def summary_of(results: list[Result], seed: int, cases: int, errors: list[str]) -> dict[str, Any]:
    counted = [result for result in results if not result.is_excused_as(Kind.EQUIVALENT)]
    shown = [result for result in counted if result.fate.mistake]
    bounds = [10**power for power in range(len(str(cases))) if 10**power < cases] + [cases]
    return {
        "seed": seed,
        "cases": cases,
        "mutants": len(results),
        "equivalent": len(results) - len(counted),
        "shown": len(shown),
        "shown_with_options": sum(result.is_excused_as(Kind.OPTIONS) for result in shown),
        "shown_if_unsupported": sum(result.fate is result.if_unsupported for result in shown),
        "percent": 100 * len(shown) / len(counted) if counted else 100,
        "first_shown_by": dict(Counter(result.fate.mistake for result in shown).most_common()),
        "shown_within": {n: sum(result.fate.cases <= n for result in shown) for n in bounds},
        "slow": [result.as_json() for result in shown if result.fate.cases > SLOW],
        "survivors": [result.as_json() for result in counted if not result.fate.mistake],
        "errors": errors + [result.error for result in results if result.error],
    }


def passes(summary: dict[str, Any], is_share: bool = False) -> bool:
    """A share of the mutants is a sample, and may miss the bar by three standard errors."""
    count = max(1, summary["mutants"] - summary["equivalent"])
    allowance = 3 * math.sqrt(LEAST_PERCENT * (100 - LEAST_PERCENT) / count) if is_share else 0
    return summary["percent"] >= LEAST_PERCENT - allowance and not summary["errors"]


def table(title: str, column: str, rows: list[dict[str, Any]]) -> list[str]:
    lines = [f"{title}:", f"{column:>10}  line  mutant"]
    for row in rows:
        note = f"  (listed under {row['listed_as']})" if row["listed_as"] else ""
        if not row["mistake"]:
            note += "  (shows with options)" * row["shows_with_options"]
            note += "  (shows if unsupported)" * row["shows_if_unsupported"]
        lines.append(f"{row[column]:>10}  {row['line']:>4}  {row['mutant']}{note}")
    return [*lines, ""] if rows else []


def as_text(summary: dict[str, Any]) -> str:
    def listed(counts: dict[Any, int]) -> str:
        return ", ".join(f"{name}: {count}" for name, count in counts.items())

    return "\n".join(
        [
            *table(f"Shown after more than {SLOW} cases", "cases", summary["slow"]),
            *table("Survivors", "infections", summary["survivors"]),
            *(f"error: {error}" for error in summary["errors"]),
            "Seed {seed}, {cases} cases: {mutants} mutants, {equivalent} of them equivalent".format(
                **summary
            ),
            f"Shown: {summary['shown']} ({summary['percent']:.1f}%, of {LEAST_PERCENT}% needed), "
            f"{summary['shown_with_options']} of them under options "
            f"and {summary['shown_if_unsupported']} on unsupported cases",
            f"First shown by {listed(summary['first_shown_by'])}",
            f"Shown within so many cases, {listed(summary['shown_within'])}",
        ]
    )
