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

Exit run_fuzz(const Arguments& arguments) {
  outlive_readers();
  if (arguments.time && arguments.cases) throw UsageError("give --time or --cases, not both");
  fuzz::RunSettings settings = arguments.run.settings(arguments.language.chosen(named_levels));
  // A language without actions is an error now, and not once the results' folder has been made.
  for (const oracle::Tool& tool : settings.tools) {
    if (tool.is_planner()) language_for(settings.definition, tool.unreadable);
  }
  if (std::ranges::none_of(settings.tools, &oracle::Tool::is_planner))
    recipe_for(settings.definition, settings.tools);
  if (arguments.cases) {
    settings.definition.cases = count_from("--cases", *arguments.cases);
  } else {
    settings.time_limit = oracle::time_from("--time", arguments.time.value_or("60s"));
  }
  fuzz::Count left_out = 0;
  const fuzz::Given given = arguments.given.load(left_out);
  if (given.cases.empty() && left_out > 0) {
    write_error("snapcheck: error: every case of --from was left out\n");
    return Exit::out_of_reach;
  }
  settings.definition.given = fingerprint_of(given);
  return conduct(settings, arguments.run.out, [&] {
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
  a->language.add_to(flags, named_levels, help_for_levels);
  a->run.add_to(flags);
  a->run.tools.add_planners_to(flags);
  a->run.tools.add_baseline_to(flags);
  return {"snapcheck fuzz --oracle val --time 10m --out results", flags,
          [a] { return run_fuzz(*a); }};
}

}  // namespace snapcheck::cli
