#include "cli/given_flags.hpp"
#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "oracle/case/sequence.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

struct Arguments {
  std::string seed = "1";
  std::string count = "10";
  std::string out;
  LanguageFlags language;
  CaseFlags cases;
  GivenFlags given;
  bool solvable = false;
};

/// A folder with this very case may be there, but nothing else is overwritten.
void check_is_free(const std::filesystem::path& folder, const oracle::CaseText& text) {
  for (const oracle::CaseFile& file : oracle::case_files) {
    if (exists(folder / file.name) && read_file(folder / file.name) != text.*file.text) {
      throw FileError(formatted("'{}' holds another case; choose another --out", folder.string()));
    }
  }
}

/// Makes the text of the case of some number.
using Source = std::function<oracle::CaseText(fuzz::Count)>;

Source cases_for(const fuzz::Definition& definition, fuzz::Count count, const fuzz::Given& given) {
  const fuzz::Recipe recipe = recipe_for(definition);
  const auto aimer = std::make_shared<fuzz::Aimer>(definition.seed, recipe);
  return [=, &given, seed = definition.seed](fuzz::Count number) {
    const fuzz::Family family = batch_of(seed, number, count, recipe, given, aimer.get()).family;
    return write_case(family.task, family.plans.front(), family.style);
  };
}

Source problems_for(const fuzz::Definition& definition, const fuzz::Given& given) {
  return [&given, seed = definition.seed, language = language_for(definition)](fuzz::Count number) {
    fuzz::Mix uncounted;
    const fuzz::Family family = problem_of(seed, number, language, given, uncounted).family;
    const Case known{family.task, family.plans.front()};
    oracle::CaseText text = oracle::text_for_planners(known);
    if (!language.has(Requirement::durative_actions) && oracle::is_sequence(known.task, known.plan))
      text.plan = oracle::print_sequence(known.task, known.plan);
    return text;
  };
}

Exit run_generate(const Arguments& arguments) {
  const fuzz::Count count = count_from("--count", arguments.count);
  fuzz::Definition definition{.seed = count_from("--seed", arguments.seed),
                              .language = arguments.language.chosen(named_levels).value_or("full")};
  arguments.cases.note_in(definition);
  fuzz::Count left_out = 0;
  const fuzz::Given given = arguments.given.load(left_out);
  if (given.cases.empty() && left_out > 0) throw UsageError("every case of --from was left out");
  const Source source =
      arguments.solvable ? problems_for(definition, given) : cases_for(definition, count, given);
  std::filesystem::create_directories(arguments.out);
  for (fuzz::Count number = 0; number < count; ++number) {
    const oracle::CaseText text = source(number);
    const auto folder = std::filesystem::path(arguments.out) / formatted("case-{:06}", number);
    check_is_free(folder, text);
    save_case(text, folder);
  }
  write_output(formatted("Wrote {} to {}\n", counted(count, "case"), arguments.out));
  return Exit::success;
}

}  // namespace

Command generate_command() {
  const auto a = std::make_shared<Arguments>();
  std::vector<Flag> flags{
      {"--seed", "S", "The seed; a campaign on your own validator has the same cases", &a->seed},
      {"--count", "N", "How many cases", &a->count},
      {"--out", "DIR", "Where to write a folder for each case", &a->out, true},
      {"--solvable", "", "Write problems for planners, each with its known plan", &a->solvable},
  };
  a->given.add_to(flags, "Make some cases by mutating your own below DIR; may be repeated");
  a->language.add_to(flags, named_levels, help_for_levels);
  a->cases.add_to(flags);
  return {"snapcheck generate --seed 7 --count 100 --out cases", flags,
          [a] { return run_generate(*a); }};
}

}  // namespace snapcheck::cli
