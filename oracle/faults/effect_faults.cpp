// Faults about what effects do.

#include "oracle/faults/planting.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;

void keep_last_update(SnapAction& snap) {
  std::vector<GroundUpdate>& updates = snap.effects.updates;
  for (std::size_t i = updates.size(); i-- > 0;) {
    const auto earlier = updates.begin() + static_cast<std::ptrdiff_t>(i);
    if (std::ranges::count(earlier, updates.end(), earlier->fluent, &GroundUpdate::fluent) > 1) {
      updates.erase(earlier);
    }
  }
}

void delete_before_adding_by_name(Effects& effects) {
  std::erase_if(effects.adds, [&](const Atom& add) {
    return std::ranges::any_of(effects.deletes, [&](const Atom& other) {
      return other.symbol == add.symbol && other != add;
    });
  });
}

}  // namespace

std::vector<Fault> effect_faults() {
  return {
      {"adds-before-deletes", "adds apply before deletes",
       in_snap_actions([](SnapAction& snap) { snap.effects.adds -= snap.effects.deletes; })},
      {"add-and-delete-cancel", "an add and a delete of one atom leave it as it was",
       in_snap_actions([](SnapAction& snap) {
         const Set adds = snap.effects.adds;
         snap.effects.adds -= snap.effects.deletes;
         snap.effects.deletes -= adds;
       })},
      {"delete-hides-add-of-predicate",
       "a delete cancels the adds of its predicate, whatever their arguments",
       in_each<Effects>(delete_before_adding_by_name)},
      {"increases-do-not-add-up", "of two updates of a fluent in a snap action, the last wins",
       in_snap_actions(keep_last_update)},
      {"increase-for-decrease", "decrease is taken as increase",
       mistaking<Update>(Assignment::decrease, Assignment::increase)},
      {"assign-for-scale-up", "scale-up is taken as assign",
       mistaking<Update>(Assignment::scale_up, Assignment::assign)},
      {"scale-up-for-scale-down", "scale-down is taken as scale-up",
       mistaking<Update>(Assignment::scale_down, Assignment::scale_up)},
      {"duration-is-zero-in-effects", "?duration is 0 in an effect",
       in_each<Expression>([](Expression& expression) {
         if (std::holds_alternative<Duration>(expression.node)) expression = {Rational(0)};
       })},
      {"conditional-effects-always-fire", "the condition of an effect is ignored",
       in_each<ConditionalEffect>([](ConditionalEffect& effect) { effect.condition.clear(); })},
      {"conditional-deletes-dropped", "a conditional effect deletes nothing",
       in_each<ConditionalEffect>(
           [](ConditionalEffect& effect) { effect.effects.deletes.clear(); })},
      {"start-condition-read-at-end", "the at start condition of an end effect is read at the end",
       in_each<ConditionalEffect>([](ConditionalEffect& effect) {
         append(effect.condition, std::exchange(effect.at_start, {}));
       })},
      {"over-all-condition-read-at-end",
       "the over all condition of an effect is read only at the end",
       in_each<ConditionalEffect>([](ConditionalEffect& effect) {
         append(effect.condition, std::exchange(effect.over_all, {}));
       })},
      {"timed-values-dropped", "timed fluent values do not apply",
       in_each<TimedLiteral>([](TimedLiteral& literal) { literal.effect.updates.clear(); })},
      {"timed-deletes-dropped", "negative timed literals do not apply",
       in_each<TimedLiteral>([](TimedLiteral& literal) { literal.effect.deletes.clear(); })},
  };
}

}  // namespace snapcheck::oracle
