#include "fuzz/certify/conformance.hpp"

#include "oracle/faults/faults.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

TEST(Conformance, CatchesThePlantedFaults) {
  const std::vector<oracle::SemanticRule> rules = oracle::conformance_suite();
  std::vector<std::string_view> survivors;
  for (const oracle::Fault& fault : oracle::planted_faults()) {
    const auto shows_it = [&](const oracle::KnownCase& known) {
      return !known.answer.fails_as(FailureKind::malformed) &&
             fault.shows_on(known.example.task, known.example.plan, known.answer);
    };
    const auto is_broken = [&](const oracle::SemanticRule& rule) {
      return std::ranges::any_of(rule.cases, shows_it);
    };
    if (std::ranges::none_of(rules, is_broken)) survivors.push_back(fault.name);
  }
  // No predicate of the suite has three arguments.
  EXPECT_EQ(survivors, std::vector<std::string_view>{"third-argument-ignored"});
}

}  // namespace
}  // namespace snapcheck::fuzz
