#include "cli/run_flags.hpp"

#include <sched.h>

#include <set>
#include <sstream>

#include "cli/progress.hpp"
#include "cli/terminal.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "fuzz/report/reports.hpp"
#include "oracle/case/levels.hpp"
#include "snapcheck/snapcheck.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

constexpr fuzz::Count most_jobs = 1024;

unsigned usable_cores() {
  cpu_set_t cores;
  return ::sched_getaffinity(0, sizeof cores, &cores) == 0
             ? static_cast<unsigned>(CPU_COUNT(&cores))
             : 1;
}

void note_in(fuzz::Definition& definition, const oracle::Tool& tool) {
  if (tool.flag == "--tool") {
    // Shards may have the file in different places, but must have the same file.
    definition.tool_files.push_back(formatted("{} {:016x}", tool.name, tool.file_hash));
  } else if (tool.flag != "--oracle-server") {
    (tool.is_planner() ? definition.planners : definition.oracles).push_back(tool.argument);
  }
}

}  // namespace

fuzz::Shard shard_from(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) {
    throw UsageError(formatted("--shard takes I/N, such as 2/8, not '{}'", text));
  }
  const fuzz::Count number = count_from("--shard", text.substr(0, slash));
  const fuzz::Count count = count_from("--shard", text.substr(slash + 1), 1);
  if (number > count || count > 1'000'000) {
    throw UsageError(formatted("there is no shard {}", text));
  }
  return {(number + count - 1) % count, count};
}

unsigned jobs_from(const std::optional<std::string>& flag) {
  return flag ? static_cast<unsigned>(std::min(count_from("--jobs", *flag, 1), most_jobs))
              : usable_cores();
}

void LanguageFlags::add_to(std::vector<Flag>& flags, const char* levels, const char* help) {
  flags.insert(flags.end(),
               {
                   {"--language", levels, help, &level},
                   {"--requirements", "FLAG,...",
                    "Instead, just what these flags allow, such as :strips,:typing", &requirements},
               });
}

std::optional<std::string> LanguageFlags::chosen(const char* levels) const {
  if (level && requirements) throw UsageError("give --language or --requirements, not both");
  if (requirements) return oracle::requirements_from(*requirements);
  if (level) choice_of("--language", *level, levels);
  return level;
}

void CaseFlags::add_to(std::vector<Flag>& flags) {
  flags.insert(flags.end(),
               {
                   {"--without", "FEATURE,...",
                    "Leave out these features, or forms of writing; may be repeated", &without},
                   {"--plain", "", "Write every case in one plain style", &plain},
               });
}

void CaseFlags::note_in(fuzz::Definition& definition) const {
  std::set<std::string> names;
  for (const std::string& list : without) {
    std::istringstream parts(list);
    for (std::string name; std::getline(parts >> std::ws, name, ',');) names.insert(name);
  }
  definition.without.assign(names.begin(), names.end());
  definition.is_plain = plain;
}

void RunFlags::add_to(std::vector<Flag>& flags) {
  flags.insert(flags.end(),
               {
                   {"--seed", "S", "The seed of the random cases", &seed},
                   {"--jobs", "J", "How many threads; by default, one for each core", &jobs},
                   {"--shard", "I/N", "Take only the Ith of N shares of the cases", &shard},
                   {"--out", "DIR",
                    "Where to write the results; by default, a new folder in snapcheck-out", &out},
               });
  cases.add_to(flags);
  tools.add_to(flags);
  tools.add_known_to(flags);
  flags.push_back({"--require-verdict", "",
                   "Make it a finding if a tool refuses a well-formed case, or a planner gives up",
                   &require_verdict});
}

fuzz::RunSettings RunFlags::settings(const std::optional<std::string>& language) const {
  fuzz::RunSettings settings{.definition = {.version = version(),
                                            .commit = built_from(),
                                            .seed = count_from("--seed", seed),
                                            .requires_verdict = require_verdict,
                                            .servers = tools.named.at("--oracle-server")},
                             .shard = shard ? shard_from(*shard) : fuzz::Shard{},
                             .jobs = jobs_from(jobs),
                             .tools = tools.describe(),
                             .stop = &stop_flag()};
  fuzz::Definition& definition = settings.definition;
  cases.note_in(definition);
  const bool needs_all = std::ranges::any_of(settings.tools, [](const oracle::Tool& tool) {
    const oracle::Fault* fault = fault_of(tool);
    return fault != nullptr && fault->needs_all_features;
  });
  definition.language = language.value_or(needs_all ? "all" : "full");
  // A wrong name is an error without any tool too.
  if (settings.tools.empty()) language_left_out(definition, oracle::Tool::Kind::validator);
  settings.known = tools.known_causes(settings.tools);
  for (oracle::Tool& tool : settings.tools) {
    if (tool.is_planner()) definition.claims = tools.claims.as_text();
    tool.unreadable = tool.unreadable | language_left_out(definition, tool.kind);
    if (require_verdict) tool.require_answers();
    note_in(definition, tool);
    append(definition.tools, std::array{tool.flag, tool.argument});
  }
  for (const fuzz::Finding& known : settings.known) {
    if (std::ranges::any_of(settings.tools,
                            [&](const auto& tool) { return is_about(known, tool); }))
      definition.known.push_back(known.cause);
  }
  definition.tool_flags = tools.as_words();
  definition.known_folders = tools.known;
  settings.baseline = tools.describe_baseline(settings.tools);
  for (oracle::Tool& tool : settings.tools) locate(tool, tools.val);
  if (settings.baseline) {
    definition.baseline = settings.baseline->argument;
    settings.baseline->unreadable = settings.tools.front().unreadable;
    if (require_verdict) settings.baseline->require_answers();
    // --val is the version under test.
    locate(*settings.baseline);
    // A broken one would share each wrong rejection, and so excuse it.
    const fuzz::Causes causes(*settings.baseline, {});
    if (!settings.baseline->is_planner() && !fuzz::OpenTool(causes).accepts_anything())
      throw UsageError("the baseline does not accept even a trivial plan; does it run?");
  }
  return settings;
}

fuzz::Summary with_progress(fuzz::RunSettings& settings, const fuzz::OutFolder& out,
                            const std::function<fuzz::Summary()>& run) {
  settings.out = out.path();
  ProgressLine line;
  settings.on_progress = [&](const fuzz::Progress& progress) { line.show(progress); };
  return run();
}

Exit conduct(fuzz::RunSettings& settings, const fuzz::OutFolder& out,
             const std::function<fuzz::Summary()>& run) {
  return conclude(with_progress(settings, out, run), out);
}

Exit conclude(const fuzz::Summary& summary, const fuzz::OutFolder& out) {
  using enum fuzz::Conclusion::Status;
  out.write_results(summary);
  const auto [status, headline, reasons] = conclusion_of(summary);
  write_output(formatted("{}\n{}. Results are in {}\n", text_report(summary),
                         painted(headline, status == passed ? Colour::green : Colour::red),
                         out.path().string()));
  for (const std::string& reason : reasons) write_output(formatted("  {}\n", reason));
  return status == passed ? Exit::success
                          : (status == failed ? Exit::negative : Exit::out_of_reach);
}

}  // namespace snapcheck::cli
