"""The installed library that makes a libFuzzer target of a user's validator."""

import os
import re
import shutil

from harness import PROGRAM, ROOT, Test, main

# A stand-in, which leaves the judging to snapcheck. FAULT switches on one of its own mistakes.
VALIDATOR = f"""
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int my_validator(const char* domain, const char* problem, const char* plan) {{
  static char text[1 << 20];
  FILE* file = fopen(domain, "r");
  text[fread(text, 1, sizeof text - 1, file)] = 0;
  fclose(file);
  for (const char* c = text; *c; ++c) {{
    if (*c == '?') puts("end");
  }}
  const char* fault = getenv("FAULT");
  if (fault && strchr(fault, 'v') && strstr(text, "(imply")) return 1;
  if (fault && strchr(fault, 'c') && strstr(text, "(exists")) abort();
  snprintf(text, sizeof text, "'{PROGRAM}' validate %s %s %s", domain, problem, plan);
  return system(text) == 0;
}}
"""


class LibFuzzerTarget(Test):
    def setUp(self):
        super().setUp()
        if not shutil.which("clang-19") and os.environ.get("CI") != "true":
            self.skipTest("it needs clang 19")
        self.call("cmake", "--install", PROGRAM.parent, "--prefix", "prefix")
        page = (ROOT / "docs/in-process.md").read_text()
        self.write("target.c", re.search(r"```c\n(.*?)```", page, re.S)[1])
        self.write("validator.h", "int my_validator(const char*, const char*, const char*);")
        self.write("validator.c", VALIDATOR)
        project = "cmake_minimum_required(VERSION 3.25)\nproject(mine LANGUAGES C CXX)\n"
        self.write("CMakeLists.txt", project + re.search(r"```cmake\n(.*?)```", page, re.S)[1])
        compilers = ["-DCMAKE_C_COMPILER=clang-19", "-DCMAKE_CXX_COMPILER=clang++-19"]
        self.call("cmake", "-GNinja", "-B", "b", "-DCMAKE_PREFIX_PATH=prefix", *compilers)
        self.call("cmake", "--build", "b")

    def run_target(self, out, fault, *words, status):
        flags = ["-runs=250", "-seed=1", "-jobs=1", "--language=adl", "--plain", f"--out={out}"]
        environment = os.environ | {"FAULT": fault}
        self.call("b/target", *flags, *words, env=environment, status=status)
        return self.load(f"{out}/summary.json")

    def test_its_coverage_keeps_inputs_and_its_mistakes_are_ordinary_findings(self):
        (self.folder / "my corpus").mkdir()
        summary = self.run_target("sound", "", "my corpus", status=0)
        self.assertEqual(summary["oracles"][0]["answers"], {"agreed": 250})
        self.assertTrue(list((self.folder / "my corpus").iterdir()))

        [crash] = self.run_target("first", "c", status=1)["findings"]
        domain = self.folder / "first/findings" / crash["cause"] / "domain.pddl"
        self.assertIn("(exists", domain.read_text())
        words = ["--oracle-libfuzzer", "mine=b/target", "--known", "known", "--cases", "200"]
        self.snapcheck("accept", "first", *words, env=os.environ | {"FAULT": "c"})

        # The known crash ends neither libFuzzer nor the run, and hides no other mistake.
        summary = self.run_target("next", "cv", "--known=known", status=1)
        self.assertEqual(summary["cases"], 250)
        statuses = {row["cause"].split("-")[1]: row["status"] for row in summary["findings"]}
        self.assertEqual(statuses, {"crash": "known", "accepts": "new"})
        self.assertEqual(list(self.folder.glob("crash-*")), [])


if __name__ == "__main__":
    main()
