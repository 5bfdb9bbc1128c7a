#include "fuzz/certify/spaces.hpp"

namespace snapcheck::fuzz {
namespace {

using Parts = Alphabet::Parts;

Parts literals() { return {"", "(p)", "(not (p))"}; }
Parts atom_effects() { return {"", "(p)", "(not (p))", "(and (p) (not (p)))"}; }
Parts atom_states() { return {"", "(p)"}; }
Parts pair_states() { return {"", "(p)", "(q)", "(p) (q)"}; }
Parts fluent_states() { return {"", "(= (f) 0)", "(= (f) 1)"}; }

/// A chain, alternatives, a cycle, two strata, and a number that may have no value.
Parts rule_sets() {
  return {"(:derived (d) (e)) (:derived (e) (p))", "(:derived (d) (p)) (:derived (d) (not (q)))",
          "(:derived (d) (or (e) (q))) (:derived (e) (and (d) (p)))",
          "(:derived (d) (and (p) (not (e)))) (:derived (e) (or (e) (q)))",
          "(:derived (d) (or (p) (e))) (:derived (e) (and (q) (or (d) (> (f) 0))))"};
}

/// Each operator. The time points are 0 to 3, so the deadlines lie on them, between and beyond.
Parts operators() {
  return {"(at end (p))",
          "(always (p))",
          "(sometime (p))",
          "(at-most-once (p))",
          "(sometime-after (p) (q))",
          "(sometime-before (p) (q))",
          "(within 0 (p))",
          "(within 1.5 (p))",
          "(always-within 0 (p) (q))",
          "(always-within 1 (p) (q))",
          "(hold-during 0 2 (p))",
          "(hold-during 0.5 2.5 (p))",
          "(hold-after 1 (p))",
          "(hold-after 4 (p))",
          "(preference c (and (sometime (q)) (always (p))))"};
}

/// Lines, and with (g) as the speed a parabola that turns after one unit of time.
Parts rates() {
  return {"", "(increase (f) (* #t 1))", "(decrease (f) (* #t 2))",
          "(increase (f) (* #t (g))) (decrease (g) (* #t 1))"};
}

/// Processes that stop themselves or chatter, and events on a touch, a crossing and an equation,
/// in a cascade, and again and again.
Parts worlds() {
  return {"(:process i :precondition (and (p) (<= (f) 1)) :effect (increase (f) (* #t 1)))",
          "(:process i :precondition (> (f) 0.5) :effect (decrease (f) (* #t 1)))",
          "(:event e :precondition (and (not (q)) (>= (f) 0.5)) :effect (q))",
          "(:event e :precondition (> (f) 0.5) :effect (and (assign (f) 0) (not (p))))",
          R"((:event e :precondition (and (p) (= (f) 1)) :effect (and (q) (not (p))))
             (:event l :precondition (q) :effect (and (not (q)) (decrease (f) 1))))"};
}

}  // namespace

const std::vector<Alphabet>& full_alphabets() {
  static const std::vector<Alphabet> all{
      {"base", 2, literals(), atom_effects(), literals(), literals(), atom_effects(),
       atom_states()},
      {"two-atoms",
       2,
       {"", "(or (p) (q))", "(or (not (p)) (not (q)))"},
       {"", "(p)", "(not (q))", "(and (not (p)) (q))"},
       {"", "(or (p) (q))", "(imply (p) (q))"},
       {"", "(or (p) (not (q)))"},
       {"", "(not (p))", "(q)"},
       pair_states()},
      {"three-steps", 3, {"", "(p)"}, literals(), {"(p)"}, {""}, {"", "(not (p))"}, atom_states()},
      {"one-fluent",
       2,
       {"", "(> (f) 0)"},
       {"", "(increase (f) 1)", "(assign (f) 0)", "(scale-down (f) (f))"},
       {"", "(>= (f) 1)", "(< (f) 2)"},
       {"", "(= (f) 1)"},
       {"", "(decrease (f) 1)", "(assign (f) ?duration)", "(increase (f) (f))"},
       fluent_states()},
      {"rules",
       2,
       {"", "(d)", "(not (d))"},
       {"", "(p)", "(not (q))"},
       {"", "(d)", "(not (d))"},
       {""},
       {"", "(not (p))", "(q)"},
       pair_states(),
       rule_sets()},
      {"constraints",
       2,
       {""},
       {"", "(p)", "(not (p))", "(q)", "(not (q))", "(and (p) (q))"},
       {""},
       {""},
       {"", "(p)", "(not (p))", "(q)", "(not (q))", "(and (not (p)) (q))"},
       pair_states(),
       {""},
       operators()},
      {"preferences",
       2,
       {"", "(p)", "(preference a (p))"},
       literals(),
       {"", "(preference a (p))", "(preference b (not (p)))"},
       {"", "(preference b (p))"},
       atom_effects(),
       atom_states()},
      {"continuous",
       2,
       {""},
       {"", "(assign (f) 1)"},
       {"", "(> (f) 0)", "(< (f) 0.5)", "(<= (f) 1)", "(not (= (f) 0.25))"},
       {"", "(>= (f) 1)"},
       {"", "(decrease (f) 1)"},
       {"(= (g) 1)", "(= (f) 0) (= (g) 1)"},
       {""},
       {""},
       rates()},
      {"processes",
       2,
       {"", "(not (q))"},
       {"", "(p)"},
       {"", "(< (f) 1)"},
       {""},
       {"", "(assign (f) 0.5)"},
       {"(= (f) 0) (= (g) 1)", "(p) (= (f) 0) (= (g) 1)"},
       worlds(),
       {""},
       rates()},
  };
  return all;
}

const std::vector<Alphabet>& quick_alphabets() {
  static const std::vector<Alphabet> all{
      {"quick-one-atom",
       2,
       {"", "(p)"},
       atom_effects(),
       literals(),
       {"", "(not (p))"},
       {"(p)", "(not (p))"},
       atom_states()},
      {"quick-two-atoms",
       2,
       {"", "(or (p) (q))"},
       {"", "(p)", "(not (q))"},
       {"", "(imply (p) (q))"},
       {""},
       {"", "(not (p))", "(q)"},
       pair_states()},
      {"quick-three-steps", 3, {""}, {"", "(p)"}, {"(p)"}, {""}, {"", "(not (p))"}, atom_states()},
      {"quick-one-fluent",
       2,
       {"", "(> (f) 0)"},
       {"", "(increase (f) 1)", "(assign (f) 0)"},
       {"", "(>= (f) 1)"},
       {""},
       {"", "(decrease (f) 1)", "(assign (f) ?duration)"},
       fluent_states()},
      {"quick-rules",
       2,
       {"", "(d)"},
       {"", "(p)"},
       {"", "(d)"},
       {""},
       {"(not (p))", "(q)"},
       pair_states(),
       rule_sets()},
      {"quick-constraints",
       2,
       {""},
       {"", "(p)", "(q)"},
       {""},
       {""},
       {"(not (p))", "(not (q))", "(p)"},
       atom_states(),
       {""},
       operators()},
      {"quick-preferences",
       2,
       {"", "(preference a (p))"},
       {"", "(p)"},
       {"", "(preference a (p))"},
       {"", "(preference b (p))"},
       {"", "(not (p))"},
       atom_states()},
      {"quick-continuous",
       2,
       {""},
       {"", "(assign (f) 1)"},
       {"(> (f) 0)", "(< (f) 0.5)", "(not (= (f) 0.25))"},
       {""},
       {""},
       {"(= (f) 0) (= (g) 1)"},
       {""},
       {""},
       rates()},
      {"quick-processes",
       2,
       {""},
       {"", "(p)"},
       {"(< (f) 1)"},
       {""},
       {""},
       {"(= (f) 0) (= (g) 1)"},
       worlds(),
       {""},
       rates()},
  };
  return all;
}

}  // namespace snapcheck::fuzz
