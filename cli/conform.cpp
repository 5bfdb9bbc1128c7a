#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"
#include "fuzz/campaign/recipes.hpp"
#include "fuzz/certify/conformance.hpp"
#include "fuzz/report/reports.hpp"
#include "pddl/read/suggest.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

using fuzz::RuleResult;
using oracle::SemanticRule;
using State = RuleResult::State;

struct Arguments {
  std::vector<std::string> rules;
  RunFlags run;
  LanguageFlags language;
  bool json = false;
};

std::vector<SemanticRule> rules_named(std::span<const std::string> names) {
  std::vector<SemanticRule> rules = oracle::conformance_suite();
  for (const std::string& name : names) {
    if (std::ranges::count(rules, name, &SemanticRule::name) > 0) continue;
    throw UsageError(formatted("there is no rule {}{} (snapcheck conform lists them)",
                               quoted_name(name), Suggestion(name).among(rules).hint()));
  }
  std::erase_if(rules, [&](const SemanticRule& rule) {
    return !names.empty() && !contains(names, rule.name);
  });
  return rules;
}

void save_cases(std::span<const SemanticRule> rules, const std::filesystem::path& out) {
  for (const SemanticRule& rule : rules) {
    for (std::size_t i = 0; i < rule.cases.size(); ++i) {
      const std::filesystem::path folder = out / rule.name / std::to_string(i + 1);
      oracle::save_case(rule.cases[i].text, folder);
      replace_file(folder / "answer.txt", fuzz::answer_in_words(rule.cases[i].answer) + "\n");
    }
  }
}

/// With `shows_cases`, each miss comes with its files.
void write_misses(const RuleResult& result, bool shows_cases) {
  const SemanticRule& rule = *result.rule;
  write_output(
      formatted("\n{}{}: {}\n", rule.name, rule.is_choice ? " (a choice)" : "", rule.says));
  for (const auto& [number, said] : result.misses) {
    const oracle::KnownCase& known = rule.cases[number];
    write_output(fuzz::aligned(
        {"",
         {formatted("case {} is {}, but it says", number + 1, fuzz::answer_in_words(known.answer)),
          said}}));
    if (shows_cases) write_output(known.text.domain + known.text.problem + known.text.plan);
  }
}

void write_report(std::string_view validator, std::span<const RuleResult> results,
                  bool shows_cases) {
  fuzz::Table table{"", {"rule", "result", "right", "section of semantics.md"}};
  for (const auto& [rule, state, asked, misses] : results) {
    table.rows.push_back({rule->name,
                          state == State::broken ? "BROKEN" : std::string(enum_name(state)),
                          formatted("{} of {}", asked - misses.size(), asked), rule->section});
  }
  write_output(aligned(table));
  for (const RuleResult& result : results) {
    if (!result.misses.empty()) write_misses(result, shows_cases);
  }
  const auto count = [&](State state) {
    return std::ranges::count(results, state, &RuleResult::state);
  };
  write_output(formatted(
      "\nRules for {}: {} kept, {} broken, {} refused, {} beyond its language.\n", validator,
      count(State::kept), count(State::broken), count(State::refused), count(State::left_out)));
  if (!shows_cases && count(State::broken) + count(State::refused) > 0)
    write_output("Name a rule after the flags to see its cases.\n");
}

Exit run_conform(const Arguments& arguments) {
  if (arguments.run.tools.count() > 1)
    throw UsageError("give one validator, or none for snapcheck's engines");
  const std::vector<SemanticRule> rules = rules_named(arguments.rules);
  const fuzz::RunSettings settings =
      arguments.run.settings(arguments.language.chosen(named_levels).value_or("all"));
  const oracle::Language barred = barred_by(recipe_for(settings.definition, settings.tools));
  if (arguments.run.out) save_cases(rules, *arguments.run.out);

  std::vector<RuleResult> results;
  results.reserve(rules.size());
  std::string name = "snapcheck's three engines";
  if (settings.tools.empty()) {
    for (const SemanticRule& rule : rules)
      results.push_back(fuzz::try_rule_on_engines(rule, barred));
  } else {
    const oracle::Tool& tool = settings.tools.front();
    if (tool.kind != oracle::Tool::Kind::validator)
      throw UsageError(formatted("'{}' is no validator", tool.name));
    name = tool.name;
    const fuzz::Causes causes(tool, {});
    fuzz::OpenTool validator(causes);
    for (const SemanticRule& rule : rules) results.push_back(try_rule(rule, validator, barred));
  }
  arguments.json ? write_output(conformance_json(name, results))
                 : write_report(name, results, !arguments.rules.empty());

  const auto has = [&](State state) {
    return std::ranges::count(results, state, &RuleResult::state) > 0;
  };
  if (has(State::broken) || (has(State::refused) && arguments.run.require_verdict))
    return Exit::negative;
  return has(State::kept) ? Exit::success : Exit::out_of_reach;
}

}  // namespace

Command conform_command() {
  const auto a = std::make_shared<Arguments>();
  std::vector<Flag> flags{
      {"rules", "RULE", "Try only these, and show the cases that fail; by default, all", &a->rules},
      {"--json", "", "Print the results as JSON", &a->json},
      {"--out", "DIR", "Also write each case there, with its answer", &a->run.out},
      {"--without", "FEATURE,...", "Leave out the cases with these features; may be repeated",
       &a->run.cases.without},
      {"--require-verdict", "", "Fail if it refuses a well-formed case", &a->run.require_verdict},
  };
  a->language.add_to(flags, named_levels,
                     "How much of PDDL; by default all that the validator reads");
  a->run.tools.add_to(flags);
  return {"snapcheck conform --oracle 'mine=./check {domain} {problem} {plan}'", flags,
          [a] { return run_conform(*a); }};
}

}  // namespace snapcheck::cli
