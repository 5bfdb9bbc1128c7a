#include "fuzz/aim/aimer.hpp"

#include "api/judge.hpp"
#include "fuzz/aim/deciding.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr std::uint64_t census_size = 400;
constexpr std::uint64_t turn = 4;  ///< One problem in so many is aimed.
constexpr Index candidates = 4;

// Whole numbers, so that every machine chooses the same case.
constexpr std::uint64_t worth_of_a_new_aim = 10'000;
constexpr std::uint64_t worth_of_a_new_pair = 20;

}  // namespace

bool Aimer::takes(std::uint64_t number) { return number >= census_size && number % turn == 0; }

const Aimer::Census& Aimer::census() const {
  std::call_once(has_census_, [&] {
    census_.needs.resize(aims().size());
    for (std::uint64_t number = 0; number < census_size; ++number) {
      Choices choices(seed_, number);
      Family family = generate(choices, recipe_);
      const Case example{std::move(family.task), std::move(family.plans.front())};
      const std::vector<Index> deciding = deciding_aims(example);
      if (deciding.empty()) continue;
      census_.all.add(deciding);
      if (!judge(example.task, example.plan).valid()) census_.invalid.add(deciding);
      const Features features = oracle::features_of(example);
      for (const Index aim : deciding) {
        Features& needs = census_.needs[aim];
        needs = census_.all.cases_of(aim) == 1 ? features : needs & features;
      }
    }
  });
  return census_;
}

std::uint64_t Aimer::worth_of(std::span<const Index> deciding, bool is_valid) const {
  const Coverage& alike = is_valid ? census().all : census().invalid;
  std::uint64_t worth = 0;
  for (std::size_t i = 0; i < deciding.size(); ++i) {
    worth += worth_of_a_new_aim / (1 + alike.cases_of(deciding[i]));
    for (const Index other : deciding.first(i))
      worth += alike.has_pair(deciding[i], other) ? 0 : worth_of_a_new_pair;
  }
  return worth;
}

Family Aimer::family(std::uint64_t number) const {
  Choices choices(seed_, number);
  const auto aim = static_cast<Index>(number / turn % aims().size());
  const Index partner = choices.below(aims().size());
  Recipe recipe = recipe_;
  recipe.wanted = census().needs[aim] | census().needs[partner];
  recipe.widths.percent = 0;
  // Valid plans have more that decides, and would win every time.
  const bool is_valid = choices.chance(50);

  std::optional<std::pair<std::uint64_t, Family>> best;
  for (Index i = 0; i < candidates; ++i) {
    Family family = generate(choices, recipe);
    std::uint64_t worth = 0;
    if (judge(family.task, family.plans.front()).valid() == is_valid) {
      const std::vector<Index> deciding = deciding_aims({family.task, family.plans.front()});
      worth = worth_of(deciding, is_valid);
      if (contains(deciding, aim)) worth *= contains(deciding, partner) ? 4U : 2U;
    }
    if (!best || worth > best->first) best.emplace(worth, std::move(family));
  }
  return std::move(best.value().second);
}

}  // namespace snapcheck::fuzz
