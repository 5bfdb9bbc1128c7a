#include "cli/auto_language.hpp"
#include "cli/given_flags.hpp"
#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"
#include "fuzz/campaign/campaign.hpp"

namespace snapcheck::cli {
namespace {

struct Arguments {
  RunFlags run;
  std::optional<std::string> time;
  std::optional<std::string> cases;
  LanguageFlags language;
  GivenFlags given;
};

/// So that it is an error before the results' folder has been made.
void check_tools(const fuzz::RunSettings& settings) {
  for (const oracle::Tool& tool : settings.tools) {
    if (tool.is_planner()) language_for(settings.definition, tool.unreadable);
    if (tool.is_guided && settings.tools.size() > 1)
      throw UsageError("a libFuzzer target chooses its own cases, so it needs a run of its own");
  }
  if (std::ranges::none_of(settings.tools, &oracle::Tool::is_planner))
    recipe_for(settings.definition, settings.tools);
}

Exit run_fuzz(const Arguments& arguments) {
  outlive_readers();
  if (arguments.time && arguments.cases) throw UsageError("give --time or --cases, not both");
  const std::optional<std::string> language = arguments.language.chosen(levels_and_auto);
  const bool is_auto = language == "auto";
  if (is_auto && arguments.run.tools.count() == 0) throw UsageError("--language auto needs a tool");
  fuzz::RunSettings settings = arguments.run.settings(is_auto ? "all" : language);
  check_tools(settings);
  const std::optional<fuzz::Count> cases =
      arguments.cases ? std::optional(count_from("--cases", *arguments.cases)) : std::nullopt;
  const oracle::Milliseconds time = oracle::time_from("--time", arguments.time.value_or("60s"));
  fuzz::Count left_out = 0;
  fuzz::Given given = arguments.given.load(left_out);
  if (given.cases.empty() && left_out > 0) {
    write_error("snapcheck: error: every case of --from was left out\n");
    return Exit::out_of_reach;
  }

  const fuzz::OutFolder out(arguments.run.out);
  if (is_auto) {
    auto samples = settle_language(settings, arguments.run, out.path());
    if (!samples) return Exit::out_of_reach;
    given.samples = std::move(*samples);
  }
  settings.definition.cases = cases;
  if (!cases) settings.time_limit = time;
  settings.definition.given = fingerprint_of(given);
  return conduct(settings, out, [&] {
    fuzz::Summary summary = run_campaign(settings, given);
    if (left_out > 0 && settings.shard.index == 0) {
      summary.mix["discards"]["given-cases"] = left_out;
    }
    return summary;
  });
}

}  // namespace

Command fuzz_command() {
  const auto a = std::make_shared<Arguments>();
  std::vector<Flag> flags{
      {"--time", "TIME", "How long to run, such as 90s, 10m or 2h; by default 60s", &a->time},
      {"--cases", "N", "How many cases to compare instead, in all shards together", &a->cases},
  };
  a->given.add_to(flags,
                  "Also compare your own cases below DIR, and mutations of them; may be repeated");
  a->language.add_to(
      flags, levels_and_auto,
      "How much of PDDL; by default full, and with auto what the tool turns out to read");
  a->run.add_to(flags);
  a->run.tools.add_planners_to(flags);
  a->run.tools.add_baseline_to(flags);
  return {"snapcheck fuzz --oracle val --time 10m --out results", flags,
          [a] { return run_fuzz(*a); }};
}

}  // namespace snapcheck::cli
