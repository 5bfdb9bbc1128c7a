"""Wide tasks and long plans."""

import sys

from harness import ROOT, Test, files_of, main

sys.path.insert(0, str(ROOT / "bench"))
from workloads import WORKLOADS, write_workload  # noqa: E402


class Large(Test):
    def test_a_trace_follows_every_derived_atom_of_a_wide_condition(self):
        objects = [f"o{i}" for i in range(40)]
        domain = """(define (domain d) (:predicates (p ?x) (d ?x)) (:derived (d ?x) (p ?x))
          (:action a :precondition (exists (?x) (d ?x)) :effect (forall (?x) (not (p ?x)))))"""
        problem = f"""(define (problem p) (:domain d) (:objects {" ".join(objects)})
          (:init {" ".join(f"(p {name})" for name in objects)}) (:goal (and)))"""
        files = [self.write("d", domain), self.write("p", problem), self.write("plan", "(a)")]
        [point] = self.validate(*files, "--trace")["trace"]
        self.assertEqual(point["derived"], {f"(d {name})": False for name in objects})

    def test_the_workloads_of_the_benchmark_are_valid(self):
        for workload in WORKLOADS:
            # The reference engines expand the six variables of `joins`.
            few = 3 if workload == "joins" else 70
            for steps, engine in ((few, "all"), (20_000, "fast")):
                with self.subTest(workload=workload, steps=steps):
                    write_workload(workload, steps, self.folder)
                    self.snapcheck("validate", *files_of(self.folder), "--engine", engine)


if __name__ == "__main__":
    main()
