#include "fuzz/certify/themes.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Place;

constexpr bool filled = true;

Parts on_p() { return {"(p)", "(not (p))"}; }
Parts on_q() { return {"(q)", "(not (q))"}; }

Theme one_atom() {
  return {.name = "one-atom",
          .slots = {{start_condition, on_p()},
                    {start_effect, {"(p)"}},
                    {start_effect, {"(not (p))"}},
                    {invariant, on_p()},
                    {end_condition, on_p()},
                    {end_effect, {"(p)"}},
                    {end_effect, {"(not (p))"}},
                    {init, {"(p)"}},
                    {goal, on_p()}},
          .most_steps = 3};
}

Theme two_atoms() {
  Theme theme{.name = "two-atoms", .slots = {}, .marks = {{"(p)"}, {"(q)"}}, .is_symmetric = true};
  for (const Parts& literals : {on_p(), on_q()}) {
    for (const Place place : {start_condition, start_effect, invariant, end_effect, goal})
      theme.slots.push_back({place, literals});
    theme.slots.push_back({init, {literals.front()}});
  }
  return theme;
}

Theme connectives() {
  const Parts formulas{"(or (p) (q))", "(imply (p) (q))", "(not (and (p) (q)))"};
  return {"connectives",
          {{start_condition, formulas},
           {start_effect, on_p()},
           {start_effect, on_q()},
           {invariant, formulas},
           {end_effect, on_q()},
           {init, {"(p)"}},
           {init, {"(q)"}},
           {goal, formulas}},
          {formulas}};
}

Theme durations() {
  return {.name = "durations",
          .slots = {{duration,
                     {"(= ?duration 2)", "(= ?duration 0.5)", "(<= ?duration 1)",
                      "(<= ?duration 0.5)", "(>= ?duration 1)", "(>= ?duration 2)",
                      "(and (>= ?duration 0.5) (<= ?duration 1))",
                      "(and (>= ?duration 1) (>= ?duration 2))",
                      "(and (<= ?duration 0.5) (<= ?duration 2))"}}},
          .marks = {{"?duration"}},
          .most_steps = 1};
}

Theme objects() {
  const Parts conditions{"(r ?x)",          "(not (r ?y))",         "(= ?x ?y)",
                         "(not (= ?x ?y))", "(forall (?z) (r ?z))", "(exists (?z) (r ?z))"};
  return {"objects",
          {{problem_section, {"(:objects a b)"}, filled},
           {parameters, {"?x ?y"}, filled},
           {arguments, {"a b", "a a"}, filled},
           {start_condition, conditions},
           {start_effect, {"(r ?x)", "(r ?y)", "(forall (?z) (r ?z))"}},
           {start_effect, {"(not (r ?x))", "(not (r ?y))"}},
           {invariant, {"(r ?y)", "(not (= ?x ?y))"}},
           {init, {"(r a)"}},
           {init, {"(r b)"}},
           {goal, {"(r a)", "(r b)", "(not (r a))"}}}};
}

Theme types() {
  return {.name = "types",
          .slots = {{domain_section, {"(:types t v)", "(:types t v - object u - t w - u)"}, filled},
                    {problem_section, {"(:objects a - t b - v)", "(:objects a - w b - u)"}, filled},
                    {parameters, {"?x - t", "?x - object", "?x - u", "?x - (either u v)"}, filled},
                    {arguments, {"a", "b", "c", "", "a b"}, filled}},
          .most_steps = 1};
}

Theme conditional_effects() {
  const Parts effects{"(when (p) (q))", "(when (p) (not (p)))", "(when (not (q)) (p))"};
  return {"conditional-effects",
          {{start_condition, {"(q)"}},
           {start_effect, effects},
           {start_effect, on_p()},
           {end_effect, effects},
           {untimed_effect,
            {"(when (at start (p)) (at end (q)))", "(when (over all (p)) (at end (q)))"}},
           {init, {"(p)"}},
           {goal, {"(p)", "(q)", "(not (q))"}}},
          {{"(when"}}};
}

Theme numbers() {
  return {"numbers",
          {{init, {"(= (f) 1)", ""}, filled},
           {duration, {"(= ?duration (f))"}},
           {start_condition, {"(> (f) 1)", "(<= (f) 1)"}},
           {start_effect,
            {"(increase (f) 1)", "(assign (f) 0)", "(decrease (f) (f))", "(scale-up (f) 2)"}},
           {invariant, {"(>= (f) 1)", "(< (/ 1 (f)) 1)"}},
           {end_effect, {"(increase (f) 1)", "(assign (f) ?duration)"}},
           {goal, {"(= (f) 2)", "(< (f) 1)"}},
           {problem_section, {"(:metric minimize (+ (f) (total-time)))"}}},
          {{"(f)"}}};
}

/// A plan's times are 0, 1 and so on, so these lie on them, between and beyond.
Theme timed_literals() {
  return {"timed-literals",
          {{start_condition, on_p()},
           {start_effect, on_p()},
           {invariant, on_p()},
           {end_condition, {"(p)"}},
           {init, {"(p)"}},
           {init, {"(at 1 (p))", "(at 0.5 (p))", "(at 4 (p))"}},
           {init, {"(at 1 (not (p)))", "(at 0.5 (not (p)))", "(at 4 (not (p)))"}},
           {goal, on_p()}},
          {{"(at "}}};
}

Theme rules() {
  const Parts derived{"(d)", "(not (d))"};
  return {"rules",
          {{domain_section,
            {"(:derived (d) (e)) (:derived (e) (p))", "(:derived (d) (p)) (:derived (d) (q))",
             "(:derived (d) (or (e) (q))) (:derived (e) (and (d) (p)))",
             "(:derived (d) (not (e))) (:derived (e) (p))"},
            filled},
           {start_condition, derived},
           {start_effect, on_p()},
           {start_effect, {"(q)"}},
           {invariant, derived},
           {init, {"(p)"}},
           {goal, derived}},
          {{"(d)"}}};
}

Theme constraints() {
  return {"constraints",
          {{problem_section,
            {"(:constraints (always (p)))", "(:constraints (at end (p)))",
             "(:constraints (sometime (p)))", "(:constraints (at-most-once (p)))",
             "(:constraints (sometime-after (p) (q)))", "(:constraints (sometime-before (p) (q)))",
             "(:constraints (within 1 (p)))", "(:constraints (always-within 1 (p) (q)))",
             "(:constraints (hold-during 1 2 (p)))", "(:constraints (hold-after 1 (p)))"},
            filled},
           {start_effect, on_p()},
           {start_effect, {"(q)"}},
           {end_effect, {"(p)", "(not (p))", "(q)"}},
           {init, {"(p)"}}}};
}

Theme preferences() {
  const Parts preferred{"(preference a (p))"};
  return {"preferences",
          {{goal, preferred, filled},
           {problem_section, {"(:metric minimize (is-violated a))"}, filled},
           {start_condition, preferred},
           {start_effect, on_p()},
           {invariant, preferred},
           {end_condition, preferred},
           {end_effect, on_p()},
           {init, {"(p)"}}}};
}

Theme continuous_effects() {
  return {"continuous-effects",
          {{init, {"(= (f) 0)"}, filled},
           {untimed_effect, {"(increase (f) (* #t 1))", "(decrease (f) (* #t 2))"}},
           {start_effect, {"(assign (f) 1)"}},
           {invariant, {"(> (f) 0)", "(< (f) 1)", "(not (= (f) 0.5))"}},
           {end_condition, {"(>= (f) 1)"}},
           {goal, {"(= (f) 1)", "(< (f) 0)"}}},
          {{"#t"}}};
}

Theme processes() {
  return {"processes",
          {{init, {"(= (f) 0)"}, filled},
           {domain_section,
            {"(:process i :precondition (p) :effect (increase (f) (* #t 1)))",
             "(:process i :precondition (and (p) (<= (f) 0.5)) :effect (increase (f) (* #t 1)))"},
            filled},
           {domain_section,
            {"(:event l :precondition (and (not (q)) (>= (f) 1)) :effect (q))",
             "(:event l :precondition (> (f) 0.5) :effect (and (assign (f) 0) (not (p))))"}},
           {start_condition, on_q()},
           {start_effect, on_p()},
           {invariant, {"(< (f) 1)", "(p)"}},
           {init, {"(p)"}},
           {goal, {"(q)", "(= (f) 1)", "(< (f) 1)"}}}};
}

}  // namespace

const std::vector<Theme>& themes() {
  static const std::vector<Theme> all{one_atom(),
                                      two_atoms(),
                                      connectives(),
                                      durations(),
                                      objects(),
                                      types(),
                                      conditional_effects(),
                                      numbers(),
                                      timed_literals(),
                                      rules(),
                                      constraints(),
                                      preferences(),
                                      continuous_effects(),
                                      processes()};
  return all;
}

}  // namespace snapcheck::fuzz
