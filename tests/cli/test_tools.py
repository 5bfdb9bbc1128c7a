"""Tool files, and known causes that are only data."""

import json
import re
import shutil

from harness import EXAMPLES, FINDINGS, PROGRAM, ROOT, Test, main

BUILT_IN = sorted(path.stem for path in (ROOT / "oracle/tools").glob("*.toml"))
VALIDATE = f"exec '{PROGRAM}' validate"


def tool_file(command, more="", kind="validator"):
    return f'name = "mine"\nkind = "{kind}"\ncommand = {json.dumps(command)}\n{more}\n'


class Tools(Test):
    def fuzz(self, *words, out="out", status=0):
        self.snapcheck("fuzz", *words, "--jobs", "1", "--out", out, status=status)
        return self.load(f"{out}/summary.json")

    def test_the_list_says_what_is_installed_and_each_file_prints(self):
        done = self.snapcheck("tools", "--val", "no-such-val")
        self.assertEqual(
            sorted(re.findall(r"^  (\S+) +(?:validator|planner|rewriter) ", done.stdout, re.M)),
            BUILT_IN,
        )
        self.assertRegex(done.stdout, r"(?s)val +validator +no .*no-such-val")
        for name in BUILT_IN:
            self.assertIn(f'name = "{name}"\n', self.snapcheck("tools", name).stdout)
        self.assertIn("'lpg'", self.snapcheck("tools", "lgp", status=2).stderr)

    def test_a_mistake_in_a_file_is_shown_with_its_line_before_anything_is_written(self):
        self.write("bad.toml", tool_file("true", "[reads]\nwithout = ['negatoin']"))
        for words in (
            ["tools"],
            ["fuzz", "--out", "out", "--tool"],
            ["replay", EXAMPLES, "--tool"],
        ):
            done = self.snapcheck(*words, "bad.toml", status=2)
            self.assertRegex(done.stderr, r"bad\.toml:5:\d+: 'negatoin' .*'negation'")
        self.assertFalse((self.folder / "out").exists())
        self.write("absent.toml", tool_file("./absent", 'install = "run make"'))
        self.assertIn("run make", self.snapcheck("tools", "absent.toml", status=1).stdout)

    def test_paths_are_relative_to_the_file_and_its_rules_read_the_output(self):
        # It always exits with 0, and has a helper beside it.
        self.script(
            "my tool/check", 'if [ "$1" = -V ]; then echo "check 2.1, 2026"; else sh "$@"; fi'
        )
        judge = f'({VALIDATE} "$@") >/dev/null 2>&1 && echo fine || echo wrong'
        self.write("my tool/judge.sh", judge)
        more = """version = { command = "./check -V", matches = 'check ([\\d.]+)' }
                  answers = [{ says = "fine", means = "valid" },
                             { says = "wrong", means = "invalid" }]
                  reads = { language = "paper", without = ["negation", "crlf"] }"""
        self.write("my tool/t.toml", tool_file("./check judge.sh {domain} {problem} {plan}", more))
        summary = self.fuzz("--tool", "my tool/t.toml", "--cases", "60")
        (row,) = summary["oracles"]
        self.assertEqual((row["version"], row["answers"]), ("2.1", {"agreed": 60}))
        features = summary["mix"]["features"]
        self.assertEqual((features["negation"], features["quantifiers"]), (0, 0))
        self.assertGreater(features["disjunction"], 0)

    def test_a_flag_overrides_the_files_limit(self):
        self.script("slow", f'sleep 0.3; {VALIDATE} "$@"')
        self.write("t.toml", tool_file("./slow {domain} {problem} {plan}", "limits.time = '50ms'"))
        words = ["replay", EXAMPLES / "bakery", "--tool", "t.toml"]
        self.assertRegex(self.snapcheck(*words).stdout, "mine +time-out")
        self.assertRegex(self.snapcheck(*words, "--oracle-timeout", "1m").stdout, "mine +valid")

    def test_a_planners_file_has_its_claims(self):
        self.script("deny", "echo there is no plan")
        more = 'answers = [{ says = "no plan", means = "unsolvable" }]'
        self.write("t.toml", tool_file("./deny {domain} {problem}", more, "planner"))
        done = self.snapcheck("fuzz", "--tool", "t.toml", "--oracle", "val", status=2)
        self.assertIn("not both", done.stderr)
        self.assertIn("planner", self.snapcheck("certify", "--tool", "t.toml", status=2).stderr)

        def answers(out):
            summary = self.fuzz("--tool", "t.toml", "--cases", "25", out=out, status=3)
            return summary["planners"][0]["answers"]

        sequential = answers("sequential")
        self.write("t.toml", tool_file("./deny", more + "\nclaims.concurrency = true", "planner"))
        self.assertGreater(
            answers("concurrent")["false-unsolvable"], sequential["false-unsolvable"]
        )

    def test_a_planners_rules_see_its_whole_output_and_its_plan_file_is_its_own(self):
        mine = self.write("sas_plan", "from a run by hand")
        self.script("plan", 'echo > "$1"; echo panic at /src/search/a.c; exit 5')
        more = 'plan_file = "sas_plan"\nanswers = [{ says = "/src/search/", means = "crash" }]'
        self.write("t.toml", tool_file("./plan sas_plan", more, "planner"))
        done = self.snapcheck("replay", EXAMPLES / "bakery", "--tool", "t.toml")
        self.assertIn("crash (panic at a.c)", done.stdout)
        self.assertEqual(mine.read_text(), "from a run by hand")

    def test_braces_that_are_a_commands_own_stay(self):
        self.write("t.toml", tool_file(["sh", "-c", "val=0 var=0; exit ${val}${var}", ""]))
        for words in (["--tool", "t.toml"], ["--oracle", "mine=sh -c 'echo {data}'"]):
            done = self.snapcheck("replay", EXAMPLES / "bakery", *words)
            self.assertRegex(done.stdout, r"mine +valid( \({data}\))?\n")

    def test_a_finding_names_its_file_but_never_runs_it(self):
        self.script("yes", "touch " + str(self.folder / "ran"))
        self.write("t.toml", tool_file("./yes {domain}"))
        self.fuzz("--tool", "t.toml", "--cases", "4", status=1)
        self.assertIn("--tool t.toml", (self.folder / "out/report.html").read_text())
        (self.folder / "ran").unlink()
        self.assertIn("not checked", self.snapcheck("replay", "out", status=3).stdout)
        self.assertFalse((self.folder / "ran").exists())
        self.assertIn("as recorded", self.snapcheck("replay", "out", "--tool", "t.toml").stdout)

    def test_shards_of_different_files_do_not_merge(self):
        for shard, more in (("1", ""), ("2", ""), ("0", "reads.without = ['negation']")):
            self.write(
                f"{shard}.toml",
                tool_file(f"'{PROGRAM}' validate {{domain}} {{problem}} {{plan}}", more),
            )
            self.fuzz(
                "--tool", f"{shard}.toml", "--cases", "40", "--shard", f"{shard}/2", out=shard
            )
        self.snapcheck("merge", "1", "2", "--out", "same")
        self.snapcheck("merge", "1", "0", "--out", "other", status=2)

    def test_a_built_in_file_under_another_name_gives_the_same_answers(self):
        for name, flag, cases in (("val", "--oracle", 640), ("lpg", "--planner", 20)):
            self.need_oracle(name, flag)
            text = self.snapcheck("tools", name).stdout
            self.write("copy.toml", text.replace(f'name = "{name}"', 'name = "copy"', 1))
            words = ["--cases", cases, "--oracle-timeout", "2s"]
            own = self.fuzz(flag, name, *words, out=name)
            copy = self.fuzz("--tool", "copy.toml", *words, out=f"{name}-copy")
            rows = flag[2:] + "s"
            self.assertEqual(own["digest"], copy["digest"])
            self.assertEqual(own[rows][0]["answers"], copy[rows][0]["answers"])
            self.assertTrue(own["findings"])
            self.assertEqual(
                [row["cause"].replace(name, "copy", 1) for row in own["findings"]],
                [row["cause"] for row in copy["findings"]],
            )
            self.snapcheck("replay", min(FINDINGS.glob(f"{name}-*")), "--tool", "copy.toml")


class CausesAsData(Test):
    """A validator with a fault of its own, which a finding.json describes by a rewrite."""

    def campaign(self, body, *words, status):
        self.script("check", body)
        self.write("t.toml", tool_file("./check {domain} {problem} {plan}"))
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        words = ["--tool", "t.toml", "--plain", "--cases", "400", "--out", "out", *words]
        self.snapcheck("fuzz", *words, status=status)
        return {row["cause"]: row["new"] for row in self.load("out/summary.json")["findings"]}

    def make_known(self, body, **fields):
        shutil.copytree(
            self.folder / "out/findings" / min(self.campaign(body, status=1)),
            self.folder / "known/it",
        )
        self.edit_known(cause="it", **fields)
        shutil.rmtree(self.folder / "known/it/similar", ignore_errors=True)

    def edit_known(self, **fields):
        self.write("known/it/finding.json", json.dumps(self.load("known/it/finding.json") | fields))

    def test_a_trigger_covers_its_fault_and_its_symptom_narrows_it(self):
        crash = f'grep -q "(scale-" "$1" && kill -SEGV $$; {VALIDATE} "$@"'
        self.make_known(crash, test={"trigger": "write-scaling-as-assignment"})
        self.assertEqual(
            self.campaign(crash, "--known", "known", "--seed", "2", status=0), {"it": False}
        )
        self.edit_known(symptom={"mistake": "crash", "says": "SIGSEGV"})
        self.campaign(crash, "--known", "known", status=0)
        self.campaign(crash.replace("SEGV", "ABRT"), "--known", "known", status=1)

    def test_a_quirk_covers_just_the_answers_that_it_predicts(self):
        def misreading(script):
            return (
                f"""for file in "$1" "$2"; do sed -i '{script}' "$file"; done; {VALIDATE} "$@" """
            )

        product = r"s|(/ |(* |g; s|(/$|(*|"
        self.make_known(misreading(product), test={"quirk": "multiply-for-divide"})
        found = self.campaign(misreading(product), "--known", "known", "--seed", "2", status=0)
        self.assertEqual(found, {"it": False})
        found = self.campaign(
            misreading(product + "; s|(or |(and |g"), "--known", "known", status=1
        )
        self.assertFalse(found["it"])

    def test_a_test_that_does_not_exist_is_refused_with_a_hint(self):
        self.make_known("exit 0", test={"trigger": "zero-undefine"})
        done = self.snapcheck("fuzz", "--tool", "t.toml", "--known", "known", status=2)
        self.assertIn("'zero-undefined'", done.stderr)


class Lists(Test):
    def names(self, *words):
        return [line.split()[0] for line in self.snapcheck("list", *words).stdout.splitlines()[1:]]

    def test_every_cause_is_listed(self):
        self.assertEqual(self.names("causes"), sorted(path.name for path in FINDINGS.iterdir()))
        self.assertEqual(
            self.names("causes", "--known", FINDINGS / "val-long-sums"), ["val-long-sums"]
        )
        self.assertIn("comparison-slack", self.names("quirks"))
        self.assertIn("rewrites", self.snapcheck("list", "rewrite", status=2).stderr)

    def test_a_tool_file_takes_every_name_that_is_listed(self):
        standard = re.findall(r"^  (\S+) +yes ", self.snapcheck("list", "forms").stdout, re.M)
        without, rewrites = self.names("features") + standard, self.names("rewrites")
        self.assertGreater(min(len(standard), len(rewrites)), 50)
        more = f"reads.without = {without}\ncauses.triggers = {rewrites}"
        self.snapcheck("tools", self.write("t.toml", tool_file("true", more, "planner")))


if __name__ == "__main__":
    main()
