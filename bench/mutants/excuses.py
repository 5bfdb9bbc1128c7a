"""The lists of mutants that a validator under test could not show, each with its reason."""

import tomllib
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from .mutator import Mutant


class Kind(Enum):
    EQUIVALENT = "equivalent"  # No case shows it.
    OPTIONS = "options"  # No case shows it under the default options.
    UNSUPPORTED = "unsupported"  # It overlooks a reason to give no verdict.


@dataclass(frozen=True)
class Excuse:
    kind: Kind
    reason: str


def excuses_for(mutants: list[Mutant], folder: Path) -> tuple[dict[Mutant, Excuse], list[str]]:
    """Also returns what is wrong with the lists."""
    named: dict[str, list[Mutant]] = {}
    for mutant in mutants:
        named[mutant.key] = [mutant]
        named.setdefault(f"{mutant.file} {mutant.function}: *", []).append(mutant)
    excuses: dict[Mutant, Excuse] = {}
    errors = []
    for path in sorted(folder.glob("*.toml")):
        for kind, groups in tomllib.loads(path.read_text()).items():
            for group, key in ((each, key) for each in groups for key in each["mutants"]):
                if key not in named:
                    errors.append(f"{path.name} lists what is no mutant: {key}")
                for mutant in named.get(key, []):
                    if mutant in excuses:
                        errors.append(f"{path.name} lists again: {mutant.key}")
                    excuses[mutant] = Excuse(Kind(kind), group["reason"])
    return excuses, errors
