// The traits of a plan as it is written: how its steps and the timed literals lie to each other,
// and what is wrong with a step.

#include "fuzz/traits/families.hpp"
#include "semantics/typing.hpp"
#include "support/enum_set.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

enum class Role : std::uint8_t { step, durative_step, instantaneous_step, timed_literal };

enum class Relation : std::uint8_t {
  shares_a_time_with,
  ends_at_the_start_of,
  starts_together_with,
  ends_together_with,
  has_the_same_times_as,
  nearly_shares_a_time_with,
  runs_beside,
  starts_inside,
  ends_inside,
  lies_within,
  lies_strictly_inside,
  starts_inside_and_outlasts,
  starts_after_the_end_of,
  is_listed_after_but_starts_before,
};

enum class Fact : std::uint8_t {
  a_step_starts_at_zero,
  a_step_starts_before_zero,
  a_timed_literal_comes_at_zero,
  a_timed_literal_comes_after_the_last_step,
  a_step_names_no_action,
  a_step_names_no_object,
  a_step_has_too_few_arguments,
  a_step_has_too_many_arguments,
  an_argument_has_the_wrong_type,
  an_argument_has_a_subtype,
  a_duration_is_missing,
  a_duration_is_negative,
  the_plan_is_empty,
};

enum class Size : std::uint8_t {
  steps,
  durative_steps,
  steps_of_one_action,
  steps_that_run_at_once,
  snap_actions_at_one_time,
  time_points,
  whole_bits_of_a_time,
  whole_bits_of_a_duration,
  decimals_of_a_time,
  decimals_of_a_duration,
};

/// A step or a timed literal.
struct Span {
  Rational start;
  Rational end;
  Role role;
  const Step* step = nullptr;
};

using Relations = EnumSet<Relation>;

Relations relations_of(const Span& a, const Span& b) {
  using enum Relation;
  const auto is_inside = [&](const Rational& time) { return b.start < time && time < b.end; };
  Relations found;
  for (const Rational* own : {&a.start, &a.end}) {
    for (const Rational* other : {&b.start, &b.end}) {
      found.add(shares_a_time_with, *own == *other);
      found.add(nearly_shares_a_time_with, is_near(*own - *other));
    }
  }
  found.add(ends_at_the_start_of, a.end == b.start);
  found.add(starts_together_with, a.start == b.start);
  found.add(ends_together_with, a.end == b.end);
  found.add(has_the_same_times_as, a.start == b.start && a.end == b.end);
  found.add(runs_beside, a.start < b.end && b.start < a.end);
  found.add(starts_inside, is_inside(a.start));
  found.add(ends_inside, is_inside(a.end));
  found.add(lies_within, b.start <= a.start && a.end <= b.end);
  found.add(lies_strictly_inside, is_inside(a.start) && is_inside(a.end));
  found.add(starts_inside_and_outlasts, is_inside(a.start) && a.end > b.end);
  found.add(starts_after_the_end_of, a.start > b.end);
  found.add(is_listed_after_but_starts_before,
            (a.step == nullptr) == (b.step == nullptr) && &a > &b && a.start < b.start);
  return found;
}

/// What two steps may have in common.
enum class Kin : std::uint8_t { any, action, ground_action };

/// Such as "a step lies strictly inside a durative step of the same action".
std::string name_for(Role own, Relation relation, Role other, Kin kin) {
  const auto one = [](Role role) {
    return (role == Role::instantaneous_step ? "an " : "a ") + phrase(role);
  };
  return formatted("{} {} {}{}", one(own), phrase(relation), one(other),
                   kin == Kin::any ? "" : " of the same " + phrase(kin));
}

void note_relations(std::span<const Span> spans, Traits& traits) {
  std::map<std::tuple<Role, Role, Kin>, Relations> found;
  const auto wider = [](Role role) { return role == Role::timed_literal ? role : Role::step; };
  for (const Span& a : spans) {
    for (const Span& b : spans) {
      if (&a == &b) continue;
      const Relations relations = relations_of(a, b);
      const auto add = [&](Role own, Role other, Kin kin) {
        Relations& all = found[{own, other, kin}];
        all = all | relations;
      };
      for (const Role own : {a.role, wider(a.role)}) {
        for (const Role other : {b.role, wider(b.role)}) add(own, other, Kin::any);
      }
      if (a.step == nullptr || b.step == nullptr || a.step->action != b.step->action) continue;
      add(Role::step, Role::step, Kin::action);
      if (a.step->arguments == b.step->arguments) add(Role::step, Role::step, Kin::ground_action);
    }
  }
  for (const auto& entry : found) {
    entry.second.for_each([&](Relation relation) {
      const auto [own, other, kin] = entry.first;
      note(traits, name_for(own, relation, other, kin));
    });
  }
}

void note_step(const Step& step, const Task& task, Traits& traits) {
  using enum Fact;
  note(traits, a_step_starts_at_zero, step.start == 0);
  note(traits, a_step_starts_before_zero, step.start < 0);
  if (step.action >= first_undeclared) return note(traits, a_step_names_no_action);
  const Action& action = task.domain.actions[step.action];
  note(traits, a_duration_is_missing, action.durative && !step.duration);
  note(traits, a_duration_is_negative, step.duration && *step.duration < 0);
  note(traits, a_step_has_too_few_arguments, step.arguments.size() < action.parameters.size());
  note(traits, a_step_has_too_many_arguments, step.arguments.size() > action.parameters.size());
  for (std::size_t i = 0; i < step.arguments.size(); ++i) {
    if (step.arguments[i] >= first_undeclared) {
      note(traits, a_step_names_no_object);
    } else if (i < action.parameters.size()) {
      const Object& object = task.problem.objects[step.arguments[i]];
      const Type& type = action.parameters[i].type;
      const bool fits = reference::fits(object, type, task.domain);
      note(traits, fits ? an_argument_has_a_subtype : an_argument_has_the_wrong_type,
           !contains(object.types, type));
    }
  }
}

void note_counts(std::span<const Span> spans, Traits& traits) {
  using enum Size;
  std::map<Rational, std::size_t> snaps;
  std::map<Index, std::size_t> by_action;
  for (const Span& span : spans) {
    note(traits, snap_actions_at_one_time, ++snaps[span.start]);
    if (span.role == Role::durative_step) note(traits, snap_actions_at_one_time, ++snaps[span.end]);
    if (span.step != nullptr) note(traits, steps_of_one_action, ++by_action[span.step->action]);
    const auto runs = [&](const Span& each) {
      return each.start <= span.start && span.start < each.end;
    };
    note(traits, steps_that_run_at_once,
         static_cast<std::size_t>(std::ranges::count_if(spans, runs)));
    note(traits, whole_bits_of_a_time, whole_bits(span.end));
    note(traits, decimals_of_a_time, std::max(decimals(span.start), decimals(span.end)));
    note(traits, whole_bits_of_a_duration, whole_bits(span.end - span.start));
    note(traits, decimals_of_a_duration, decimals(span.end - span.start));
  }
  note(traits, time_points, snaps.size());
  note(traits, durative_steps,
       static_cast<std::size_t>(std::ranges::count(spans, Role::durative_step, &Span::role)));
}

}  // namespace

void note_timing(const Case& example, Traits& traits) {
  const auto& [task, plan] = example;
  std::vector<Span> spans;
  Rational last_end;
  for (const Step& step : plan.steps) {
    note_step(step, task, traits);
    const bool lasts = step.action < first_undeclared ? task.domain.actions[step.action].durative
                                                      : step.duration.has_value();
    spans.push_back({step.start, lasts ? step.end() : step.start,
                     lasts ? Role::durative_step : Role::instantaneous_step, &step});
    last_end = std::max(last_end, spans.back().end);
  }
  for (const TimedLiteral& literal : task.problem.timed_literals) {
    spans.push_back({literal.time, literal.time, Role::timed_literal});
    note(traits, Fact::a_timed_literal_comes_at_zero, literal.time == 0);
    note(traits, Fact::a_timed_literal_comes_after_the_last_step, literal.time > last_end);
  }
  note(traits, Fact::the_plan_is_empty, plan.steps.empty());
  note(traits, Size::steps, plan.steps.size());
  note_counts(spans, traits);
  note_relations(spans, traits);
}

void add_timing_names(TraitNames& names) {
  add_phrases<Fact>(names, TraitKind::fact);
  add_phrases<Size>(names, TraitKind::size);
  for (const Relation relation : all_values<Relation>()) {
    for (const Role own : all_values<Role>()) {
      for (const Role other : all_values<Role>())
        names.emplace(name_for(own, relation, other, Kin::any), TraitKind::fact);
    }
    for (const Kin kin : {Kin::action, Kin::ground_action})
      names.emplace(name_for(Role::step, relation, Role::step, kin), TraitKind::fact);
  }
}

void add_timing_aims(Aims& aims) {
  add_phrases<Fact>(aims);
  aims.emplace_back(phrase(Size::steps_that_run_at_once), 3);
  aims.emplace_back(phrase(Size::snap_actions_at_one_time), 3);
  // Any two can lie to each other as two on this grid do.
  const std::array<Rational, 5> grid{0, {1, 100}, 1, 2, 3};
  const Step step;
  std::vector<Span> spans;
  for (const Rational& start : grid) {
    spans.push_back({start, start, Role::instantaneous_step, &step});
    spans.push_back({start, start, Role::timed_literal});
    for (const Rational& end : grid) {
      if (start < end) spans.push_back({start, end, Role::durative_step, &step});
    }
  }
  for (const Span& a : spans) {
    for (const Span& b : std::vector(spans)) {
      (relations_of(a, b) - Relations{Relation::is_listed_after_but_starts_before})
          .for_each([&](Relation relation) {
            // One that holds both ways needs only one name.
            if (a.role <= b.role || !relations_of(b, a).has(relation))
              aims.emplace_back(name_for(a.role, relation, b.role, Kin::any), 1);
          });
    }
  }
  for (const Relation relation : all_values<Relation>())
    aims.emplace_back(name_for(Role::step, relation, Role::step, Kin::ground_action), 1);
}

}  // namespace snapcheck::fuzz
