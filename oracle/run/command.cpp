#include "oracle/run/reading.hpp"

namespace snapcheck::oracle {

Runner open_command(const Tool& tool) {
  return [tool, scratch = std::make_shared<Scratch>()](const Question& question) {
    const fs::path& files = scratch->path();
    // Planners leave files where they run.
    const fs::path& folder = tool.is_planner() ? files : tool.folder;
    std::vector<Answer> answers;
    for (std::size_t i = 0; i < question.plans.size(); ++i) {
      lay_out(tool, question.whole_case(i), files);
      Exchange run =
          run_once(with_files(tool.command, files), folder, tool.limits, question.time_limit);
      answers.emplace_back(answer_of(tool, std::move(run), question.task, files)).had_own_run =
          true;
    }
    return answers;
  };
}

}  // namespace snapcheck::oracle
