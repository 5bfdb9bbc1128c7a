#include "api/engines.hpp"
#include "cli/planner_flags.hpp"
#include "cli/terminal.hpp"
#include "fuzz/rewrite/minimize.hpp"
#include "fuzz/rewrite/minimize_problem.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

namespace fs = std::filesystem;
using oracle::Finding;

struct Arguments {
  std::string folder;
  std::string out;
  OracleFlags oracle;
  PlannerFlags planner;
  bool require_verdict = false;
};

/// The minimized finding for the engines if they differ, else for the first oracle that disagrees.
std::optional<Finding> minimized(const Finding& given, const Arguments& arguments,
                                 bool& has_verdict) {
  const std::vector<oracle::Oracle> oracles = arguments.oracle.find_all();
  const std::vector<Finding> known = arguments.oracle.known_causes();
  const auto& [task, plan] = given.example;
  const bool is_misread = given.cause == oracle::misread_cause &&
                          oracle::misreading_of(given.example, {given.writing.style});
  if (is_misread || !run_engines(task, plan, given.options).agree()) {
    Finding finding = is_misread ? fuzz::finding_for_reader(given.example, given.writing)
                                 : fuzz::finding_for_engines(given.example, given.options);
    fuzz::minimize_for_engines(finding, stop_flag());
    return finding;
  }
  const Outcome outcome = run_engines(task, plan, {}).fast;
  for (const oracle::Oracle& oracle : oracles) {
    const oracle::Causes causes(oracle, known);
    const oracle::OpenOracle open(oracle, causes);
    const oracle::Writing writing = oracle.reads_text ? given.writing : oracle::Writing{};
    const oracle::Answer answer = ask_to_repeat(given, open.patient(), given.example, writing);
    write_output(formatted("snapcheck: {}; {}: {}\n", summary_of(outcome), oracle.name,
                           name_of(answer.reply)));
    has_verdict = has_verdict || answer.is_verdict();
    const oracle::Mistake mistake = mistake_in(answer, outcome);
    const bool may_refuse = !oracle.must_answer && !arguments.require_verdict &&
                            given.test.kind != oracle::Test::Kind::message;
    if (mistake == oracle::Mistake::none || (mistake == oracle::Mistake::refusal && may_refuse))
      continue;
    const oracle::Judge& judge =
        mistake == oracle::Mistake::time_out ? open.impatient() : open.patient();
    Finding finding =
        fuzz::finding_for(given.example, writing, answer,
                          causes.explain(given.example, writing, answer, &judge), open);
    fuzz::minimize(finding, open, stop_flag());
    return finding;
  }
  return std::nullopt;
}

/// The same for the first planner that makes a mistake.
std::optional<Finding> minimized(const Finding& given, const std::vector<oracle::Planner>& planners,
                                 const Arguments& arguments) {
  const Outcome outcome = run_engines(given.example.task, given.example.plan, {}).fast;
  if (!outcome.valid()) {
    throw UsageError(formatted("a planner needs a case whose plan is valid, and that of '{}' is {}",
                               arguments.folder, summary_of(outcome)));
  }
  const std::vector<Finding> known = arguments.oracle.known_causes(true);
  for (const oracle::Planner& planner : planners) {
    const oracle::PlannerCauses causes(planner, known);
    const oracle::Solver solver = planner.open();
    const oracle::Attempt attempt = solver(*given.writing.own_text, oracle::Milliseconds::max());
    const oracle::Assessment assessment = assess(attempt, given.example, planner.claims);
    write_output(formatted("{}: {}\n", planner.name, name_of(assessment.grade)));
    if (!assessment.is_mistake()) continue;
    Finding finding = causes.finding_for(given.example, given.writing, attempt,
                                         causes.explain(given.example, attempt, &solver));
    fuzz::minimize_problem(finding, causes, solver, stop_flag());
    return finding;
  }
  return std::nullopt;
}

Exit run_reduce(Arguments& arguments) {
  const fs::path folder = arguments.folder;
  const fs::path out = fs::weakly_canonical(fs::absolute(arguments.out) / "").parent_path();
  const Finding given = oracle::load_case_or_finding(folder);
  arguments.planner.check(arguments.oracle);
  const std::vector<oracle::Planner> planners =
      arguments.oracle.has_any() ? std::vector<oracle::Planner>{}
                                 : arguments.planner.find_all(arguments.oracle, &given);
  if (planners.empty() && !arguments.oracle.has_any() && is_built_in(given.oracle_argument)) {
    arguments.oracle.oracles = {given.oracle_argument};
  }
  if (exists(out) && !(is_directory(out) && is_empty(out))) {
    throw FileError(formatted("'{}' is not empty; choose another --out", arguments.out));
  }

  bool has_verdict = !arguments.oracle.has_any();
  std::optional<Finding> finding = planners.empty() ? minimized(given, arguments, has_verdict)
                                                    : minimized(given, planners, arguments);
  if (!finding && !has_verdict) {
    write_output("Nothing was compared: no oracle gave a verdict\n");
    return Exit::out_of_reach;
  }
  if (!finding && !planners.empty()) {
    write_output("Nothing to reduce: no planner made a mistake\n");
    return Exit::negative;
  }
  if (!finding) {
    write_output(arguments.oracle.has_any()
                     ? "Nothing to reduce: there is no disagreement\n"
                     : "Nothing to reduce: the engines agree, and no --oracle was given\n");
    return Exit::negative;
  }
  finding->origin = given.origin.empty() ? arguments.folder : given.origin;
  finding->seed = given.seed;
  finding->case_number = given.case_number;
  save_finding(*finding, out, out.parent_path() / ("." + out.filename().string() + ".partial"));

  const oracle::CaseText text = write_case(finding->example, finding->writing);
  write_output(formatted(
      "\n{}{}{}\n{} from {} and {} bytes to {} and {} bytes. The cause is {}. It is in {}\n",
      text.domain, text.problem, text.plan,
      finding->minimized ? "Reduced"
                         : (stop_flag() ? "Interrupted, but reduced" : "Not repeated, so kept"),
      counted(given.example.plan.steps.size(), "step"),
      write_case(given.example, given.writing).size(),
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
  a->oracle.add_to(flags);
  a->planner.add_to(flags);
  return {"snapcheck reduce my-case --oracle val --out my-finding", flags,
          [a] { return run_reduce(*a); }};
}

}  // namespace snapcheck::cli
