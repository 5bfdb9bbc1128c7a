"""The script behind action.yml, with its inputs in the environment as a runner gives them."""

import os
import re
import shutil

from harness import PROGRAM, ROOT, Test, main

ACTION = (ROOT / "action.yml").read_text()


class Action(Test):
    def act(self, status=0, **inputs):
        inputs = {"time": "10m", "out": "results", "program": str(PROGRAM), **inputs}
        variables = {f"INPUT_{name.upper()}": value for name, value in inputs.items()}
        variables |= {"GITHUB_STEP_SUMMARY": "summary.md", "GITHUB_OUTPUT": "outputs"}
        return self.call(ROOT / "scripts/action", env=os.environ | variables, status=status)

    def test_a_sound_validator_passes(self):
        command = f"{PROGRAM} validate {{domain}} {{problem}} {{plan}}\n"
        self.act(validator=command, flags="--cases=50", seed="7")
        summary = self.load("results/summary.json")
        self.assertEqual((summary["seed"], summary["cases"]), (7, 50))
        self.assertEqual((self.folder / "outputs").read_text(), "status=0\n")

    def test_a_finding_fails_the_job_until_it_is_known(self):
        inputs = {"validator": "fault:or-for-imply", "flags": "--cases 200", "seed": "1"}
        self.act(**inputs, status=1)
        self.assertIn("or-for-imply", (self.folder / "summary.md").read_text())
        self.assertEqual((self.folder / "outputs").read_text(), "status=1\n")
        shutil.move(self.folder / "results/findings", self.folder / "known")
        self.act(**inputs, known="known", out="again")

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
        self.assertIn("not closed", self.act(validator="val", flags="'a", status=2).stderr)

    def test_the_action_sets_each_variable_that_the_script_reads(self):
        read = set(re.findall(r"INPUT_(\w+)", (ROOT / "scripts/action").read_text()))
        given = re.findall(r"INPUT_(\w+): \$\{\{ inputs\.(\w+) \}\}", ACTION)
        self.assertEqual(dict(given), {name: name.lower() for name in read})


if __name__ == "__main__":
    main()
