#include "fuzz/certify/spaces.hpp"

namespace snapcheck::fuzz {
namespace {

using Parts = Alphabet::Parts;

Parts literals() { return {"", "(p)", "(not (p))"}; }
Parts atom_effects() { return {"", "(p)", "(not (p))", "(and (p) (not (p)))"}; }
Parts atom_states() { return {"", "(p)"}; }
Parts pair_states() { return {"", "(p)", "(q)", "(p) (q)"}; }
Parts fluent_states() { return {"", "(= (f) 0)", "(= (f) 1)"}; }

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
  };
  return all;
}

}  // namespace snapcheck::fuzz
