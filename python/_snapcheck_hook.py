"""Adds snapcheck to unified-planning's engines, if that is ever imported.

unified-planning has no entry points, only a table of the engines that it knows. So snapcheck.pth
imports this at each start of Python, and it must import nothing that is not loaded by then.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from importlib.machinery import ModuleSpec
    from types import ModuleType

NAME = "snapcheck"
ENGINE = ("snapcheck.up", "SnapcheckValidator")


def announce(factory: "ModuleType") -> None:
    """Let each environment that is made from now on have the engine, as its last choice."""
    engines = getattr(factory, "DEFAULT_ENGINES", {})
    if NAME not in engines:
        engines[NAME] = ENGINE
        getattr(factory, "DEFAULT_ENGINES_PREFERENCE_LIST", []).append(NAME)


class _Finder:
    @staticmethod
    def find_spec(
        name: str, path: "Sequence[str] | None", target: "ModuleType | None" = None
    ) -> "ModuleSpec | None":
        if name != "unified_planning.engines.factory":
            return None
        from importlib.machinery import PathFinder

        spec = PathFinder.find_spec(name, path, target)
        if spec is None or spec.loader is None:
            return None
        execute = spec.loader.exec_module

        def execute_and_announce(module: "ModuleType") -> None:
            execute(module)
            announce(module)

        spec.loader.exec_module = execute_and_announce  # type: ignore[method-assign]
        return spec


sys.meta_path.insert(0, _Finder)
