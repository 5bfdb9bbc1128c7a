#include "cli/given_flags.hpp"

#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "oracle/case/layouts.hpp"
#include "pddl/strata.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

namespace fs = std::filesystem;
using fuzz::GivenCase;

/// A case, or why it is left out.
using Loaded = std::variant<GivenCase, std::string>;

Loaded from_case_folder(const fs::path& path) {
  Diagnostics diagnostics;
  std::optional<Case> example = oracle::load_case(path, diagnostics);
  const auto unsupported =
      std::ranges::find(diagnostics, Diagnostic::Kind::unsupported, &Diagnostic::kind);
  if (unsupported != diagnostics.end()) return unsupported->message;
  if (!example) oracle::refuse_case(path, diagnostics);
  if (!is_stratified(example->task.domain)) return "its rules are not stratified";
  return GivenCase{path, std::move(*example),
                   exists(path / "finding.json")
                       ? fuzz::load_finding(path).writing
                       : fuzz::Writing{.own_text = oracle::load_text(path)}};
}

/// Its files were paired by guessing, so an error is no reason to stop.
Loaded from_files(const oracle::CasePaths& paths) {
  if (!paths.domain) return "no domain was found for it";
  const oracle::CaseText text{read_file(*paths.domain), read_file(paths.problem),
                              paths.plan ? read_file(*paths.plan) : ""};
  const fs::path& name = paths.plan ? *paths.plan : paths.problem;
  Diagnostics diagnostics;
  std::optional<Case> example = oracle::read_case(
      {*paths.domain, text.domain}, {paths.problem, text.problem}, {name, text.plan}, diagnostics);
  if (example)
    return GivenCase{name, std::move(*example), {.own_text = text}, paths.plan.has_value()};
  const Diagnostic& error = *std::ranges::find_if(
      diagnostics, [](const Diagnostic& each) { return each.kind != Diagnostic::Kind::warning; });
  return formatted("{}:{}:{}: {}", error.file, error.line, error.column, error.message);
}

Index percent_from(std::string text) {
  if (text.ends_with('%')) text.pop_back();
  const std::uint64_t percent = count_from("--mutations", text);
  if (percent > 100) throw UsageError("--mutations takes a share from 0% to 100%");
  return static_cast<Index>(percent);
}

}  // namespace

void GivenFlags::add_to(std::vector<Flag>& flags, const char* help) {
  flags.insert(flags.end(),
               {
                   {"--from", "DIR", help, &folders},
                   {"--mutations", "PERCENT",
                    "How many of the cases are mutations of those; by default 25%", &mutations},
               });
}

fuzz::Given GivenFlags::load(fuzz::Count& left_out) const {
  fuzz::Given given;
  if (mutations && folders.empty()) throw UsageError("--mutations needs --from");
  if (mutations) given.percent = percent_from(*mutations);
  const auto take = [&](const fs::path& name, Loaded loaded) {
    if (auto* usable = std::get_if<GivenCase>(&loaded))
      return given.cases.push_back(std::move(*usable));
    ++left_out;
    write_error(
        formatted("{}: warning: left out: {}\n", name.string(), std::get<std::string>(loaded)));
  };
  for (const std::string& folder : folders) {
    const auto [case_folders, others] = oracle::layout_of(folder);
    if (case_folders.empty() && others.empty())
      throw FileError(formatted("there is no case in '{}': no file with a PDDL problem", folder));
    for (const fs::path& path : case_folders) take(path, from_case_folder(path));
    for (const oracle::CasePaths& paths : others)
      take(paths.plan.value_or(paths.problem), from_files(paths));
  }
  return given;
}

std::string fingerprint_of(const fuzz::Given& given) {
  std::uint64_t hash = 0;
  for (const GivenCase& each : given.cases) {
    const oracle::CaseText text = write_case(each.example, each.writing);
    hash = mix_text(hash, text.domain + text.problem + text.plan);
  }
  if (given.percent != fuzz::usual_mutations) hash = mix(hash, 1 + given.percent);
  return given.cases.empty() ? "" : formatted("{:016x}", hash);
}

}  // namespace snapcheck::cli
