"""What `validate` shows of derived atoms, constraints and preferences."""

from harness import EXAMPLES, Test, files_of, main

DOMAIN, PROBLEM, PLAN = files_of(EXAMPLES / "museum")
LEFT_OPEN = EXAMPLES / "museum/left-open.txt"
OBJECTS = " ".join(f"o{i}" for i in range(100))


class Museum(Test):
    def test_a_valid_plan_lists_its_violations(self):
        result = self.validate(DOMAIN, PROBLEM, PLAN, "--engine", "all", "--strict")
        self.assertEqual(result["violations"], {"bright": 1, "early": 2})
        self.assertEqual(result["metric"], "46")
        lines = self.snapcheck("validate", DOMAIN, PROBLEM, PLAN).stdout.splitlines()
        self.assertEqual(
            lines[1:],
            ["  preference bright is violated 1 time", "  preference early is violated 2 times"],
        )
        both = self.snapcheck("validate", DOMAIN, PROBLEM, PLAN, PLAN).stdout.splitlines()
        self.assertEqual([line.count("is violated") for line in both], [2, 2])

    def test_a_broken_constraint_names_its_step(self):
        failure = self.validate(DOMAIN, PROBLEM, LEFT_OPEN, status=1)["failure"]
        self.assertEqual((failure["kind"], failure["time"]), ("constraint", None))
        self.assertIn("breaks at 34", failure["message"])
        self.assertEqual([step["step"] for step in failure["steps"]], [4])

    def test_the_trace_and_the_timeline(self):
        words = (DOMAIN, PROBLEM, LEFT_OPEN, "--trace")
        trace = {point["time"]: point for point in self.validate(*words, status=1)["trace"]}
        self.assertEqual(trace["4"]["derived"], {"(reachable vault)": True})
        self.assertEqual(trace["35"]["derived"], {"(reachable vault)": False})
        self.assertEqual(
            [(each["preference"], each["time"]) for each in trace["35"]["broken"]], [(None, "34")]
        )
        text = self.snapcheck("validate", *words, "--html", "t.html", status=1).stdout
        self.assertIn("    + (reachable vault), derived\n", text)
        self.assertIn("  ! preference early is violated at 25: (within 25 (toured vault))\n", text)
        page = (self.folder / "t.html").read_text()
        self.assertIn('class="row blamed" title="a constraint breaks at 34', page)
        self.assertIn("<span>(reachable vault)</span>", page)


class Limits(Test):
    def check(self, rules, sections, limit, *flags):
        domain = self.write("d", f"(define (domain d) (:predicates (t ?a ?b) (d)) {rules})")
        problem = self.write("p", f"(define (problem p) (:objects {OBJECTS})\n{sections})")
        result = self.validate(domain, problem, self.write("plan", ""), *flags, status=3)
        self.assertIn(limit, result["diagnostics"][-1]["message"])
        return result["diagnostics"][-1]["line"]

    def test_a_rule_with_too_many_instances(self):
        body = "(and (= ?a ?f) (not (= ?a ?f)) (or (= ?b ?f) (= ?c ?f) (= ?d ?f) (= ?e ?f)))"
        rules = f"(:derived (d) (exists (?a ?b ?c ?d ?e ?f) {body}))"
        self.assertEqual(self.check(rules, "(:goal (d))", "ground parts in one state"), 2)

    def test_a_constraint_with_too_many_instances(self):
        sections = "(:goal (and))\n(:constraints (forall (?a ?b ?c ?d) (always (t ?a ?d))))"
        self.assertEqual(self.check("", sections, "limit of 10000000 instances"), 3)


if __name__ == "__main__":
    main()
