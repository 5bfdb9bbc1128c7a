#pragma once

// This folder runs plans for everything but the two reference semantics.
//
// A World (world.hpp) is the current state. It numbers each ground atom and fluent as a cell,
// evaluates conditions and expressions, and notes the cells that they read. A Schedule
// (schedule.hpp) hands out the time points, each with its events. A Stepper, below, works out which
// cells an event touches, and applies the writes. It gives no verdict: it tests no precondition and
// goes on past any failure. It knows nothing of rates, processes and events. So the generator and
// the model of other validators can both drive it:
//
//   while (schedule.advance()) {
//     for (const Event& event : schedule.now()) stepper.take(event);
//     ... look at stepper.touches() ...
//     stepper.apply();
//     stepper.pass_interval();
//   }
//
// The fast validator uses the World and the Schedule too, but has its own code for effects. To
// watch it run, see trajectory.hpp.

#include "execution/evaluator.hpp"
#include "execution/schedule.hpp"

namespace snapcheck::execution {

/// The part of a snap action that touches a cell.
enum class Place : std::uint8_t {
  precondition,
  plain_effect,
  conditional_effect,
  unfired_condition
};

template <typename Number>
struct Touch {
  const Event* event = nullptr;
  Place place = Place::plain_effect;
  Index across_time = 0;  ///< Numbers the instances of a step's effects across time, from 1.
  Index quantified = 0;   ///< From 1 for a `forall` effect, the same in all its instances.
  Cell cell = 0;
  Access access = Access::read;
  Number amount{};  ///< Of a fluent: what to add, or its new value.
};

template <Evaluator E>
class Stepper {
 public:
  using Number = typename E::Number;
  using Touches = SmallVector<Touch<Number>, 16>;

  /// Both must outlive it. The arguments of a step may change until it starts.
  Stepper(const Plan& plan, E& evaluator)
      : plan_(&plan), evaluator_(&evaluator), progress_(plan.steps.size()) {}

  /// Adds the touches of an event's effects. Returns false if one of them is undefined.
  bool take(const Event& event) {
    world().reads().clear();
    next_ = {&event};
    if (event.role == Event::Role::timed_literal) {
      return take(world().task().problem.timed_literals[event.source].effect, {});
    }
    Progress& progress = progress_[event.source];
    progress.is_running = event.role == Event::Role::start;
    if (progress.is_running) progress.has_lapsed.clear();
    const bool is_known = !progress.is_running || remember(event.source, Due::at_start);
    next_ = {&event};
    return take(snap_of(event), event.source) && is_known;
  }

  /// Adds the world's reads as those of the event's precondition.
  void take_reads(const Event& event) {
    next_ = {&event};
    note_reads(Place::precondition);
  }

  /// Undoes the last take(), of a start, and leaves its step out until it is taken again.
  void drop(const Event& start) {
    progress_[start.source].is_running = false;
    while (!touches_.empty() && touches_.back().event == &start) touches_.pop_back();
  }

  /// Those taken since the last apply(). The caller may remove or reorder them.
  Touches& touches() { return touches_; }

  /// Applies the deletes, and then the other writes in their order.
  void apply() {
    for (const auto& touch : touches_) {
      if (touch.access == Access::remove) world().set(touch.cell, false);
    }
    for (const auto& touch : touches_) {
      if (touch.access == Access::replace) evaluator_->assign(touch.cell, touch.amount);
      if (touch.access != Access::add) continue;
      if (world().is_fluent(touch.cell)) {
        const Number old = evaluator_->value_to_update(touch.cell).value_or(Number{0});
        evaluator_->assign(touch.cell,
                           evaluator_->compute(Operator::add, old, touch.amount).value());
      } else {
        world().set(touch.cell, true);
      }
    }
    touches_.clear();
  }

  /// Tests the `over all` conditions of the running steps' effects. Returns false if one is
  /// unknown.
  bool pass_interval() {
    bool is_known = true;
    for (Index step = 0; step < progress_.size(); ++step) {
      if (is_running(step)) is_known = remember(step, Due::over_all) && is_known;
    }
    return is_known;
  }

  bool is_running(Index step) const { return progress_[step].is_running; }
  const Action& action_of(Index step) const {
    return world().task().domain.actions[plan_->steps[step].action];
  }
  /// Of an event that is not a timed literal.
  const Snap& snap_of(const Event& event) const {
    const Action& action = action_of(event.source);
    return event.role == Event::Role::end ? action.end : action.start;
  }

 private:
  using Scope = typename E::Scope;

  struct Progress {
    bool is_running = false;
    /// For each instance of an effect across time, whether a part of its condition has failed.
    SmallVector<bool, 8> has_lapsed{};
  };

  World& world() const { return evaluator_->world(); }

  bool remember(Index step, Due due) {
    auto& has_lapsed = progress_[step].has_lapsed;
    bool is_known = true;
    Index instances = 0;
    for (const ConditionalEffect& effect : action_of(step).end.conditional_effects) {
      if (!effect.spans_time()) continue;
      Scope scope = evaluator_->scope_of(step);
      evaluator_->for_each_binding(effect, scope.binding, [&] {
        next_.across_time = ++instances;
        if (instances > has_lapsed.size()) has_lapsed.push_back(false);
        if (has_lapsed[instances - 1]) return;
        const Kleene holds = evaluator_->test(effect, due, scope);
        has_lapsed[instances - 1] = !holds.surely;
        is_known = is_known && !holds.is_unknown();
        if (due == Due::at_start) note_reads(Place::precondition);
      });
    }
    return is_known;
  }

  bool take(const Snap& snap, Index step) {
    Scope scope = evaluator_->scope_of(step);
    bool is_known = take(snap.effects, scope);
    const auto& has_lapsed = progress_[step].has_lapsed;
    Index instances = 0;
    for (Index i = 0; i < snap.conditional_effects.size(); ++i) {
      const ConditionalEffect& effect = snap.conditional_effects[i];
      next_.quantified = effect.variables.empty() ? 0 : 1 + i;
      evaluator_->for_each_binding(effect, scope.binding, [&] {
        next_.across_time = effect.spans_time() ? ++instances : 0;
        const bool is_due =
            !effect.spans_time() || instances > has_lapsed.size() || !has_lapsed[instances - 1];
        const Kleene fires = evaluator_->test(effect, Due::now, scope) & Kleene::of(is_due);
        note_reads(fires.surely ? Place::conditional_effect : Place::unfired_condition);
        if (fires.surely) {
          is_known = take(effect.effects, scope) && is_known;
        } else {
          is_known = is_known && !fires.is_unknown();
          give_cells(effect.effects, scope.binding);
        }
      });
    }
    return is_known;
  }

  bool take(const Effects& effects, const Scope& scope) {
    for (const Atom& atom : effects.adds) note(world().cell(atom, scope.binding), Access::add);
    for (const Atom& atom : effects.deletes)
      note(world().cell(atom, scope.binding), Access::remove);
    bool is_known = true;
    for (const Update& update : effects.updates) is_known = take(update, scope) && is_known;
    return is_known;
  }

  /// An update that is undefined still writes, with the amount 0.
  bool take(const Update& update, const Scope& scope) {
    using enum Assignment;
    const Cell cell = world().cell(update.fluent, scope.binding);
    std::optional<Number> amount = evaluator_->evaluate(update.value, scope);
    note_reads(next_.place);
    const std::optional<Number> old =
        update.op == assign ? Number{0} : evaluator_->value_to_update(cell);
    if (update.op == decrease) amount = evaluator_->compute(Operator::subtract, Number{0}, amount);
    if (update.op == scale_up) amount = evaluator_->compute(Operator::multiply, old, amount);
    if (update.op == scale_down) amount = evaluator_->compute(Operator::divide, old, amount);
    note(cell, update.op == increase || update.op == decrease ? Access::add : Access::replace);
    touches_.back().amount = amount.value_or(Number{0});
    return amount && old;
  }

  /// So the world also knows what an effect that does not fire would have written.
  void give_cells(const Effects& effects, const Binding& binding) {
    for (const Atom& atom : effects.adds) world().cell(atom, binding);
    for (const Atom& atom : effects.deletes) world().cell(atom, binding);
    for (const Update& update : effects.updates) world().cell(update.fluent, binding);
  }

  void note(Cell cell, Access access) {
    next_.cell = cell;
    next_.access = access;
    touches_.push_back(next_);
  }

  void note_reads(Place place) {
    next_.place = place;
    world().read_through_rules();
    for (const Cell cell : world().reads()) note(cell, Access::read);
    world().reads().clear();
  }

  const Plan* plan_;
  E* evaluator_;
  std::vector<Progress> progress_;
  Touches touches_;
  Touch<Number> next_;  ///< What the next touches have in common.
};

}  // namespace snapcheck::execution
