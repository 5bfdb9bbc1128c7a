"""Run clang-tidy on the source files given, except those that have passed as they are.

A pass is noted in the user's cache, under a hash of all that it depends on: clang-tidy's version
and settings, the compile command, and the text of the file and of all that it includes. The
checkout's path is left out of the hash, so that checkouts share their passes.

To halve the time, the common headers are read once, as a module. clang-tidy passes over a module,
so they are checked by themselves.
"""

import functools
import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DATABASE = ROOT / "build/lint/compile_commands.json"
TIDY = ROOT / "build/venv/bin/clang-tidy"
COMMON = ROOT / "cmake/common.hpp"
WITH_MODULE = [
    "-fmodules",
    "-fno-implicit-module-maps",
    f"-fmodule-map-file={COMMON.with_suffix('.modulemap')}",
    f"-fmodules-cache-path={DATABASE.parent / 'modules'}",
    f"-include{COMMON}",
]
PASSES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "snapcheck/tidy"


def output_of(*words: str | Path) -> str:
    return subprocess.run(words, capture_output=True, text=True, check=False).stdout


@functools.cache
def hash_of(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.exists() else ""


def keys_by_source() -> dict[Path, str]:
    """A file that is not in the build, or whose headers are not all found, has no key."""
    version = output_of(TIDY, "--version").partition("Host CPU")[0]
    commands = {entry["file"]: entry["command"] for entry in json.loads(DATABASE.read_text())}
    scan = output_of(
        "clang-scan-deps-19", f"--compilation-database={DATABASE}", "--format=experimental-full"
    )
    keys = {}
    for job in (job for unit in json.loads(scan)["translation-units"] for job in unit["commands"]):
        source = Path(job["input-file"])
        files = [*map(Path, job["file-deps"]), *(up / ".clang-tidy" for up in source.parents)]
        texts = sorted(filter(None, map(hash_of, files)))
        whole = "\n".join([version, commands[str(source)].replace(str(ROOT), ""), *texts])
        keys[source] = hashlib.sha256(whole.encode()).hexdigest()
    return keys


def tidy(source: Path, flags: list[str]) -> subprocess.CompletedProcess[str]:
    extra = [f"--extra-arg={flag}" for flag in flags]
    words = [str(TIDY), "-p", str(DATABASE.parent), "--quiet", *extra, str(source)]
    return subprocess.run(words, capture_output=True, text=True)


def passes(source: Path, key: str | None) -> bool:
    if key and (PASSES / key).exists():
        return True
    done = tidy(source, [] if source == COMMON else WITH_MODULE)
    # A file that configures one of those headers in its own way cannot take the module.
    if "[clang-diagnostic-" in done.stdout:
        done = tidy(source, [])
    if done.returncode != 0:
        print(done.stdout + done.stderr, end="", flush=True)
    elif key:
        (PASSES / key).touch()
    return done.returncode == 0


def main() -> int:
    PASSES.mkdir(parents=True, exist_ok=True)
    sources = [COMMON, *(ROOT / name for name in sys.argv[1:])]
    keys = keys_by_source()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(passes, sources, map(keys.get, sources)))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
