#include "fuzz/triage/modelled.hpp"

#include "api/judge.hpp"
#include "pddl/read/letter_case.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

bool has_flag(std::string_view domain, Requirement requirement) {
  const std::string_view flag = flag_of(requirement);
  for (std::size_t at = domain.find(flag); at != std::string_view::npos;
       at = domain.find(flag, at + 1)) {
    // Not :timed-initial-literals for :time.
    if (!domain.substr(at + flag.size()).starts_with('d')) return true;
  }
  return false;
}

bool admits(const Prediction& prediction, const PrintedNumber& printed) {
  if (printed.text.ends_with("nan") || printed.text.ends_with("inf"))
    return prediction.may_print_no_number;
  if (const std::optional<Rational> number =
          prediction.has_metrics_between && !prediction.metrics.empty()
              ? Rational::parse(printed.text)
              : std::nullopt) {
    const auto [least, most] = std::ranges::minmax(prediction.metrics);
    if (least <= *number && *number <= most) return true;
  }
  return std::ranges::any_of(prediction.metrics,
                             [&](const Rational& value) { return printed.matches(value); });
}

bool admits(const Prediction& prediction, const Answer& answer, bool has_wrong_metric) {
  if (prediction.may_hang && answer.ran_away()) return true;
  switch (answer.reply) {
    case Reply::invalid: return prediction.may_be_invalid;
    case Reply::no_verdict: return prediction.may_refuse && answer.detail.starts_with("Error");
    case Reply::crash: return prediction.may_crash;
    case Reply::time_out: return false;
    default:
      return prediction.may_be_valid && (!has_wrong_metric || admits(prediction, *answer.metric));
  }
}

}  // namespace

std::optional<Quirks> model_gives(const Answer& answer, const Case& example, const Writing& writing,
                                  Quirks quirks) {
  // VAL's search for events and processes depends on the order of their conditions.
  const std::optional<Case> shuffled =
      example.task.domain.is_autonomous() && writing.style.forms.has(Form::shuffled_parts)
          ? read_case(write_case(example, writing))
          : std::nullopt;
  const auto& [task, plan] = shuffled ? *shuffled : example;
  const bool has_wrong_metric =
      answer.metric && mistake_in(answer, judge(task, plan)) == Mistake::metric;
  const std::string domain =
      has_wrong_metric ? lower_case(write_case(example, writing).domain) : "";
  Requirements declared;
  declared.add(Requirement::durative_actions, has_flag(domain, Requirement::durative_actions) ||
                                                  has_flag(domain, Requirement::time));
  // A case's own text may write whole numbers with a point or without.
  const bool must_have_points = writing.style.forms.has(Form::decimal_points);
  constexpr Quirks of_whole_numbers{Quirk::integer_overflow, Quirk::plan_integers_as_floats};
  for (const bool has_points : {false, true}) {
    if (has_points != must_have_points && (!has_points || !writing.own_text)) continue;
    const Prediction prediction =
        predict(task, plan, has_points ? quirks - of_whole_numbers : quirks, declared);
    if (admits(prediction, answer, has_wrong_metric)) return prediction.applied;
  }
  return std::nullopt;
}

bool model_gives_up(const Case& example, Quirks quirks) {
  return !quirks.empty() && example.task.domain.has_dynamics() &&
         predict(example.task, example.plan, quirks).is_beyond_model;
}

}  // namespace snapcheck::fuzz
