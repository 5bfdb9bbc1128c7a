#include "fuzz/triage/evidence.hpp"

#include "api/judge.hpp"
#include "fuzz/triage/scope.hpp"
#include "fuzz/triage/shape.hpp"
#include "fuzz/triage/signs.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

std::vector<Rewrite> removals() {
  std::vector<Rewrite> list = rewrites();
  std::erase_if(list, [](const Rewrite& each) {
    return !each.name.starts_with("remove-") && !each.name.starts_with("hoist-");
  });
  return list;
}

class Escape {
 public:
  Escape(OpenTool& open, Sighting seen, Manner manner)
      : open_(&open),
        manner_(manner),
        now_(std::move(seen)),
        class_(class_of(grade(tool(), now_.example, now_.answer).mistake)),
        scope_(tool(), now_.example),
        is_new_(clause_for(open.causes(), now_) == nullptr) {
    // A smaller case may well make the tool hang, which tells nothing.
    manner_.is_impatient = true;
  }

  Trial run() && {
    Case example = now_.example;
    Writing writing = now_.writing;
    const InterestingAsWritten keeps_it = std::bind_front(&Escape::keeps_mistake, this);
    reduce(example, writing, keeps_it, removals(), scope_.timing());
    Sighting bare = now_;
    // Any other edit is tried if it leaves the rules. For a planner that shows only in its answer,
    // so each would take a run.
    is_only_leaving_ = true;
    if (!is_new_ && (!tool().is_planner() || !has_evidence_))
      reduce(example, writing, keeps_it, rewrites(), scope_.timing());
    using enum Trial::Result;
    return {is_new_ ? is_new : (has_evidence_ ? known : untold), std::move(now_), std::move(bare)};
  }

 private:
  const Tool& tool() const { return open_->tool(); }

  bool lacks_known_traits(const Sighting& seen) const {
    const Traits traits = signs_of(tool(), seen).traits;
    return std::ranges::none_of(open_->causes().clauses, [&](const KnownClause& each) {
      return !each.clause.traits.empty() && has_all(traits, each.clause.traits) &&
             fits(each.clause, signs_of(tool(), now_), now_);
    });
  }

  /// All that can be told without the tool. The candidate still has the last answer.
  bool is_worth_asking(const Sighting& candidate) const {
    if (is_only_leaving_ && is_new_) return false;
    if (!scope_.admits(candidate.example, now_.example)) return false;
    if (tool().is_planner()) return true;
    const Outcome outcome = judge(candidate.example.task, candidate.example.plan);
    if (mistake_in(candidate.answer, outcome) == Mistake::none)
      return !is_new_ && !has_evidence_ && lacks_known_traits(candidate);
    if (is_new_) return true;
    return !is_only_leaving_ || lacks_known_traits(candidate);
  }

  bool keeps_mistake(const Case& example, const Writing& writing) {
    Sighting seen{example, writing, now_.answer};
    if (!is_worth_asking(seen)) return false;
    seen.answer = open_->ask(example, writing, manner_);
    const Grade result = grade(tool(), example, seen.answer);
    if (result.is_right() && !is_new_ && !has_evidence_) has_evidence_ = lacks_known_traits(seen);
    if (class_of(result.mistake) != class_) return false;

    // It must not slip into another known cause, nor back into a rule that it has left.
    const Causes& causes = open_->causes();
    const std::optional<Test> test = explain(causes, seen, open_->asker(manner_)).test;
    const bool has_left =
        test ? test->kind == Test::Kind::message && causes.cause_of(*test).known == nullptr
             : !has_known_message(causes, seen);
    if (!has_left && (is_new_ || !test || test->kind != Test::Kind::rule)) return false;
    is_new_ = has_left;
    now_ = std::move(seen);
    return true;
  }

  OpenTool* open_;
  Manner manner_;
  Sighting now_;
  std::string class_;
  ReductionScope scope_;
  bool is_new_;
  bool has_evidence_ = false;  ///< It got a case right that lacks the traits.
  bool is_only_leaving_ = false;
};

/// A planted fault that gives the very answer is evidence already, and so is a message if the
/// clause has nothing else.
bool needs_a_trial(const Causes& causes, const Sighting& seen) {
  const Clause& clause = clause_for(causes, seen)->clause;
  return !clause.traits.empty() && !goes_by_fault(clause, signs_of(*causes.tool, seen));
}

}  // namespace

Trial reduce_away(OpenTool& open, Sighting seen, Manner manner) {
  return Escape(open, std::move(seen), manner).run();
}

Finding diagnose(OpenTool& open, Sighting seen, const Ask& ask, Manner manner,
                 const IsWorthATrial& is_worth_a_trial) {
  const Causes& causes = open.causes();
  Diagnosis diagnosis = explain(causes, seen, ask);
  while (diagnosis.behind) {
    seen = std::move(*diagnosis.behind);
    diagnosis = explain(causes, seen, ask);
  }
  std::optional<Test>& test = diagnosis.test;
  if (test && test->kind == Test::Kind::rule && needs_a_trial(causes, seen) &&
      (!is_worth_a_trial || is_worth_a_trial(*test, seen))) {
    Trial trial = reduce_away(open, seen, manner);
    if (trial.result == Trial::Result::untold) test = untold(Doubt::no_right_answer);
    if (trial.result == Trial::Result::is_new) {
      seen = std::move(trial.smallest);
      test = explain(causes, seen, ask).test;
    }
  }
  return finding_for(causes, std::move(seen), test);
}

bool TrialBudget::allows(const Test& rule, const Sighting& seen, std::size_t cases,
                         std::size_t questions) {
  constexpr std::size_t at_first = 300;
  const Traits traits = traits_of(seen.example, seen.writing);
  const auto [tried, is_first] = tried_.try_emplace(rule.name);
  const std::size_t times = has_all(tried->second, traits) ? 2 : 5;
  if (!is_first && questions > at_first + (times * cases)) return false;
  add_all(tried->second, traits);
  return true;
}

}  // namespace snapcheck::fuzz
