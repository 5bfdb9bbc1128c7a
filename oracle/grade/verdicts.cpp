#include "api/judge.hpp"
#include "oracle/grade/grade.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {

Mistake mistake_in(const Answer& answer, const Outcome& outcome) {
  if (outcome.fails_as(FailureKind::unsupported)) return Mistake::none;
  switch (answer.reply) {
    case Reply::crash: return Mistake::crash;
    case Reply::time_out: return Mistake::time_out;
    case Reply::no_verdict:
      return outcome.fails_as(FailureKind::bad_step) || outcome.fails_as(FailureKind::malformed)
                 ? Mistake::none
                 : Mistake::refusal;
    default: break;
  }
  if (answer.reply != reply_for(outcome.valid())) return Mistake::verdict;
  const bool is_off = answer.metric && outcome.metric && !answer.metric->matches(*outcome.metric);
  return is_off ? Mistake::metric : Mistake::none;
}

Grade grade_verdict(const Answer& answer, const Outcome& outcome) {
  const Mistake kind = mistake_in(answer, outcome);
  const std::string_view name = enum_name(answer.reply);
  switch (kind) {
    case Mistake::none: return {answer.is_verdict() ? "agreed" : name};
    case Mistake::metric:
      return {"disagreed", kind, "wrong-metric", "the metric is " + outcome.metric->str()};
    case Mistake::refusal: return {name, kind, "refuses"};
    case Mistake::verdict:
      if (outcome.valid()) return {"disagreed", kind, "rejects-valid"};
      return {"disagreed", kind, formatted("accepts-{}", name_of(outcome.failure->kind))};
    default: return {name, kind, std::string(name)};
  }
}

Grade grade(const Tool& tool, const Case& example, const Answer& answer) {
  return tool.is_planner() ? grade_plan(answer, example, tool.claims)
                           : grade_verdict(answer, judge(example.task, example.plan));
}

std::string class_of(const std::string& mistake) {
  if (mistake.starts_with("accepts-") || mistake == "rejects-valid" || mistake == "wrong-metric")
    return "wrong-answer";
  return mistake.starts_with("invalid-") && mistake != "invalid-text" ? "invalid-plan" : mistake;
}

std::string mistake_from(std::string_view what, const std::string& text) {
  std::string names =
      " wrong-answer rejects-valid wrong-metric refuses crash time-out invalid-plan invalid-text"
      " costlier-plan unsolvable";
  for (const std::string_view kind : failure_names)
    names += formatted(" accepts-{0} invalid-{0}", kind);
  if (!contains(text, ' ') && names.find(" " + text) != std::string::npos) return text;
  throw std::invalid_argument(formatted("{} takes the beginning of one of these:{}", what, names));
}

std::string_view family_of(std::string_view mistake, Tool::Kind kind) {
  if (kind != Tool::Kind::planner) return mistake.empty() ? mistake : "any";
  // A step that is missing, or in the wrong place, shows in whatever needs it.
  const bool is_unmet = mistake == "invalid-precondition" || mistake == "invalid-invariant";
  return is_unmet ? "invalid-goal" : mistake;
}

}  // namespace snapcheck::oracle
