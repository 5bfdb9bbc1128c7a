"""What `validate` says of a plan under its planner's conventions, and under other readings."""

from harness import EXAMPLES, Test, files_of, main

DOMAIN, PROBLEM, PLAN = files_of(EXAMPLES / "sledge")
HASTY = DOMAIN, PROBLEM, EXAMPLES / "sledge/enhsp.txt"


class Conventions(Test):
    def case(self, domain, problem, plan):
        head = "(define (domain d) (:requirements :adl :fluents :time :constraints :preferences)"
        return (
            self.write("d", f"{head} (:predicates (p) (q)) (:functions (f)) {domain})"),
            self.write("p", f"(define (problem p) (:domain d) {problem})"),
            self.write("plan", plan),
        )

    def test_a_failure_says_what_the_planner_did_and_at_which_step_that_ends(self):
        message = self.validate(*HASTY, status=1)["failure"]["message"]
        self.assertRegex(message, "misses by 0.5; ENHSP's conventions accept .* time step of 1;")
        self.assertIn("agree at --time-step 0.125;", message)
        self.validate(*HASTY, "--time-step", "0.25", "--engine", "all")
        self.validate(*HASTY, "--time-step", "0.125", "--engine", "all", status=1)

    def test_a_discretised_verdict_is_set_beside_the_continuous_one(self):
        notes = self.validate(*HASTY, "--conventions", "enhsp")["notes"]
        self.assertRegex(notes[0], "in continuous time .* precondition at 2: .* misses by 0.5")
        self.assertNotIn("notes", self.validate(DOMAIN, PROBLEM, PLAN, "--conventions", "enhsp"))
        nyx = self.validate(
            DOMAIN, PROBLEM, PLAN, "--conventions", "nyx", "--time-step", "1", "--trace"
        )
        self.assertEqual(nyx["trace"][1]["reached"], {"(distance)": "6", "(speed)": "4"})

    def test_bad_settings_are_refused(self):
        for flags in ("--time-step", "0"), ("--time-step", "x"), ("--conventions", "val"):
            self.snapcheck("validate", *HASTY, *flags, status=2)
        self.validate(*HASTY, "--time-step", "1e-9", status=3)

    def test_the_order_of_events_is_named_where_it_matters(self):
        events = """(:process tick :effect (increase (f) #t))
          (:event one :precondition (and (>= (f) 1) (not (p))) :effect (and (p) (q)))
          (:event two :precondition (and (>= (f) 1) (not (p))) :effect (p))"""
        files = self.case(events, "(:init (= (f) 0)) (:goal (q))", "0: -----waiting---- [1]")
        message = self.validate(*files, status=1)["failure"]["message"]
        self.assertIn("the difference is that events fire one after another", message)
        notes = self.validate(*files, "--conventions", "enhsp")["notes"]
        self.assertIn("in the opposite one, the plan is invalid: goal", notes[-1])

    def test_files_that_only_enhsp_reads(self):
        action = "(:action go :effect (assign (g) 1))"
        files = self.case(action, "(:goal (= (g) 1))", "0: (go)\n0: -----waiting---- [1]")
        self.assertIn("ENHSP's conventions accept", self.validate(*files, status=2)["notes"][0])
        self.validate(*files, "--conventions", "enhsp", "--engine", "all")

    def test_a_goal_that_a_running_process_would_reach_names_the_end_marker(self):
        files = self.case(
            "(:process tick :effect (increase (f) #t))", "(:init (= (f) 0)) (:goal (> (f) 1))", ""
        )
        self.assertIn("@PlanEND", self.validate(*files, status=1)["failure"]["message"])

    def test_the_other_reading_of_hold_after_is_named_where_it_matters(self):
        problem = """(:goal (and)) (:constraints (preference late (hold-after 1 (p))))
          (:metric minimize (is-violated late))"""
        files = self.case("(:action go :effect (p))", problem, "2: (go)")
        self.assertEqual(
            self.validate(*files)["notes"], ["with --hold-after sometime, the metric is 0"]
        )
        self.assertNotIn("notes", self.validate(*files[:2], self.write("early", "0: (go)")))


if __name__ == "__main__":
    main()
