"""Write a copy of a folder of sources that has all their mutants.

usage: python -m mutants.schemata SOURCES COPY
"""

import sys
from dataclasses import dataclass
from pathlib import Path

from . import syntax
from .mutator import Mutant, Mutator

NAMESPACE = "namespace snapcheck::reference {"
# Callers write the same names, and the linker can tell the copy from the original.
COPY_NAMESPACE = "namespace snapcheck::reference::inline mutated {"
INCLUDE = '#include "bench/mutants/switches.hpp"\n'


@dataclass
class Schemata:
    texts: dict[str, str]  # By the names of the files.
    mutants: list[Mutant]


def schemata_of(folder: Path) -> Schemata:
    paths = sorted(folder.glob("*.[ch]pp"))
    trees = {path.name: syntax.parse(path.read_text(), path.name) for path in paths}
    predicates = {name for tree in trees.values() for name in syntax.predicates_in(tree)}
    result = Schemata({}, [])
    for name, tree in trees.items():
        text = Mutator(name, predicates, result.mutants).rewrite(tree)
        result.texts[name] = INCLUDE + text.replace(NAMESPACE, COPY_NAMESPACE)
    return result


def write(schemata: Schemata, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in schemata.texts.items():
        path = folder / name
        # A file that is left as it is need not be compiled again.
        if not path.exists() or path.read_text() != text:
            path.write_text(text)


if __name__ == "__main__":
    write(schemata_of(Path(sys.argv[1])), Path(sys.argv[2]))
