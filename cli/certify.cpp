#include "fuzz/certify/certify.hpp"

#include "cli/auto_language.hpp"
#include "cli/check_certificate.hpp"
#include "cli/subjects.hpp"
#include "cli/terminal.hpp"
#include "fuzz/certify/subject.hpp"
#include "oracle/run/child.hpp"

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
                 [&] { return fuzz::certify(settings); });
}

Exit certify_subjects(const Arguments& arguments) {
  if (arguments.time && arguments.run.shard)
    throw UsageError(
        "shards that stop at a time would finish no space together; give --time or --shard");
  const std::optional<std::string> language = arguments.language.chosen(levels_and_auto);
  const RunFlags flags = with_subjects(arguments.run, arguments.subjects);
  fuzz::RunSettings settings = flags.settings(language == "auto" ? "all" : language);
  const auto time_limit =
      arguments.time ? std::optional(oracle::time_from("--time", *arguments.time)) : std::nullopt;
  const fuzz::OutFolder out(flags.out);
  if (language == "auto" && !settle_language(settings, flags, out.path()))
    return Exit::out_of_reach;
  make_subjects(settings);
  set_size(settings.definition, arguments);
  settings.time_limit = time_limit;
  return conduct(settings, out, [&] { return fuzz::certify_subjects(settings); });
}

Exit check(const Arguments& arguments) {
  const RunFlags& flags = arguments.run;
  if (arguments.quick || arguments.oracle_cases || arguments.time || arguments.language.level ||
      arguments.language.requirements || flags.seed != RunFlags().seed || flags.cases.plain ||
      !flags.cases.without.empty())
    throw UsageError("--check takes the seed, the language and the sizes from the certificate");
  return check_certificate(arguments.check.value(), flags);
}

Exit run_certify(const Arguments& arguments) {
  outlive_readers();
  if (arguments.check) return check(arguments);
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
