"""--from on the layouts that benchmarks have, and its mutations."""

import re

from harness import EXAMPLES, Test, files_of, main


def domain(name):
    return f"""; (define (problem decoy)
        (define (DOMAIN {name}) (:requirements :strips) (:predicates (at ?x) (road ?x ?y))
          (:action {name} :parameters (?x ?y) :precondition (and (at ?x) (road ?x ?y))
            :effect (and (not (at ?x)) (at ?y))))"""


def problem(name, place):
    return f"""(define (problem p) (:domain {name}) (:objects home {place} far)
        (:init (at home) (road home {place}) (road {place} far) (road far home))
        (:goal (at {place})))"""


class OwnDomains(Test):
    def lay_out(self, folder, domains, problems, plans):
        """Two problems, each with a plan that is valid for it alone."""
        for number in (1, 10):
            name = f"go{number}" if "{" in domains else "go"
            self.write(f"{folder}/{domains.format(number)}", domain(name))
            self.write(f"{folder}/{problems.format(number)}", problem(name, f"o{number}"))
            if plans:
                self.write(f"{folder}/{plans.format(number)}", f"({name} home o{number})\n")

    def test_the_usual_layouts(self):
        layouts = (
            ("domain.pddl", "p{:02}.pddl", "p{:02}.pddl.soln"),
            ("p{:02}-domain.pddl", "p{:02}-harbour2.pddl", "p{:02}-harbour2.plan"),
            ("domain{:02}.pddl", "task{:02}.pddl", "plan_task{:02}.pddl_1.SOL"),
            ("domains/domain-{}.pddl", "instances/instance-{}.pddl", "plans/instance-{}.txt"),
            ("roads.pddl", "pfile{}", "solutions/pfile{}.soln.1"),
            ("domain.pddl", "{}/problem.pddl", "{}/sas_plan"),
        )
        for number, layout in enumerate(layouts):
            self.lay_out(f"all/set{number}", *layout)
        self.write("all/README.txt", "Some benchmarks.")
        for folder, count in (("all", 12), ("all/set3", 2), ("all/set5/10", 1)):
            out = f"out-{count}"
            done = self.snapcheck("fuzz", "--from", folder, "--cases", "0", "--out", out)
            verdicts = self.load(f"{out}/summary.json")["mix"]["verdicts"]
            self.assertEqual((verdicts, done.stderr), ({"valid": count, "invalid": 0}, ""))

    def test_a_file_that_cannot_be_used_is_named_and_counted(self):
        self.lay_out("set", "domain.pddl", "p{}.pddl", "p{}.soln")
        self.write("set/p10.soln", "(go home")
        done = self.snapcheck("fuzz", "--from", "set", "--cases", "0", "--out", "out")
        self.assertRegex(done.stderr, r"left out: set/p10.soln:1:")
        self.assertEqual(self.load("out/summary.json")["mix"]["discards"]["given-cases"], 1)
        self.snapcheck("fuzz", "--from", "set", "--mutations", "101", status=2)

    def generate(self, out, *words):
        self.snapcheck("generate", *words, "--count", "40", "--out", out)
        cases = sorted((self.folder / out).iterdir())
        verdicts = [self.validate(*files_of(case), status=None)["verdict"] for case in cases]
        return [(case / "domain.pddl").read_text() for case in cases], verdicts, cases

    def test_problems_without_plans_are_mutated_within_the_language(self):
        self.lay_out("set", "domain.pddl", "p{}.pddl", None)
        words = ["--from", "set", "--language", "strips", "--plain"]
        domains, verdicts, _ = self.generate("all", *words, "--mutations", "100%")
        self.assertTrue(all("(domain go)\n  (:requirements :strips)" in each for each in domains))
        self.assertGreater(min(verdicts.count("valid"), verdicts.count("invalid")), 8)
        domains, _, _ = self.generate("some", *words)
        self.assertIn(sum("(domain go)" in each for each in domains), range(3, 20))

    def test_planners_get_other_solvable_problems_of_the_same_domain(self):
        words = ["--from", EXAMPLES / "rover", "--mutations", "100"]
        domains, verdicts, cases = self.generate("problems", *words, "--solvable")
        self.assertEqual(set(verdicts), {"valid"})
        self.assertTrue(all("(domain rover)" in each for each in domains))
        self.assertGreater(len({(case / "problem.pddl").read_text() for case in cases}), 15)

        planner = f"""mine={self.script("log", f'cat "$1" >> {self.folder}/seen')} {{problem}}"""
        flags = ["--planner", planner, "--cases", "5", "--jobs", "1", "--out", "out"]
        self.snapcheck("fuzz", *words, *flags, status=3)
        seen = re.split(r"(?=\(define)", (self.folder / "seen").read_text())
        self.assertEqual(seen[2:], [(case / "problem.pddl").read_text() for case in cases[:5]])


if __name__ == "__main__":
    main()
