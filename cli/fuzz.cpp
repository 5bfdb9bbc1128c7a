#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "pddl/strata.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

struct Arguments {
  RunFlags run;
  std::optional<std::string> time;
  std::optional<std::string> cases;
  LanguageFlags language;
  std::vector<std::string> from;
};

/// A case that uses what snapcheck leaves out is skipped with a warning. Any other error is one.
std::vector<fuzz::GivenCase> load_given(const std::vector<std::string>& folders,
                                        fuzz::Count& left_out) {
  std::vector<fuzz::GivenCase> given;
  for (const std::string& folder : folders) {
    for (const std::filesystem::path& path : cases_in(folder)) {
      Diagnostics diagnostics;
      std::optional<Case> example = oracle::load_case(path, diagnostics);
      const auto unsupported =
          std::ranges::find(diagnostics, Diagnostic::Kind::unsupported, &Diagnostic::kind);
      if (unsupported != diagnostics.end()) {
        ++left_out;
        write_error(formatted("{}: warning: left out: {}\n", path.string(), unsupported->message));
      } else if (example && !is_stratified(example->task.domain)) {
        ++left_out;
        write_error(
            formatted("{}: warning: left out: its rules are not stratified\n", path.string()));
      } else if (example) {
        const bool has_record = exists(path / "finding.json");
        given.push_back({path, std::move(*example),
                         has_record ? fuzz::load_finding(path).writing
                                    : fuzz::Writing{.own_text = oracle::load_text(path)}});
      } else {
        oracle::refuse_case(path, diagnostics);
      }
    }
  }
  return given;
}

std::string fingerprint_of(const std::vector<fuzz::GivenCase>& given) {
  std::uint64_t hash = 0;
  for (const fuzz::GivenCase& each : given) {
    const oracle::CaseText text = write_case(each.example, each.writing);
    hash = mix_text(hash, text.domain + text.problem + text.plan);
  }
  return given.empty() ? "" : formatted("{:016x}", hash);
}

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
  const std::vector<fuzz::GivenCase> given = load_given(arguments.from, left_out);
  if (given.empty() && left_out > 0) {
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
      {"--from", "DIR", "Also compare the cases below DIR, and mutations of them; may be repeated",
       &a->from},
  };
  a->language.add_to(flags, named_levels, help_for_levels);
  a->run.add_to(flags);
  a->run.tools.add_planners_to(flags);
  a->run.tools.add_baseline_to(flags);
  return {"snapcheck fuzz --oracle val --time 10m --out results", flags,
          [a] { return run_fuzz(*a); }};
}

}  // namespace snapcheck::cli
