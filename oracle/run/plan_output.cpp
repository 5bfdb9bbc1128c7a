#include "oracle/run/plan_output.hpp"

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

}  // namespace

PlanOutput plan_output(const std::string& file, const fs::path& folder, const std::string& log) {
  if (file.empty()) return {{}, has_plan(log) ? std::optional(log) : std::nullopt};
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
