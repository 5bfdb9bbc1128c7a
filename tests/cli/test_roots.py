"""All engines share their roots, so those are held against SymPy's."""

import random
import sys
from fractions import Fraction

from harness import ROOT, Test, main

sys.path.extend(map(str, ROOT.glob("build/venv/lib/python3*/site-packages")))
import sympy  # noqa: E402

X = sympy.Symbol("x")
REACH = 50


def random_polynomial(dice):
    """A product in which some factors repeat, and some have a twin that is next to them."""
    product = sympy.Poly(1, X)
    while product.degree() < 5:
        lower = [dice.randint(-6, 6) for _ in range(dice.randint(1, 4))]
        factor = sympy.Poly([dice.randint(1, 3), *lower], X)
        product *= factor ** dice.choice([1, 1, 2, 3])
        if dice.random() < 0.4:
            product *= factor + sympy.Rational(dice.choice([1, -1]), 10 ** dice.choice([3, 12, 40]))
    return product if product.degree() <= 12 else random_polynomial(dice)


def written(polynomial):
    text = "0"
    for coefficient in polynomial.all_coeffs():
        text = f"(+ (* {text} (x)) (/ {coefficient.p} {coefficient.q}))"
    return text


class AgainstSympy(Test):
    def judge(self, body, start, plan, metric="0", status=0):
        domain = f"(define (domain d) (:predicates (up)) (:functions (x) (turns)) {body})"
        init = f"(= (x) {-REACH}) (= (turns) 0) {start}"
        problem = f"(define (problem p) (:init {init}) (:goal (and)) (:metric minimize {metric}))"
        files = self.write("d", domain), self.write("p", problem), self.write("plan", plan)
        return self.validate(*files, status=status)

    def test_each_root_is_where_a_division_fails(self):
        dice = random.Random(1)
        roots = 0
        for _ in range(40):
            polynomial = random_polynomial(dice)
            simple = polynomial.sqf_part()
            body = f"""(:durative-action wait :duration () :effect (increase (x) #t))
                (:durative-action watch :duration ()
                 :condition (over all (= (* 0 (/ 1 {written(polynomial)})) 0)))"""
            after = sympy.Integer(-REACH)
            places = [place for place, _ in simple.intervals(eps=sympy.Rational(1, 10**90))]
            for low, high in [*places, (None, None)]:
                plan = f"0: (wait) [{2 * REACH}]\n{after + REACH}: (watch) [{REACH - after}]"
                with self.subTest(polynomial=polynomial.as_expr(), after=after):
                    result = self.judge(body, "", plan, status=0 if low is None else 1)
                    if low is None:
                        continue
                    wanted = Fraction(str(low + REACH))
                    self.assertLess(abs(Fraction(result["failure"]["time"]) - wanted), 0.51e-13)
                    after = high + sympy.Rational(1, 10**85)
                    roots += 1
        self.assertGreater(roots, 100)

    def test_events_count_the_changes_of_sign(self):
        dice = random.Random(2)
        for _ in range(40):
            polynomial = random_polynomial(dice)
            value = written(polynomial)
            body = f"""(:process tick :effect (increase (x) #t))
                (:event rise :precondition (and (not (up)) (> {value} 0))
                 :effect (and (up) (increase (turns) 1)))
                (:event fall :precondition (and (up) (< {value} 0))
                 :effect (and (not (up)) (increase (turns) 1)))"""
            start = "(up)" if polynomial.eval(-REACH) > 0 else ""
            with self.subTest(polynomial=polynomial.as_expr()):
                result = self.judge(body, start, f"{2 * REACH}: @PlanEND", "(turns)")
                odd = sum(repeats % 2 for _, repeats in polynomial.intervals())
                self.assertEqual(result["metric"], str(odd))


if __name__ == "__main__":
    main()
