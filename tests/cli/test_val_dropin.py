"""snapcheck val: on its own, beside the real VAL, under Fast Downward, and before --oracle val."""

import os
import re
import shutil
import sys

from harness import EXAMPLES, FILES, PROGRAM, ROOT, VAL, Test, files_of, main
from test_shared_cases import CASES

DOMAIN = """(define (domain lamps) (:requirements :adl :fluents)
  (:predicates (on ?l) (wired ?l) (spare ?l) (mains)) (:functions (charge))
  (:action light :parameters (?l)
    :precondition (and (wired ?l) (not (on ?l)) (>= (charge) 2))
    :effect (and (on ?l) (decrease (charge) 2) (when (spare ?l) (not (spare ?l)))))
  (:action audit :parameters ()
    :precondition (and (or (mains) (> (* 2 (charge)) 20)) (forall (?l) (imply (wired ?l) (on ?l))))
    :effect (and (scale-up (charge) 3))))"""
PROBLEM = """(define (problem p) (:domain lamps) (:objects c b a)
  (:init (wired a) (wired b) (spare b) (= (charge) 5)) (:goal (and (on a) (on b))) {})"""
PLANS = {
    "good": "(light a)\n(light b)\n",
    "late": "3: (light b)\n7.5: (light a)\n",
    "short": "(light a)\n",
    "empty": "",
    "twice": "(light a)\n(light b)\n(light a)\n",
    "nested": "(audit)\n",
    "stranger": "(light a)\n(light z)\n",
}
METRICS = ("", "(:metric minimize (total-time))", "(:metric maximize (/ (total-time) 3))")
FLAGS = ("", "-v", "-v -a", "-s", "-S", "-s -v", "-g", "-L", "-g -L", "-m", "-m -L -S")
FLAGS += ("-d -i",)
MATCHED = re.compile(
    r"Checking plan:|Plan (valid|invalid|failed to|executed|Repair)|Final value:|Goal not|"
    r"Bad plan|Successful plans:|Failed plans:|Value:| plan.txt|.* unsatisfied precondition at"
)


class DropIn(Test):
    def setUp(self):
        super().setUp()
        self.write("d", DOMAIN)
        self.write("p", PROBLEM.format(""))
        for name, plan in PLANS.items():
            self.write(name, plan)

    def val(self, *words, **options):
        return self.snapcheck("val", *words, **options)

    def need(self, path):
        if not path.exists():
            (self.fail if os.environ.get("CI") == "true" else self.skipTest)(f"there is no {path}")

    def link(self, name, target=PROGRAM):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.symlink_to(target)
        return path


class Alone(DropIn):
    def test_all_three_names(self):
        wanted = self.val("d", "p", "good", "short", status=1).stdout
        self.assertIn("Plan valid\nFinal value: 2 \n", wanted)
        for name in ("bin/Validate", "bin/validate"):
            done = self.call(self.link(name), "d", "p", "good", "short", status=1)
            self.assertEqual(done.stdout, wanted)

    def test_the_status_is_never_0_without_a_valid_plan(self):
        self.write("garbled", "(light a")
        self.write("unknown", "(dim a)")
        for plan, line in (
            ("absent", "Bad plan file!"),
            ("garbled", "Bad plan description!"),
            ("unknown", "Bad plan description!"),
        ):
            done = self.val("d", "p", plan, "good", status=1)
            self.assertIn(f"Checking plan: {plan}\n{line}\n", done.stdout)
            self.assertIn(f"Failed plans:\n {plan} \n", done.stdout)
            self.assertIn(f"{plan}:", done.stderr)
        self.val("d", "p", *["short"] * 256, status=255)
        for words in ([], ["d"], ["-v", "d", "p"]):
            self.assertIn("a plan are needed", self.val(*words, status=255).stderr)

    def test_bad_files(self):
        self.write("cut", "(define (")
        for domain, problem, line in (
            ("absent", "p", "Bad domain file!"),
            ("d", "absent", "Bad problem file!"),
            ("cut", "p", "Problem in domain definition!"),
        ):
            done = self.val(domain, problem, "good", status=255)
            self.assertEqual((done.stdout, done.stderr.splitlines()[-1]), ("", line))
        for plans in (["good"], []):
            done = self.val("d", "cut", *plans, status=255)
            self.assertEqual(done.stdout, "\nErrors: 1, warnings: 0\n")
            self.assertIn("\nError: Parser failed to read file!\n", done.stderr)

    def test_flags_that_are_not_offered(self):
        for flag in ("-l", "-f", "-ra", "-vs", "-tolerance", "--json", "-"):
            self.assertIn(f"'{flag}' is not", self.val(flag, "d", "p", "good", status=255).stderr)
        self.assertIn("needs a number", self.val("d", "p", "good", "-t", status=255).stderr)
        self.assertIn("not 'x'", self.val("-t", "x", "d", "p", "good", status=255).stderr)
        self.assertIn("-L ", self.val("-h").stdout)

    def test_advice_on_each_failure(self):
        self.write("twice", "(light c)\n(light a)\n(light a)\n")
        self.assertEqual(
            self.val("-e", "d", "p", "twice", status=1).stdout.partition("\n\n\nFailed")[0],
            "Checking plan: twice\n\nPlan failed to execute - checking goal\n\nGoal not satisfied\n"
            "\nPlan Repair Advice:\n\n"
            "(light c) has an unsatisfied precondition at time 1\n(Set (wired c) to true)\n\n"
            "(light a) has an unsatisfied precondition at time 3\n(Follow each of:\n"
            "    (Set (on a) to false)\n"
            "    and (Satisfy (charge)[=1] >= 2)\n)\n\n"
            "The goal is not satisfied\n(Set (on b) to true)",
        )

    def test_the_tolerance_is_for_durations_and_merges_no_events(self):
        action = """(define (domain lamps) (:requirements :durative-actions) (:predicates (on))
          (:durative-action light :parameters () :duration (= ?duration 1) :effect (at end (on)))
          (:action use :parameters () :precondition (on) :effect ()))"""
        self.write("d", action)
        self.write("p", "(define (problem p) (:domain lamps) (:init) (:goal (on)))")
        self.write("close", "0: (light) [1.01]\n1.0100001: (use)")
        self.write("long", "0: (light) [1.011]")
        self.assertEqual(self.val("-S", "d", "p", "close", "long", status=1).stdout, "2 \nfailed\n")
        self.val("-t", "0.011", "d", "p", "close", "long")
        self.val("-t0.011", "d", "p", "long")
        done = self.val("d", "p", "close", "-v", "-t", "0", status=1)
        self.assertIn("Failed duration constraint: Set the duration to 1\n", done.stdout)

    def test_what_cannot_be_decided_is_a_query(self):
        domain, problem, plan = files_of(EXAMPLES / "cistern")
        growth = domain.read_text().replace("(* #t (flow))", "(* #t (- (exp (- 3 (level ?t)))))")
        done = self.val(self.write("d", growth), problem, plan, status=1)
        self.assertIn("Error occurred in validation attempt:", done.stdout)
        self.assertIn("Queries (validator failed):", done.stdout)

    def test_events_and_an_invariant_that_breaks_between_time_points(self):
        *task, _ = files_of(EXAMPLES / "cistern")
        output = self.val("-v", *task, EXAMPLES / "cistern/too-long.txt", status=1).stdout
        self.assertIn("(time 1.414213562)\nActivated process (leak roof)\n", output)
        self.assertIn("Triggered event (alarm roof)\nAdding (warned roof)\n", output)
        self.assertIn("to 3.5, the condition is satisfied on [ 3.114533694 , 3.472505078 ]", output)

    def test_fast_downward_validates_with_it(self):
        found = ROOT.glob(
            "build/venv/lib/*/site-packages/up_fast_downward/downward/fast-downward.py"
        )
        driver = next(found, ROOT / "build/venv/fast-downward.py")
        self.need(driver)
        self.write(
            "d.pddl",
            """(define (domain d) (:requirements :action-costs) (:predicates (p))
               (:functions (total-cost))
               (:action a :parameters () :effect (and (p) (increase (total-cost) 7))))""",
        )
        self.write(
            "p.pddl",
            """(define (problem p) (:domain d) (:init (= (total-cost) 0)) (:goal (p))
               (:metric minimize (total-cost)))""",
        )
        path = f"{self.link('bin/validate').parent}:{os.environ['PATH']}"
        words = ["--validate", "d.pddl", "p.pddl", "--search", "astar(blind())"]
        done = self.call(sys.executable, driver, *words, env=os.environ | {"PATH": path})
        self.assertIn(f"{self.folder}/bin/validate", done.stdout)
        self.assertIn("Plan valid\nFinal value: 7 \n", done.stdout)


class BesideVal(DropIn):
    def setUp(self):
        super().setUp()
        self.need(VAL)

    def both(self, *words, **options):
        return [
            self.call(*name, *words, status=None, **options) for name in ([VAL], [PROGRAM, "val"])
        ]

    def assert_same(self, *words):
        theirs, ours = self.both(*words)
        self.assertEqual((ours.stdout, ours.returncode), (theirs.stdout, theirs.returncode), words)

    def test_the_same_bytes_on_a_sequential_task(self):
        for metric in METRICS:
            self.write("p", PROBLEM.format(metric))
            for flags in FLAGS:
                self.assert_same(*flags.split(), "d", "p", *PLANS)

    def test_the_same_bytes_past_each_failure(self):
        self.write("thrice", "(light c)\n(light a)\n(light a)\n(light b)\n")
        for flags in ("-c", "-v -c", "-c -S", "-e -a"):
            self.assert_same(*flags.split(), "d", "p", "thrice", *PLANS)
        self.assert_same("-e", "d", "p", "good")

    def test_an_early_failure_is_not_forgotten(self):
        self.write("p", PROBLEM.format("").replace("(charge) 5", "(charge) 9"))
        self.write("early", "(light c)\n(light a)\n(light b)\n")
        theirs, ours = self.both("-c", "d", "p", "early")
        self.assertIn("Plan valid", theirs.stdout)
        self.assertIn("Plan failed to execute - checking goal", ours.stdout)

    def test_the_same_bytes_on_a_temporal_task(self):
        domain, problem, _ = files_of(EXAMPLES / "bakery")
        self.write("cold", "0: (knead rye) [7.5]\n1: (heat stone) [40]\n8: (bake rye stone) [35]\n")
        for flags in FLAGS:
            self.assert_same(*flags.split(), domain, problem, "cold")

    def test_the_same_lines_and_status_on_the_competitions_plans(self):
        plans = sorted(CASES.glob("ipc/*/*/plan.txt"))
        if not plans:
            self.skipTest(f"there are no cases in {CASES}")
        compared = 0
        for plan in plans:
            # Without this flag, VAL takes the number of steps for the time.
            declares_time = re.search(
                r":requirements[^)]*:(durative-actions|timed-initial)",
                (plan.parent / FILES[0]).read_text(errors="replace").lower(),
            )
            for flags in ("", "-t 0.001 -v", "-t 0.001 -s", "-t 0.001 -m -L"):
                runs = self.both(*flags.split(), *FILES, cwd=plan.parent)
                if len({"Failed plans:" in done.stdout for done in runs}) > 1:
                    continue
                compared += 1
                # At its default tolerance, VAL merges the last two events of some plans.
                theirs, ours = (self.matched(done, flags and declares_time) for done in runs)
                with self.subTest(plan=plan, flags=flags):
                    self.assertEqual(ours, theirs)
        self.assertGreater(compared, 3 * len(plans))

    @staticmethod
    def matched(done, with_values):
        # VAL echoes a semicolon that ends a file.
        lines = [line.lstrip(";") for line in done.stdout.splitlines()]
        text = "\n".join(line for line in lines if MATCHED.match(line))
        return done.returncode, text if with_values else re.sub(r"[\d.]+", "", text)


class NeverTheOracle(DropIn):
    def setUp(self):
        super().setUp()
        # Away from the build, where it would find the VAL of build/venv.
        self.program = self.folder / "prefix/bin/snapcheck"
        self.program.parent.mkdir(parents=True)
        shutil.copy(PROGRAM, self.program)
        self.link("prefix/share", PROGRAM.parent / "share")
        (self.folder / "copy").mkdir()
        self.disguises = [
            self.link("link/validate"),
            shutil.copy(PROGRAM, self.folder / "copy/Validate"),
            self.script("script/Validate", f"exec '{PROGRAM}' val \"$@\""),
            self.script("picky/Validate", f'\'{PROGRAM}\' val "$3" "$4" "$5"'),
            self.script("other-version/Validate", "echo snapcheck 9.0.1"),
        ]

    def replay(self, *words, status, **variables):
        words = ("replay", EXAMPLES / "bakery", "--oracle", "val", *words)
        return self.call(self.program, *words, status=status, env=variables)

    def test_a_disguise_is_refused(self):
        for path in self.disguises:
            for done in (
                self.replay("--val", path, status=2),
                self.replay(status=2, SNAPCHECK_VAL=str(path)),
                self.replay(status=2, PATH=str(path.parent)),
            ):
                self.assertIn(f"'{path}' is snapcheck, not VAL", done.stderr)

    def test_a_later_val_on_the_path_is_taken(self):
        self.need(VAL)
        real = self.script("real/validate", f"echo >> '{self.folder}/runs'; exec '{VAL}' \"$@\"")
        path = ":".join(str(each.parent) for each in [*self.disguises, real])
        self.assertRegex(self.replay(status=0, PATH=path).stdout, r"val +valid")
        self.assertGreater(len((self.folder / "runs").read_text()), 1)


if __name__ == "__main__":
    main()
