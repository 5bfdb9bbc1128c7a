// Runs the cases of a campaign with a tool on some mutants, for scripts/mutants.
//
// It reads JSON: the `seed`, the number of `cases`, the `total` of mutants, and the numbers of the
// `mutants` to try. It writes a list with what became of each.

#include <nlohmann/json.hpp>

#include <iostream>

#include "api/judge.hpp"
#include "bench/mutants/trial.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::mutation {
namespace {

using fuzz::Count;
using nlohmann::json;
using oracle::Mistake;

constexpr auto mistake_names =
    std::to_array<std::string_view>({"", "verdict", "metric", "refusal", "crash", "hang"});

/// What has become of a mutant on one kind of case.
struct Fate {
  Count infections = 0;  ///< The cases that it was run on.
  Count cases = 0;       ///< Up to and with the one that showed it.
  Mistake mistake = Mistake::none;

  bool is_shown() const { return mistake != Mistake::none; }
};

void to_json(json& result, const Fate& fate) {
  result = {{"infections", fate.infections},
            {"cases", fate.cases},
            {"mistake", mistake_names.at(static_cast<std::size_t>(fate.mistake))}};
}

struct Fates {
  Fate by_default;
  Fate with_options;
  Fate if_unsupported;  ///< No validator is asked about such a case.
};

/// Tries the living mutants on the case with this number.
void try_case(Count number, const Task& task, const Plan& plan, const Options& options,
              std::span<const Number> living, std::vector<Fates>& fates) try {
  const Outcome right = judge_with_state(task, plan, options);
  Fate Fates::* kind = options == Options{} ? &Fates::by_default : &Fates::with_options;
  if (right.fails_as(FailureKind::unsupported)) {
    if (kind == &Fates::with_options) return;
    kind = &Fates::if_unsupported;
  }
  const auto start = std::chrono::steady_clock::now();
  const Subject subject(task, plan, options);
  const auto usual =
      std::chrono::ceil<std::chrono::microseconds>(std::chrono::steady_clock::now() - start);
  if (subject.outcomes() != std::array{right, right}) {
    throw std::runtime_error(
        formatted("without a mutant, the copy differs from the fast validator on case {}", number));
  }
  std::vector<Number> infected;
  std::ranges::copy_if(living, std::back_inserter(infected), [&](Number mutant) {
    return !(fates[mutant].*kind).is_shown() && subject.infects(mutant);
  });
  const std::vector<Mistake> mistakes = try_mutants(subject, infected, usual);
  for (std::size_t i = 0; i < infected.size(); ++i) {
    Fate& fate = fates[infected[i]].*kind;
    ++fate.infections;
    fate.mistake = mistakes[i];
    if (fate.is_shown()) fate.cases = number + 1;
  }
} catch (const LimitExceeded&) {  // NOLINT(bugprone-empty-catch): a campaign discards it too.
}

json hunt(const json& job) {
  const Count cases = job.at("cases");
  const std::size_t total = job.at("total");
  const std::vector<Number> mutants = job.at("mutants");
  switches.infected.resize(total);
  std::vector<Fates> fates(total);
  std::vector<Number> living = mutants;
  const fuzz::Recipe recipe = fuzz::recipe_for({.language = "all"});
  const std::uint64_t seed = job.at("seed");
  const fuzz::Aimer aimer(seed, recipe);
  for (Count unit = 0, number = 0; number < cases && !living.empty(); ++unit) {
    const fuzz::Family family = fuzz::batch_of(seed, unit, cases, recipe, {}, &aimer).family;
    for (const Plan& plan : family.plans) {
      try_case(number, family.task, plan, {}, living, fates);
      std::erase_if(living, [&](Number mutant) { return fates[mutant].by_default.is_shown(); });
      if (family.other_options.value_or(Options{}) != Options{})
        try_case(number, family.task, plan, *family.other_options, living, fates);
      ++number;
    }
  }
  json rows = json::array();
  for (const Number mutant : mutants) {
    rows.push_back({{"number", mutant},
                    {"by_default", fates[mutant].by_default},
                    {"with_options", fates[mutant].with_options},
                    {"if_unsupported", fates[mutant].if_unsupported}});
  }
  return rows;
}

}  // namespace
}  // namespace snapcheck::mutation

int main() try {
  std::cout << snapcheck::mutation::hunt(nlohmann::json::parse(std::cin)) << '\n';
} catch (const std::exception& error) {
  std::cerr << "mutants: " << error.what() << '\n';
  return 2;
}
