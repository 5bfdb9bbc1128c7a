// Executes a plan as a validator with quirks would.

#include "oracle/causes/model_conflicts.hpp"
#include "oracle/causes/model_schedule.hpp"

namespace snapcheck::oracle {
namespace {

using enum Quirk;
using execution::Access;
using Place = ModelTouch::Place;
using Role = execution::Event::Role;

class Model {
 public:
  Model(const Task& task, const Plan& plan, Schedule schedule, QuirkLog& quirks)
      : task_(&task),
        plan_(&plan),
        quirks_(&quirks),
        schedule_(std::move(schedule)),
        state_(task, quirks),
        progress_(plan.steps.size()) {}

  Prediction run() {
    // Their conditions are uninitialized pointers, which VAL follows or frees.
    for (Index step = 0; step < progress_.size(); ++step) {
      for (const ConditionalEffect& effect : action_of(step).end.conditional_effects) {
        if (is_taken_as_unconditional(effect)) prediction_.may_crash = true;
      }
    }
    for (const std::vector<ModelEvent>& happening : schedule_.happenings) {
      execute(happening);
      if (&happening != &schedule_.happenings.back()) check_invariants(happening);
      if (!prediction_.may_be_valid) return prediction_;
    }
    ModelScope scope;
    require(state_.test(task_->problem.goal, scope).surely);
    return prediction_;
  }

 private:
  struct Progress {
    bool is_running = false;
    bool may_linger = false;
    std::vector<bool> lapsed{};  ///< For each instance of an effect across time.
  };

  void require(bool holds) {
    if (holds) return;
    prediction_.may_be_valid = false;
    prediction_.may_be_invalid = true;
  }

  const Action& action_of(Index step) const {
    return task_->domain.actions[plan_->steps[step].action];
  }
  execution::World& world() { return state_.world(); }

  bool is_taken_as_unconditional(const ConditionalEffect& effect) {
    return effect.spans_time() && !effect.variables.empty() &&
           quirks_->applies(across_time_forall_unconditional);
  }

  void execute(const std::vector<ModelEvent>& happening) {
    touches_.clear();
    for (Index i = 0; i < happening.size(); ++i) {
      const auto& [time, source, role] = happening[i];
      touch_ = {.cell = 0,
                .access = Access::read,
                .place = Place::plain_effect,
                .event = i,
                .step = source};
      if (role != Role::timed_literal) {
        take_snap(source, role, happening);
        continue;
      }
      touch_.step = no_index;
      take(task_->problem.timed_literals[source].effect, {});
    }

    std::ranges::stable_sort(touches_, {}, &ModelTouch::cell);
    for (auto first = touches_.begin(); first != touches_.end();) {
      const auto last = std::ranges::upper_bound(touches_, first->cell, {}, &ModelTouch::cell);
      const Conflict conflict =
          conflict_among({first, last}, world().is_fluent(first->cell), happening.size(), *quirks_);
      require(conflict != Conflict::certain);
      if (conflict == Conflict::possible) prediction_.may_be_invalid = true;
      first = last;
    }
    apply_touches();
  }

  void apply_touches() {
    for (const ModelTouch& touch : touches_) {
      if (touch.access == Access::remove) world().set(touch.cell, false);
    }
    for (const ModelTouch& touch : touches_) {
      if (touch.access == Access::replace) state_.assign(touch.cell, touch.amount);
      if (touch.access != Access::add) continue;
      if (world().is_fluent(touch.cell)) {
        state_.assign(
            touch.cell,
            state_
                .compute(Operator::add, state_.value(touch.cell).value_or(Number{0}), touch.amount)
                .value());
      } else {
        world().set(touch.cell, true);
      }
    }
  }

  void take_snap(Index step, Role role, const std::vector<ModelEvent>& happening) {
    const Snap& snap = role == Role::end ? action_of(step).end : action_of(step).start;
    ModelScope& scope = schedule_.scopes[step];
    Progress& progress = progress_[step];
    world().reads().clear();
    for (const DurationBound& bound : snap.bounds) require(state_.is_met(bound, scope));
    require(state_.test(snap.precondition, scope).surely);
    note_reads(Place::precondition);
    if (role == Role::start) remember(step, &ConditionalEffect::at_start);
    progress.is_running = role == Role::start;
    progress.may_linger =
        role == Role::end && std::ranges::any_of(happening, [&](const ModelEvent& event) {
          return event.role == Role::start && event.source == step;
        });

    touch_.place = Place::plain_effect;
    take(snap.effects, scope);
    Index instance = 0;
    for (Index i = 0; i < snap.conditional_effects.size(); ++i) {
      const ConditionalEffect& effect = snap.conditional_effects[i];
      state_.for_each_binding(effect, scope.binding, [&] {
        touch_.part = effect.spans_time() ? ++instance : 0;
        touch_.effect = effect.variables.empty() ? 0 : 1 + i;
        take(effect, scope,
             effect.spans_time() && instance <= progress.lapsed.size() &&
                 progress.lapsed[instance - 1]);
      });
    }
  }

  void take(const ConditionalEffect& effect, ModelScope& scope, bool has_lapsed) {
    execution::Kleene fires = execution::Kleene::of(true);
    if (!effect.spans_time() || effect.condition.empty() ||
        !quirks_->applies(across_time_end_condition_ignored)) {
      using enum ModelState::Use;
      fires = state_.test(effect.condition, scope,
                          action_of(touch_.step).durative ? at_a_point : simplified);
    }
    if (has_lapsed) fires = execution::Kleene::of(false);
    require(!fires.is_unknown());
    note_reads(fires.surely ? Place::conditional_effect : Place::unfired_condition);
    if (fires.surely) take(effect.effects, scope);
  }

  void take(const Effects& effects, const ModelScope& scope) {
    for (const Atom& atom : effects.adds) note(world().cell(atom, scope.binding), Access::add);
    for (const Atom& atom : effects.deletes) {
      note(world().cell(atom, scope.binding), Access::remove);
    }
    for (const Update& update : effects.updates) take(update, scope);
  }

  void take(const Update& update, const ModelScope& scope) {
    const execution::Cell cell = world().cell(update.fluent, scope.binding);
    world().reads().clear();
    std::optional<Number> amount = state_.evaluate(update.value, scope);
    note_reads(touch_.place);
    std::optional<Number> old = state_.value(cell);
    if (!old && update.op != Assignment::assign && quirks_->applies(undefined_increased)) {
      old = Number{0};
    }
    if (update.op == Assignment::decrease) {
      amount = state_.compute(Operator::subtract, Number{0}, amount);
    }
    if (update.op == Assignment::scale_up) amount = state_.compute(Operator::multiply, old, amount);
    if (update.op == Assignment::scale_down) amount = state_.compute(Operator::divide, old, amount);
    require(amount && (old || update.op == Assignment::assign));

    if (touch_.effect != 0) {
      std::erase_if(touches_, [&](const ModelTouch& earlier) {
        return earlier.cell == cell && earlier.event == touch_.event &&
               earlier.effect == touch_.effect && earlier.access != Access::read &&
               quirks_->applies(forall_updates_overwrite);
      });
    }
    const bool adds = update.op == Assignment::increase || update.op == Assignment::decrease;
    note(cell, adds ? Access::add : Access::replace);
    touches_.back().amount = amount.value_or(Number{0});
  }

  void note(execution::Cell cell, Access access) {
    touch_.cell = cell;
    touch_.access = access;
    touches_.push_back(touch_);
  }

  void note_reads(Place place) {
    touch_.place = place;
    for (const execution::Cell cell : world().reads()) note(cell, Access::read);
    world().reads().clear();
  }

  void remember(Index step, Condition ConditionalEffect::* part) {
    const bool is_start = part == &ConditionalEffect::at_start;
    ModelScope& scope = schedule_.scopes[step];
    std::vector<bool>& lapsed = progress_[step].lapsed;
    Index instance = 0;
    for (const ConditionalEffect& effect : action_of(step).end.conditional_effects) {
      if (!effect.spans_time()) continue;
      state_.for_each_binding(effect, scope.binding, [&] {
        if (++instance > lapsed.size()) lapsed.push_back(false);
        if (lapsed[instance - 1] || is_taken_as_unconditional(effect)) return;
        const execution::Kleene holds =
            state_.test(effect.*part, scope,
                        is_start ? ModelState::Use::at_a_point : ModelState::Use::over_an_interval);
        require(!holds.is_unknown());
        lapsed[instance - 1] = !holds.surely;
        touch_.part = instance;
        if (is_start) note_reads(Place::precondition);
      });
    }
    touch_.part = 0;
  }

  bool has_effects(const ModelEvent& event) const {
    if (event.role != Role::start && event.role != Role::end) return true;
    const Snap& snap =
        event.role == Role::start ? action_of(event.source).start : action_of(event.source).end;
    return !snap.effects.empty() || !snap.conditional_effects.empty();
  }

  void check_invariants(const std::vector<ModelEvent>& after) {
    state_.has_divided_by_infinity();
    const bool is_quiet =
        std::ranges::none_of(after, [&](const ModelEvent& event) { return has_effects(event); });
    for (Index step = 0; step < progress_.size(); ++step) {
      const Progress& progress = progress_[step];
      if (!progress.is_running && !progress.may_linger) continue;
      if (progress.is_running) remember(step, &ConditionalEffect::over_all);
      if (state_
              .test(action_of(step).invariant, schedule_.scopes[step],
                    ModelState::Use::over_an_interval)
              .surely) {
        continue;
      }
      if (progress.is_running) {
        require(is_quiet && quirks_->applies(first_interval_unchecked));
      } else if (quirks_->applies(invariant_outlives_step)) {
        prediction_.may_be_invalid = true;
      }
    }
    if (state_.has_divided_by_infinity()) prediction_.may_crash = true;
  }

  const Task* task_;
  const Plan* plan_;
  QuirkLog* quirks_;
  Schedule schedule_;
  ModelState state_;
  std::vector<Progress> progress_;
  std::vector<ModelTouch> touches_;
  ModelTouch touch_{};  ///< What the next touches have in common.
  Prediction prediction_{.may_be_valid = true};
};

bool has_either_type(const Object& object) {
  return std::ranges::any_of(object.types, [](const Type& type) { return type.size() > 1; });
}

void take_alternatives_as_types(Object& object) {
  for (const Type& type : std::exchange(object.types, {})) {
    for (const Index alternative : type) object.types.push_back({alternative});
  }
}

/// unified-planning gives each single effect a `forall` of its own.
void split_effects(Snap& snap) {
  for (ConditionalEffect& whole : std::exchange(snap.conditional_effects, {})) {
    const Effects effects = std::exchange(whole.effects, {});
    const auto add = [&](Effects single) {
      snap.conditional_effects.emplace_back(whole).effects = std::move(single);
    };
    for (const Atom& atom : effects.adds) add({.adds = {atom}});
    for (const Atom& atom : effects.deletes) add({.deletes = {atom}});
    for (const Update& update : effects.updates) add({.updates = {update}});
    if (effects.empty()) add({});
  }
}

}  // namespace

Prediction predict(const Task& task, const Plan& plan, Quirks quirks) {
  QuirkLog log(quirks);
  std::optional<Task> rewritten;
  const auto copy = [&]() -> Task& { return rewritten ? *rewritten : rewritten.emplace(task); };
  if (std::ranges::any_of(task.problem.objects, has_either_type) &&
      log.applies(either_object_fits_any)) {
    for_each<Object>(copy(), take_alternatives_as_types);
  }
  if (log.has(forall_updates_overwrite) || log.has(unused_variables_dropped)) {
    for_each<Snap>(copy(), split_effects);
  }
  const Task& seen = rewritten ? *rewritten : task;
  std::optional<Schedule> schedule = schedule_of(seen, plan, log);
  Prediction prediction = schedule ? Model(seen, plan, std::move(*schedule), log).run()
                                   : Prediction{.may_be_invalid = true};
  prediction.applied = log.applied();
  return prediction;
}

}  // namespace snapcheck::oracle
