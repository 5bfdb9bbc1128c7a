#include "fuzz/generate/padding.hpp"
#include "fuzz/generate/preferences.hpp"

namespace snapcheck::fuzz {

/// The new ones have the operator of one that is there, where that can hold of a constant atom.
void pad_constraints(const Padding& padding) {
  std::vector<Constraint>& hard = padding.problem().constraints.hard;
  Constraint model = hard.empty() ? Constraint{} : padding.choices.among(hard);
  if (model.op == Modality::sometime_before) model = {};
  model.variables.clear();
  std::vector<Constraint> idle;
  for (const Atom& atom : padding.new_atoms(true)) {
    model.p = {{atom}};
    if (is_binary(model.op)) model.q = model.p;
    idle.push_back(model);
  }
  padding.pad(hard, idle);
}

/// They are all violated, and share a name that the metric counts.
void pad_preferences(const Padding& padding) {
  std::vector<Preference> more;
  for (const Atom& atom : padding.new_atoms(false))
    more.push_back({.name = "many", .at_end = {{atom}}});
  padding.pad(padding.problem().preferences, more);
  if (padding.allows({Feature::metric})) count_in_metric("many", 1, padding.problem());
}

}  // namespace snapcheck::fuzz
