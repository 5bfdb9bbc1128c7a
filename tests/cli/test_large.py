"""The fast validator has ways to spare work that only wide tasks and long plans bring out. Here the
references, which have none, check them."""

import json
import os
import random
import sys
from collections import Counter

from harness import ROOT, Test, files_of, main

sys.path.insert(0, str(ROOT / "bench"))
from workloads import WORKLOADS, write_workload  # noqa: E402

CASES = int(os.environ.get("SNAPCHECK_WIDE_CASES", "80"))


class WideCase:
    """Its conditions are preferences and conditions of effects. So the plan goes on when they turn,
    and a turn that is missed shows in the violations or the last state."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.kind = self.pick("discrete", "discrete", "continuous", "events")
        is_wide = self.pick(True, False, self.kind == "discrete")
        self.objects = [f"o{i}" for i in range(36 if is_wide else 5)]
        self.busy = self.random.sample(self.objects, 5)
        # The references would take minutes over the roots of a thousand comparisons.
        self.is_cheap = self.kind == "discrete" or not is_wide

    def pick(self, *choices):
        return self.random.choice(choices)

    def number(self):
        return self.random.randint(-4, 4)

    def comparison(self, x):
        shared = self.pick(
            *["(f)"] * 3, "(- (f) (g))", "(* -2 (g))", "(* (f) (g))", "(/ (f) (+ (* (g) (g)) 1))",
            f"(* (size {x}) (f))", f"(/ (- (f)) {self.pick(3, -3)})", "(+ (g) (f) (f))",
            f"(/ (size {x}) (+ (* (f) (f)) 0.5))", f"(/ (size {x}) (- (g) 0.3))",
        )  # fmt: skip
        sides = [shared, self.pick(f"(size {x})", f"(own {x})", f"(+ (own {x}) {self.number()})")]
        self.random.shuffle(sides)
        return f"({self.pick('<', '<=', '=', '>=', '>')} {sides[0]} {sides[1]})"

    def formula(self, x, derived, depth=2, may_quantify=True):
        def part(y=x, may=may_quantify):
            return self.formula(y, derived, depth - 1, may)

        kind = self.pick("atom", "compare", *["not", "join", "quantify", "list"] * depth)
        if kind == "compare" and (x == "?x" or self.is_cheap):
            return self.comparison(x)
        if kind == "not":
            return f"(not {part()})"
        if kind == "join":
            return f"({self.pick('and', 'or', 'imply')} {part()} {part()})"
        if kind == "list" and may_quantify:
            name = self.pick("p", "q", *derived)
            return f"({self.pick('and', 'or')} {self.each(lambda o: f'({name} {o})')})"
        if kind == "quantify" and may_quantify:
            guard = self.pick("(and)", "(and)", "(tall ?y)", f"(edge {x} ?y)", f"(not (= {x} ?y))")
            form = self.pick("exists (?y) (and", "forall (?y) (imply")
            return f"({form} {guard} {part('?y', False)}))"
        return f"({self.pick('p', 'q', *derived)} {x})"

    def each(self, write):
        return " ".join(map(write, self.objects))

    def condition(self):
        return self.formula("?x", ["reach", "near", "far"])

    def domain(self):
        dynamics = f"""(:durative-action drive :parameters (?x) :duration (>= ?duration 0)
            :effect (increase ({self.pick("f", "f", "g")}) (* #t (size ?x))))"""
        if self.kind == "discrete":
            dynamics = "(:durative-action drive :parameters (?x) :duration (>= ?duration 0))"
        if self.kind == "events":
            dynamics += f"""(:process tick :effect (increase (clock) #t))
              (:event notice :parameters (?x) :precondition (and {self.condition()} (not (seen ?x)))
                :effect (and (seen ?x) (increase (score ?x) (clock))))"""
        return f"""(define (domain wide) (:constants {self.each(str)})
          (:predicates (p ?x) (q ?x) (tall ?x) (edge ?x ?y) (seen ?x) (reach ?x) (near ?x) (far ?x))
          (:functions (f) (g) (clock) (own ?x) (size ?x) (score ?x))
          (:derived (reach ?x) (and (p ?x) {self.formula("?x", [], 1)}))
          (:derived (reach ?x) (exists (?y) (and (edge ?y ?x) (near ?y))))
          (:derived (near ?x) (and (reach ?x) {self.formula("?x", [], 1)}))
          (:derived (near ?x) (forall (?y) (imply (edge ?x ?y) (and (q ?x) (reach ?y)))))
          (:derived (far ?x) {self.formula("?x", ["reach", "near"])})
          (:action p :parameters (?x) :effect (and (when (p ?x) (not (p ?x))) (when (not (p ?x)) (p ?x))))
          (:action q :parameters (?x) :effect (q ?x))
          (:action unq :parameters (?x) :effect (and (not (q ?x)) (not (seen ?x))))
          (:action f :parameters (?x) :effect (assign (f) (size ?x)))
          (:action g :parameters (?x) :effect (assign (g) (/ (size ?x) 2)))
          (:action own :parameters (?x) :effect (assign (own ?x) (- 1 (own ?x))))
          (:action look :parameters (?x) :precondition (preference look {self.condition()}))
          (:durative-action hold :parameters (?x) :duration (>= ?duration 0)
            :condition (and (preference a (over all {self.condition()}))
                            (preference b (over all {self.comparison("?x")})))
            :effect (when (over all {self.condition()}) (at end (increase (score ?x) 1))))
          {dynamics})"""  # noqa: E501

    def problem(self):
        def facts(name, chance):
            return self.each(lambda o: f"({name} {o})" * (self.random.random() < chance))

        def values(name):
            return self.each(lambda o: f"(= ({name} {o}) {self.number()})")

        edges = self.each(lambda o: f"(edge {o} {self.pick(*self.busy, self.pick(*self.objects))})")
        edges += self.each(lambda o: f"(edge {self.pick(*self.busy)} {o})")
        modality = self.pick("at-most-once", "sometime") if self.kind == "discrete" else "always"
        return f"""(define (problem wide) (:domain wide)
          (:init {facts("p", self.pick(0, 0.1, 1))} {facts("q", self.pick(0, 0.5, 1))}
            {facts("tall", 0.95)} {edges} (= (f) 0) (= (g) 1) (= (clock) 0)
            {values("own")} {values("size")} {values("score")})
          (:goal (forall (?x) (preference goal {self.condition()})))
          (:constraints (forall (?x) (preference c ({modality} {self.condition()})))))"""

    def plan(self):
        lines, time = [], 0
        for _ in range(40 if self.is_cheap else 8):
            time += self.random.randint(3, 400) / 128 * (self.random.random() < 0.99)
            name = self.pick("p", "p", "q", "unq", "f", "g", "own", "look", "hold", "hold", "drive")
            duration = f"[{self.random.randint(0, 12)}.1]" * (name in ("hold", "drive"))
            lines.append(f"{time}: ({name} {self.pick(*self.busy)}) {duration}\n")
        return "".join(lines)

    def flags(self):
        others = ["--numeric-tolerance", "0.5"], ["--same-time", "ordered"], ["--time-step", "2"]
        return self.pick([], [], *others)


class Large(Test):
    def test_the_engines_agree_on_wide_cases(self):
        verdicts = Counter()
        for seed in range(CASES):
            case = WideCase(seed)
            files = [self.write("d", case.domain()), self.write("p", case.problem())]
            files.append(self.write("plan", case.plan()))
            words = ["validate", *files, "--engine", "all", *case.flags(), "--json"]
            done = self.snapcheck(*words, status=None)
            self.assertIn(done.returncode, (0, 1, 3), f"seed {seed}: {done.stderr}")
            verdicts[json.loads(done.stdout)["verdict"]] += 1
        self.assertGreater(verdicts["valid"], CASES / 2, verdicts)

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
