#include "fuzz/finding/finding.hpp"

#include <fcntl.h>

#include <cstdio>

#include "api/judge.hpp"
#include "fuzz/finding/issue.hpp"
#include "fuzz/finding/record.hpp"
#include "support/files.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

constexpr const char* output_name = "output.txt";
constexpr const char* issue_name = "issue.md";

void copy_whole(const fs::path& from, const fs::path& to) {
  fs::create_directories(to.parent_path());
  fs::copy(from, to, fs::copy_options::recursive | fs::copy_options::copy_symlinks);
}

/// So that what a user keeps beside a finding stays with it. That may be an edited bug report.
void copy_others(const Finding& finding, const fs::path& to) {
  const fs::path& from = finding.folder;
  if (!fs::exists(from / "finding.json")) return;
  constexpr std::array own{"similar", "styled", "finding.json", planner_plan_name};
  for (const fs::path& entry : fs::directory_iterator(from)) {
    const std::string name = entry.filename();
    const bool is_outdated = name == issue_name && load_text(from) != text_of(finding);
    if (!is_outdated && !contains(own, name) &&
        std::ranges::count(case_files, name, &CaseFile::name) == 0)
      copy_whole(entry, to / name);
  }
  std::error_code if_none;
  for (const fs::path& entry : fs::directory_iterator(from / "similar", if_none)) {
    if (!fs::is_directory(entry) || find_cases(entry).empty())
      copy_whole(entry, to / "similar" / entry.filename());
  }
}

void write_folder(const Finding& finding, const fs::path& folder) {
  const bool is_misread = finding.cause == misread_cause;
  if (!finding.folder.empty()) copy_others(finding, folder);
  if (is_misread) save_case(print_case(finding.example), folder);
  save_case(text_of(finding), is_misread ? folder / "styled" : folder);
  if (finding.answer.reply == Reply::plan)
    write_file(folder / planner_plan_name, finding.answer.plan);
  if (finding.planning || !finding.answer.output.empty())
    replace_file(folder / output_name, finding.answer.output);
  for (const Finding& other : finding.similar)
    write_folder(other, folder / "similar" / other.cause);
  if (!fs::exists(folder / issue_name)) write_file(folder / issue_name, issue_text(finding));
  replace_file(folder / "finding.json", record_text(finding));
}

}  // namespace

CaseText text_of(const Finding& finding) {
  return finding.planning && !finding.writing.own_text
             ? text_for_planners(finding.example)
             : write_case(finding.example, finding.writing);
}

std::string mistake_of(const Finding& finding) {
  if (finding.planning) return finding.planning->mistake;
  return grade_verdict(finding.answer, judge(finding.example.task, finding.example.plan)).mistake;
}

void expect(Finding& finding, const Outcome& outcome) {
  finding.is_exact = true;
  const auto as_printed = [&](const Real& value) {
    if (value.is_rational()) return value.rational();
    finding.is_exact = false;
    return Rational::parse(value.str()).value();
  };
  finding.expected = outcome.failure;
  if (outcome.failure && outcome.failure->time)
    finding.expected->time = as_printed(*outcome.failure->time);
  finding.expected_metric =
      outcome.metric ? std::optional(as_printed(*outcome.metric)) : std::nullopt;
}

void add_similar(Finding& finding, Finding other) {
  for (Finding& each : std::exchange(other.similar, {})) add_similar(finding, std::move(each));
  if (other.cause != finding.cause &&
      std::ranges::count(finding.similar, other.cause, &Finding::cause) == 0) {
    finding.similar.push_back(std::move(other));
  }
}

std::vector<Finding> examples_of(Finding finding) {
  const std::vector<Finding> similar = std::exchange(finding.similar, {});
  std::vector<Finding> examples;
  examples.push_back(std::move(finding));
  for (const Finding& each : similar) append(examples, examples_of(each));
  return examples;
}

Finding with_example(Finding cause, const Finding& other) {
  const auto example = [](auto& each) {
    return std::tie(each.example, each.writing, each.answer, each.other_answers, each.expected,
                    each.expected_metric, each.is_exact, each.options, each.planning, each.origin,
                    each.minimized);
  };
  example(cause) = example(other);
  return cause;
}

void check_cause_name(const std::string& cause) {
  if (cause.empty() || cause.front() == '.' || contains(cause, '/') || contains(cause, '\0')) {
    throw std::invalid_argument("'" + cause + "' cannot be the name of a cause");
  }
}

void save_finding(const Finding& finding, const fs::path& folder, const fs::path& staging) {
  fs::remove_all(staging);
  write_folder(finding, staging);
  fs::create_directories(folder.parent_path());
  if (::renameat2(AT_FDCWD, staging.c_str(), AT_FDCWD, folder.c_str(), RENAME_EXCHANGE) != 0) {
    // There is nothing to replace, or the file system cannot exchange.
    const fs::path old = staging.string() + "-old";
    if (fs::exists(folder)) fs::rename(folder, old);
    fs::rename(staging, folder);
    fs::remove_all(old);
  }
  fs::remove_all(staging);
}

Finding load_finding(const fs::path& folder) {
  Finding finding = read_record(folder / "finding.json");
  finding.folder = folder;
  const bool is_misread = finding.cause == misread_cause;
  Diagnostics diagnostics;
  std::optional<Case> example = load_case(folder, diagnostics);
  // That the case cannot be read may be the very finding.
  if (!example && !is_misread) refuse_case(folder, diagnostics);
  finding.example = std::move(example).value_or(Case{});
  finding.writing.own_text = load_text(is_misread ? folder / "styled" : folder);
  if (finding.planning && finding.answer.reply == Reply::plan)
    finding.answer.plan = read_file(folder / planner_plan_name);
  if (finding.planning || fs::is_regular_file(folder / output_name))
    finding.answer.output = read_file(folder / output_name);
  if (fs::exists(folder / "similar")) finding.similar = load_findings(folder / "similar");
  return finding;
}

Finding load_case_or_finding(const fs::path& folder) {
  if (fs::exists(folder / "finding.json")) return load_finding(folder);
  return {load_case(folder), {.own_text = load_text(folder)}};
}

std::vector<Finding> load_findings(const fs::path& folder) {
  std::vector<Finding> findings;
  for (const fs::path& path : find_cases(folder)) findings.push_back(load_finding(path));
  return findings;
}

}  // namespace snapcheck::fuzz
