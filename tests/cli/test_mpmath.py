"""All engines share their enclosures, so those are held against mpmath's solutions."""

import os
import random
import sys

from harness import ROOT, Test, main

sys.path.extend(map(str, ROOT.glob("build/venv/lib/python3*/site-packages")))
import mpmath  # noqa: E402

mpmath.mp.dps = 22
SYSTEMS = int(os.environ.get("SNAPCHECK_SYSTEMS", "5"))
END = 2

# None of these has a pole, or grows faster than a line, so each solution lasts.
SHAPES = {
    "(* {k} {x})": lambda k, x, y: k * x,
    "(* {k} (sin {x}))": lambda k, x, y: k * mpmath.sin(x),
    "(* {k} (cos (- {x} {y})))": lambda k, x, y: k * mpmath.cos(x - y),
    "(/ (* {k} {x} {y}) (+ 1 (^ {y} 2)))": lambda k, x, y: k * x * y / (1 + y**2),
    "(* {k} (exp (- (* {x} {x}))))": lambda k, x, y: k * mpmath.exp(-x * x),
    "(* {k} (sqrt (+ 2 (* {x} {x}))))": lambda k, x, y: k * mpmath.sqrt(2 + x * x),
    "(* {k} (log (+ 3 (cos {x}))))": lambda k, x, y: k * mpmath.log(3 + mpmath.cos(x)),
    "(* {k} (tan (* 0.5 (sin {y}))))": lambda k, x, y: k * mpmath.tan(mpmath.sin(y) / 2),
    "(* {k} (^ (+ 2 (sin {x})) (cos {y})))": lambda k, x, y: (
        k * (2 + mpmath.sin(x)) ** mpmath.cos(y)
    ),
}


class System:
    def __init__(self, dice):
        count = dice.randint(1, 3)

        def number():
            return f"{dice.choice([-1, 1]) * dice.randint(1, 15) / 10}"

        def term():
            return dice.choice(list(SHAPES)), number(), dice.randrange(count), dice.randrange(count)

        self.first = [number() for _ in range(count)]
        self.rates = [[term() for _ in range(dice.randint(1, 2))] for _ in range(count)]
        self.solution = mpmath.odefun(self.slopes, 0, [mpmath.mpf(each) for each in self.first])

    def slopes(self, _time, values):
        return [
            sum(SHAPES[shape](mpmath.mpf(k), values[x], values[y]) for shape, k, x, y in terms)
            for terms in self.rates
        ]

    def files(self, invariant):
        effects = [
            f"(increase (x{i}) (* #t {shape.format(k=k, x=f'(x{x})', y=f'(x{y})')}))"
            for i, terms in enumerate(self.rates)
            for shape, k, x, y in terms
        ]
        init = " ".join(f"(= (x{i}) {value})" for i, value in enumerate(self.first))
        return (
            f"""(define (domain d) (:functions (x0) (x1) (x2)) (:durative-action run :duration ()
              :condition (over all {invariant}) :effect (and {" ".join(effects)})))""",
            f"(define (problem p) (:init {init}) (:goal (and)) (:metric minimize (x0)))",
            f"0: (run) [{END}]",
        )


class AgainstMpmath(Test):
    def judge(self, system, invariant, status):
        files = map(self.write, "dpl", system.files(invariant))
        return self.validate(*files, "--engine", "all", status=status)

    def check_digits(self, printed, wanted):
        last_place = mpmath.mpf(10) ** (mpmath.floor(mpmath.log10(abs(wanted))) - 14)
        self.assertLess(abs(mpmath.mpf(printed) - wanted), 0.5001 * last_place, (printed, wanted))

    def test_values_and_the_times_of_crossings(self):
        dice = random.Random(int(os.environ.get("SNAPCHECK_SEED", "1")))
        for _ in range(SYSTEMS):
            system = System(dice)
            with self.subTest(system.files("")[0]):
                self.check_system(system)

    def check_system(self, system):
        def value(time):
            return system.solution(time)[0]

        self.check_digits(self.judge(system, "(and)", 0)["metric"], value(END))
        times = mpmath.linspace(0, END, 81)
        furthest = max(map(value, times), key=lambda each: abs(each - value(0)))
        bound = mpmath.nstr((value(0) + 2 * furthest) / 3, 8, min_fixed=-99)
        level = mpmath.mpf(bound)
        past = next(time for time in times if (value(time) > level) != (value(0) > level))
        crossing = mpmath.findroot(
            lambda time: value(time) - level, (past - times[1], past), solver="anderson"
        )
        invariant = f"({'>' if value(0) > level else '<'} (x0) {bound})"
        self.check_digits(self.judge(system, invariant, 1)["failure"]["time"], crossing)


if __name__ == "__main__":
    main()
