#include "fuzz/finding/issue.hpp"

#include "api/judge.hpp"
#include "oracle/run/exceptions.hpp"
#include "oracle/tools/tools.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

/// The rule that a plan breaks, in the order of FailureKind.
constexpr std::array rules{
    "Each step must name an action and objects of the right types, start at 0 or later, and have "
    "a duration if its action is durative.",
    "A step's duration must meet its action's constraints.",
    "A condition `at start` or `at end`, or a precondition, must hold in the state just before "
    "that time.",
    "A condition `over all` must hold at all times strictly between the step's start and end.",
    "A value that is needed must be defined: no fluent without a value, and no division by zero.",
    "Of two things that happen at one time, neither may change what the other reads, and they may "
    "not change one atom or fluent in ways whose order matters.",
    "The goal must hold once everything has happened.",
    "Each trajectory constraint must hold of the states that the plan goes through.",
    "Snap actions that interfere must be at least epsilon apart.",
    "No derived predicate may depend on its own negation.",
    "An event must make its own precondition false, and may not fire again at the same instant.",
    "The rules cannot say exactly what happens."};
static_assert(rules.size() == failure_names.size());

/// The fence is longer than any in the text, so that the text stays text.
std::string block(std::string_view text, std::string_view language = "") {
  std::string fence = "```";
  while (text.find(fence) != std::string_view::npos) fence += '`';
  return formatted("{0}{1}\n{2}{3}{0}\n\n", fence, language, text,
                   text.empty() || text.ends_with('\n') ? "" : "\n");
}

std::string title_of(const Finding& finding) {
  const std::string mistake = mistake_of(finding);
  if (finding.is_of_rewriter && finding.answer.is_verdict()) {
    if (mistake == "wrong-metric") return "changes the metric of a task";
    return finding.expected ? "writes a task in which an invalid plan is valid"
                            : "writes a task in which a valid plan fails";
  }
  if (mistake.starts_with("accepts-"))
    return formatted("accepts an invalid plan ({})", name_of(finding.expected.value().kind));
  if (mistake == "rejects-valid") return "rejects a valid plan";
  if (mistake == "wrong-metric") return "gives a wrong metric";
  if (mistake.starts_with("invalid-")) return "gives an invalid plan";
  if (mistake == "costlier-plan") return "gives a plan that is not optimal";
  if (mistake == "unsolvable") return "calls a solvable problem unsolvable";
  if (finding.answer.reply == Reply::time_out) return "does not finish on a small input";
  return mistake == "crash" ? "crashes on a small input" : "refuses a well-formed input";
}

/// What happens at each time point, so that a reader can check the verdict by hand.
std::string run_of(const Task& task, const Plan& plan, const Options& options) {
  constexpr std::size_t most_bytes = 4000;
  std::string text;
  follow(task, plan, options, [&](const execution::TimePoint& point, execution::World&) {
    if (text.size() > most_bytes) return;
    text += formatted("at {}:\n", point.time.str());
    for_each_happening(
        point,
        Overloaded{
            [&](const execution::Event& each) { text += "  " + describe(each, task, plan) + "\n"; },
            [&](const execution::Firing& each) { text += "  " + describe(each, task) + "\n"; }});
    for (const Atom& atom : point.deleted) text += "    " + print(atom, task) + " becomes false\n";
    for (const Atom& atom : point.added) text += "    " + print(atom, task) + " becomes true\n";
    for (const auto* values : {&point.reached, &point.updated}) {
      for (const auto& [fluent, value] : *values)
        text += formatted("    {} {} {}\n", print(fluent, task),
                          values == &point.reached ? "has reached" : "becomes", value.str());
    }
    if (text.size() > most_bytes) text += "...\n";
  });
  return text.empty() ? text : "The plan runs like this:\n\n" + block(text);
}

std::string verdict_on(const Task& task, const Plan& plan, const Options& options) {
  const Outcome outcome = judge(task, plan, options);
  if (outcome.failure) {
    const FailureKind kind = outcome.failure->kind;
    const bool has_run = kind != FailureKind::malformed;
    return formatted("is not valid. {}\n\n{}{}", rules.at(static_cast<std::size_t>(kind)),
                     has_run ? block(explain(task, plan, options).text()) : "",
                     has_run ? run_of(task, plan, options) : "");
  }
  return formatted(
      "is valid{}. In exact arithmetic, each duration and condition is met when it is due, things "
      "that happen at one time do not interfere, and the goal holds in the end.\n\n{}",
      outcome.metric ? ", and its metric is " + outcome.metric->str() : "",
      run_of(task, plan, options));
}

std::string what_is_right(const Finding& finding) {
  const auto& [task, plan] = finding.example;
  if (!finding.planning) return "The plan " + verdict_on(task, plan, finding.options);
  std::string text;
  if (!finding.planning->mistake.starts_with("invalid-")) {
    if (!finding.planning->reason.empty()) text = block(finding.planning->reason);
  } else if (const std::optional<Plan> own = plan_in(finding.answer, task)) {
    text = "Its plan " + verdict_on(task, *own, finding.options);
  } else {
    text = block(finding.planning->reason);
  }
  return formatted("{}The problem has a solution:\n\n{}That plan {}", text,
                   block(text_of(finding).plan), verdict_on(task, plan, {}));
}

}  // namespace

std::string issue_text(const Finding& finding) {
  const CaseText files = text_of(finding);
  const Answer& answer = finding.answer;
  const bool is_own = finding.oracle == engines_name;
  std::string text = is_own ? "# snapcheck disagrees with itself\n\n"
                            : formatted("# {} {}\n\n", finding.oracle, title_of(finding));
  if (!finding.explanation.empty()) text += finding.explanation + "\n\n";
  text += "## Version\n\n" + block(finding.oracle_version);

  text += "## To reproduce\n\nSave these files. Spaces and line ends may matter.\n\n";
  for (const CaseFile& file : case_files) {
    if (finding.planning && file.role == "plan") continue;
    text += formatted("`{}`:\n\n{}", file.name, block(files.*file.text, "lisp"));
  }
  if (!finding.command.empty()) text += "Then run:\n\n" + block(finding.command, "sh");

  text += "## What it says\n\n" + block(describe(answer));
  if (answer.reply == Reply::time_out)
    text += "It was stopped, having taken far longer than usual.\n\n";
  if (answer.detail.starts_with(uncaught) || (finding.is_of_rewriter && answer.is_verdict()))
    text += block(answer.output);
  if (answer.reply == Reply::plan) text += "Its plan:\n\n" + block(answer.plan);
  if (finding.symptom && finding.symptom->is_intermittent)
    text += "That happens only in some runs.\n\n";
  if (!is_own) text += "## What is right\n\n" + what_is_right(finding);
  text.pop_back();
  return text;
}

}  // namespace snapcheck::fuzz
