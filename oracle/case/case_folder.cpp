#include "oracle/case/case_folder.hpp"

#include "execution/expansion.hpp"
#include "pddl/print.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {
namespace {

void add_cases(const fs::path& folder, std::vector<fs::path>& cases) {
  if (fs::exists(folder / case_files.back().name) || fs::exists(folder / "finding.json")) {
    cases.push_back(folder);
    return;
  }
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.is_directory() && !entry.path().filename().string().starts_with('.')) {
      add_cases(entry, cases);
    }
  }
}

}  // namespace

CaseText print_case(const Case& example) {
  return {print_domain(example.task), print_problem(example.task),
          print_plan(example.task, example.plan)};
}

std::optional<Case> read_case(Input domain, Input problem, Input plan, Diagnostics& diagnostics,
                              Cycles cycles) {
  const std::string name = plan.name;
  std::optional<Task> task =
      read_task(std::move(domain), std::move(problem), diagnostics, nullptr, cycles);
  if (!task) return std::nullopt;
  std::optional<Plan> steps = PlanReader(*task).read(std::move(plan), diagnostics);
  if (!steps) return std::nullopt;
  try {
    check_expansion(*task, *steps);
  } catch (const LimitExceeded& limit) {
    diagnostics.push_back(
        {.kind = Diagnostic::Kind::unsupported, .file = name, .message = limit.what()});
    return std::nullopt;
  }
  return Case{std::move(*task), std::move(*steps)};
}

std::optional<Case> read_case(CaseText text, Diagnostics& diagnostics, Cycles cycles) {
  return read_case({"domain", std::move(text.domain)}, {"problem", std::move(text.problem)},
                   {"plan", std::move(text.plan)}, diagnostics, cycles);
}

std::optional<Case> read_case(CaseText text) {
  Diagnostics ignored;
  return read_case(std::move(text), ignored);
}

std::optional<Case> load_case(const fs::path& folder, Diagnostics& diagnostics) {
  const auto& [domain, problem, plan] = case_files;
  return read_case({folder / domain.name}, {folder / problem.name}, {folder / plan.name},
                   diagnostics,
                   fs::exists(folder / "finding.json") ? Cycles::admitted : Cycles::refused);
}

Case load_case(const fs::path& folder) {
  Diagnostics diagnostics;
  if (std::optional<Case> example = load_case(folder, diagnostics)) return std::move(*example);
  refuse_case(folder, diagnostics);
}

void refuse_case(const fs::path& folder, const Diagnostics& diagnostics) {
  std::string message = formatted("cannot read the case in '{}'\n", folder.string());
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.kind != Diagnostic::Kind::warning) message += to_string(diagnostic);
  }
  message.pop_back();
  throw FileError(message);
}

CaseText load_text(const fs::path& folder) {
  CaseText text;
  for (const CaseFile& file : case_files) text.*file.text = read_file(folder / file.name);
  return text;
}

void save_case(const CaseText& text, const fs::path& folder) {
  fs::create_directories(folder);
  for (const CaseFile& file : case_files) write_file(folder / file.name, text.*file.text);
}

std::vector<fs::path> find_cases(const fs::path& folder) {
  if (!fs::is_directory(folder)) {
    throw FileError(formatted("'{}' is not a folder", folder.string()));
  }
  std::vector<fs::path> cases;
  add_cases(folder, cases);
  std::sort(cases.begin(), cases.end());
  return cases;
}

}  // namespace snapcheck::oracle
