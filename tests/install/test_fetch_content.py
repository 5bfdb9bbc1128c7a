"""FetchContent from a git URL, built by g++ with warnings as errors.

With SNAPCHECK_THOROUGH set, as in the nightly workflow, g++ builds the program too.
"""

import os

from harness import EXAMPLES, ROOT, Test, commit_checkout, files_of, main

THOROUGH = bool(os.environ.get("SNAPCHECK_THOROUGH"))


class FetchContent(Test):
    def test_from_an_empty_folder_with_gcc(self):
        source = commit_checkout(self.folder / "source")
        options = [
            f"-DURL={source.as_uri()}",
            "-DCMAKE_CXX_COMPILER=g++",
            f"-DSNAPCHECK_PROGRAM={THOROUGH}",
            "-DSNAPCHECK_WERROR=ON",
        ]
        self.call("cmake", "-GNinja", "-S", ROOT / "tests/install/consumer", "-B", "b", *options)
        self.call("cmake", "--build", "b", "--parallel", os.cpu_count(), timeout=1500)
        self.assertEqual(self.call("b/consumer", *files_of(EXAMPLES / "rover")).stdout, "valid\n")

        if not THOROUGH:
            return

        # Both compilers must make the same cases of a seed, and judge them alike.
        words = ["fuzz", "--cases", "3000", "--out"]
        self.call("b/_deps/snapcheck-build/snapcheck", *words, "gcc")
        self.snapcheck(*words, "ours")
        self.assertEqual(*(self.load(f"{out}/summary.json")["digest"] for out in ("gcc", "ours")))


if __name__ == "__main__":
    main()
