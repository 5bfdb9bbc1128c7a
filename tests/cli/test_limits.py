"""Past a limit there is a message and status 3, and below it an answer, in 2 GB of memory."""

import resource

from harness import Test, main

EMPTY = "(:goal (and))"


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


def names(prefix, count):
    return " ".join(f"{prefix}{i}" for i in range(count))


class Limits(Test):
    def judge(self, domain, problem=EMPTY, plan="", status=0, engine="fast"):
        files = [
            self.write("d", f"(define (domain d) (:requirements :adl :fluents) {domain})"),
            self.write("p", f"(define (problem p) {problem})"),
            self.write("plan", plan),
        ]
        words = ["validate", *files, "--engine", engine]
        return self.snapcheck(*words, status=status, preexec_fn=cap_memory).stderr

    def test_nesting(self):
        def goal(depth):
            return f"(:goal {'(not ' * depth}(p){')' * depth})"

        self.assertIn("nesting limit", self.judge("(:predicates (p))", goal(10**6), status=3))
        self.judge("(:predicates (p))", goal(1991), engine="all")
        number = f"{'(- ' * 1990}1{')' * 1990}"
        effect = f"{'(and ' * 1990}(p){')' * 1990}"
        domain = f"(:predicates (p)) (:action a :precondition (< 0 {number}) :effect {effect})"
        self.judge(domain, "(:goal (p))", "(a)", engine="all")

    def test_numbers(self):
        for number, limit in (("1e999999999999", "exponent limit"), ("7" * 10**6, "digits")):
            self.assertIn(limit, self.judge("", f"(:goal (< 0 {number}))", status=3))
            self.assertIn(limit, self.judge("(:action a)", plan=f"{number}: (a)", status=3))

    def test_growth(self):
        domain = "(:functions (f)) (:action a :effect (scale-up (f) (f)))"
        problem = "(:init (= (f) 1.5)) (:goal (> (f) 1e4000))"
        for steps, status in ((14, 1), (200, 0)):
            self.judge(domain, problem, "(a)\n" * steps, status, "all")
        init = "(:init (= (f) 1e4000))\n"
        self.judge(domain, init + "(:goal (< (* f f f) (+ (* f f f) 1)))", engine="all")
        text = self.judge(domain, init + "(:goal (< 0 (sin (exp f))))", status=3)
        self.assertRegex(text, r"p:2:2: .* \(< 0 \(sin \(exp \(f\)\)\)\) .* limit")

    def test_expansion(self):
        objects = f"(:objects {names('o', 200)})"
        six = "(forall (?a ?b ?c ?d ?e ?f) (p ?a))"
        pairs = "(:action a :precondition (forall (?a ?b) (p ?a)))"
        for domain, goal, plan, place in (
            ("", six, "", "p:2:2"),
            (f"(:action a :effect {six})", "(and)", "; first\n(a)", "plan:2:1"),
            (pairs, "(and)", "(a)\n" * 10**4, "plan:2501:1"),
        ):
            text = self.judge(
                f"(:predicates (p ?x)) {domain}", f"{objects}\n(:goal {goal})", plan, 3, "all"
            )
            self.assertRegex(text, f"{place}: .* expansion limit")
        empty_last = "(:goal (forall (?a ?b ?c ?d ?e ?f - object ?g - t) (p ?a)))"
        self.judge("(:types t) (:predicates (p ?x))", f"{objects} {empty_last}", engine="all")

    def test_a_quantifier_that_steps_share_counts_once(self):
        def judge(body, when="over all", **options):
            domain = f"""(:predicates (p ?x ?y)) (:constants c) (:durative-action a :parameters (?x)
              :duration (= ?duration 1) :condition ({when} (exists (?y) {body})))"""
            problem = f"(:objects {names('o', 11_000)}) (:init (p c o10999)) {EMPTY}"
            return self.judge(domain, problem, "0: (a c) [1]\n" * 11_000, **options)

        # No fact narrows a variable that is only under a negation.
        shared, own = "(not (p c ?y))", "(not (p ?x ?y))"
        judge(shared)
        judge(shared, "at end")
        judge("(p ?x ?y)")
        self.assertIn("expansion limit", judge(own, status=3))
        self.assertIn("expansion limit", judge(shared, status=3, engine="state"))

    def test_file_size(self):
        with (self.folder / "huge").open("wb") as file:
            file.truncate(3 << 30)
        for name in ("huge", "/dev/zero"):
            done = self.snapcheck("validate", name, status=3, preexec_fn=cap_memory)
            self.assertIn("file size limit", done.stderr)

    def test_large_input_below_the_limits(self):
        n = 100_000
        types = " ".join(f"t{i + 1} - t{i}" for i in range(n))
        facts = " ".join(f"(p o{i})" for i in range(n))
        self.judge(
            f"(:types {types}) (:predicates (p ?x - t1) (wide {names('?v', n)}))"
            f"(:action a :parameters (?x - t{n // 2}) :effect (p ?x))",
            f"(:objects {names('o', n)} - t{n}) (:goal (and {facts}))",
            "".join(f"0: (a o{i})\n" for i in range(n)),
        )


if __name__ == "__main__":
    main()
