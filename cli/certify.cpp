#include "fuzz/certify/certify.hpp"

#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"

namespace snapcheck::cli {
namespace {

struct Arguments {
  RunFlags run;
  bool quick = false;
  std::optional<std::string> oracle_cases;
};

Exit run_certify(const Arguments& arguments) {
  using enum fuzz::Definition::Kind;
  outlive_readers();
  fuzz::RunSettings settings = arguments.run.settings("all");
  if (std::ranges::any_of(settings.tools, [](const oracle::Tool& tool) {
        return tool.kind != oracle::Tool::Kind::validator;
      }))
    throw UsageError(
        "a certificate is about validators; test a planner or a rewriter with snapcheck fuzz");
  settings.definition.kind = arguments.quick ? quick_certificate : certificate;
  settings.definition.cases = arguments.quick ? fuzz::quick_random_cases : fuzz::full_random_cases;
  if (arguments.oracle_cases) {
    settings.definition.oracle_cases = count_from("--oracle-cases", *arguments.oracle_cases, 1);
  }
  return conduct(settings, fuzz::OutFolder(arguments.run.out), [&] {
    return certify(settings, arguments.quick ? fuzz::quick_alphabets() : fuzz::full_alphabets());
  });
}

}  // namespace

Command certify_command() {
  const auto a = std::make_shared<Arguments>();
  std::vector<Flag> flags{
      {"--quick", "", "Use smaller spaces and fewer random cases", &a->quick},
      {"--oracle-cases", "N", "How many random cases each oracle gets; by default, what suits it",
       &a->oracle_cases},
  };
  a->run.add_to(flags);
  return {"snapcheck certify --quick --out certificate", flags, [a] { return run_certify(*a); }};
}

}  // namespace snapcheck::cli
