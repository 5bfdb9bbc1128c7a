"""The script behind action.yml, with its inputs in the environment as a runner gives them."""

import os
import re
import shutil
import tempfile

from harness import PROGRAM, ROOT, Test, git, main

ACTION = (ROOT / "action.yml").read_text()


class Action(Test):
    def act(self, *words, status=0, job=None, **inputs):
        inputs = {"time": "10m", "out": "results", "program": str(PROGRAM), **inputs}
        variables = {f"INPUT_{name.upper()}": value for name, value in inputs.items()}
        variables |= {
            "GITHUB_STEP_SUMMARY": "summary.md",
            "GITHUB_OUTPUT": self.write("outputs", ""),
        }
        variables |= {"RUNNER_TEMP": tempfile.mkdtemp(dir=self.folder) if job is None else job}
        return self.call(ROOT / "scripts/action", *words, env=os.environ | variables, status=status)

    def outputs(self):
        return dict(re.findall(r"(\w+)=(.*)", (self.folder / "outputs").read_text()))

    def test_a_sound_validator_passes(self):
        command = f"{PROGRAM} validate {{domain}} {{problem}} {{plan}}\n"
        self.act(validator=command, flags="--cases=50", seed="7")
        summary = self.load("results/summary.json")
        self.assertEqual((summary["seed"], summary["cases"]), (7, 50))
        self.assertEqual(self.outputs()["status"], "0")

    def test_a_finding_fails_the_job_until_it_is_known(self):
        inputs = {"validator": "fault:or-for-imply", "flags": "--cases 200", "seed": "1"}
        self.act(**inputs, status=1)
        self.assertIn("or-for-imply", (self.folder / "summary.md").read_text())
        self.assertEqual(self.outputs()["status"], "1")
        shutil.move(self.folder / "results/findings", self.folder / "known")
        self.act(**inputs, known="known", out="again")

    def test_a_second_use_in_a_job_has_its_own_folder_and_artifact(self):
        inputs = {"validator": "fault:or-for-imply", "flags": "--cases 200", "seed": "1"}
        for out, wanted in (("a", ("a", "x")), ("a", ("a-2", "x-2")), ("b", ("b", "x-3"))):
            self.act(**inputs, out=out, artifact="x", job=self.folder, status=1)
            self.assertEqual((self.outputs()["out"], self.outputs()["artifact"]), wanted)
            self.assertTrue((self.folder / wanted[0] / "report.html").is_file())

    def test_only_the_tools_that_are_used_are_installed(self):
        for name in ("val", "lpg", "up"):
            self.write(f"my-{name}.toml", self.snapcheck("tools", name).stdout)
        self.write("own.toml", 'command = "./check {domain} {problem} {plan}"')
        for inputs, tools in (
            ({"validator": "./check {domain} {problem} {plan}"}, ""),
            ({"tool": "own.toml"}, ""),
            ({"validator": "val", "flags": "--val fork/Validate"}, ""),
            ({"validator": "val"}, "val"),
            ({"planner": "lpg"}, "lpg"),
            ({"tool": "my-val.toml"}, "val"),
            ({"tool": "my-up.toml"}, "up"),
            ({"tool": "own.toml", "baseline": "my-lpg.toml"}, "lpg"),
        ):
            self.act("tools", program="", **inputs)
            self.assertEqual(self.outputs()["tools"], tools, inputs)

    def test_a_bugs_life_is_kept_in_the_repository(self):
        git(self.folder, "init", "--bare", "--initial-branch=main", "remote")
        git(self.folder, "clone", "remote", "other")
        git(self.folder / "other", "commit", "--allow-empty", "--message=First")
        git(self.folder / "other", "push", "origin", "main")
        git(self.folder, "init", "--initial-branch=main")
        git(self.folder, "remote", "add", "origin", self.folder / "remote")
        git(self.folder, "pull", "origin", "main")

        def night(faults, record, status):
            """Return how many commits the remote has afterwards."""
            command = f'["{PROGRAM.parent}/snapcheck_faulty", "validator", "{faults}"]'
            kind = 'kind = "validator"\nadapter = "server"\nstateless = true'
            self.write("mine.toml", f'name = "mine"\n{kind}\ncommand = {command}')
            shutil.rmtree(self.folder / "results", ignore_errors=True)
            flags = "--cases 300 --jobs 1 --language paper --shard 1/1"
            self.act(
                tool="mine.toml", known="known", record=record, flags=flags, seed="1", status=status
            )
            return int(git(self.folder / "remote", "rev-list", "--count", "main"))

        fault = "rejects-nested-steps"
        self.assertEqual(night(fault, "fixed", 1), 1)
        self.assertEqual(night(fault, "all", 1), 2)
        self.assertEqual(night(fault, "fixed", 0), 2)
        git(self.folder / "other", "pull")
        git(self.folder / "other", "commit", "--allow-empty", "--message=Meanwhile")
        git(self.folder / "other", "push")
        self.assertEqual(night("", "fixed", 0), 4)
        self.assertIn('"fixed_in"', git(self.folder / "remote", "show", "main"))
        self.assertEqual(night(fault, "fixed", 1), 4)
        self.assertIn("regressed", (self.folder / "results/report.md").read_text())
        names = git(self.folder / "remote", "ls-tree", "--name-only", "main")
        self.assertEqual(names, "known\n")

    def test_no_shell_reads_an_input(self):
        echo = str(self.script("echo", r"printf '%s\n' " + '"$@"'))
        for planner, named in (
            ("./plan --cost=1 {domain} $(touch run)", "mine=./plan --cost=1 {domain} $(touch run)"),
            ("ours=./plan {domain}", "ours=./plan {domain}"),
            ("lpg", "lpg"),
        ):
            flags = "--from 'my cases'\n* `id`"
            done = self.act(program=echo, planner=planner, seed="3", flags=flags)
            self.assertEqual(
                done.stdout.splitlines(),
                ["fuzz", "--planner", named, "--time", "10m", "--seed", "3", "--out", "results"]
                + ["--from", "my cases", "*", "`id`"],
            )
        self.assertFalse((self.folder / "run").exists())
        self.assertNotRegex(ACTION, r"run:.*\$\{\{")

    def test_a_server(self):
        echo = str(self.script("echo", 'echo "$2" "$3"'))
        self.assertEqual(
            self.act(server="./serve -q", program=echo).stdout, "--oracle-server mine=./serve -q\n"
        )

    def test_a_baseline_is_of_the_same_kind(self):
        inputs = {"validator": "fault:or-for-imply", "flags": "--cases 200", "seed": "1"}
        self.act(**inputs, baseline="fault:or-for-imply")
        echo = str(self.script("echo", 'echo "$6" "$7"'))
        for baseline, flag in (("old/serve -q", "--baseline-server"), ("old.toml", "--baseline")):
            done = self.act(server="./serve", baseline=baseline, program=echo)
            self.assertEqual(done.stdout, f"{flag} {baseline}\n")

    def test_bad_inputs(self):
        self.assertIn("either", self.act(validator="val", server="./serve", status=2).stderr)
        self.assertIn("either", self.act(status=2).stderr)
        self.assertIn("either", self.act(validator="val", planner="lpg", status=2).stderr)
        self.assertIn("needs a folder", self.act(tool="val", record="all", status=2).stderr)
        self.assertIn("none, fixed or all", self.act(tool="val", record="yes", status=2).stderr)
        self.assertIn("not closed", self.act(validator="val", flags="'a", status=2).stderr)

    def test_the_action_sets_each_variable_that_the_script_reads(self):
        read = set(re.findall(r"INPUT_(\w+)", (ROOT / "scripts/action").read_text()))
        given = re.findall(r"INPUT_(\w+): \$\{\{ inputs\.(\w+) \}\}", ACTION)
        self.assertEqual(dict(given), {name: name.lower() for name in read})


if __name__ == "__main__":
    main()
