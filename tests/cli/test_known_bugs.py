"""A bug's life, on the validator and the planner of tests/faulty: accepted, quiet, fixed, back."""

import html
import json
import os
import re
import shlex
import shutil

from harness import FILES, PROGRAM, ROOT, Test, main

FAULTY = PROGRAM.parent / "snapcheck_faulty"
ADDING = "increases-do-not-add-up"
NESTED = "rejects-nested-steps"
MEETING = "rejects-back-to-back-steps"
FORALL = "exists-for-forall"


class Nights(Test):
    def tool(self, faults, name="tool.toml"):
        command = json.dumps([str(FAULTY), "validator", faults])
        text = f'name = "mine"\nkind = "validator"\nadapter = "server"\ncommand = {command}\n'
        self.write(name, text + "stateless = true\n")
        return ("--tool", name)

    def night(self, faults, *words, seed=1, cases=600, status=0):
        """Return the statuses of the causes; the results are in `out`."""
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        (self.folder / "known").mkdir(exist_ok=True)
        words = [*self.tool(faults), "--known", "known", "--cases", cases, "--seed", seed, *words]
        done = self.snapcheck("fuzz", *words, "--jobs", 1, "--out", "out", status=status)
        self.printed, self.summary = done.stdout, self.load("out/summary.json")
        return {row["cause"]: row["status"] for row in self.summary["findings"]}

    def accept(self, *words, status=0):
        words = ["--known", "known", "--tool", "tool.toml", "--cases", 2000, "--jobs", 1, *words]
        return self.snapcheck("accept", "out", *words, status=status).stdout

    def known(self):
        paths = (self.folder / "known").glob("*/finding.json")
        return {path.parent.name: self.load(path) for path in sorted(paths)}

    def accept_one(self, faults, *words):
        self.night(faults, status=1)
        self.accept(*words)
        [cause] = self.known()
        return cause

    def edit(self, cause, **fields):
        self.write(f"known/{cause}/finding.json", json.dumps(self.known()[cause] | fields))

    def fixed(self):
        return {row["cause"]: row["state"] for row in self.summary["fixed"]}


class Rules(Nights):
    def test_a_rule_is_said_in_words_and_stored_with_a_note(self):
        self.night(ADDING, status=1)
        said = self.accept("--note", "Seen <first>", "--link", "https://example.org/7")
        self.assertIn("where an additive update meets an additive update", said)
        [(cause, record)] = self.known().items()
        self.assertEqual((record["format"], record["test"]), (2, {"rule": cause}))
        self.assertEqual(
            (record["note"], record["link"]), ("Seen <first>", "https://example.org/7")
        )
        self.assertIn("known already", self.accept())
        self.assertEqual(self.night(ADDING, seed=2), {cause: "known"})
        self.assertIn("Seen &lt;first&gt;", (self.folder / "out/report.html").read_text())
        self.snapcheck("replay", "known", "--tool", "tool.toml")

    def test_a_case_that_fits_a_rule_by_chance_is_new(self):
        cause = self.accept_one(FORALL)
        # Most cases with back-to-back steps have this too, but none needs it.
        self.edit(cause, rule=[{"mistake": "wrong-answer", "traits": ["predicates >= 1"]}])
        self.assertIn("new", self.night(f"{FORALL},{MEETING}", status=1).values())

    def test_an_edited_rule_counts_and_one_that_says_nothing_matches_nothing(self):
        cause = self.accept_one(NESTED)
        self.edit(cause, rule=[{"mistake": "rejects-valid", "traits": "durative steps >= 2"}])
        self.night(NESTED)
        for rule in ([], [{"mistake": "wrong-answer"}], [{"mistake": "crash", "traits": "steps"}]):
            self.edit(cause, rule=rule)
            self.assertNotIn("known", self.night(NESTED, status=1).values())
        self.edit(cause, rule=[{"mistake": "crash", "traits": ["uses eitehr"]}])
        error = self.snapcheck("fuzz", "--tool", "tool.toml", "--known", "known", status=2).stderr
        self.assertRegex(error, f"{cause}/finding.json.*did you mean 'uses either'")

    def test_only_the_causes_named_are_accepted(self):
        both = f"{NESTED},{FORALL}"
        found = self.night(both, status=1)
        [wanted] = [
            cause
            for cause in found
            if "forall" in (self.folder / "out/findings" / cause / FILES[0]).read_text()
        ]
        self.accept("no-such-cause", status=2)
        self.accept(wanted)
        self.assertEqual(list(self.known()), [wanted])
        self.assertEqual(set(self.night(both, seed=2, status=1).values()), {"known", "new"})
        self.accept()
        self.assertEqual(list(self.night(both, seed=3).values()), ["known", "known"])
        self.assertEqual(self.night(NESTED, seed=3).keys(), self.known().keys() - {wanted})
        self.assertEqual(self.fixed(), {wanted: "fixed"})

    def test_a_rule_that_is_too_narrow_grows_in_its_own_finding(self):
        cause = self.accept_one(ADDING)
        narrow = "an additive update meets an additive update in one snap action"
        self.edit(cause, rule=[{"mistake": "wrong-answer", "traits": [narrow]}])
        self.night(ADDING, cases=3000, status=1)
        self.assertIn(f"{cause}: has a new rule", self.accept())
        self.assertEqual(self.night(ADDING, cases=3000, seed=2), {cause: "known"})

    def test_shapes_keep_working_and_are_upgraded_with_all_that_users_added(self):
        # Some mistakes of the first night are only counted, so their shapes come in the second.
        for status in (1, None):
            statuses = self.night(ADDING, cases=2000, status=status)
            for cause in (cause for cause in statuses if statuses[cause] == "new"):
                for record in (self.folder / "out/findings" / cause).rglob("finding.json"):
                    kept = self.folder / "known" / record.parent.name
                    shutil.copytree(record.parent, kept, ignore=shutil.ignore_patterns("similar"))
                    (kept / "notes.txt").write_text("ours")
                    self.edit(kept.name, ticket=7, explanation="Mine.")
        shapes = len(self.known())
        self.assertGreater(shapes, 1)
        self.assertEqual(set(self.night(ADDING, cases=2000).values()), {"known"})
        self.accept()
        [record] = self.known().values()
        self.assertEqual((record["ticket"], record["explanation"]), (7, "Mine."))
        self.assertEqual(len(list((self.folder / "known").rglob("notes.txt"))), shapes)
        self.night(ADDING, cases=2000, seed=2)

    def test_an_empty_shape_hides_nothing(self):
        cause = min(self.night(NESTED, status=1))
        shutil.copytree(self.folder / "out/findings" / cause, self.folder / "known" / cause)
        self.edit(cause, test={"shape": "rejects-valid:"})
        self.assertIn("known", self.night(NESTED, status=None).values())
        self.assertIn("new", self.night(f"{NESTED},{MEETING}", status=1).values())


class Life(Nights):
    def test_fixed_then_regressed(self):
        cause = self.accept_one(NESTED)
        self.assertEqual(self.night("none"), {})
        self.assertEqual(self.fixed(), {cause: "fixed"})
        self.assertTrue(self.printed.startswith(f"Fixed: {cause}."))
        self.assertNotIn(cause, self.night(MEETING, status=1))

        self.night("none")
        self.assertIn("recorded as fixed", self.accept())
        self.night("none")
        self.assertEqual(self.fixed(), {})
        self.snapcheck("replay", "known", "--tool", "tool.toml")

        self.assertEqual(self.night(NESTED, cases=1, status=1), {cause: "regressed"})
        self.assertTrue(self.printed.startswith(f"Regressed: {cause}."))
        self.assertIn("<failure", (self.folder / "out/junit.xml").read_text())
        self.snapcheck("merge", "out", "--out", "merged", status=1)
        self.snapcheck("replay", "known", "--tool", "tool.toml", status=1)
        self.assertIn("open again", self.accept())
        self.assertEqual(self.night(NESTED), {cause: "known"})

    def test_a_partial_fix_loses_no_file(self):
        cause = self.accept_one(NESTED)
        folder = self.folder / "known" / cause
        examples = [folder, *(folder / "similar").iterdir()]
        for each in examples:
            (each / "notes.txt").write_text(each.name)
        (folder / "similar/README").write_text("ours")
        (folder / "issue.md").write_text("edited")
        self.accept(cause, "--link", "https://example.org/1")
        self.assertEqual((folder / "issue.md").read_text(), "edited")

        for name in FILES:
            shutil.copy(ROOT / "corpus/examples/cistern" / name, examples[1])
        self.night(NESTED, status=None)
        self.assertEqual(self.fixed(), {cause: "partly-fixed"})
        self.accept()
        notes = [path.read_text() for path in folder.rglob("notes.txt")]
        self.assertCountEqual(notes, [each.name for each in examples])
        self.assertTrue((folder / "similar/README").exists())
        self.assertEqual((self.night(NESTED, seed=2), self.fixed()), ({cause: "known"}, {}))
        words = ("accept", "out", "--tool", "tool.toml", "--known")
        for wrong in (folder, "out/findings"):
            self.snapcheck(*words, wrong, status=2)

    def test_a_planners_bug_by_the_commands_of_its_reports(self):
        def night(fault, out, status):
            self.script("plan", f'{fault}\nexec {FAULTY} planner none "$@"')
            words = ["--planner", "p=./plan {domain} {problem} {plan}", "--unsolvable-status", 11]
            words += ["--without", "durative-actions,timed-literals", "--cases", 60, "--jobs", 1]
            self.snapcheck("fuzz", *words, "--known", "known", "--out", out, status=status)
            page = (self.folder / out / "report.html").read_text()
            return html.unescape(re.search(r"<pre>\(cd .. &amp;&amp; snapcheck (.*?)\)<", page)[1])

        (self.folder / "known").mkdir()
        fault = 'grep -qi "(or " "$1" && exit 11'
        said = self.snapcheck(*shlex.split(night(fault, "first", 1)), "--cases", 300).stdout
        self.assertRegex(said, "there is no plan where .*(`or`|disjunction)")
        self.assertIn("as fixed", self.snapcheck(*shlex.split(night("", "second", 0))).stdout)
        night(fault, "third", 1)
        self.assertEqual(self.load("third/summary.json")["findings"][0]["status"], "regressed")

    def test_a_bug_that_shows_only_in_some_runs_is_not_fixed(self):
        body = f"""echo >> runs; fault=none
                   [ $(($(wc -l < runs) % 3)) = 0 ] && fault={MEETING}
                   exec '{FAULTY}' validator $fault "$@" """
        tool = ("--oracle", f"mine={self.script('flaky', body)} {{domain}} {{problem}} {{plan}}")
        words = (*tool, "--cases", 150, "--jobs", 1)
        self.snapcheck("fuzz", *words, "--out", "out", status=1)
        self.snapcheck("accept", "out", *words, "--known", "known")
        self.assertTrue(all(each["symptom"]["intermittent"] for each in self.known().values()))
        self.snapcheck("fuzz", *tool, "--cases", 1, "--known", "known", "--out", "again")
        self.assertEqual(self.load("again/summary.json")["fixed"], [])

    def test_a_fixed_cause_of_val_fails_no_run_and_explains_nothing(self):
        self.need_oracle("val")
        shutil.copytree(ROOT / "corpus/findings/val-comparison-slack", self.folder / "known/it")
        for name in FILES:
            shutil.copy(ROOT / "corpus/examples/bakery" / name, self.folder / "known/it")
        words = ("--oracle", "val", "--known", "known", "--cases", 320, "--out", "out")
        self.snapcheck("fuzz", *words, status=1)
        summary = self.load("out/summary.json")
        self.assertEqual([row["state"] for row in summary["fixed"]], ["fixed"])
        self.assertNotIn("val-comparison-slack", [row["cause"] for row in summary["findings"]])


class Baseline(Nights):
    def test_only_a_mistake_that_the_older_version_lacks_fails_the_run(self):
        self.tool(NESTED, "old.toml")
        for old in (
            ("--baseline", "old.toml"),
            ("--baseline", f"{FAULTY} validator {NESTED} {{domain}} {{problem}} {{plan}}"),
            ("--baseline-server", f"{FAULTY} validator {NESTED}"),
        ):
            self.assertEqual(set(self.night(NESTED, *old).values()), {"in-baseline"})
        found = self.night(f"{NESTED},{MEETING}", *old, status=1)
        self.assertEqual(set(found.values()), {"in-baseline", "new"})
        for cause, status in found.items():
            words = ("--expect-fixed", f"out/findings/{cause}", "--tool", "old.toml")
            self.snapcheck("replay", *words, status=0 if status == "new" else 1)
        self.assertEqual(self.night("none", *old), {})

    def test_a_broken_baseline_excuses_nothing(self):
        words = ("fuzz", *self.tool(NESTED), "--baseline", "false {domain} {problem} {plan}")
        self.assertIn("trivial plan", self.snapcheck(*words, status=2).stderr)

    def test_a_baseline_needs_one_tool_of_its_kind(self):
        self.assertIn("one tool", self.snapcheck("fuzz", "--baseline", "val", status=2).stderr)
        words = ("fuzz", *self.tool("none"), "--baseline", "lpg")
        self.assertIn("is a planner", self.snapcheck(*words, status=2).stderr)


class Reports(Nights):
    def reproduce(self, issue):
        """Follow an issue as its reader would, in a folder that has nothing else."""
        text = issue.read_bytes().decode()
        for name, content in re.findall(r"`(\S+)`:\n\n```lisp\n(.*?)```", text, re.S):
            self.write(f"reader/{name}", content)
        [command] = re.findall(r"```sh\n(.*?)```", text, re.S)
        self.assertNotIn("snapcheck ", command)
        path = os.pathsep.join([f"{ROOT}/build/venv/bin", f"{ROOT}/build/venv/val", os.defpath])
        done = self.call("sh", "-c", command, cwd=self.folder / "reader", env={"PATH": path})
        return text, done.stdout

    def test_an_issue_needs_no_snapcheck(self):
        cause = min(self.night(NESTED, status=1))
        text, said = self.reproduce(self.folder / "out/findings" / cause / "issue.md")
        self.assertEqual(said.split()[0], "invalid")
        self.assertTrue(text.startswith("# mine rejects a valid plan"))
        self.assertIn("The plan is valid", text)

    def test_the_issues_of_built_in_tools_have_their_own_commands(self):
        for tool, cause, wrong, right in (
            ("val", "val-comparison-slack", "Plan failed to execute", "The plan is valid"),
            ("tamer", "tamer-interference-overlooked", "SOLVED", "neither may change"),
        ):
            self.need_oracle(tool, "--tool")
            self.snapcheck("reduce", ROOT / "corpus/findings" / cause, "--out", tool)
            issue = self.folder / tool / "issue.md"
            issue.write_text(issue.read_text().replace("plan.txt\n```", "plan.txt || true\n```"))
            text, said = self.reproduce(issue)
            self.assertIn(wrong, said)
            self.assertIn(right, text)

    def test_the_commands_of_a_report_work_from_its_folder(self):
        self.night(NESTED, status=1)
        page = (self.folder / "out/report.html").read_text()
        self.assertLess(page.index("New: mine-"), page.index("Seed 1"))
        commands = re.findall(r"in the folder of this report</h4><pre>(.*?)</pre>", page)
        self.assertEqual(len(commands), 1 + len(self.summary["findings"]))
        path = os.pathsep.join([str(PROGRAM.parent), os.defpath])
        for command in commands:
            self.call(
                "sh", "-c", html.unescape(command), cwd=self.folder / "out", env={"PATH": path}
            )
        self.night(NESTED, seed=2)


if __name__ == "__main__":
    main()
