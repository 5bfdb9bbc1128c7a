#include "cli/replay_fixed.hpp"

#include "api/engines.hpp"
#include "cli/replay_case.hpp"
#include "cli/terminal.hpp"
#include "fuzz/triage/life.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

using fuzz::Finding;
using oracle::Answer;
using oracle::Reply;
using oracle::Tool;

struct Result {
  Exit status;
  std::string words;
};

Result cannot_tell(std::string_view reason) {
  return {Exit::cannot_tell, formatted("cannot tell: {}", reason)};
}

/// Without a record, any mistake but a refusal is taken for the one in question.
Result examine(const Tool& tool, const Finding& record, bool has_record, fuzz::Table& table) {
  const Outcomes outcomes = run_engines(record.example.task, record.example.plan, {});
  table.heads = {"snapcheck", summary_of(outcomes.fast)};
  if (!outcomes.agree() || outcomes.fast.fails_as(FailureKind::unsupported))
    return cannot_tell("snapcheck has no verdict on the case");
  if (tool.is_planner() && !outcomes.fast.valid())
    return cannot_tell("a planner needs a case whose plan is valid");

  const fuzz::Causes causes(tool, {});
  fuzz::OpenTool open(causes);
  Answer answer = replay_case(open, record, has_record, table);
  const auto grade_of = [&] { return grade(tool, record.example, answer); };
  for (int runs = 1; !has_record && runs < tool.runs_to_repeat && grade_of().mistake.empty();
       ++runs)
    answer = open.ask(record.example, record.writing);
  if (answer.reply == Reply::invalid && !open.accepts_anything())
    return cannot_tell("it rejects even trivial plans");
  const oracle::Grade result = grade_of();
  if (has_record ? is_recorded_mistake(open, record, answer)
                 : !result.mistake.empty() && !answer.declines())
    return {Exit::negative, "the mistake is there"};
  if (!result.is_right()) {
    return cannot_tell(result.mistake.empty() || answer.declines() ? "it gave no answer"
                                                                   : "it makes another mistake");
  }
  if (has_record && record.answer.metric && !answer.metric && mistake_of(record) == "wrong-metric")
    return cannot_tell("it printed no metric");
  return {Exit::success, "fixed"};
}

Result examine(const std::filesystem::path& folder, const ToolFlags& flags, fuzz::Table& table) {
  Finding record = fuzz::load_case_or_finding(folder);
  const bool has_record = exists(folder / "finding.json") && record.oracle != oracle::engines_name;
  std::optional<Tool> tool = flags.describe_own(record);
  if (!tool && flags.count() == 0)
    throw UsageError(formatted("--expect-fixed needs a tool for '{}'", folder.string()));
  try {
    if (flags.count() > 0) {
      // The record is taken to be of this tool, so that its claims hold for it.
      record.oracle = flags.describe().front().name;
      tool = flags.describe(&record).front();
    }
    if (has_record && tool->is_planner() != record.planning.has_value())
      return cannot_tell(formatted("the finding is not one of a {}", enum_name(tool->kind)));
    locate(*tool, flags.val);
    return examine(*tool, record, has_record, table);
  } catch (const std::invalid_argument& error) {
    // At this commit the tool may not build, or have no file yet.
    return cannot_tell(error.what());
  } catch (const FileError& error) {
    return cannot_tell(error.what());
  } catch (const oracle::Interrupted&) {
    return cannot_tell("interrupted");
  }
}

}  // namespace

Exit expect_fixed(std::span<const std::filesystem::path> cases, const ToolFlags& flags) {
  if (flags.count() > 1) throw UsageError("--expect-fixed takes just one tool");
  std::vector<Exit> statuses;
  for (const std::filesystem::path& folder : cases) {
    fuzz::Table table{};
    const auto [status, words] = examine(folder, flags, table);
    write_output(
        formatted("{}: {}\n{}", folder.string(), words, table.heads.empty() ? "" : aligned(table)));
    statuses.push_back(status);
  }
  if (contains(statuses, Exit::negative)) return Exit::negative;
  return statuses.empty() || contains(statuses, Exit::cannot_tell) ? Exit::cannot_tell
                                                                   : Exit::success;
}

}  // namespace snapcheck::cli
