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

}  // namespace

Modelled::Modelled(const Case& example, const Writing& writing, const Answer& answer)
    : example_(&example),
      answer_(&answer),
      may_have_points_(writing.own_text || writing.style.forms.has(Form::decimal_points)),
      may_lack_points_(!writing.style.forms.has(Form::decimal_points)),
      has_wrong_metric_(answer.metric &&
                        mistake_in(answer, judge(example.task, example.plan)) == Mistake::metric) {
  if (!has_wrong_metric_) return;
  const std::string domain = lower_case(write_case(example, writing).domain);
  declared_.add(Requirement::durative_actions, has_flag(domain, Requirement::durative_actions) ||
                                                   has_flag(domain, Requirement::time));
}

std::optional<Quirks> Modelled::gives_answer(Quirks quirks) const {
  constexpr Quirks of_whole_numbers{Quirk::integer_overflow, Quirk::plan_integers_as_floats};
  for (const bool has_points : {false, true}) {
    if (!(has_points ? may_have_points_ : may_lack_points_)) continue;
    const Prediction prediction = predict(
        example_->task, example_->plan, has_points ? quirks - of_whole_numbers : quirks, declared_);
    if (admits(prediction)) return prediction.applied;
  }
  return std::nullopt;
}

bool Modelled::admits(const Prediction& prediction) const {
  if (prediction.is_beyond_model && answer_->reply != Reply::crash) return true;
  if (prediction.may_hang && answer_->ran_away()) return true;
  switch (answer_->reply) {
    case Reply::invalid: return prediction.may_be_invalid;
    case Reply::no_verdict: return prediction.may_refuse && answer_->detail.starts_with("Error");
    case Reply::crash: return prediction.may_crash;
    case Reply::time_out: return false;
    default: return prediction.may_be_valid && (!has_wrong_metric_ || admits_metric(prediction));
  }
}

bool Modelled::admits_metric(const Prediction& prediction) const {
  const PrintedNumber& printed = answer_->metric.value();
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

}  // namespace snapcheck::fuzz
