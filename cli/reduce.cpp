#include "api/engines.hpp"
#include "api/judge.hpp"
#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "cli/tool_flags.hpp"
#include "fuzz/triage/evidence.hpp"
#include "fuzz/triage/minimize.hpp"
#include "oracle/case/sequence.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

namespace fs = std::filesystem;
using fuzz::Finding;
using oracle::Tool;

struct Arguments {
  std::string folder;
  std::string out;
  ToolFlags tools;
  bool require_verdict = false;
};

/// Whether its plan is a sequence without times, other than by the chance of a style.
bool is_untimed(const Finding& given) {
  const auto& [task, plan] = given.example;
  return !plan.steps.empty() && oracle::is_sequence(task, plan) &&
         !oracle::has_times(text_of(given).plan) &&
         !given.writing.style.forms.has(fuzz::Form::untimed_steps);
}

/// The minimized finding about snapcheck itself, if the case shows one.
std::optional<Finding> own_fault_in(const Finding& given) {
  const bool is_misread = given.cause == fuzz::misread_cause &&
                          fuzz::reading_fault_in(given.example, {given.writing.style});
  if (!is_misread && run_engines(given.example.task, given.example.plan, given.options).agree())
    return std::nullopt;
  Finding finding = is_misread ? finding_for_reader(given.example, given.writing)
                               : fuzz::finding_for_engines(given.example, given.options);
  minimize_own_fault(finding, stop_flag());
  return finding;
}

/// The minimized finding, if the tool makes a mistake.
std::optional<Finding> finding_in(const fuzz::Causes& causes, const Finding& given,
                                  const Arguments& arguments, bool& was_compared) {
  const Tool& tool = *causes.tool;
  const Outcome outcome = judge(given.example.task, given.example.plan);
  if (tool.is_planner() && !outcome.valid()) {
    throw UsageError(formatted("a planner needs a case whose plan is valid, and that of '{}' is {}",
                               arguments.folder, summary_of(outcome)));
  }
  fuzz::OpenTool open(causes);
  const fuzz::Writing writing = tool.reads_text() ? given.writing : fuzz::Writing{};
  const oracle::Answer answer =
      is_about(given, tool) ? open.ask_for(given, given.example, writing, {}, tool.runs_to_repeat)
                            : open.ask(given.example, writing);
  const oracle::Grade result = grade(tool, given.example, answer);
  write_output(tool.is_planner() ? formatted("{}: {}\n", tool.name, result.name)
                                 : formatted("snapcheck: {}; {}: {}\n", summary_of(outcome),
                                             tool.name, enum_name(answer.reply)));
  was_compared = was_compared || tool.is_planner() || answer.is_verdict();
  const bool may_refuse = !tool.must_answer && given.test.kind != fuzz::Test::Kind::message;
  if (result.mistake.empty() || (answer.declines() && may_refuse)) return std::nullopt;
  const fuzz::Manner manner{.is_impatient = answer.reply == oracle::Reply::time_out};
  Finding finding = diagnose(open, {given.example, writing, answer}, open.asker(manner), manner);
  minimize(finding, open, stop_flag());
  return finding;
}

Exit report_nothing(std::span<const Tool> tools, bool was_compared) {
  if (tools.empty()) {
    write_output("Nothing to reduce: the engines agree, and no --oracle was given\n");
  } else if (!was_compared) {
    write_output("Nothing was compared: no oracle gave a verdict\n");
    return Exit::out_of_reach;
  } else {
    write_output(tools.front().is_planner() ? "Nothing to reduce: no planner made a mistake\n"
                                            : "Nothing to reduce: there is no disagreement\n");
  }
  return Exit::negative;
}

Exit run_reduce(const Arguments& arguments) {
  const fs::path out = fs::weakly_canonical(fs::absolute(arguments.out) / "").parent_path();
  const Finding given = fuzz::load_case_or_finding(arguments.folder);
  std::vector<Tool> tools = arguments.tools.describe(&given);
  if (tools.empty()) {
    if (std::optional<Tool> own = arguments.tools.describe_own(given)) tools = {std::move(*own)};
  }
  for (Tool& tool : tools) {
    // The validator may read no times, so a smaller case must not get any.
    if (!tool.is_planner() && is_untimed(given))
      tool.unreadable.demands.add(oracle::Demand::durative_actions);
    if (arguments.require_verdict) tool.require_answers();
    locate(tool, arguments.tools.val);
  }
  if (exists(out) && !(is_directory(out) && is_empty(out))) {
    throw FileError(formatted("'{}' is not empty; choose another --out", arguments.out));
  }

  std::vector<Finding> known = arguments.tools.known_causes(tools);
  std::erase_if(known, [](const Finding& each) { return each.fixed_in.has_value(); });
  std::optional<Finding> finding = own_fault_in(given);
  bool was_compared = false;
  for (const Tool& tool : tools) {
    if (!finding) finding = finding_in(fuzz::Causes(tool, known), given, arguments, was_compared);
  }
  if (!finding) return report_nothing(tools, was_compared);
  finding->origin = given.origin;
  if (given.origin.name.empty()) finding->origin.name = arguments.folder;
  save_finding(*finding, out, out.parent_path() / ("." + out.filename().string() + ".partial"));

  const oracle::CaseText text = text_of(*finding);
  write_output(formatted(
      "\n{}{}{}\n{} from {} and {} bytes to {} and {} bytes. The cause is {}. It is in {}\n",
      text.domain, text.problem, text.plan,
      finding->minimized ? "Reduced"
                         : (stop_flag() ? "Interrupted, but reduced" : "Not repeated, so kept"),
      counted(given.example.plan.steps.size(), "step"), text_of(given).size(),
      counted(finding->example.plan.steps.size(), "step"), text.size(), finding->cause,
      arguments.out));
  return Exit::success;
}

}  // namespace

Command reduce_command() {
  const auto a = std::make_shared<Arguments>();
  std::vector<Flag> flags{
      {"case", "DIR", "A folder with domain.pddl, problem.pddl and plan.txt", &a->folder, true},
      {"--out", "DIR", "Where to write the minimized finding", &a->out, true},
      {"--require-verdict", "", "Also shrink a case that a command refuses", &a->require_verdict},
  };
  a->tools.add_to(flags);
  a->tools.add_known_to(flags);
  a->tools.add_planners_to(flags);
  return {"snapcheck reduce my-case --oracle val --out my-finding", flags,
          [a] { return run_reduce(*a); }};
}

}  // namespace snapcheck::cli
