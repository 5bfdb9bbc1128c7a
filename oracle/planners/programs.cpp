#include "oracle/planners/programs.hpp"

#include <sstream>

#include "oracle/external/external.hpp"
#include "oracle/run/installation.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {
namespace {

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

/// An anytime planner writes plan.txt.1, plan.txt.2 and so on, and its last plan is its best.
std::optional<std::string> plan_written_in(const fs::path& folder) {
  fs::path file = folder / "plan.txt";
  const bool is_numbered = !fs::is_regular_file(file);
  for (int number = 1; is_numbered && fs::exists(folder / formatted("plan.txt.{}", number));
       ++number)
    file = folder / formatted("plan.txt.{}", number);
  return fs::is_regular_file(file) ? std::optional(without_folders(read_file(file))) : std::nullopt;
}

Solver open_program(std::vector<std::string> words, RunReader read, const Setup& limits) {
  const auto scratch = std::make_shared<Scratch>();
  for (std::string& word : words) word = with_files(word, scratch->path());
  return [=, read = std::move(read)](const CaseText& text, Milliseconds time_limit) {
    pose_in(scratch->path(), text);
    Exchange exchange = Child(words, scratch->path(), Child::Input::none, limits)
                            .finish(std::min(time_limit, limits.time_limit));
    return attempt_from(std::move(exchange), scratch->path(), read);
  };
}

}  // namespace

std::string PlannerRun::line_with(std::string_view words) const {
  const std::size_t at = output.find(words);
  if (at == std::string::npos) return {};
  const std::string line = last_line(std::string_view(output).substr(0, output.find('\n', at)));
  return line.substr(line.find_first_not_of(" \t"));
}

std::string PlannerRun::last_words() const { return status_and_last_line(status, output); }

void pose_in(const fs::path& folder, const CaseText& text) {
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) fs::remove_all(entry);
  write_file(folder / "domain.pddl", text.domain);
  write_file(folder / "problem.pddl", text.problem);
}

Attempt attempt_from(Exchange exchange, const fs::path& folder, const RunReader& read) {
  exchange.output = without_folders(exchange.output);
  if (std::optional<Answer> abnormal = abnormal_end_of(exchange)) {
    // These come from a time limit that the planner has set itself.
    const bool is_late = abnormal->detail == "SIGXCPU" || abnormal->detail == "SIGALRM";
    return {is_late ? Answer{Reply::time_out} : *abnormal, {}, std::move(exchange.output)};
  }
  try {
    PlannerRun run{exchange.code, std::move(exchange.output), plan_written_in(folder)};
    Attempt attempt{read(run), {}, run.output};
    if (attempt.answer.reply == Reply::plan) attempt.plan = run.plan.value_or(run.output);
    return attempt;
  } catch (const LimitExceeded&) {
    return {{Reply::no_verdict, "its plan file passed the limit"}};
  }
}

std::function<Solver()> opener(std::vector<std::string> words, RunReader read, Setup limits) {
  return [words = std::move(words), read = std::move(read), limits = std::move(limits)] {
    return open_program(words, read, limits);
  };
}

Package find_package(const std::string& name, const std::string& file, const Setup& limits) {
  const std::string wanted = wanted_python();
  if (const std::optional<fs::path> python = find_program(wanted)) {
    const Exchange found =
        Child({*python, data_path("find_package.py"), name, file}, {}, Child::Input::none, limits)
            .finish(std::chrono::minutes(1));
    std::istringstream lines(found.output);
    std::string version;
    std::string path;
    if (found.end == Exchange::End::exited && found.code == 0 && std::getline(lines, version) &&
        std::getline(lines, path))
      return {*python, name + " " + version, path};
  }
  throw std::invalid_argument(formatted(
      "the planner's package {} is missing from '{}'; install it, or set SNAPCHECK_PYTHON "
      "to a Python that has it",
      name, wanted));
}

}  // namespace snapcheck::oracle
