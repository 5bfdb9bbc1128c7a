#include "fuzz/triage/explain.hpp"

#include "api/judge.hpp"
#include "fuzz/triage/modelled.hpp"
#include "fuzz/triage/shape.hpp"
#include "fuzz/triage/signs.hpp"
#include "oracle/run/exceptions.hpp"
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

/// A known cause may have a rule beside its test, and then explains only what fits that too.
std::optional<Test> narrowed(const Causes& causes, const Sighting& seen, std::optional<Test> test) {
  const Finding* known = test ? causes.cause_of(*test).known : nullptr;
  if (known == nullptr || known->rule.empty()) return test;
  const Signs signs = signs_of(*causes.tool, seen);
  const auto is_fit = [&](const Clause& clause) { return fits(clause, signs, seen); };
  return std::ranges::any_of(known->rule, is_fit) ? test : std::nullopt;
}

/// Whether the words of two crashes name one type of exception.
bool is_same_exception(std::string_view one, std::string_view other) {
  return one.starts_with(uncaught) &&
         other.starts_with(one.substr(0, one.find(' ', uncaught.size()) + 1));
}

bool is_told(const std::optional<Test>& test) { return test && test->kind != Test::Kind::untold; }

/// One answer of a tool, and the tests that may explain it.
class Inquiry {
 public:
  Inquiry(const Causes& causes, Sighting seen, const Ask& ask)
      : causes_(&causes),
        seen_(std::move(seen)),
        grade_(grade(*causes.tool, seen_.example, seen_.answer)),
        ask_(&ask) {}

  Diagnosis explain() const {
    if (grade_.mistake.empty()) return {};
    Diagnosis found{without_triggers()};
    if (!is_told(found.test)) {
      Diagnosis other = by_triggers();
      if (other.test || other.behind) found = std::move(other);
    } else if (is_new_message(*found.test)) {
      found.test = by_trigger_of_like_exception().value_or(*found.test);
    }
    found.test = narrowed(*causes_, seen_, found.test);
    if (found.behind || (is_told(found.test) && !is_new_message(*found.test))) return found;
    if (const KnownClause* clause = clause_for(*causes_, seen_)) return {clause->test};
    if (has_known_message(*causes_, seen_)) return {};
    if (!found.test && model_gives_up(seen_.example, causes_->modelled))
      return {untold(Doubt::model_gives_up)};
    return found;
  }

 private:
  Subject subject() const { return {seen_.example, seen_.writing}; }
  Inquiry retry(const Subject& rest) const {
    return {*causes_, {rest.example, rest.writing, (*ask_)(rest.example, rest.writing)}, *ask_};
  }
  Test message() const { return message_of(seen_.answer, seen_.example, seen_.writing); }
  bool is_new_message(const Test& test) const {
    return test.kind == Test::Kind::message && causes_->cause_of(test).known == nullptr;
  }

  std::optional<Test> without_triggers() const {
    for (const Fault* fault : causes_->faults) {
      if (predicts(*fault, seen_)) return Test{Test::Kind::fault, std::string(fault->name)};
    }
    if (names_its_place(seen_.answer) && !is_of_known_obstacle()) return message();
    if (std::optional<Test> test = by_model(*causes_, seen_)) return test;
    if (std::optional<Test> test = by_quirks()) return test;
    // What shows only in some runs would seem to vanish with any obstacle.
    const bool may_be_chance = std::ranges::any_of(causes_->triggers, [&](const Suspect& each) {
      return each.symptom.is_intermittent && shows(each);
    });
    return may_be_chance ? std::nullopt : by_obstacles();
  }

  /// Whether it raises an exception that a known obstacle in the case does.
  bool is_of_known_obstacle() const {
    if (!seen_.answer.detail.starts_with(uncaught)) return false;
    Subject rest = subject();
    return std::ranges::any_of(remove_obstacles(*causes_, rest), [&](const Test& test) {
      const Finding* known = causes_->cause_of(test).known;
      return known != nullptr && is_same_exception(known->answer.detail, seen_.answer.detail);
    });
  }

  bool shows(const Suspect& suspect) const {
    return has_symptom(suspect.symptom, grade_.mistake, seen_.answer);
  }

  /// Whether the answer is right for the case as a tool with these quirks sees it.
  bool is_right_with(std::span<const Suspect> quirks, Subject seen) const try {
    for (const Suspect& quirk : quirks) apply(quirk, seen);
    const Outcome outcome = judge(seen.example.task, seen.example.plan, seen.options);
    if (causes_->tool->is_planner()) return outcome.valid();
    return !outcome.fails_as(FailureKind::unsupported) &&
           mistake_in(seen_.answer, outcome) == Mistake::none;
  } catch (const LimitExceeded&) {
    return false;
  }

  std::optional<Test> by_quirks() const {
    if (causes_->quirks.empty()) return std::nullopt;
    Subject seen = subject();
    if (causes_->tool->is_planner()) {
      const std::optional<Plan> plan = plan_in(seen_.answer, seen.example.task);
      if (!plan || !grade_.mistake.starts_with("invalid-")) return std::nullopt;
      seen = {{seen.example.task, *plan}, {}, causes_->tool->claims.options};
    } else if (!seen_.answer.is_verdict()) {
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

  bool is_same_as(const Inquiry& other) const {
    const auto& [own, others] = std::tie(seen_.answer, other.seen_.answer);
    return own.reply == others.reply && own.metric == others.metric &&
           grade_.mistake == other.grade_.mistake &&
           (!(own.declines() || own.detail.starts_with(uncaught)) || message() == other.message());
  }

  /// The answer must change once all obstacles are out. The one that alone keeps it is to blame.
  std::optional<Test> by_obstacles() const {
    Subject rest = subject();
    const std::vector<Test> present = remove_obstacles(*causes_, rest);
    if (present.empty()) return std::nullopt;
    if (!*ask_) return present.front();
    const Inquiry cleared = retry(rest);
    if (cleared.is_same_as(*this)) return std::nullopt;
    // A campaign goes on with the cleared case, so a wrong verdict on that is not lost.
    if (!cleared.seen_.answer.is_verdict() && !cleared.is_accounted_for())
      return untold(Doubt::no_right_answer);
    // Its words may differ beside the other obstacles, so a mistake of the same class will do.
    std::optional<Test> nearest;
    for (const Test& kept : present) {
      Subject with_one = subject();
      if (remove_obstacles(*causes_, with_one, &kept).empty()) return kept;
      const Inquiry alone = retry(with_one);
      if (alone.is_same_as(*this)) return kept;
      if (!nearest && !alone.is_same_as(cleared) &&
          class_of(alone.grade_.mistake) == class_of(grade_.mistake))
        nearest = kept;
    }
    return nearest.value_or(untold(Doubt::several_obstacles));
  }

  /// A validator may also refuse an ill-formed case.
  bool is_right() const { return is_planner() ? grade_.is_right() : grade_.mistake.empty(); }
  bool is_planner() const { return causes_->tool->is_planner(); }
  bool is_accounted_for() const { return is_right() || is_told(explain().test); }

  /// The case without the trigger, if it has it and the tool can still be judged on the rest.
  std::optional<Subject> without(const Suspect& trigger) const {
    Subject rest = subject();
    if (is_obstacle(trigger) || !shows(trigger) || !apply(trigger, rest)) return std::nullopt;
    if (!causes_->tool->is_planner()) return rest;
    // The known plan must stay valid. Where the goal is gone, any wrong plan would seem mended.
    const auto& [task, plan] = rest.example;
    const bool is_trivial = seen_.answer.reply == Reply::plan && judge(task, {}).valid();
    return judge(task, plan).valid() && !is_trivial ? std::optional(rest) : std::nullopt;
  }

  /// A case may have several triggers. They go one by one until the mistake is gone, or what is
  /// left of it has another cause. The last to go whose symptom the first answer had is to blame.
  Diagnosis by_triggers() const {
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
      if (!*ask_) return {blamed};
      now = retry(*rest);
      if (now.is_right()) return {blamed};
      if (now.grade_.mistake.empty()) break;
      const std::optional<Test> other = now.without_triggers();
      if (is_told(other) && !is_new_message(*other)) return {blamed};
      // The new answer may have the symptom of an earlier trigger.
      left.erase(trigger);
      trigger = left.begin();
    }
    if (!blamed || now.is_same_as(*this)) return {};
    const Answer& last = now.seen_.answer;
    if (now.grade_.mistake.empty() || has_known_message(*causes_, now.seen_) ||
        (last.declines() && !causes_->tool->must_answer))
      return {untold(Doubt::no_right_answer)};
    return {.behind = now.seen_};
  }

  /// One fault may raise its exception in many places. A known trigger explains those of the type
  /// that its own example has.
  std::optional<Test> by_trigger_of_like_exception() const {
    const auto is_alike = [&](const Finding* known) {
      return known != nullptr && known->test.kind == Test::Kind::trigger &&
             is_same_exception(known->answer.detail, seen_.answer.detail);
    };
    if (std::ranges::none_of(causes_->known,
                             [&](const auto& each) { return is_alike(each.second); }))
      return std::nullopt;
    const std::optional<Test> test = by_triggers().test;
    return test && is_alike(causes_->cause_of(*test).known) ? test : std::nullopt;
  }

  const Causes* causes_;
  Sighting seen_;
  Grade grade_;
  const Ask* ask_;
};

}  // namespace

Diagnosis explain(const Causes& causes, const Sighting& seen, const Ask& ask) {
  return Inquiry(causes, seen, ask).explain();
}

std::optional<Test> by_model(const Causes& causes, const Sighting& seen) {
  if (causes.modelled.empty()) return std::nullopt;
  Quirks needed =
      model_gives(seen.answer, seen.example, seen.writing, causes.modelled).value_or(Quirks{});
  needed.for_each([&](Quirk quirk) {
    if (model_gives(seen.answer, seen.example, seen.writing, needed - Quirks{quirk}))
      needed = needed - Quirks{quirk};
  });
  std::optional<Test> named;
  needed.for_each([&](Quirk quirk) { consider(causes, enum_name(quirk), named); });
  return narrowed(causes, seen, named);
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
