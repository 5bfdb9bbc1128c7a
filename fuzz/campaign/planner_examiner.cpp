#include "fuzz/campaign/planner_examiner.hpp"

#include "fuzz/rewrite/minimize_problem.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

PlannerExaminer::PlannerExaminer(const PlannerCauses& causes, TrackRecord& record, Ledger& ledger,
                                 const std::atomic<bool>& stop)
    : causes_(&causes),
      solver_(causes.planner().open()),
      record_(&record),
      ledger_(&ledger),
      stop_(&stop),
      row_{.name = causes.planner().name, .version = causes.planner().version, .is_planner = true} {
}

void PlannerExaminer::examine(const Case& problem, const CaseText& text, const Origin& origin) {
  const Planner& planner = causes_->planner();
  const Language needed = language_of(problem);
  if (const Language unreadable = needed - (needed - planner.unreadable); !unreadable.empty()) {
    for (const std::string_view name : names_in(unreadable)) ++row_.left_out[std::string(name)];
    ++row_.answers["left-out"];
    return;
  }
  Attempt attempt = solver_(text, Milliseconds::max());
  const Assessment assessment = assess(attempt, problem, planner.claims);
  ++row_.answers[std::string(name_of(assessment.grade))];
  ++record_->asked;
  if (assessment.grade == Grade::time_out) ++record_->runs_timed_out;
  if (attempt.answer.reply == Reply::plan) record_->has_answered = true;
  const bool declines = assessment.grade == Grade::refused || assessment.grade == Grade::gave_up;
  if (!assessment.is_mistake() && !declines) return;

  const std::optional<Test> test =
      declines ? std::nullopt : causes_->explain(problem, attempt, &solver_);
  Finding finding = causes_->finding_for(problem, {.own_text = text}, std::move(attempt), test);
  origin.note_in(finding);
  if (declines) {
    record_refusal(std::move(finding));
  } else if (test) {
    record_explained(std::move(finding));
  } else {
    record_unexplained(std::move(finding));
  }
}

void PlannerExaminer::record_refusal(Finding finding) {
  finding.cause = ledger_->group_for_refusal(finding);
  ledger_->count(finding.cause, Status::declined);
  ledger_->offer(finding, Status::declined);
}

void PlannerExaminer::record_explained(Finding finding) {
  const Finding* known = causes_->cause_of(finding.test).known;
  const Status status = known == nullptr ? Status::is_new : Status::known;
  if (!ledger_->count(finding.cause, status)) return;
  ledger_->offer(finding, status);
  if (known == nullptr || !take_known_example(finding, *known))
    minimize_problem(finding, *causes_, solver_, *stop_);
  ledger_->offer(finding, status);
}

void PlannerExaminer::record_unexplained(Finding finding) {
  ledger_->settle(std::move(finding), [&](Finding& held) {
    minimize_problem(held, *causes_, solver_, *stop_);
    return causes_->cause_of(held.test).known == nullptr ? Status::is_new : Status::known;
  });
}

bool PlannerExaminer::take_known_example(Finding& finding, const Finding& known) const {
  if (!known.minimized) return false;
  Attempt attempt = solver_(*known.writing.own_text, Milliseconds::max());
  if (assess(attempt, known.example, causes_->planner().claims).mistake != known.planning->mistake)
    return false;
  Finding small =
      causes_->finding_for(known.example, known.writing, std::move(attempt), finding.test);
  Origin{finding.origin, finding.seed, finding.case_number}.note_in(small);
  small.minimized = true;
  finding = std::move(small);
  return true;
}

}  // namespace snapcheck::fuzz
