#include "oracle/causes/causes.hpp"

#include "api/judge.hpp"
#include "oracle/causes/modelled.hpp"
#include "oracle/causes/shape.hpp"

namespace snapcheck::oracle {
namespace {

Test test_of(Quirk quirk) {
  return {Test::Kind::quirk, std::string(quirk_names.at(static_cast<std::size_t>(quirk)))};
}

Test test_of(const Trigger& trigger) { return {Test::Kind::trigger, std::string(trigger.name)}; }

Quirk quirk_of(const Test& test) {
  return static_cast<Quirk>(std::ranges::find(quirk_names, test.name) - quirk_names.begin());
}

}  // namespace

Causes::Causes(const Oracle& oracle, std::span<const Finding> known)
    : oracle_(oracle.name), known_(oracle.name), forms_(oracle.unread_forms) {
  if (oracle_ == "val") quirks_ = val_quirks;
  if (oracle_ == "up") quirks_ = up_quirks;
  if (oracle_.starts_with(fault_prefix)) {
    faults_.push_back(&find_fault(oracle_.substr(fault_prefix.size())));
  }
  for (const Trigger& trigger : triggers()) {
    if (trigger.oracle == oracle_) triggers_.push_back(&trigger);
  }
  for (const Obstacle& obstacle : obstacles()) {
    if (obstacle.oracle == oracle_) obstacles_.push_back(&obstacle);
  }
  for (const Finding& finding : known) {
    if (finding.oracle != oracle_ || finding.planning || oracle_ == engines_name) continue;
    add_known(finding, finding);
    for (const Finding& other : finding.similar) add_known(other, finding);
  }
}

void Causes::add_known(const Finding& finding, const Finding& cause) {
  const auto& [kind, name] = finding.test;
  bool exists = true;
  switch (kind) {
    case Test::Kind::shape:
      // The shape is worked out anew too, since an earlier version may have had other traits.
      if (name.find(own_text_trait) == std::string::npos) {
        known_.add(shape_of(finding.example, {finding.writing.style}, finding.answer), cause);
      }
      break;
    case Test::Kind::fault: faults_.push_back(&find_fault(name)); break;
    case Test::Kind::quirk:
      exists = contains(quirk_names, name);
      quirks_.add(quirk_of(finding.test), exists);
      break;
    case Test::Kind::trigger:
      exists = choose(triggers(), name, triggers_) || choose(obstacles(), name, obstacles_);
      break;
    case Test::Kind::form:
      exists = find_form(name).has_value();
      if (exists) forms_.add(*find_form(name));
      break;
    case Test::Kind::message: break;
  }
  known_.add(finding.test, cause, exists);
}

std::optional<Test> Causes::explain(const Case& example, const Writing& writing,
                                    const Answer& answer, const Judge* judge) const {
  for (const Fault* fault : faults_) {
    const Answer planted = fault->answer(example.task, example.plan);
    if (planted.reply == answer.reply && (!planted.metric || planted.metric == answer.metric) &&
        mistake_in(planted, snapcheck::judge(example.task, example.plan)) != Mistake::none) {
      return Test{Test::Kind::fault, std::string(fault->name)};
    }
  }
  if (std::optional<Test> test = by_model(example, writing, answer)) return test;
  const auto by_triggers = [&](bool intermittent) -> std::optional<Test> {
    for (const Trigger* trigger : triggers_) {
      if (trigger->is_intermittent != intermittent) continue;
      if (std::optional<Test> test = by_trigger(*trigger, example, writing, answer, judge))
        return test;
    }
    return std::nullopt;
  };
  // What shows only in some runs would seem to vanish with any obstacle, so it comes first.
  if (std::optional<Test> test = by_triggers(true)) return test;
  if (std::optional<Test> test = by_obstacle(example, writing, answer, judge)) return test;
  return by_triggers(false);
}

std::optional<Test> Causes::by_model(const Case& example, const Writing& writing,
                                     const Answer& answer) const {
  if (quirks_.empty()) return std::nullopt;
  const Modelled model(example, writing, answer);
  const std::optional<Quirks> applied = model.gives_answer(quirks_);
  if (!applied) return std::nullopt;
  Quirks needed = *applied;
  applied->for_each([&](Quirk quirk) {
    if (model.gives_answer(needed - Quirks{quirk})) needed = needed - Quirks{quirk};
  });
  // Name the last quirk that is needed, since the later ones are the more specific. But a quirk
  // that is not a known cause comes before any that is, so that it gets reported.
  std::optional<Test> chosen;
  needed.for_each([&](Quirk quirk) {
    if (!chosen || cause_of(*chosen).known != nullptr ||
        cause_of(test_of(quirk)).known == nullptr) {
      chosen = test_of(quirk);
    }
  });
  return chosen;
}

std::vector<Test> Causes::remove_obstacles(Task& task, std::span<const Plan> plans,
                                           Writing& writing, const Test* kept) const {
  std::vector<Test> removed;
  (writing.style.forms & forms_).for_each([&](Form form) {
    Test test{Test::Kind::form, std::string(name_of(form))};
    if (kept != nullptr && *kept == test) return;
    writing.style.forms = writing.style.forms - Forms{form};
    removed.push_back(std::move(test));
  });
  if (!removed.empty()) writing.own_text.reset();
  for (const Obstacle* obstacle : obstacles_) {
    Test test{Test::Kind::trigger, std::string(obstacle->name)};
    if (kept != nullptr && *kept == test) continue;
    const bool was_in_style =
        obstacle->remove_from_style != nullptr && obstacle->remove_from_style(writing.style, task);
    if ((obstacle->remove != nullptr && obstacle->remove(task, plans)) || was_in_style) {
      writing.own_text.reset();
      removed.push_back(std::move(test));
    } else if (obstacle->remove_from_text != nullptr && writing.own_text &&
               obstacle->remove_from_text(*writing.own_text, task, plans.front())) {
      removed.push_back(std::move(test));
    }
  }
  return removed;
}

std::optional<Test> Causes::by_obstacle(const Case& example, const Writing& writing,
                                        const Answer& answer, const Judge* judge) const {
  std::vector<Test> present;
  const auto is_same_with_only = [&](const Test* kept) {
    Case rest = example;
    Writing rewritten = writing;
    std::vector<Test> removed = remove_obstacles(rest.task, {&rest.plan, 1}, rewritten, kept);
    if (kept == nullptr) present = removed;
    if (removed.empty() || judge == nullptr) return removed.empty() || kept != nullptr;
    const Answer again = ask(*judge, rest, rewritten);
    return again.reply == answer.reply && again.metric == answer.metric &&
           (again.reply != Reply::no_verdict ||
            message_of(again, rest, rewritten) == message_of(answer, example, writing));
  };
  if (is_same_with_only(nullptr)) return std::nullopt;
  const auto alone =
      std::ranges::find_if(present, [&](const Test& test) { return is_same_with_only(&test); });
  return alone == present.end() ? present.front() : *alone;
}

std::optional<Test> Causes::by_trigger(const Trigger& trigger, const Case& example,
                                       const Writing& writing, const Answer& answer,
                                       const Judge* judge) const {
  if (answer.detail.find(trigger.refusal) == std::string::npos) return std::nullopt;
  if (trigger.only_hangs && answer.reply != Reply::time_out) return std::nullopt;
  Case rest = example;
  if (!trigger.remove(rest)) return std::nullopt;
  if (judge == nullptr) return test_of(trigger);
  const Writing rewritten{writing.style};
  const Answer again = ask(*judge, rest, rewritten);
  const bool is_known_refusal = again.reply == Reply::no_verdict &&
                                cause_of(message_of(again, rest, rewritten)).known != nullptr;
  if (is_known_refusal ||
      mistake_in(again, snapcheck::judge(rest.task, rest.plan)) == Mistake::none ||
      explain(rest, rewritten, again, judge)) {
    return test_of(trigger);
  }
  return std::nullopt;
}

bool Causes::suffices(const Test& test, const Case& example, const Writing& writing,
                      const Answer& answer) {
  return test.kind == Test::Kind::quirk &&
         Modelled(example, writing, answer).gives_answer({quirk_of(test)});
}

bool Causes::expects_hang(const Task& task, std::span<const Plan> plans) const {
  if (!task.domain.is_autonomous()) return false;
  const auto is_present = [&](const Trigger* trigger) {
    if (!trigger->may_hang) return false;
    Case example{task, {}};
    return trigger->remove(example);
  };
  const auto is_predicted = [&](const Plan& plan) { return predict(task, plan, quirks_).may_hang; };
  return std::ranges::any_of(triggers_, is_present) ||
         (!quirks_.empty() && std::ranges::any_of(plans, is_predicted));
}

Cause Causes::cause_of(const Test& test) const {
  Cause cause = known_.cause_of(test);
  if (cause.known == nullptr && oracle_.starts_with(fault_prefix))
    cause.name = "fault-" + oracle_.substr(fault_prefix.size());
  return cause;
}

Answer ask_to_repeat(const Finding& finding, const Judge& judge, const Case& example,
                     const Writing& writing) {
  // What shows in every other run is then missed once in a million times.
  constexpr int most_runs = 20;
  const bool is_intermittent = std::ranges::any_of(triggers(), [&](const Trigger& trigger) {
    return trigger.is_intermittent && test_of(trigger) == finding.test;
  });
  for (int runs = 1;; ++runs) {
    Answer answer = ask(judge, example, writing);
    if (!is_intermittent || answer.reply == finding.answer.reply || runs == most_runs)
      return answer;
  }
}

}  // namespace snapcheck::oracle
