#include "cli/replay_planners.hpp"

#include "oracle/planners/causes.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

std::string described(const oracle::Attempt& attempt, const oracle::Assessment& assessment) {
  if (assessment.is_mistake()) return describe(attempt.answer) + "  <- " + assessment.reason;
  return assessment.grade == oracle::Grade::solved ? "a valid plan" : describe(attempt.answer);
}

}  // namespace

const PlannerReplay::Open& PlannerReplay::open(const std::string& argument,
                                               const oracle::Claims& claims) {
  if (const auto found = open_.find(argument);
      found != open_.end() && found->second.asked == claims)
    return found->second;
  oracle::Planner planner = oracle::find_planner(argument, {oracle_->setup(), claims});
  oracle::Solver solver = planner.open();
  return open_.insert_or_assign(argument, Open{claims, std::move(planner), std::move(solver)})
      .first->second;
}

Replayed PlannerReplay::show(const oracle::Finding& record, fuzz::Table& table) {
  Replayed replayed;
  const std::optional<oracle::Planning>& planning = record.planning;
  if (planning &&
      assess(attempt_of(record), record.example, planning->claims).mistake != planning->mistake)
    replayed.difference = "the stored answer does not have the recorded mistake";

  for (const std::string& argument : flags_->arguments_for(&record)) {
    // What a record says of one planner's claims does not hold for another.
    const bool is_own = planning && argument.substr(0, argument.find('=')) == record.oracle;
    const auto& [asked, planner, solver] =
        open(argument, flags_->claims(is_own ? &record : nullptr));
    oracle::Attempt attempt;
    oracle::Assessment assessment;
    bool is_same = false;
    for (int runs = 0; !is_same && runs < (is_own ? planner.runs_to_repeat : 1); ++runs) {
      attempt = solver(*record.writing.own_text, oracle::Milliseconds::max());
      assessment = assess(attempt, record.example, planner.claims);
      is_same = is_own && attempt.answer.reply == record.answer.reply &&
                assessment.mistake == planning->mistake;
    }
    table.rows.push_back({planner.name, described(attempt, assessment)});
    replayed.is_checked = replayed.is_checked || is_own;
    if (is_own && !is_same) {
      replayed.difference = formatted(
          "no longer reproduces: the record has {} for {}",
          planning->mistake.empty() ? describe(record.answer) : planning->mistake, record.oracle);
    }
  }
  return replayed;
}

}  // namespace snapcheck::cli
