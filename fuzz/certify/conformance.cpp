#include "fuzz/certify/conformance.hpp"

#include "api/engines.hpp"
#include "fuzz/finding/json.hpp"
#include "oracle/case/sequence.hpp"

namespace snapcheck::fuzz {
namespace {

using oracle::KnownCase;
using State = RuleResult::State;

/// What becomes of one case, and what was said of it.
using Trial = std::function<std::pair<State, std::string>(const KnownCase&)>;

RuleResult try_cases(const oracle::SemanticRule& rule, const oracle::Language& barred,
                     const Trial& trial) {
  RuleResult result{&rule};
  for (std::size_t number = 0; number < rule.cases.size(); ++number) {
    if (!unread_in(rule.cases[number].example, barred).empty()) continue;
    auto [state, said] = trial(rule.cases[number]);
    result.state = std::min(result.state, state);
    if (state != State::left_out) ++result.asked;
    if (state < State::kept) result.misses.push_back({number, std::move(said)});
  }
  return result;
}

}  // namespace

std::string answer_in_words(const Outcome& answer) {
  if (answer.fails_as(FailureKind::malformed)) return "malformed";
  if (answer.failure) return formatted("invalid: {}", name_of(answer.failure->kind));
  return answer.metric ? "valid, metric " + answer.metric->str() : "valid";
}

RuleResult try_rule(const oracle::SemanticRule& rule, OpenTool& validator,
                    const oracle::Language& barred) {
  return try_cases(rule, barred, [&](const KnownCase& known) -> std::pair<State, std::string> {
    Writing writing;
    if (known.answer.fails_as(FailureKind::malformed)) {
      if (!validator.tool().reads_text()) return {State::left_out, ""};
      writing.own_text = known.text;
      if (validator.tool().is_sequential())
        writing.own_text->plan = oracle::print_sequence(known.example.task, known.example.plan);
    }
    const oracle::Answer answer = validator.ask(known.example, writing);
    switch (mistake_in(answer, known.answer)) {
      case oracle::Mistake::none: return {State::kept, ""};
      case oracle::Mistake::refusal: return {State::refused, describe(answer)};
      default: return {State::broken, describe(answer)};
    }
  });
}

RuleResult try_rule_on_engines(const oracle::SemanticRule& rule, const oracle::Language& barred) {
  return try_cases(rule, barred, [](const KnownCase& known) -> std::pair<State, std::string> {
    const std::optional<Case> example = oracle::read_case(known.text);
    if (!example)
      return {known.answer.fails_as(FailureKind::malformed) ? State::kept : State::broken,
              "malformed"};
    const Outcomes outcomes = run_engines(example->task, example->plan, {});
    for (const Outcome* outcome : {&outcomes.fast, &outcomes.state, &outcomes.happening}) {
      if (std::string said = answer_in_words(*outcome); said != answer_in_words(known.answer))
        return {State::broken, std::move(said)};
    }
    return {State::kept, ""};
  });
}

std::string conformance_json(std::string_view validator, std::span<const RuleResult> results) {
  Json rules = Json::array();
  for (const auto& [rule, state, asked, misses] : results) {
    Json missed = Json::array();
    for (const auto& [number, said] : misses)
      missed.push_back({{"case", number + 1},
                        {"expected", answer_in_words(rule->cases[number].answer)},
                        {"answer", said}});
    rules.push_back({{"rule", rule->name},
                     {"section", rule->section},
                     {"says", rule->says},
                     {"choice", rule->is_choice},
                     {"result", enum_name(state)},
                     {"cases", asked},
                     {"misses", missed}});
  }
  return json_text({{"format", 1}, {"validator", validator}, {"rules", rules}});
}

}  // namespace snapcheck::fuzz
