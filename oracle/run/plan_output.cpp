#include "oracle/run/plan_output.hpp"

#include "oracle/case/layouts.hpp"
#include "pddl/read.hpp"
#include "pddl/read/denials.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

namespace fs = std::filesystem;

/// Steps can be told without their task. A log always gives a warning, which sets one with an empty
/// plan apart from silence.
bool has_plan(const std::string& log) {
  const Task any;
  Diagnostics diagnostics;
  const std::optional<Plan> plan = PlanReader(any).read({"output", log}, diagnostics);
  return plan && (!plan->steps.empty() || !diagnostics.empty());
}

/// The name of a plan that a planner has left unasked, such as `sas_plan` or `problem.pddl.soln`.
std::string plan_left_in(const fs::path& folder) {
  std::string first;
  for (const fs::path& entry : fs::directory_iterator(folder)) {
    const bool is_numbered = entry.extension() == ".1";
    const std::string name = is_numbered ? entry.stem() : entry.filename();
    if (fs::is_regular_file(entry) && is_named_like_a_plan(entry) &&
        (first.empty() || name < first))
      first = name;
  }
  return first;
}

}  // namespace

PlanOutput plan_output(const std::string& file, const fs::path& folder, const std::string& log) {
  if (file.empty()) {
    if (has_plan(log)) return {{}, log};
    const std::string left = plan_left_in(folder);
    return left.empty() ? PlanOutput{} : plan_output(left, folder, log);
  }
  // An anytime planner writes plan.txt.1, plan.txt.2 and so on, and its last plan is its best.
  fs::path path = folder / file;
  const bool is_numbered = !fs::is_regular_file(path);
  for (int n = 1; is_numbered && fs::exists(folder / formatted("{}.{}", file, n)); ++n)
    path = folder / formatted("{}.{}", file, n);
  if (!fs::is_regular_file(path)) return {};
  const std::string text = read_file(path);
  const bool denies = std::ranges::any_of(
      denials, [&](std::string_view words) { return text.find(words) != std::string::npos; });
  return {text, denies && !has_plan(text) ? std::nullopt : std::optional(text)};
}

std::string without_folders(std::string_view output) {
  std::string text;
  for (std::size_t i = 0; i < output.size(); ++i) {
    if (output[i] == '/' && (i == 0 || contains(std::string_view(" \t\n\"'=["), output[i - 1]))) {
      const std::size_t last = output.substr(0, output.find_first_of(" \t\n\"'", i)).rfind('/');
      if (last > i) {
        i = last;
        continue;
      }
    }
    text += output[i];
  }
  return text;
}

}  // namespace snapcheck::oracle
