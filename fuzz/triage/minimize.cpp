#include "fuzz/triage/minimize.hpp"

#include "api/engines.hpp"
#include "api/judge.hpp"
#include "fuzz/triage/modelled.hpp"
#include "fuzz/triage/scope.hpp"
#include "fuzz/triage/shape.hpp"
#include "snapcheck/snapcheck.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

/// How long to wait for a candidate, if the last one that was kept took this long. A planner's time
/// varies more with the case, and a server may have to start anew.
Milliseconds time_limit_after(std::chrono::nanoseconds took, const Tool& tool) {
  const bool is_steady = !tool.is_planner() && tool.adapter != Tool::Adapter::server;
  return std::max(Milliseconds(is_steady ? 100 : 2000), std::chrono::ceil<Milliseconds>(4 * took));
}

/// Returns whether it ran to the end.
bool reduce_until(Finding& finding, const std::atomic<bool>& stop, Timing timing,
                  const InterestingAsWritten& is_interesting) try {
  const auto unless_stopped = [&](const Case& candidate, const Writing& writing) {
    if (stop) throw Interrupted{};
    return is_interesting(candidate, writing);
  };
  reduce(finding.example, finding.writing, unless_stopped, rewrites(), timing);
  return true;
} catch (const Interrupted&) {
  return false;
}

/// Reduces one finding. Its methods may throw Interrupted.
class Reduction {
 public:
  Reduction(const Finding& finding, OpenTool& open, const std::atomic<bool>& stop)
      : original_(finding),
        open_(&open),
        stop_(&stop),
        scope_(open.tool(), finding.example),
        grade_(grade(open.tool(), finding.example, finding.answer)) {
    if (is_explained(finding)) test_ = finding.test;
    if (finding.test.kind == Test::Kind::shape)
      traits_ = traits_of(finding.example, finding.writing);
    if (finding.test.kind == Test::Kind::quirk && grade_.kind != Mistake::metric)
      quirk_ = named<Quirk>(finding.test.name);
    has_one_cause_ = quirk_ && quirk_suffices(finding.example, finding.writing, finding.answer);
  }

  const std::optional<Test>& test() const { return test_; }

  void run(Finding& finding, Manner manner) {
    if (open_->tool().runs_to_repeat > 1 && !repeats(finding, manner)) return;
    if (quirk_ && !finding.writing.own_text) {
      // The model tells nearly as much as the tool would, and much sooner.
      try_shortcut(finding, manner, [](const Case&, const Writing&) { return true; });
    } else if (finding.answer.reply == Reply::time_out) {
      Manner brief = manner;
      brief.is_impatient = true;
      finding.minimized = try_shortcut(finding, manner, [&](const Case& each, const Writing& how) {
        return confirm(each, how, brief).has_value();
      });
      if (finding.minimized) return;
    }
    const auto keeps_it = [&](const Case& candidate, const Writing& writing) {
      std::optional<Answer> answer = confirm(candidate, writing, manner);
      if (!answer) return false;
      finding.answer = std::move(*answer);
      manner.time_limit = next_limit_;
      return true;
    };
    // The case itself tells how long to wait for the first candidates.
    if (!open_->tool().is_planner() && finding.answer.reply != Reply::time_out)
      keeps_it(finding.example, finding.writing);
    finding.minimized =
        reduce_until(finding, *stop_, scope_.timing(), [&](const Case& each, const Writing& how) {
          return may_show_it(each, how, finding.example) && keeps_it(each, how);
        });
  }

  /// The tool's answer, if it is the same mistake for the same cause.
  std::optional<Answer> confirm(const Case& candidate, const Writing& writing, Manner manner) {
    const auto start = std::chrono::steady_clock::now();
    if (test_ && test_->kind == Test::Kind::untold && start > untold_deadline_) throw Interrupted{};
    Answer answer = open_->ask_for(original_, candidate, writing, manner);
    next_limit_ = time_limit_after(std::chrono::steady_clock::now() - start, open_->tool());
    if (!open_->tool().is_planner()) manner.time_limit = std::min(manner.time_limit, next_limit_);
    if (answer.reply != original_.answer.reply ||
        !is_same_mistake(grade(open_->tool(), candidate, answer)))
      return std::nullopt;
    if (!test_ && grade_.kind == Mistake::crash && answer.detail != original_.answer.detail)
      return std::nullopt;
    if (!test_ && answer.declines() && message_of(answer, candidate, writing) != original_.test)
      return std::nullopt;
    const Sighting seen{candidate, writing, answer};
    const auto [test, behind] = explain(open_->causes(), seen, open_->asker(manner));
    const bool is_known = test_ && open_->causes().cause_of(*test_).known != nullptr;
    if (behind || (!is_known && open_->baseline_shares(seen, manner) != original_.is_in_baseline))
      return std::nullopt;
    // A smaller case may settle a doubt against the known causes.
    if (!test && test_ && test_->kind == Test::Kind::untold && !answer.declines()) test_.reset();
    return test == test_ ? std::optional(answer) : std::nullopt;
  }

 private:
  /// A validator's known fault may show in another kind of failure as the case shrinks.
  bool is_same_mistake(const Grade& other) const {
    return test_ && !open_->tool().is_planner() ? other.kind == grade_.kind
                                                : other.mistake == grade_.mistake;
  }

  bool quirk_suffices(const Case& example, const Writing& writing, const Answer& answer) const {
    return model_gives(answer, example, writing, {*quirk_}).has_value();
  }

  /// It could end at another bug than it began with.
  bool gains_a_coincidence(const Case& candidate, const Writing& writing) const {
    return std::ranges::any_of(traits_of(candidate, writing), [&](const auto& trait) {
      return !traits_->contains(trait.first) &&
             trait_names().at(trait.first) == TraitKind::coincidence;
    });
  }

  /// All that can be told without the tool, which is slow.
  bool may_show_it(const Case& candidate, const Writing& writing, const Case& smallest) const {
    if (traits_ && gains_a_coincidence(candidate, writing)) return false;
    if (!scope_.admits(candidate, smallest)) return false;
    if (open_->tool().is_planner()) return true;
    const Outcome outcome = judge(candidate.task, candidate.plan);
    if (grade_.kind == Mistake::metric) return outcome.metric.has_value();
    const Answer answer{original_.answer.reply, original_.answer.detail};
    if (!is_same_mistake(grade_verdict(answer, outcome))) return false;
    // An example is clearer with one cause than with two, so reduction brings in no other.
    return !quirk_ || ((!has_one_cause_ || quirk_suffices(candidate, writing, answer)) &&
                       explain(open_->causes(), {candidate, writing, answer}, {}).test == test_);
  }

  /// For a tool that need not take the same way twice. The plain writing is taken if it will do.
  bool repeats(Finding& finding, Manner manner) {
    for (const Writing& writing : {Writing{}, finding.writing}) {
      for (int runs = 0; runs < open_->tool().runs_to_repeat; ++runs) {
        std::optional<Answer> answer = confirm(finding.example, writing, manner);
        if (!answer) continue;
        finding.writing = writing;
        finding.answer = std::move(*answer);
        return true;
      }
      if (finding.writing.is_plain()) break;
    }
    return false;
  }

  /// Reduces by a test that is quick but not sure, and keeps the result if the tool confirms it.
  bool try_shortcut(Finding& finding, Manner manner, const InterestingAsWritten& quick_test) {
    Finding guess = finding;
    const auto is_interesting = [&](const Case& candidate, const Writing& writing) {
      return may_show_it(candidate, writing, guess.example) && quick_test(candidate, writing);
    };
    if (!reduce_until(guess, *stop_, scope_.timing(), is_interesting)) return false;
    std::optional<Answer> answer = confirm(guess.example, guess.writing, manner);
    if (!answer) return false;
    finding = std::move(guess);
    finding.answer = std::move(*answer);
    return true;
  }

  Finding original_;
  OpenTool* open_;
  const std::atomic<bool>* stop_;
  ReductionScope scope_;
  Grade grade_;
  std::optional<Test> test_;      ///< The one that explains the finding, if one does.
  std::optional<Quirk> quirk_;    ///< If that is a quirk of the model, and tells the whole answer.
  std::optional<Traits> traits_;  ///< Of the first case, if it is to be named by its shape.
  /// An untold mistake fails no run, so it gets the time of a few hundred usual answers.
  std::chrono::steady_clock::time_point untold_deadline_ =
      std::chrono::steady_clock::now() +
      std::max<std::chrono::nanoseconds>(
          std::chrono::seconds(2), 300 * open_->usual_time().value_or(std::chrono::seconds(1)));
  Milliseconds next_limit_{};  ///< For cases like the last one that was asked.
  bool has_one_cause_ = false;
};

void describe_own_fault(Finding& finding) {
  const auto& [task, plan] = finding.example;
  if (finding.cause == misread_cause) {
    expect(finding, {judge(task, plan).failure});
    finding.answer = {Reply::no_verdict,
                      reading_fault_in(finding.example, finding.writing).value_or("")};
    return;
  }
  const Outcomes outcomes = run_engines(task, plan, finding.options);
  expect(finding, {outcomes.state.failure});
  finding.answer = {reply_for(outcomes.fast.valid()), describe(outcomes, task)};
}

Finding own_fault(Finding finding) {
  finding.oracle = engines_name;
  finding.oracle_version = formatted("snapcheck {}", version());
  finding.explanation += " That is a bug in snapcheck.";
  describe_own_fault(finding);
  return finding;
}

}  // namespace

void minimize(Finding& finding, OpenTool& open, const std::atomic<bool>& stop) {
  Reduction reduction(finding, open, stop);
  Finding small = finding;
  try {
    reduction.run(small, {});
    // What a server kept from one candidate may have made the next seem to show the mistake.
    constexpr Manner alone{.needs_new_process = true};
    if (open.tool().carries_state() && small.minimized &&
        !reduction.confirm(small.example, small.writing, alone)) {
      small = finding;
      reduction.run(small, alone);
    }
  } catch (const Interrupted&) {
    small.minimized = false;
  }
  const Origin origin = finding.origin;
  finding = finding_for(open.causes(), sighting_of(small), reduction.test());
  if (small.is_in_baseline && open.causes().cause_of(finding.test).known == nullptr)
    put_in_baseline(finding);
  finding.origin = origin;
  finding.minimized = small.minimized;
}

Finding finding_for_engines(Case example, const Options& options) {
  return own_fault({.example = std::move(example),
                    .cause = "engines-disagree",
                    .explanation = "The three engines differ.",
                    .options = options});
}

Finding finding_for_reader(Case example, Writing writing) {
  return own_fault({.example = std::move(example),
                    .writing = std::move(writing),
                    .cause = std::string(misread_cause),
                    .explanation = "The case is read otherwise as it is written in `styled`."});
}

void minimize_own_fault(Finding& finding, const std::atomic<bool>& stop) {
  // The text of a misread case need not be readable, so it is written anew.
  finding.writing.own_text.reset();
  finding.minimized =
      reduce_until(finding, stop, Timing::free, [&](const Case& candidate, const Writing& writing) {
        if (finding.cause == misread_cause) return reading_fault_in(candidate, writing).has_value();
        return !run_engines(candidate.task, candidate.plan, finding.options).agree();
      });
  describe_own_fault(finding);
}

}  // namespace snapcheck::fuzz
