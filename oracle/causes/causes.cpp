#include "oracle/causes/causes.hpp"

#include <set>

#include "api/judge.hpp"
#include "pddl/print.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

Test test_of(Quirk quirk) {
  return {Test::Kind::quirk, std::string(quirk_names.at(static_cast<std::size_t>(quirk)))};
}

Quirk quirk_of(const Test& test) {
  return static_cast<Quirk>(std::ranges::find(quirk_names, test.name) - quirk_names.begin());
}

bool admits(const Prediction& prediction, Reply reply) {
  if (reply == Reply::crash) return prediction.may_crash;
  return reply == Reply::valid ? prediction.may_be_valid : prediction.may_be_invalid;
}

[[noreturn]] void refuse(const Finding& known) {
  throw std::invalid_argument(
      formatted("the known cause '{}' has the test '{}', which does not exist", known.cause,
                known.test.name));
}

}  // namespace

Causes::Causes(std::string oracle, std::span<const Finding> known) : oracle_(std::move(oracle)) {
  if (oracle_ == "val") quirks_ = val_quirks;
  if (oracle_ == "up") quirks_ = up_quirks;
  if (oracle_.starts_with(fault_prefix)) {
    faults_.push_back(&find_fault(oracle_.substr(fault_prefix.size())));
  }
  for (const Trigger& trigger : triggers()) {
    if (trigger.oracle == oracle_) triggers_.push_back(&trigger);
  }
  for (const Finding& finding : known) {
    if (finding.oracle != oracle_ || oracle_ == engines_name) continue;
    Test test = finding.test;
    if (test.kind == Test::Kind::shape) {
      test = shape_of(finding.example, finding.expected, finding.answer);
    } else if (test.kind == Test::Kind::fault) {
      faults_.push_back(&find_fault(test.name));
    } else if (test.kind == Test::Kind::quirk) {
      if (!contains(quirk_names, test.name)) refuse(finding);
      quirks_.add(quirk_of(test));
    } else {
      const auto trigger = std::ranges::find(triggers(), test.name, &Trigger::name);
      if (trigger == triggers().end()) refuse(finding);
      if (!contains(triggers_, &*trigger)) triggers_.push_back(&*trigger);
    }
    known_.emplace_back(std::move(test), &finding);
  }
}

std::optional<Test> Causes::explain(const Task& task, const Plan& plan, Reply reply,
                                    const Judge* judge) const {
  for (const Fault* fault : faults_) {
    if (reply_for(fault->accepts(task, plan)) == reply) {
      return Test{Test::Kind::fault, std::string(fault->name)};
    }
  }
  if (std::optional<Test> test = by_model(task, plan, reply)) return test;
  return by_trigger(task, plan, judge);
}

std::optional<Test> Causes::by_model(const Task& task, const Plan& plan, Reply reply) const {
  if (quirks_.empty()) return std::nullopt;
  const Prediction with_all = predict(task, plan, quirks_);
  if (!admits(with_all, reply)) return std::nullopt;
  Quirks needed = with_all.applied;
  with_all.applied.for_each([&](Quirk quirk) {
    if (admits(predict(task, plan, needed - Quirks{quirk}), reply)) needed = needed - Quirks{quirk};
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

std::optional<Test> Causes::by_trigger(const Task& task, const Plan& plan,
                                       const Judge* judge) const {
  for (const Trigger* trigger : triggers_) {
    Case rest{task, plan};
    if (!trigger->remove(rest)) continue;
    Test test{Test::Kind::trigger, std::string(trigger->name)};
    if (judge == nullptr) return test;
    const Reply reply = ask(*judge, rest.task, rest.plan).reply;
    const bool is_valid = snapcheck::judge(rest.task, rest.plan).valid();
    if (reply == Reply::time_out) continue;
    if (!disagrees(reply, is_valid) || explain(rest.task, rest.plan, reply, judge)) return test;
  }
  return std::nullopt;
}

bool Causes::suffices(const Test& test, const Case& example, Reply reply) {
  return test.kind == Test::Kind::quirk &&
         admits(predict(example.task, example.plan, {quirk_of(test)}), reply);
}

Cause Causes::cause_of(const Test& test) const {
  for (const auto& [known_test, finding] : known_) {
    if (known_test == test) return {finding->cause, finding};
  }
  if (oracle_.starts_with(fault_prefix)) return {"fault-" + oracle_.substr(fault_prefix.size())};
  if (test.kind != Test::Kind::shape) return {oracle_ + "-" + test.name};
  return {formatted("{}-{}-{:06x}", oracle_, test.name.substr(0, test.name.find(':')),
                    mix_text(0, test.name) & 0xFFFFFFU)};
}

Features telling_features_of(const Case& example) {
  return features_of(example) - Features{Feature::instantaneous_steps, Feature::constants};
}

Test shape_of(const Case& minimized, const std::optional<Failure>& expected, const Answer& answer) {
  std::set<std::string_view> traits;
  telling_features_of(minimized).for_each(
      [&](Feature feature) { traits.insert(name_of(feature)); });
  for_each<Update>(minimized, [&](const Update& update) { traits.insert(spelling(update.op)); });
  for_each<Comparison>(
      minimized, [&](const Comparison& comparison) { traits.insert(spelling(comparison.op)); });
  for_each<Action>(minimized, [&](const Action& action) {
    if (!action.invariant.empty()) traits.insert("invariant");
    if (!action.end.precondition.empty()) traits.insert("end-condition");
  });
  for_each<Effects>(minimized, [&](const Effects& effects) {
    if (!effects.adds.empty()) traits.insert("add");
    if (!effects.deletes.empty()) traits.insert("delete");
  });

  // Reduction leaves no digit that is not needed, so a tolerance has another shape than a missing
  // check.
  for_each<Rational>(minimized, [&](const Rational& number) {
    if (number.denominator() > 1) {
      traits.insert(number.denominator() > 100 ? "fine-decimals" : "decimals");
    }
  });
  if (answer.reply == Reply::crash) traits.insert(answer.detail);

  std::string shape =
      answer.reply == Reply::crash
          ? "crash:"
          : (expected ? formatted("accepts-{}:", name_of(expected->kind)) : "rejects-valid:");
  for (const std::string_view trait : traits) shape.append(" ").append(trait);
  return {Test::Kind::shape, shape};
}

}  // namespace snapcheck::oracle
