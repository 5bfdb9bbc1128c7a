#include "cli/replay_case.hpp"

namespace snapcheck::cli {
namespace {

using oracle::Answer;
using oracle::Mistake;
using oracle::Tool;

std::string described(const Tool& tool, const Case& example, const Answer& answer) {
  const oracle::Grade result = grade(tool, example, answer);
  if (tool.is_planner() && answer.reply == oracle::Reply::plan && result.name == "solved")
    return "a valid plan";
  if (result.name == "discretised") return "a plan that is valid by its conventions";
  if (result.mistake.empty() || answer.declines() || result.kind == Mistake::time_out)
    return describe(answer);
  if (tool.is_planner()) return describe(answer) + "  <- " + result.reason;
  return describe(answer) + "  <- disagrees" + (result.reason.empty() ? "" : ": " + result.reason);
}

}  // namespace

Answer replay_case(fuzz::OpenTool& open, const fuzz::Finding& record, bool is_own,
                   fuzz::Table& table) {
  const Tool& tool = open.tool();
  const Case& example = record.example;
  Answer answer = is_own ? open.ask_for(record, example, record.writing, {}, tool.runs_to_repeat)
                         : open.ask(example, record.writing);
  // Whether a case shows a mistake must not depend on those that were replayed before it.
  if (tool.carries_state() && !answer.had_own_run &&
      (is_own || grade(tool, example, answer).kind != Mistake::none))
    answer = open.ask(example, record.writing, {.needs_new_process = true});
  table.rows.push_back({tool.name, described(tool, example, answer)});
  if (!is_own || answer.reply == record.answer.reply || record.answer.declines() ||
      !record.writing.style.is_plain())
    return answer;

  // A stored answer may have been given on the case with the tool's obstacles taken out.
  fuzz::Subject cleared{example};
  const std::vector<fuzz::Test> removed = remove_obstacles(open.causes(), cleared);
  if (removed.empty() || contains(removed, record.test)) return answer;
  answer = open.ask(cleared.example, cleared.writing);
  table.rows.push_back({"", "without its obstacles: " + described(tool, example, answer)});
  return answer;
}

}  // namespace snapcheck::cli
