"""What the Python package answers."""

import dataclasses
import json
import pickle
import re
from decimal import Decimal
from fractions import Fraction

from checkout import DOMAIN, PLAN, PROBLEM, TOO_COLD, snapcheck
from harness import EXAMPLES, ROOT, Test, files_of, main

COUNTER = """(define (domain d) (:requirements :fluents :durative-actions) (:functions (n))
  (:action square :effect (assign (n) (* (n) (n))))
  (:durative-action wait :duration (= ?duration (/ 10 3))))"""
COUNT = "(define (problem p) (:domain d) (:init (= (n) 10)) (:goal (and)) (:metric minimize (n)))"


def names_of(dataclass):
    return [field.name for field in dataclasses.fields(dataclass)]


class Results(Test):
    def test_a_valid_plan(self):
        result = snapcheck.validate_files(*files_of(EXAMPLES / "museum"))
        self.assertTrue(result)
        self.assertEqual((result.makespan, result.metric, result.separation), (34, 46, 1))
        self.assertIsInstance(result.makespan, Fraction)
        self.assertEqual(result.violations, {"bright": 1, "early": 2})
        self.assertEqual((result.failure, result.trace, result.exact), (None, None, True))

    def test_an_invalid_plan(self):
        result = snapcheck.validate_text(DOMAIN, PROBLEM, TOO_COLD)
        self.assertFalse(result)
        self.assertEqual((result.failure.kind, result.failure.time), ("invariant", 45))
        self.assertEqual(result.failure.steps[0], snapcheck.Step(5, 5, "(bake spelt stone)"))

    def test_a_verdict_is_its_string(self):
        verdict = snapcheck.validate_text(DOMAIN, PROBLEM, PLAN).verdict
        self.assertIs(verdict, snapcheck.Verdict.VALID)
        self.assertEqual({verdict: 1}, {"valid": 1})
        self.assertEqual(
            f"{verdict} {verdict!s} {verdict!r} {verdict:>6}", "valid valid 'valid'  valid"
        )
        self.assertEqual(json.dumps(verdict), '"valid"')

    def test_results_are_values(self):
        result = snapcheck.validate_text(DOMAIN, PROBLEM, TOO_COLD, trace=True)
        self.assertEqual({pickle.loads(pickle.dumps(result))}, {result})
        with self.assertRaises(dataclasses.FrozenInstanceError):
            result.verdict = "valid"

    def test_it_has_the_fields_of_the_cpp_interface(self):
        def members(header, struct):
            text = (ROOT / "src/include/snapcheck" / header).read_text()
            body = re.search(rf"^struct {struct} {{(.*?)^}};", text, re.S | re.M)[1]
            return re.findall(r"^  \w[^=\n]* (\w+)(?: = .*|\{\})?;", body, re.M)

        self.assertEqual(members("snapcheck.hpp", "Settings"), names_of(snapcheck.Settings))
        self.assertEqual(members("diagnostic.hpp", "Diagnostic"), names_of(snapcheck.Diagnostic))
        self.assertCountEqual(
            [*members("snapcheck.hpp", "Result"), "initial_state", "trace"],
            names_of(snapcheck.Result),
        )
        self.assertEqual(self.snapcheck("--version").stdout, f"snapcheck {snapcheck.__version__}\n")

    def test_generated_cases_get_the_answers_of_the_command(self):
        self.snapcheck("generate", "--out", "cases", "--count", "150", "--language", "all")
        verdicts = set()
        for case in sorted((self.folder / "cases").iterdir()):
            expected = self.validate("--trace", *files_of(case), status=None)
            result = snapcheck.validate_files(*files_of(case), trace=True)
            verdicts.add(result.verdict)
            self.assertEqual(result.verdict, expected["verdict"])
            self.assertEqual(result.exact, expected.get("exact", True))
            for name in ("makespan", "metric", "separation"):
                text = expected.get(name)
                self.assertEqual(getattr(result, name), text and Fraction(text))
            for point, shown in zip(result.trace or (), expected.get("trace", ()), strict=True):
                self.assertEqual(point.time, Fraction(shown["time"]))
                self.assertEqual(point.state.atoms, set(shown["state"]["atoms"]))
                self.assertLessEqual(set(shown), set(names_of(point)))
        self.assertLessEqual({"valid", "invalid"}, verdicts)

    def test_the_trace_leads_from_state_to_state(self):
        result = snapcheck.Task.from_text(DOMAIN, PROBLEM).validate(PLAN, trace=True)
        atoms = result.initial_state.atoms
        self.assertEqual(atoms, {"(baker-free)"})
        self.assertEqual(
            result.trace[0].snap_actions, (snapcheck.SnapAction("(knead rye)", "start", 1, 1),)
        )
        for point in result.trace:
            atoms = atoms - point.deleted | point.added
            self.assertEqual(point.state.atoms, atoms)
        self.assertIn("(baked spelt)", atoms)

    def test_numbers_of_any_size_are_exact(self):
        result = snapcheck.validate_text(COUNTER, COUNT, "(square)\n" * 13)
        self.assertTrue(result.metric == 10**8192)
        result = snapcheck.validate_text(COUNTER, COUNT, "0: (wait) [10/3]")
        self.assertEqual(result.makespan, Fraction(10, 3))

    def test_an_irrational_number_is_marked(self):
        task = snapcheck.Task.from_files(*files_of(EXAMPLES / "cistern")[:2])
        result = task.validate_file(EXAMPLES / "cistern/too-long.txt")
        self.assertEqual((result.failure.time, result.exact), (Fraction("3.47250507781348"), False))


class Input(Test):
    def test_settings(self):
        def verdict(*settings, **changes):
            plan = "0: (wait) [3.333]"
            return snapcheck.validate_text(COUNTER, COUNT, plan, *settings, **changes).verdict

        self.assertEqual(verdict(), "invalid")
        for enough in (Fraction(1, 3000), "1/3000", 0.001, Decimal("1e-3"), 1):
            self.assertEqual(verdict(duration_tolerance=enough), "valid")
        lenient = snapcheck.Settings(engine="all", duration_tolerance=1)
        self.assertEqual(verdict(lenient), "valid")
        self.assertEqual(verdict(lenient, duration_tolerance=1e-05), "invalid")
        twice = "1: (square)\n1: (square)"
        self.assertFalse(snapcheck.validate_text(COUNTER, COUNT, twice))
        self.assertTrue(snapcheck.validate_text(COUNTER, COUNT, twice, same_time="ordered"))
        self.assertFalse(snapcheck.validate_text(COUNTER, COUNT, "1. (square)", strict=True))

    def test_a_planners_conventions(self):
        files = *files_of(EXAMPLES / "sledge")[:2], EXAMPLES / "sledge/enhsp.txt"
        self.assertFalse(snapcheck.validate_files(*files))
        result = snapcheck.validate_files(*files, conventions="enhsp")
        self.assertTrue(result)
        self.assertIn("in continuous time", result.notes[0])
        self.assertTrue(snapcheck.validate_files(*files, time_step=0.25))
        self.assertFalse(snapcheck.validate_files(*files, time_step=Fraction(1, 8)))

    def test_only_a_bad_argument_raises(self):
        with self.assertRaisesRegex(ValueError, "epsilon must be a number >= 0"):
            snapcheck.Task.from_text(DOMAIN, PROBLEM, epsilon=-1)
        with self.assertRaisesRegex(ValueError, "fast.state.happening.all, not 'quick'"):
            snapcheck.validate_text(DOMAIN, PROBLEM, PLAN, engine="quick")
        with self.assertRaisesRegex(TypeError, "tolerance"):
            snapcheck.validate_text(DOMAIN, PROBLEM, PLAN, tolerance=1)
        with self.assertRaisesRegex(TypeError, "the plan must be str or bytes, not PosixPath"):
            snapcheck.validate_text(DOMAIN, PROBLEM, EXAMPLES)

    def test_a_diagnostic_prints_as_the_command_shows_it(self):
        _, problem, plan = files_of(EXAMPLES / "bakery")
        for domain, verdict, status in (
            (
                self.write("typo.pddl", DOMAIN.replace("(at end (baked", "(at end (bakd")),
                "malformed",
                2,
            ),
            (self.write("htn.pddl", "(define (domain bakery) (:task t))"), "unsupported", 3),
            (self.folder / "missing.pddl", "malformed", 2),
        ):
            task = snapcheck.Task.from_files(domain, problem)
            self.assertEqual(task.files.verdict, verdict)
            self.assertEqual(task.validate_file(plan, trace=True), task.files)
            shown = self.snapcheck("validate", domain, problem, status=status).stderr
            self.assertEqual("".join(f"{each}\n" for each in task.files.diagnostics), shown)

    def test_an_error_has_its_topic(self):
        task = snapcheck.Task.from_text(
            DOMAIN, PROBLEM.replace("(:goal (and", "(:goal (and (nonesuch)")
        )
        self.assertEqual([each.topic for each in task.files.diagnostics], ["undeclared-predicate"])

    def test_any_encoding_and_any_bytes(self):
        task = snapcheck.Task.from_text(
            DOMAIN.encode("utf-16"), f"; é\n{PROBLEM}".encode("latin-1")
        )
        self.assertTrue(task.validate_file(self.write("pl\udcffan", PLAN)))
        self.assertTrue(task.validate(f"; \ud800 {'x' * 1_000_000}\n{PLAN}"))
        self.assertEqual(task.validate(bytes(range(256))).verdict, "malformed")
        self.assertEqual(task.validate("").failure.kind, "goal")

    def test_a_plan_past_the_size_limit_does_not_spoil_the_next(self):
        task = snapcheck.Task.from_text(DOMAIN, PROBLEM)
        [diagnostic] = task.validate(b" " * (258 << 20)).diagnostics
        self.assertEqual(diagnostic.kind, "unsupported")
        self.assertTrue(task.validate(PLAN))

    def test_a_task_keeps_the_files_as_they_were(self):
        problem = self.write("problem.pddl", PROBLEM)
        task = snapcheck.Task.from_files(EXAMPLES / "bakery/domain.pddl", problem)
        problem.unlink()
        snapcheck.close()
        self.assertTrue(task.validate(PLAN))


class Serve(Test):
    def serve(self, requests, **options):
        done = self.snapcheck("serve", input=requests, **options)
        return [json.loads(line) for line in done.stdout.splitlines()], done.stderr

    def test_a_bad_request_is_refused_and_the_next_is_answered(self):
        read = {"domain": {"size": len(COUNTER)}, "problem": {"size": len(COUNT)}}
        plan = '{"plan": {"size": 8}}\n(square)'
        requests = [
            plan,
            f"{json.dumps({**read, 'settings': {'speed': '1'}})}\n{COUNTER}{COUNT}",
            f"{json.dumps(read)}\n{COUNTER}{COUNT}",
            plan,
            '{"forget": [""]}\n',
        ]
        replies, _ = self.serve("".join(requests))
        self.assertEqual(
            [reply.get("message") or reply.get("metric") for reply in replies],
            [
                "no task '' has been read",
                "there is no setting 'speed'",
                None,
                "100",
                "no task '' has been read",
            ],
        )

    def test_a_broken_stream_ends_it(self):
        for request in ("nonsense\n", '{"plan": {"size": 9}}\n(a)', '{"plan": {"size": -1}}\n'):
            replies, error = self.serve("{}\n" + request, status=2)
            self.assertEqual(len(replies), 1)
            self.assertIn("error: request 2: ", error)


if __name__ == "__main__":
    main()
