#include "fuzz/triage/explain.hpp"

#include "api/judge.hpp"
#include "fuzz/triage/modelled.hpp"
#include "fuzz/triage/shape.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

bool apply(const Suspect& suspect, Subject& subject) {
  return fuzz::apply(*find_rewrite(suspect.rewrite), subject);
}

bool is_obstacle(const Suspect& trigger) {
  return find_rewrite(trigger.rewrite)->keeps_meaning && trigger.symptom == Symptom{};
}

/// Of several quirks that are all needed, the last is named, since the later are the more specific.
/// But one that is not a known cause comes before any that is, so that it gets reported.
void consider(const Causes& causes, std::string_view quirk, std::optional<Test>& named) {
  const Test test{Test::Kind::quirk, std::string(quirk)};
  if (!named || causes.cause_of(*named).known != nullptr || causes.cause_of(test).known == nullptr)
    named = test;
}

/// A signal is the same for any fault, but an exception or a failed assertion says where it was.
bool names_its_place(const Answer& answer) {
  return answer.reply == Reply::crash && !answer.ran_away() && contains(answer.detail, ' ') &&
         !answer.detail.starts_with("signal ") && !answer.detail.starts_with("exit status ");
}

/// One answer of a tool, and the tests that may explain it.
class Inquiry {
 public:
  Inquiry(const Causes& causes, Subject subject, Answer answer, const Ask& ask)
      : causes_(&causes),
        subject_(std::move(subject)),
        answer_(std::move(answer)),
        mistake_(grade(*causes.tool, subject_.example, answer_).mistake),
        ask_(&ask) {}

  std::optional<Test> explain() const {
    if (mistake_.empty()) return std::nullopt;
    std::optional<Test> test = without_triggers();
    return test ? test : by_triggers();
  }

 private:
  std::optional<Test> without_triggers() const {
    const auto& [example, writing, options] = subject_;
    for (const Fault* fault : causes_->faults) {
      const Answer planted = fault->answer(example.task, example.plan);
      if (planted.reply == answer_.reply && (!planted.metric || planted.metric == answer_.metric) &&
          mistake_in(planted, judge(example.task, example.plan)) != Mistake::none)
        return Test{Test::Kind::fault, std::string(fault->name)};
    }
    if (names_its_place(answer_)) return message_of(answer_, example, writing);
    if (std::optional<Test> test = by_model(*causes_, example, writing, answer_)) return test;
    if (std::optional<Test> test = by_quirks()) return test;
    // What shows only in some runs would seem to vanish with any obstacle.
    const bool may_be_chance = std::ranges::any_of(causes_->triggers, [&](const Suspect& each) {
      return each.symptom.is_intermittent && shows(each);
    });
    return may_be_chance ? std::nullopt : by_obstacles();
  }

  bool shows(const Suspect& suspect) const {
    return has_symptom(suspect.symptom, mistake_, answer_);
  }

  /// Whether the answer is right for the case as a tool with these quirks sees it.
  bool is_right_with(std::span<const Suspect> quirks, Subject seen) const try {
    for (const Suspect& quirk : quirks) apply(quirk, seen);
    const Outcome outcome = judge(seen.example.task, seen.example.plan, seen.options);
    if (causes_->tool->is_planner()) return outcome.valid();
    return !outcome.fails_as(FailureKind::unsupported) &&
           mistake_in(answer_, outcome) == Mistake::none;
  } catch (const LimitExceeded&) {
    return false;
  }

  std::optional<Test> by_quirks() const {
    if (causes_->quirks.empty()) return std::nullopt;
    Subject seen = subject_;
    if (causes_->tool->is_planner()) {
      const std::optional<Plan> plan = plan_in(answer_, seen.example.task);
      if (!plan || !mistake_.starts_with("invalid-")) return std::nullopt;
      seen = {{seen.example.task, *plan}, {}, causes_->tool->claims.options};
    } else if (!answer_.is_verdict()) {
      return std::nullopt;
    }
    std::optional<Test> named;
    std::vector<Suspect> needed;
    for (const Suspect& quirk : causes_->quirks) {
      const bool suffices = is_right_with({&quirk, 1}, seen);
      if (suffices && shows(quirk)) return Test{Test::Kind::quirk, quirk.name};
      // With others it may take part in any mistake. Alone it explains only those of its symptom.
      if (!suffices) needed.push_back(quirk);
    }
    if (needed.size() < 2 || !is_right_with(needed, seen)) return std::nullopt;
    for (const Suspect& quirk : std::vector(needed)) {
      std::vector<Suspect> others = needed;
      std::erase(others, quirk);
      is_right_with(others, seen) ? needed.swap(others) : consider(*causes_, quirk.name, named);
    }
    return named;
  }

  /// The answer must change once all obstacles are out. The one that alone keeps it is to blame.
  std::optional<Test> by_obstacles() const {
    std::vector<Test> present;
    const auto is_same_with_only = [&](const Test* kept) {
      Subject rest = subject_;
      const std::vector<Test> removed = remove_obstacles(*causes_, rest, kept);
      if (kept == nullptr) present = removed;
      if (removed.empty() || !*ask_) return removed.empty() || kept != nullptr;
      const Answer again = (*ask_)(rest.example, rest.writing);
      return again.reply == answer_.reply && again.metric == answer_.metric &&
             grade(*causes_->tool, rest.example, again).mistake == mistake_ &&
             (!again.declines() || message_of(again, rest.example, rest.writing) ==
                                       message_of(answer_, subject_.example, subject_.writing));
    };
    if (is_same_with_only(nullptr)) return std::nullopt;
    const auto alone =
        std::ranges::find_if(present, [&](const Test& test) { return is_same_with_only(&test); });
    return alone == present.end() ? present.front() : *alone;
  }

  /// The case without the trigger, if it has it and the tool can still be judged on the rest.
  std::optional<Subject> without(const Suspect& trigger) const {
    Subject rest = subject_;
    if (is_obstacle(trigger) || !shows(trigger) || !apply(trigger, rest)) return std::nullopt;
    if (!causes_->tool->is_planner()) return rest;
    // The known plan must stay valid. Where the goal is gone, any wrong plan would seem mended.
    const auto& [task, plan] = rest.example;
    const bool is_trivial = answer_.reply == Reply::plan && judge(task, {}).valid();
    return judge(task, plan).valid() && !is_trivial ? std::optional(rest) : std::nullopt;
  }

  /// A case may have several triggers. They go one by one until the mistake is gone, or what is
  /// left of it has another cause. The last to go whose symptom the first answer had is to blame.
  std::optional<Test> by_triggers() const {
    const auto family = [&](const Inquiry& each) {
      return family_of(each.mistake_, causes_->tool->kind);
    };
    std::vector<Suspect> left = causes_->triggers;
    std::optional<Test> blamed;
    Inquiry now = *this;
    for (auto trigger = left.begin(); trigger != left.end();) {
      const std::optional<Subject> rest = now.without(*trigger);
      if (!rest) {
        ++trigger;
        continue;
      }
      if (shows(*trigger)) blamed = {Test::Kind::trigger, trigger->name};
      if (!*ask_) return blamed;
      now = {*causes_, *rest, (*ask_)(rest->example, rest->writing), *ask_};
      if (family(now) != family(*this) || now.is_known_refusal() || now.without_triggers())
        return blamed;
      // The new answer may have the symptom of an earlier trigger.
      left.erase(trigger);
      trigger = left.begin();
    }
    return std::nullopt;
  }

  bool is_known_refusal() const {
    return answer_.declines() &&
           causes_->cause_of(message_of(answer_, subject_.example, subject_.writing)).known !=
               nullptr;
  }

  const Causes* causes_;
  Subject subject_;
  Answer answer_;
  std::string mistake_;
  const Ask* ask_;
};

}  // namespace

std::optional<Test> explain(const Causes& causes, const Case& example, const Writing& writing,
                            const Answer& answer, const Ask& ask) {
  return Inquiry(causes, {example, writing}, answer, ask).explain();
}

std::optional<Test> by_model(const Causes& causes, const Case& example, const Writing& writing,
                             const Answer& answer) {
  if (causes.modelled.empty()) return std::nullopt;
  Quirks needed = model_gives(answer, example, writing, causes.modelled).value_or(Quirks{});
  needed.for_each([&](Quirk quirk) {
    if (model_gives(answer, example, writing, needed - Quirks{quirk}))
      needed = needed - Quirks{quirk};
  });
  std::optional<Test> named;
  needed.for_each([&](Quirk quirk) { consider(causes, enum_name(quirk), named); });
  return named;
}

std::vector<Test> remove_obstacles(const Causes& causes, Subject& subject, const Test* kept) {
  std::vector<Test> removed;
  (subject.writing.style.forms & causes.forms).for_each([&](Form form) {
    Test test{Test::Kind::form, std::string(name_of(form))};
    if (kept != nullptr && *kept == test) return;
    subject.writing.style.drop(form);
    subject.writing.own_text.reset();
    removed.push_back(std::move(test));
  });
  for (const Suspect& trigger : causes.triggers) {
    Test test{Test::Kind::trigger, trigger.name};
    if (is_obstacle(trigger) && (kept == nullptr || *kept != test) && apply(trigger, subject))
      removed.push_back(std::move(test));
  }
  return removed;
}

bool expects_hang(const Causes& causes, const Task& task, std::span<const Plan> plans) {
  const auto is_present = [&](const Suspect& trigger) {
    if (!trigger.symptom.may_hang) return false;
    Subject subject{{task, plans.front()}};
    return apply(trigger, subject);
  };
  const auto is_predicted = [&](const Plan& plan) {
    return predict(task, plan, causes.modelled).may_hang;
  };
  return std::ranges::any_of(causes.triggers, is_present) ||
         (task.domain.is_autonomous() && !causes.modelled.empty() &&
          std::ranges::any_of(plans, is_predicted));
}

bool has_symptom(const Symptom& symptom, std::string_view mistake, const Answer& answer) {
  const auto is_said = [&](const std::string& words) {
    return answer.detail.find(words) != std::string::npos;
  };
  return mistake.starts_with(symptom.mistake) &&
         (symptom.says.empty() || std::ranges::any_of(symptom.says, is_said));
}

}  // namespace snapcheck::fuzz
