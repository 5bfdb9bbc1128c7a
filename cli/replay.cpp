#include <list>

#include "api/engines.hpp"
#include "cli/arguments.hpp"
#include "cli/replay_case.hpp"
#include "cli/replay_fixed.hpp"
#include "cli/terminal.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

namespace fs = std::filesystem;
using fuzz::Finding;
using oracle::Answer;
using oracle::Tool;

struct Arguments {
  std::vector<std::string> folders;
  ToolFlags tools;
  bool expect_fixed = false;
};

/// How a record differs from what snapcheck itself says of its case today, if it does.
std::string difference_from_engines(const Finding& record, const Outcomes& outcomes) {
  if (record.cause == fuzz::misread_cause) {
    return reading_fault_in(record.example, record.writing)
        .value_or("no longer reproduces: the text is read rightly");
  }
  Finding now{};
  expect(now, outcomes.fast);
  if (now.expected != record.expected)
    return "the record has " + summary_of({record.expected}) + " for the engines";
  if (record.oracle == oracle::engines_name) return "no longer reproduces: the engines agree";
  if (const auto& planning = record.planning;
      planning &&
      grade_plan(record.answer, record.example, planning->claims).mistake != planning->mistake)
    return "the stored answer does not have the recorded mistake";
  return "";
}

class Replay {
 public:
  /// The flags must outlive it.
  explicit Replay(const ToolFlags& flags) : flags_(&flags) {
    for (Tool& tool : flags.describe()) open(std::move(tool));
  }

  void show(const fs::path& folder) {
    const bool has_record = exists(folder / "finding.json");
    const Finding record = fuzz::load_case_or_finding(folder);
    const auto& [task, plan] = record.example;
    // A planner's options are those of its own plan, and not of the known one.
    const Outcomes outcomes = run_engines(task, plan, record.planning ? Options{} : record.options);
    fuzz::Table table{
        "",
        {"fast", summary_of(outcomes.fast)},
        {{"state", summary_of(outcomes.state)}, {"happening", summary_of(outcomes.happening)}}};
    std::string difference = has_record ? difference_from_engines(record, outcomes) : "";
    if (!outcomes.agree()) difference = "the engines disagree\n" + describe(outcomes, task);

    bool is_unchecked = has_record && record.oracle != oracle::engines_name;
    for (Tool& each : tools_for(record)) {
      // Planners get only problems that are known to be solvable.
      if (each.is_planner() && !outcomes.fast.valid()) continue;
      const bool is_own = has_record && is_about(record, each);
      fuzz::OpenTool& tool = open(std::move(each));
      const Answer answer = replay_case(tool, record, is_own, table);
      is_unchecked = is_unchecked && !is_own;
      if (!is_own || !difference.empty() ||
          tool.is_like(record, record.example, answer) != record.fixed_in.has_value())
        continue;
      if (record.fixed_in) {
        difference = "regressed: the record has it as fixed";
        continue;
      }
      const bool has_name = record.planning && !record.planning->mistake.empty();
      difference =
          formatted("no longer reproduces: the record has {} for {}",
                    has_name ? mistake_of(record) : describe(record.answer), record.oracle);
    }

    std::string status = has_record ? painted("as recorded", Colour::green) : "no record";
    if (is_unchecked) {
      status = painted("not checked", Colour::yellow) +
               formatted(": it needs the {} '{}'", record.planning ? "planner" : "oracle",
                         record.oracle);
    }
    if (!difference.empty()) status = painted(difference, Colour::red);
    write_output(formatted("{}: {}\n{}", folder.string(), status, aligned(table)));
    ++cases_;
    differences_ += difference.empty() ? 0U : 1U;
    unchecked_ += is_unchecked ? 1U : 0U;
  }

  Exit conclude() const {
    write_output(formatted(
        "{} replayed, {} from the record{}\n", counted(cases_, "case"),
        counted(differences_, "difference"),
        unchecked_ == 0
            ? ""
            : formatted(", {} not checked for want of their --oracle or --planner", unchecked_)));
    if (differences_ > 0) return Exit::negative;
    return unchecked_ > 0 && unchecked_ == cases_ ? Exit::out_of_reach : Exit::success;
  }

 private:
  /// Its members point to each other, so it is never moved.
  struct Opened {
    explicit Opened(Tool found) : tool(std::move(found)) {}

    Tool tool;
    fuzz::Causes causes{tool, {}};
    fuzz::OpenTool open{causes};
  };

  /// Those that were asked for. A finding's own is added if there is none, or beside planners if it
  /// is a validator.
  std::vector<Tool> tools_for(const Finding& record) const {
    std::vector<Tool> tools = flags_->describe(&record);
    if (tools.empty() || (tools.front().is_planner() && !record.planning)) {
      if (std::optional<Tool> own = flags_->describe_own(record))
        tools.insert(tools.begin(), std::move(*own));
    }
    return tools;
  }

  /// A tool is started once for all the cases in which it has the same claims.
  fuzz::OpenTool& open(Tool tool) {
    for (Opened& each : opened_) {
      if (each.tool.argument == tool.argument && each.tool.flag == tool.flag &&
          each.tool.claims == tool.claims)
        return each.open;
    }
    locate(tool, flags_->val);
    return opened_.emplace_back(std::move(tool)).open;
  }

  const ToolFlags* flags_;
  std::list<Opened> opened_;
  std::size_t cases_ = 0;
  std::size_t differences_ = 0;
  std::size_t unchecked_ = 0;
};

Exit run_replay(const Arguments& arguments) {
  std::vector<fs::path> cases;
  for (const std::string& folder : arguments.folders) {
    // A run that found nothing has an empty folder of findings, which is no mistake.
    const fs::path path = fs::weakly_canonical(fs::path(folder) / "").parent_path();
    const bool is_from_run = path.filename() == "findings" || exists(path / "findings");
    append(cases, is_from_run ? oracle::find_cases(folder) : cases_in(folder));
  }
  if (arguments.expect_fixed) return expect_fixed(cases, arguments.tools);
  Replay replay(arguments.tools);
  for (const fs::path& each : cases) replay.show(each);
  return replay.conclude();
}

}  // namespace

Command replay_command() {
  const auto a = std::make_shared<Arguments>();
  std::vector<Flag> flags{
      {"cases", "DIR", "A case, a finding, or a folder of them", &a->folders, true},
      {"--expect-fixed", "",
       "For git bisect: give 0 if the mistake is gone, 1 if it is there, and else 125",
       &a->expect_fixed}};
  a->tools.add_to(flags);
  a->tools.add_planners_to(flags);
  return {"snapcheck replay results/findings --oracle val --oracle up", flags,
          [a] { return run_replay(*a); }};
}

}  // namespace snapcheck::cli
