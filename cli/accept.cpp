#include "fuzz/learn/accept.hpp"

#include <cstdio>

#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "fuzz/campaign/summary_file.hpp"
#include "oracle/run/installation.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

namespace fs = std::filesystem;
using fuzz::Finding;
using oracle::Tool;

/// A rule must hold for more cases than one night has.
constexpr fuzz::Count least_cases = 6000;
constexpr fuzz::Count times_the_run = 5;

struct Arguments {
  std::string results;
  std::vector<std::string> causes;
  ToolFlags tools;
  CaseFlags cases;
  bool require_verdict = false;
  bool only_fixed = false;
  LanguageFlags language;
  std::optional<std::string> note;
  std::optional<std::string> link;
  std::string time = "3m";
  std::optional<std::string> count;
  std::optional<std::string> jobs;
};

/// The results may also be a folder of findings without a summary, such as `reduce` writes.
fuzz::Summary read_results(const fs::path& folder, std::vector<Finding>& found) {
  if (!exists(folder / fuzz::summary_name) && !exists(folder / fuzz::certificate_name)) {
    for (const fs::path& each : cases_in(folder)) found.push_back(fuzz::load_finding(each));
    fuzz::Summary summary{.definition = {}};
    summary.definition.requires_verdict =
        std::ranges::any_of(found, [](const Finding& each) { return each.answer.declines(); });
    return summary;
  }
  fuzz::Summary summary = fuzz::load_summary(folder);
  for (const fuzz::FindingRow& row : summary.findings) {
    if (row.status == fuzz::Status::is_new || row.status == fuzz::Status::in_baseline)
      found.push_back(fuzz::load_finding(folder / row.folder()));
  }
  return summary;
}

/// A run without --known had the program's own causes, and the new ones are to join those.
std::vector<Finding> read_known(const ToolFlags& flags, const fuzz::Definition& run) {
  std::vector<Finding> known;
  for (const std::string& folder : flags.known) {
    if (&folder != &flags.known.front() || fs::exists(folder))
      append(known, fuzz::load_findings(folder));
  }
  const auto is_missing = [&](const std::string& cause) {
    return std::ranges::count(known, cause, &Finding::cause) == 0;
  };
  if (std::ranges::none_of(run.known, is_missing)) return known;
  const fs::path own = oracle::data_path("findings");
  const std::size_t given = known.size();
  for (Finding& finding : fuzz::load_findings(own)) {
    if (contains(run.known, finding.cause) && is_missing(finding.cause))
      known.push_back(std::move(finding));
  }
  if (known.size() > given) {
    write_output(formatted("The run had snapcheck's own causes. To keep them, add --known {}\n",
                           oracle::shell_word(own)));
  }
  return known;
}

/// Returns whether any cause is left.
bool narrow_to_fixed(fuzz::Acceptance& request, const fuzz::Summary& run) {
  if (!request.causes.empty()) throw UsageError("give either causes or --fixed");
  request.found.clear();
  for (const fuzz::FixedRow& row : run.fixed) {
    if (row.state == "fixed" && std::ranges::count(request.known, row.cause, &Finding::cause) > 0)
      request.causes.push_back(row.cause);
  }
  return !request.causes.empty();
}

void check_causes(const fuzz::Acceptance& request) {
  for (const std::string& cause : request.causes) {
    const auto has_it = [&](const std::vector<Finding>& findings) {
      return std::ranges::count(findings, cause, &Finding::cause) > 0;
    };
    if (has_it(request.found) || has_it(request.known)) continue;
    Suggestion suggestion(cause);
    for (const auto* findings : {&request.found, &request.known}) {
      for (const Finding& finding : *findings) suggestion.consider(finding.cause);
    }
    throw UsageError(formatted("{} is neither new in the results nor known{}", quoted_name(cause),
                               suggestion.hint()));
  }
}

/// Those of the flags, or else the built-in ones of the run. A planner has the claims that its
/// findings record.
std::vector<Tool> tools_for(const ToolFlags& flags, const fuzz::Acceptance& request,
                            const fuzz::Summary& run) {
  std::vector<const Finding*> records;
  records.reserve(request.found.size());
  for (const Finding& finding : request.found) records.push_back(&finding);
  for (const Finding& known : request.known) {
    if (std::ranges::count(run.tools, known.oracle, &fuzz::ToolRow::name) > 0)
      records.push_back(&known);
  }
  std::vector<Tool> tools = flags.describe(records.empty() ? nullptr : records.front());
  for (const Finding* record : records) {
    const auto is_own = [&](const Tool& tool) { return is_about(*record, tool); };
    if (record->oracle == oracle::engines_name || std::ranges::any_of(tools, is_own)) continue;
    if (std::optional<Tool> own = flags.count() == 0 ? flags.describe_own(*record) : std::nullopt) {
      tools.push_back(std::move(*own));
    } else if (request.causes.empty() || contains(request.causes, record->cause)) {
      throw UsageError(formatted("'{}' needs its tool: give {} {}", record->cause,
                                 record->oracle_flag, oracle::shell_word(record->oracle_argument)));
    }
  }
  return tools;
}

void check_folder(const fs::path& known, const fs::path& results) {
  if (exists(known / "finding.json"))
    throw UsageError(
        formatted("'{}' is a finding; give --known its parent folder", known.string()));
  const fs::path way = fs::relative(fs::absolute(known), fs::absolute(results));
  if (!way.empty() && *way.begin() != "..")
    throw UsageError("--known must be a folder outside the results");
}

/// What the run reported, and no tool could take care of.
std::vector<std::string> left_over(const fuzz::Acceptance& request, const fuzz::Summary& run) {
  const auto is_wanted = [&](const std::string& cause) {
    return request.causes.empty() || contains(request.causes, cause);
  };
  std::vector<std::string> lines;
  for (const Finding& finding : request.found) {
    if (finding.oracle == oracle::engines_name && is_wanted(finding.cause))
      lines.push_back(finding.cause + ": not accepted, since it is a bug in snapcheck");
  }
  for (const fuzz::FixedRow& row : run.fixed) {
    if (is_wanted(row.cause) && std::ranges::count(request.known, row.cause, &Finding::cause) == 0)
      lines.push_back(row.cause + ": not recorded as fixed, since it is not in --known");
  }
  return lines;
}

Exit run_accept(const Arguments& arguments) try {
  if (arguments.tools.known.empty())
    throw UsageError("give --known DIR, where to store the causes");
  const std::optional<std::string> language = arguments.language.chosen(named_levels);
  fuzz::Acceptance request{.found = {},
                           .known = {},
                           .folder = arguments.tools.known.front(),
                           .causes = arguments.causes,
                           .note = arguments.note.value_or(""),
                           .link = arguments.link.value_or("")};
  check_folder(request.folder, arguments.results);
  const fuzz::Summary run = read_results(arguments.results, request.found);
  fuzz::StudySettings settings{nullptr, run.definition, jobs_from(arguments.jobs),
                               arguments.count ? count_from("--cases", *arguments.count)
                                               : std::max(least_cases, times_the_run * run.cases),
                               oracle::time_from("--time", arguments.time)};
  fuzz::Definition& definition = settings.definition;
  definition.language = language.value_or(definition.language);
  if (arguments.cases.plain || !arguments.cases.without.empty())
    arguments.cases.note_in(definition);
  request.known = read_known(arguments.tools, definition);
  if (arguments.only_fixed && !narrow_to_fixed(request, run)) {
    write_output("No known cause is fixed\n");
    return Exit::success;
  }
  check_causes(request);
  std::vector<Tool> tools = tools_for(arguments.tools, request, run);
  for (Tool& tool : tools) locate(tool, arguments.tools.val);

  bool is_complete = true;
  bool has_told = false;
  const auto tell = [&](const std::string& line) {
    write_output(line + "\n");
    std::fflush(stdout);
    has_told = true;
  };
  for (const std::string& line : left_over(request, run)) {
    tell(line);
    is_complete = false;
  }
  fs::create_directories(request.folder);
  for (Tool& tool : tools) {
    tool.unreadable = tool.unreadable | language_left_out(definition, tool.kind);
    if (definition.requires_verdict || arguments.require_verdict) tool.require_answers();
    settings.tool = &tool;
    is_complete &= accept(request, settings, tell);
  }
  if (!has_told) tell("Nothing to accept");
  return is_complete ? Exit::success : Exit::negative;
} catch (const oracle::Interrupted&) {
  write_error("snapcheck: interrupted; only what is listed above was stored\n");
  return Exit::out_of_reach;
}

}  // namespace

Command accept_command() {
  const auto a = std::make_shared<Arguments>();
  std::vector<Flag> flags{
      {"results", "DIR", "The --out folder of a run, or a folder of findings", &a->results, true},
      {"causes", "CAUSE", "Accept only these; by default, all", &a->causes},
      {"--known", "DIR", "Where to store the causes; further ones are only read", &a->tools.known},
      {"--fixed", "", "Only record the known causes that are fixed", &a->only_fixed},
      {"--note", "TEXT", "A note to store with them", &a->note},
      {"--link", "URL", "A link to store with them, such as to the bug's issue", &a->link},
      {"--time", "TIME", "How long to learn rules at most", &a->time},
      {"--cases", "N", "From how many fresh cases; by default 6000, or five times the run's",
       &a->count},
      {"--jobs", "J", "How many threads; by default, one for each core", &a->jobs},
      {"--require-verdict", "", "Also learn refusals; by default, if the run had this flag",
       &a->require_verdict},
  };
  a->language.add_to(flags, named_levels, "That of the fresh cases; by default the run's");
  a->cases.add_to(flags);
  a->tools.add_to(flags);
  a->tools.add_planners_to(flags);
  return {"snapcheck accept results --known tests/known --tool mine.toml", flags,
          [a] { return run_accept(*a); }};
}

}  // namespace snapcheck::cli
