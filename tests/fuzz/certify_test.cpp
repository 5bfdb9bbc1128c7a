#include "fuzz/certify/certify.hpp"

#include <set>

#include "fuzz/campaign/summary_file.hpp"
#include "oracle/run/child.hpp"
#include "support/files.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

using Status = Conclusion::Status;

const std::vector<Alphabet>& tiny_alphabets() {
  static const std::vector<Alphabet> all{
      {"tiny", 2, {"", "(p)"}, {"", "(p)"}, {"(p)"}, {""}, {"", "(not (p))"}, {"", "(p)"}}};
  return all;
}

Summary certified(Count cases, std::vector<oracle::Tool> oracles = {}, unsigned jobs = 1,
                  Shard shard = {}) {
  const oracle::Scratch out;
  std::atomic<bool> stop = false;
  return certify({.definition = {.kind = Definition::Kind::quick_certificate,
                                 .cases = cases,
                                 .oracle_cases = 3000,
                                 .language = "all"},
                  .shard = shard,
                  .jobs = jobs,
                  .tools = std::move(oracles),
                  .out = out.path(),
                  .stop = &stop},
                 tiny_alphabets());
}

TEST(Spaces, HaveTheSizesOfTheirClosedForms) {
  EXPECT_EQ(count_orderings(2), 26);
  EXPECT_EQ(count_orderings(3), 818);
  EXPECT_EQ(Space(full_alphabets().front()).size(), 9'704'448);
  for (const auto* alphabets : {&full_alphabets(), &quick_alphabets()}) {
    for (const Alphabet& alphabet : *alphabets) {
      const Space space(alphabet);
      EXPECT_EQ(space.size(), space.row().expected) << alphabet.name;
    }
  }
}

TEST(Spaces, HoldNoCaseTwice) {
  const Space space(tiny_alphabets().front());
  std::set<std::string> seen;
  for (Count i = 0; i < space.size(); ++i) seen.insert(text_of(space.case_at(i)));
  EXPECT_EQ(seen.size(), 8 * 8 * 26 * 2);
}

TEST(Certificate, IsTheSameForAnyJobsAndShardsAndOpensAgain) {
  Summary whole = certified(500);
  Summary joined{whole.definition};
  for (Count shard = 0; shard < 3; ++shard) add_counts(joined, certified(500, {}, 2, {shard, 3}));
  joined.seconds = whole.seconds = 1;
  EXPECT_EQ(summary_json(joined), summary_json(whole));
  EXPECT_NE(certified(499).digest, whole.digest);

  const oracle::Scratch folder;
  write_file(folder.path() / certificate_name, summary_json(whole));
  EXPECT_EQ(summary_json(load_summary(folder.path())), summary_json(whole));
}

TEST(Certificate, IsRefusedOnlyIfAPlantedFaultSurvives) {
  EXPECT_EQ(conclusion_of(certified(6000)).status, Status::passed);
  const Conclusion conclusion = conclusion_of(certified(20));
  EXPECT_EQ(conclusion.status, Status::failed);
  EXPECT_TRUE(conclusion.reasons.at(0).ends_with("survived"));
}

TEST(Certificate, AllowsForFewCasesPastALimit) {
  Summary summary{.definition = {.kind = Definition::Kind::certificate, .cases = 200'000},
                  .spaces = {{}}};
  summary.cases = 199'995;
  EXPECT_TRUE(is_certified(summary));
  summary.cases = 199'900;
  EXPECT_FALSE(is_certified(summary));
}

// The generator's own test shows that it catches them all.
void expect_refusal_to_faults(std::size_t one_in) {
  std::vector<oracle::Tool> oracles;
  for (std::size_t i = 0; i < oracle::planted_faults().size(); i += one_in) {
    oracles.push_back(oracle::describe_tool(
        "--oracle", "fault:" + std::string(oracle::planted_faults()[i].name), {}));
  }
  const Conclusion conclusion = conclusion_of(certified(20, oracles, 2));
  EXPECT_EQ(conclusion.status, Status::failed);
  for (const oracle::Tool& oracle : oracles) {
    const std::string name = oracle.name.substr(oracle::fault_prefix.size());
    EXPECT_TRUE(contains(conclusion.reasons, "new finding: fault-" + name)) << name;
  }
}

TEST(Certificate, IsRefusedToAPlantedFault) {
  expect_refusal_to_faults(oracle::planted_faults().size());
}

TEST(SlowCertificate, IsRefusedToASampleOfThePlantedFaults) { expect_refusal_to_faults(9); }

}  // namespace
}  // namespace snapcheck::fuzz
