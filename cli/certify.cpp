#include "fuzz/certify/certify.hpp"

#include "cli/auto_language.hpp"
#include "cli/subjects.hpp"
#include "cli/terminal.hpp"
#include "fuzz/campaign/summary_file.hpp"
#include "fuzz/certify/check.hpp"
#include "fuzz/certify/subject.hpp"
#include "fuzz/report/reports.hpp"
#include "oracle/run/child.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

using fuzz::Definition;

struct Arguments {
  RunFlags run;
  bool quick = false;
  std::optional<std::string> oracle_cases;
  std::vector<std::string> subjects;
  LanguageFlags language;
  std::optional<std::string> time;
  std::optional<std::string> check;
};

const std::vector<fuzz::Alphabet>& alphabets_of(const Definition& definition) {
  return definition.kind == Definition::Kind::quick_certificate ? fuzz::quick_alphabets()
                                                                : fuzz::full_alphabets();
}

void set_size(Definition& definition, const Arguments& arguments) {
  const bool is_quick = arguments.quick;
  definition.kind = is_quick ? Definition::Kind::quick_certificate : Definition::Kind::certificate;
  if (arguments.oracle_cases)
    definition.oracle_cases = count_from("--oracle-cases", *arguments.oracle_cases, 1);
  definition.cases = arguments.subjects.empty()
                         ? (is_quick ? fuzz::quick_random_cases : fuzz::full_random_cases)
                         : definition.oracle_cases.value_or(is_quick ? fuzz::quick_subject_cases
                                                                     : fuzz::full_subject_cases);
}

Exit certify_engines(const Arguments& arguments) {
  if (arguments.language.level || arguments.language.requirements || arguments.time) {
    throw UsageError(
        "--language, --requirements and --time need a --subject; the engines are certified on the "
        "whole language");
  }
  fuzz::RunSettings settings = arguments.run.settings("all");
  require_validators(settings.tools);
  set_size(settings.definition, arguments);
  return conduct(settings, fuzz::OutFolder(arguments.run.out),
                 [&] { return certify(settings, alphabets_of(settings.definition)); });
}

Exit certify_subjects(const Arguments& arguments) {
  if (arguments.time && arguments.run.shard)
    throw UsageError(
        "shards that stop at a time would finish no space together; give --time or --shard");
  const std::optional<std::string> language = arguments.language.chosen(levels_and_auto);
  const RunFlags flags = with_subjects(arguments.run, arguments.subjects);
  fuzz::RunSettings settings = flags.settings(language == "auto" ? "all" : language);
  if (arguments.time) oracle::time_from("--time", *arguments.time);
  const fuzz::OutFolder out(flags.out);
  if (language == "auto" && !settle_language(settings, flags, out.path()))
    return Exit::out_of_reach;
  make_subjects(settings);
  set_size(settings.definition, arguments);
  if (arguments.time) settings.time_limit = oracle::time_from("--time", *arguments.time);
  return conduct(settings, out, [&] { return fuzz::certify_subjects(settings); });
}

/// The settings by which a certificate was made. Its subjects must be in the flags, or built in:
/// no command is run on a file's word.
fuzz::RunSettings settings_of(const fuzz::Summary& certificate, RunFlags flags) {
  const Definition& made = certificate.definition;
  flags.shard.reset();
  flags.cases = {made.without, made.is_plain};
  if (certificate.has_subject()) {
    flags = with_subjects(flags, made.subjects);
  } else if (flags.tools.count() > 0) {
    throw UsageError("this certificate has no subject, and its oracles are no part of its digest");
  }
  fuzz::RunSettings settings = flags.settings(made.language);
  if (certificate.has_subject()) make_subjects(settings);
  Definition& definition = settings.definition;
  std::tie(definition.kind, definition.seed, definition.cases, definition.exhaustive_cases) =
      std::tie(made.kind, made.seed, made.cases, made.exhaustive_cases);
  settings.shard = certificate.shard;
  return settings;
}

Exit check_certificate(const Arguments& arguments) {
  const RunFlags& flags = arguments.run;
  if (arguments.quick || arguments.oracle_cases || arguments.time || arguments.language.level ||
      arguments.language.requirements || flags.seed != RunFlags().seed || flags.cases.plain ||
      !flags.cases.without.empty())
    throw UsageError("--check takes the seed, the language and the sizes from the certificate");
  const fuzz::Summary certificate = fuzz::load_summary(arguments.check.value());
  const fuzz::Shard slices = flags.shard ? shard_from(*flags.shard) : fuzz::Shard{};
  require_repeatable(certificate, slices);
  fuzz::RunSettings settings = settings_of(certificate, flags);
  settings.slices = slices;
  if (certificate.definition.commit != settings.definition.commit) {
    write_output(
        formatted("It was made by commit {}, and this is {}, which may generate other cases.\n",
                  certificate.definition.commit, settings.definition.commit));
  }
  for (const oracle::Tool& tool : settings.tools) {
    const auto row = std::ranges::find(certificate.tools, tool.name, &fuzz::ToolRow::name);
    if (row != certificate.tools.end() && row->version != tool.version)
      write_output(
          formatted("It is of {} ({}), and this is {}.\n", tool.name, row->version, tool.version));
  }
  flush_output();

  const oracle::Scratch scratch;
  const fuzz::OutFolder out(flags.out.value_or(scratch.path().string()));
  const fuzz::Summary again = with_progress(settings, out, [&] {
    return certificate.has_subject() ? fuzz::certify_subjects(settings)
                                     : certify(settings, alphabets_of(settings.definition));
  });
  if (again.interrupted) throw oracle::Interrupted();
  const std::vector<std::string> differences = differences_between(certificate, again, slices);
  const bool has_compared = again.digest != fuzz::Digest{};
  if (differences.empty() && !has_compared) {
    write_output("This shard has none of the certificate's cases, so nothing was checked.\n");
    return Exit::out_of_reach;
  }
  write_output(formatted("{}{}: {}.\n",
                         differences.empty()
                             ? painted("The digests match", Colour::green)
                             : painted("The certificate does not match", Colour::red),
                         flags.shard ? " in shard " + *flags.shard : "", digest_of(again, slices)));
  for (const std::string& difference : differences) write_output(formatted("  {}\n", difference));
  return differences.empty() ? Exit::success : Exit::negative;
}

Exit run_certify(const Arguments& arguments) {
  outlive_readers();
  if (arguments.check) return check_certificate(arguments);
  return arguments.subjects.empty() ? certify_engines(arguments) : certify_subjects(arguments);
}

}  // namespace

Command certify_command() {
  const auto a = std::make_shared<Arguments>();
  std::vector<Flag> flags{
      {"--subject", "NAME",
       "Certify this validator, and not the engines; twice, two against each other", &a->subjects},
      {"--quick", "", "Use smaller spaces and fewer random cases", &a->quick},
      {"--time", "TIME",
       "How long a subject gets; the certificate names the spaces that it finished", &a->time},
      {"--oracle-cases", "N", "How many random cases each oracle gets; by default, what suits it",
       &a->oracle_cases},
      {"--check", "FILE", "Run this certificate again, or a --shard of it, and compare the digests",
       &a->check},
  };
  a->language.add_to(flags, levels_and_auto, "How much of PDDL a subject gets; by default full");
  a->run.add_to(flags);
  return {
      "snapcheck certify --quick --language paper --subject mine --oracle-python "
      "mine=check.py:judge",
      flags, [a] { return run_certify(*a); }};
}

}  // namespace snapcheck::cli
