"""The mutator of bench/mutants, on a small sample. Only scripts/mutants compiles the real copy."""

import os
import shutil
import sys

from harness import ROOT, Test, main

sys.path.extend(map(str, [ROOT / "bench", *ROOT.glob("build/venv/lib/python3*/site-packages")]))
from mutants import report, schemata  # noqa: E402
from mutants.excuses import Excuse, Kind, excuses_for  # noqa: E402

SAMPLE = """
int sample(const std::vector<int>& all, int low) {
  int sum = 0;
  for (const int each : all) {
    if (each < low && each != 3) continue;
    sum += each;
  }
  if (std::ranges::any_of(all, [&](int each) { return each == low; })) return -sum;
  return std::max(sum, low);
}
"""

# Some mutants of it, each with the edit of the text that it stands for.
EDITS = {
    "`sum = 0` 0 -> 1": ("sum = 0", "sum = 1"),
    "`each < low` < -> <=": ("each < low", "each <= low"),
    "`each < low` < -> >": ("each < low", "each > low"),
    "`each != 3` dropped": (" && each != 3", ""),
    "`each != 3` negated": ("!=", "=="),
    "`each < low && each != 3` true": ("each < low && each != 3", "true"),
    "`each < low && each != 3` false": ("each < low && each != 3", "false"),
    "`each == low` negated": ("==", "!="),
    "`sum += each` += -> -=": ("+=", "-="),
    "`sum += each;` dropped": ("sum += each;", ""),
    "`-sum` sign dropped": ("-sum", "sum"),
    "`std::max(sum, low)` max -> min": ("max", "min"),
}
LOOP = "`for (const int each : all)`"
SEARCH = "`std::ranges::any_of(all, [&](int each) { return each == low; })`"
EDITS[f"{SEARCH} any_of -> all_of"] = ("any_of", "all_of")
for cut, part in (("first only", "0, 1"), ("first skipped", "1, 9"), ("last skipped", "0, -1")):
    EDITS[f"{LOOP} {cut}"] = (": all", f": part(all, {part})")
    EDITS[f"{SEARCH} {cut}"] = ("(all,", f"(part(all, {part}),")

# On seeded inputs: a mutant is its edit, differs on some, and differs only where it is infected.
DRIVER = """
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include "bench/mutants/switches.hpp"
namespace mutation = snapcheck::mutation;
using mutation::switches;
std::vector<int> part(std::vector<int> all, int from, int to) {
  const int size = all.size();
  all.resize(std::clamp(to < 0 ? size + to : to, 0, size));
  all.erase(all.begin(), all.begin() + std::min<int>(from, all.size()));
  return all;
}
%s
void check(mutation::Number mutant, decltype(original::sample) edited) {
  std::srand(1);
  bool differs = false;
  for (int round = 0; round < 500; ++round) {
    std::vector<int> all(std::rand() %% 4);
    for (int& each : all) each = std::rand() %% 6;
    const int low = std::rand() %% 6, right = original::sample(all, low);
    switches = {mutation::none, std::vector<unsigned char>(1000)};
    if (sample(all, low) != right) std::printf("the copy is wrong\\n");
    if (edited(all, low) != right) {
      differs = true;
      if (!switches.infected[mutant]) std::printf("%%zu is not infected\\n", mutant);
    }
    switches.on = mutant;
    if (sample(all, low) != edited(all, low)) std::printf("%%zu is not its edit\\n", mutant);
  }
  if (!differs) std::printf("%%zu never differs\\n", mutant);
}
int main() { %s }
"""


class Mutants(Test):
    def schemata_of(self, text):
        return schemata.schemata_of(self.write("sources/sample.cpp", text).parent)

    def test_a_mutant_that_is_switched_on_is_the_edit_that_its_name_says(self):
        copy = self.schemata_of(SAMPLE)
        numbers = {mutant.change: mutant.number for mutant in copy.mutants}
        code, checks = copy.texts["sample.cpp"] + f"namespace original {{{SAMPLE}}}", ""
        for change, edit in EDITS.items():
            n = numbers[change]
            code += f"namespace edit{n} {{{SAMPLE.replace(*edit)}}}"
            checks += f"check({n}, edit{n}::sample);"
        source = self.write("driver.cpp", DRIVER % (code, checks))
        compiler = os.environ.get("CXX") or shutil.which("clang++-19") or "g++"
        self.call(compiler, "-std=c++20", "-I", ROOT, source, "-o", "driver")
        self.assertEqual(self.call("./driver").stdout, "")

    def test_names_are_distinct_and_outlast_edits_elsewhere(self):
        keys = [mutant.key for mutant in self.schemata_of(SAMPLE).mutants]
        edited = "int other(int sum) { return sum = 0; }\n" + SAMPLE.replace(" && ", "\n  && ")
        self.assertEqual([each.key for each in self.schemata_of(edited).mutants][1:], keys)
        twice = self.schemata_of("void f() { g(); g(); }").mutants
        self.assertEqual([each.change for each in twice], ["`g();` dropped", "`g();` dropped #2"])

    def test_code_that_cannot_be_parsed_is_an_error(self):
        with self.assertRaisesRegex(ValueError, "sample.cpp:2"):
            self.schemata_of("void f() {\n  g(; }")

    def test_each_excuse_names_a_mutant_once(self):
        mutants = schemata.schemata_of(ROOT / "src/semantics").mutants
        self.assertEqual(excuses_for(mutants, ROOT / "bench/mutants/excuses")[1], [])

        keys = ["sample.cpp f: *", "sample.cpp f: `g();` dropped", "sample.cpp f: `h();` dropped"]
        self.write("list.toml", f"[[equivalent]]\nreason = 'None.'\nmutants = {keys}")
        errors = excuses_for(self.schemata_of("void f() { g(); }").mutants, self.folder)[1]
        self.assertRegex("\n".join(errors), r"^.* again: .*g\(\).*\n.* no mutant: .*h\(\).*$")

    def test_a_run_fails_for_too_many_survivors_or_a_wrong_excuse(self):
        mutant = self.schemata_of(SAMPLE).mutants[0]
        shown, alive = report.Fate(1, 1, "verdict"), report.Fate(1, 0, "")

        def passes(*rows, killed=0, is_share=False):
            results = [
                report.Result(mutant, kind and Excuse(kind, ""), *fates)
                for kind, *fates in [*rows, *[(None, shown, alive, alive)] * killed]
            ]
            return report.passes(report.summary_of(results, 1, 10, []), is_share)

        self.assertTrue(passes((None, alive, alive, alive), killed=49))
        self.assertFalse(passes((None, alive, shown, shown), killed=48))
        for survivors, is_enough in (25, True), (26, False):
            rows = [(None, alive, alive, alive)] * survivors
            self.assertEqual(passes(*rows, killed=700 - survivors, is_share=True), is_enough)
        self.assertTrue(passes((Kind.EQUIVALENT, alive, alive, alive)))
        self.assertFalse(passes((Kind.EQUIVALENT, alive, shown, alive), killed=99))
        self.assertFalse(passes((Kind.EQUIVALENT, alive, alive, shown), killed=99))
        self.assertTrue(passes((Kind.OPTIONS, alive, shown, alive)))
        self.assertFalse(passes((Kind.OPTIONS, alive, alive, shown)))
        self.assertFalse(passes((Kind.OPTIONS, shown, shown, alive), killed=99))
        self.assertTrue(passes((Kind.UNSUPPORTED, alive, alive, shown)))
        self.assertTrue(passes((Kind.UNSUPPORTED, shown, alive, alive)))
        self.assertFalse(passes((Kind.UNSUPPORTED, alive, shown, alive)))


if __name__ == "__main__":
    main()
