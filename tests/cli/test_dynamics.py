"""What `validate` shows of rates, processes and events, and where it gives up."""

import re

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


class Greenhouse(Test):
    def test_the_page_has_true_curves_with_their_thresholds(self):
        self.snapcheck("validate", *files_of(EXAMPLES / "greenhouse"), "--html", "t.html")
        page = (self.folder / "t.html").read_text()
        rows = {re.match(r"[^<]*", row)[0]: row for row in page.split('graph"><span>')[1:]}
        self.assertEqual(list(rows), ["(temperature)", "(energy)", "(loss)"])
        self.assertIn("event switch-on: (&lt;= (temperature) 18)", rows["(temperature)"])
        self.assertEqual(rows["(temperature)"].count('<path class="threshold"'), 2)
        # The vent is open from 4 to 5 of 10, whatever other time points there are.
        places = re.findall(r"[ML]([\d.]+) ", rows["(loss)"])
        self.assertEqual(sorted(set(map(float, places))), [0, 40, 50, 100])

    def test_a_domain_alone_gets_a_warning_that_is_never_an_error(self):
        domain, problem, plan = files_of(EXAMPLES / "greenhouse")
        [warning] = self.validate(domain, "--strict")["diagnostics"]
        self.assertIn("'temperature'", warning["message"])
        self.assertEqual(self.validate(domain, problem, plan)["diagnostics"], [])
        self.assertEqual(self.validate(DOMAIN)["diagnostics"], [])


class Limits(Test):
    def files(self, world, end=10, goal="(and)"):
        domain = self.write("d", f"(define (domain d) (:functions (x) (y))\n{world})")
        problem = f"(define (problem p) (:init (= (x) 0) (= (y) 1)) (:goal {goal}))"
        return domain, self.write("p", problem), self.write("plan", f"{end}: @PlanEND")

    def judge(self, world, status, **more):
        result = self.validate(*self.files(world, **more), status=status, timeout=60)
        return result["diagnostics"][-1]["message"]

    def test_a_value_that_runs_away_is_named_and_shown_up_to_there(self):
        grow = "(:process grow :precondition (> (x) 2) :effect (increase (y) (* #t (^ (y) 2))))"
        self.assertRegex(self.judge(CLOCK + grow, 3), r"^\(y\) runs away.*, at time 3$")
        words = (*self.files(CLOCK + grow), "--trace", "--html", "t.html")
        trace = self.validate(*words, status=3)["trace"]
        self.assertEqual([point["time"] for point in trace], ["0", "2"])
        self.assertIn("process (grow) starts", self.snapcheck("validate", *words, status=3).stdout)
        self.assertIn('<path class="value"', (self.folder / "t.html").read_text())

    def test_an_open_comparison_is_named_with_the_tolerance_that_settles_it(self):
        goal = "(<= (sin (* 2 (x))) (* 2 (sin (x)) (cos (x))))"
        message = self.judge(CLOCK, 3, goal=goal)
        self.assertIn(f"{goal} is too close to call", message)
        tolerance = re.search(r"--numeric-tolerance (\S+) the plan is valid", message)[1]
        self.validate(*self.files(CLOCK, goal=goal), "--numeric-tolerance", tolerance)

    def test_events_that_come_ever_faster(self):
        for ratio, time in (("2", "2"), ("(exp 1)", "1.58197670686933")):
            effect = f"(and (assign (x) 0) (scale-down (y) {ratio}))"
            halve = f"(:event e :precondition (>= (x) (y)) :effect {effect})"
            self.assertRegex(self.judge(CLOCK + halve, 3), f"gather, at time (about )?{time}$")

    def test_showing_values_costs_no_verdict(self):
        # Each fluent has its own irrational times, which are past the exact limit together.
        world = "".join(
            f"""(:process p{name} :effect (increase ({name}) #t))
            (:event e{name} :precondition (>= (^ ({name}) {power}) 2)
             :effect (assign ({name}) 0))"""
            for name, power in (("x", 7), ("y", 11))
        )
        files = self.files(world, end=4)
        result = self.validate(*files, "--trace", "--html", "t.html")
        self.assertEqual(result["trace"][2]["reached"]["(y)"], "1.03904842423385")
        self.assertIn("Plan valid", self.snapcheck("val", "-v", *files).stdout)

    def test_the_number_of_time_points(self):
        lap = "(:event e :precondition (>= (x) 1) :effect (assign (x) 0))"
        self.judge(CLOCK + lap, 0, end=100_000)
        self.assertIn("limit of 100000 time points", self.judge(CLOCK + lap, 3, end=100_002))

    def test_elapsed_time_in_the_wrong_place(self):
        self.assertIn("#t", self.judge("(:event e :effect (increase (x) #t))", 2))
        self.assertIn("#t", self.judge("(:process p :effect (increase (x) 1))", 2))


if __name__ == "__main__":
    main()
