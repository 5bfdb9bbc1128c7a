"""The engine for unified-planning, beside that library's own validators."""

import importlib
import os
import sys
import warnings
from fractions import Fraction

import checkout  # noqa: F401
from harness import ROOT, Test, main

PYTHON = os.environ.get("SNAPCHECK_PYTHON") or str(ROOT / "build/venv/bin/python")
THIRD = Fraction(1, 3)
# Examples that the library lists as valid. In the first two, an action deletes what another reads
# at the same time. The third ends with a value of 2, where its goal needs 1.
NOT_VALID = {
    "temporal_conditional": "MUTEX_CONFLICT",
    "logistic": "MUTEX_CONFLICT",
    "basic_undef_numeric": "UNSATISFIED_GOALS",
}

try:
    import unified_planning.shortcuts as up
    from unified_planning.plans import SequentialPlan, TimeTriggeredPlan
except ImportError:
    up = None


def judged(problem, plan, **params):
    with up.PlanValidator(name="snapcheck", params=params) as validator:
        return validator.validate(problem, plan)


def outcome(result):
    return (result.reason or result.status).name


def tank():
    """A tank that starts a third full, and a durative action that adds a third."""
    problem = up.Problem("tank")
    level = problem.add_fluent("Level", up.RealType(0, 1), default_initial_value=THIRD)
    fill = up.DurativeAction("fill up")
    fill.set_fixed_duration(THIRD)
    fill.add_increase_effect(up.EndTiming(), level, THIRD)
    problem.add_action(fill)
    problem.add_goal(up.GE(level, 1))
    return problem, level, fill


def at(action, *starts, duration=THIRD):
    return TimeTriggeredPlan([(Fraction(start), action(), duration) for start in starts])


class Engine(Test):
    def setUp(self):
        super().setUp()
        if up is None:
            self.need_oracle("up")
        importlib.import_module("snapcheck.up")

    def test_the_library_s_examples(self):
        from unified_planning.test.examples import get_example_problems

        engine = up.get_environment().factory.engine("snapcheck")
        compared = 0
        for name, example in get_example_problems().items():
            problem = example.problem
            if not engine.supports(problem.kind):
                continue
            plans = [plan for plan in example.valid_plans if engine.supports_plan(plan.kind)]
            with self.subTest(name):
                for plan in plans:
                    self.assertEqual(outcome(judged(problem, plan)), NOT_VALID.get(name, "VALID"))
                for plan in example.invalid_plans:
                    self.assertEqual(judged(problem, plan).status.name, "INVALID")
                for plan in plans:
                    if isinstance(plan, SequentialPlan):
                        compared += self.compare_with_shortened(problem, plan.actions)
        self.assertGreater(compared, 100)

    def test_the_examples_that_are_rejected_are_told_the_rule(self):
        from unified_planning.test.examples import get_example_problems

        examples = get_example_problems()
        for name in ("logistic", "temporal_conditional"):
            [log] = judged(examples[name].problem, examples[name].valid_plans[0]).log_messages
            self.assertRegex(log.message, r"reads .* deletes at the same time.*no moving targets")

    def compare_with_shortened(self, problem, actions):
        with up.PlanValidator(name="sequential_plan_validator") as theirs:
            if not theirs.supports(problem.kind):
                return 0
            gaps = [len(actions), *range(min(len(actions), 3))]
            for gap in gaps:
                plan = SequentialPlan(actions[:gap] + actions[gap + 1 :])
                expected, result = theirs.validate(problem, plan), judged(problem, plan)
                self.assertEqual(outcome(result), outcome(expected))
                self.assertIs(result.inapplicable_action, expected.inapplicable_action)
                self.assertEqual(result.metric_evaluations, expected.metric_evaluations)
        return len(gaps)

    def test_no_fraction_is_rounded(self):
        problem, level, fill = tank()
        makespan, final = up.MinimizeMakespan(), up.MaximizeExpressionOnFinalState(level / 7)
        problem.add_quality_metric(makespan)
        problem.add_quality_metric(final)
        result = judged(problem, at(fill, 0, Fraction(1, 7)))
        self.assertEqual(
            result.metric_evaluations, {makespan: Fraction(10, 21), final: Fraction(1, 7)}
        )
        rounded = at(fill, 0, 1, duration=Fraction("0.3333333333333333"))
        self.assertIs(judged(problem, rounded).inapplicable_action, rounded.timed_actions[0][1])
        self.assertTrue(judged(problem, rounded, duration_tolerance="1e-9"))

    def test_the_bounds_of_a_type_and_of_a_duration(self):
        problem, _, fill = tank()
        self.assertEqual(outcome(judged(problem, at(fill, 0))), "UNSATISFIED_GOALS")
        plan = at(fill, 0, 1, 2)
        overflow = judged(problem, plan)
        self.assertIs(overflow.inapplicable_action, plan.timed_actions[2][1])
        self.assertIn("always", overflow.log_messages[0].message)
        fill.set_open_duration_interval(THIRD, 1)
        for duration, valid in ((THIRD, False), (Fraction(1, 2), True), (Fraction(1), False)):
            self.assertEqual(bool(judged(problem, at(fill, 0, 1, duration=duration))), valid)

    def test_timed_effects_interference_and_epsilon(self):
        problem, level, fill = tank()
        problem.add_increase_effect(up.GlobalStartTiming(THIRD), level, THIRD)
        fill.add_condition(up.StartTiming(), up.GE(level, 2 * THIRD))
        self.assertEqual(outcome(judged(problem, at(fill, 0))), "INAPPLICABLE_ACTION")
        self.assertEqual(outcome(judged(problem, at(fill, 0.5))), "VALID")
        problem.epsilon = Fraction(1, 4)
        self.assertEqual(outcome(judged(problem, at(fill, 0.5))), "MUTEX_CONFLICT")
        self.assertEqual(outcome(judged(problem, at(fill, 0.5), epsilon=0)), "VALID")

    def test_names_that_pddl_cannot_have_or_tell_apart(self):
        problem, thing = up.Problem("names"), up.UserType("object")
        small, large = problem.add_object("a", thing), problem.add_object("A", thing)
        done = problem.add_fluent("and", duration=thing, default_initial_value=False)
        do = up.InstantaneousAction("1 (é)", duration=thing)
        do.add_effect(done(do.parameter("duration")), up.Not(done(small)))
        problem.add_action(do)
        problem.add_goal(done(large))
        self.assertTrue(judged(problem, SequentialPlan([do(large)])))
        self.assertFalse(judged(problem, SequentialPlan([do(small), do(large)])))

    def test_a_continuous_effect(self):
        problem, level, fill = tank()
        fill.clear_effects()
        whole = up.ClosedTimeInterval(up.StartTiming(), up.EndTiming())
        fill.add_increase_continuous_effect(whole, level, 1)
        verdicts = [bool(judged(problem, at(fill, *range(count)))) for count in (1, 2, 3)]
        self.assertEqual(verdicts, [False, True, False])

    def test_what_it_does_not_support_gets_no_verdict(self):
        problem, level, fill = tank()
        problem.add_timed_goal(up.GlobalStartTiming(1), up.GE(level, 5))
        with warnings.catch_warnings(record=True):
            result = judged(problem, at(fill, 0, 1))
        self.assertEqual(outcome(result), "UNKNOWN")
        self.assertIn("TIMED_GOALS", result.log_messages[0].message)


if __name__ == "__main__":
    if up is None and sys.executable != PYTHON and os.access(PYTHON, os.X_OK):
        os.execv(PYTHON, [PYTHON, "-B", *sys.argv])
    main()
