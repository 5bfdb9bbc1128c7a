#include "oracle/external/external.hpp"
#include "oracle/planners/programs.hpp"
#include "pddl/read.hpp"
#include "pddl/read/denials.hpp"

namespace snapcheck::oracle {
namespace {

/// Whether a log has a plan. Steps can be told without their task, and a log always gives a
/// warning, which sets one with an empty plan apart from silence.
bool has_plan(const std::string& log) {
  const Task any;
  Diagnostics diagnostics;
  const std::optional<Plan> plan = PlanReader(any).read({"output", log}, diagnostics);
  return plan && (!plan->steps.empty() || !diagnostics.empty());
}

/// LPG, for one, writes "no solution" where its plan would be.
bool denies_plan(const std::string& file) {
  return std::ranges::any_of(
             denials,
             [&](std::string_view words) { return file.find(words) != std::string::npos; }) &&
         !has_plan(file);
}

/// The command runs in a folder of its own, since planners leave files where they run. So a word
/// that is the path of something here is made absolute.
void anchor(std::string& word) {
  std::error_code ignored;
  if (word.find_first_of("./") != std::string::npos && fs::exists(word, ignored))
    word = fs::absolute(word);
}

}  // namespace

Planner command_planner(const std::string& argument, const PlannerSetup& setup) {
  auto [name, words] = named_command(argument, "planner");
  const bool writes_file = std::ranges::any_of(
      words, [](const std::string& word) { return word.find("{plan}") != std::string::npos; });
  std::ranges::for_each(words, anchor);
  const auto read = [writes_file,
                     statuses = setup.claims.unsolvable_statuses](PlannerRun& run) -> Answer {
    if (!writes_file) run.plan.reset();
    if (run.plan && denies_plan(*run.plan)) run.plan.reset();
    if (run.status == 0 && (writes_file ? run.plan.has_value() : has_plan(run.output)))
      return {Reply::plan};
    return {contains(statuses, run.status) ? Reply::unsolvable : Reply::gave_up, run.last_words()};
  };
  return {.name = name,
          .argument = argument,
          .version = "unknown",
          .claims = setup.claims,
          .open = opener(words, read, setup.limits)};
}

}  // namespace snapcheck::oracle
