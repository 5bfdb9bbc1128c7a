"""What `validate` shows of rates, processes and events, and where it gives up."""

from harness import EXAMPLES, Test, files_of, main

DOMAIN, PROBLEM, PLAN = files_of(EXAMPLES / "cistern")
TOO_LONG = EXAMPLES / "cistern/too-long.txt"
CLOCK = "(:process tick :effect (increase (x) #t))"


class Cistern(Test):
    def test_an_irrational_metric_is_marked(self):
        result = self.validate(DOMAIN, PROBLEM, PLAN, "--engine", "all", "--strict")
        self.assertEqual((result["metric"], result["exact"]), ("9.57421356237310", False))
        self.assertNotIn("exact", self.validate(*files_of(EXAMPLES / "bakery")))

    def test_the_tolerance_that_a_failure_names_is_the_least(self):
        failure = self.validate(DOMAIN, PROBLEM, TOO_LONG, status=1)["failure"]
        self.assertEqual(failure["kind"], "invariant")
        self.assertIn("--numeric-tolerance 0.165 would accept the plan", failure["message"])
        self.validate(DOMAIN, PROBLEM, TOO_LONG, "--numeric-tolerance", "0.165", "--engine", "all")
        self.validate(DOMAIN, PROBLEM, TOO_LONG, "--numeric-tolerance", "0.164", status=1)
        self.snapcheck("validate", DOMAIN, PROBLEM, PLAN, "--numeric-tolerance", "-1", status=2)

    def test_the_trace_and_the_timeline(self):
        words = (DOMAIN, PROBLEM, TOO_LONG, "--trace")
        trace = self.validate(*words, status=1)["trace"]
        self.assertEqual(trace[1]["time"], "1.41421356237310")
        self.assertEqual(trace[1]["started"], ["(leak roof)"])
        self.assertEqual(trace[2]["added"], ["(warned roof)"])
        text = self.snapcheck("validate", *words, "--html", "t.html", status=1).stdout
        self.assertIn("event (alarm roof)", text)
        page = (self.folder / "t.html").read_text()
        for part in ("<svg", "(level roof)", "(leak roof)", "(alarm roof)"):
            self.assertIn(part, page)


class Limits(Test):
    def judge(self, world, status, end=10):
        domain = self.write("d", f"(define (domain d) (:functions (x) (y))\n{world})")
        problem = "(define (problem p) (:init (= (x) 0) (= (y) 1)) (:goal (and)))"
        plan = self.write("plan", f"{end}: @PlanEND")
        result = self.validate(domain, self.write("p", problem), plan, status=status, timeout=60)
        return result["diagnostics"][-1]["message"]

    def test_exponential_change_names_the_fluent_and_the_time(self):
        grow = "(:process grow :precondition (> (x) 2) :effect (increase (y) (* #t (y))))"
        message = self.judge(CLOCK + grow, 3)
        self.assertIn("(y)", message)
        self.assertIn("time 2", message)

    def test_events_that_come_ever_faster(self):
        effect = "(and (assign (x) 0) (scale-down (y) 2))"
        halve = f"(:event e :precondition (>= (x) (y)) :effect {effect})"
        self.assertIn("limit of 4096 bits", self.judge(CLOCK + halve, 3))

    def test_the_number_of_time_points(self):
        lap = "(:event e :precondition (>= (x) 1) :effect (assign (x) 0))"
        self.judge(CLOCK + lap, 0, end=100_000)
        self.assertIn("limit of 100000 time points", self.judge(CLOCK + lap, 3, end=100_002))

    def test_the_degree_of_a_time(self):
        nest = "(:event e :precondition (>= (* (x) (x)) (+ (y) 2)) :effect (assign (y) (x)))"
        self.assertIn("degree limit of 32", self.judge(CLOCK + nest, 3))

    def test_elapsed_time_in_the_wrong_place(self):
        self.assertIn("#t", self.judge("(:event e :effect (increase (x) #t))", 2))
        self.assertIn("#t", self.judge("(:process p :effect (increase (x) 1))", 2))


if __name__ == "__main__":
    main()
