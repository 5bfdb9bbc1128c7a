// Faults about which snap actions may be simultaneous.

#include "oracle/faults/checker.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;
using enum Clause;

Accepts without(Clause clause) { return under({right_clauses - Clauses{clause}}); }
Accepts also(Clause clause) { return under({right_clauses | Clauses{clause}}); }

template <Connective Op>
void hide_conjuncts(SnapAction& snap, const GroundState& /*state*/) {
  std::erase_if(std::get<GroundFormula::Compound>(snap.precondition.node).operands,
                [](const GroundFormula& part) {
                  const auto* compound = std::get_if<GroundFormula::Compound>(&part.node);
                  return compound != nullptr && compound->op == Op;
                });
}

void hide_unfired(SnapAction& snap, const GroundState& state) {
  std::erase_if(snap.conditional_effects, [&](const GroundConditionalEffect& effect) {
    return truth(effect.condition, state) == Truth::no;
  });
}

}  // namespace

std::vector<Fault> interference_faults() {
  return {
      {"add-against-read-allowed", "an add does not interfere with a precondition",
       without(adds_read)},
      {"delete-against-read-allowed", "a delete does not interfere with a precondition",
       without(deletes_read)},
      {"add-against-delete-allowed", "an add does not interfere with a delete",
       without(adds_deleted)},
      {"update-against-read-allowed", "an update does not interfere with a read",
       without(updates_read)},
      {"two-assigns-allowed", "two snap actions may assign one fluent", without(sets_set)},
      {"assign-against-increase-allowed", "an assignment does not interfere with an increase",
       without(sets_increased)},
      {"double-update-allowed", "one snap action may assign a fluent and update it again",
       without(sets_twice)},
      {"two-adds-interfere", "two adds of one atom interfere", also(adds_added)},
      {"two-deletes-interfere", "two deletes of one atom interfere", also(deletes_deleted)},
      {"two-increases-interfere", "two increases of one fluent interfere",
       also(increases_increased)},
      {"interference-one-way", "a snap action is checked only against those listed after it",
       under({.is_checked = [](std::size_t i, std::size_t j) { return i <= j; }})},
      {"interference-of-neighbours", "only neighbours in the list of a time point are checked",
       under(
           {.is_checked = [](std::size_t i, std::size_t j) { return i <= j + 1 && j <= i + 1; }})},
      {"negated-reads-overlooked", "a negative precondition does not interfere",
       under({.hide = hide_conjuncts<Connective::negation>})},
      {"disjunctive-reads-overlooked", "a disjunctive precondition does not interfere",
       under({.hide = hide_conjuncts<Connective::disjunction>})},
      {"unfired-reads-overlooked", "the condition of an effect that does not fire is not read",
       under({.hide = hide_unfired})},
      {"bound-reads-overlooked", "a duration bound reads nothing",
       under({.hide = [](SnapAction& snap, const GroundState&) { snap.bounds.clear(); }})},
      {"right-side-reads-overlooked", "the right side of an update reads nothing",
       under({.hide = [](SnapAction& snap, const GroundState&) { snap.effects.updates.clear(); }})},
      {"equal-snaps-merged", "equal snap actions count once, as the paper has it",
       with_options({.equal_snaps = EqualSnaps::merged})},
  };
}

}  // namespace snapcheck::oracle
