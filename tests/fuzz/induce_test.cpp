#include "fuzz/learn/induce.hpp"

#include <gtest/gtest.h>

namespace snapcheck::fuzz {
namespace {

/// Each case has "common" seven times in ten, and each of the others once in ten.
Traits random_traits(std::uint64_t number) {
  Traits traits;
  for (const std::string name : {"a", "b", "c", "d", "e", "common"}) {
    if (mix(mix_text(number, name), 1) % 10 < (name == "common" ? 7U : 1U)) traits[name] = 1;
  }
  return traits;
}

class Induction : public ::testing::Test {
 protected:
  Induction() {
    for (std::uint64_t i = 0; i < 3000; ++i) background_.add(random_traits(i));
  }

  void add(int count, const Traits& cause, const std::string& mistake = "rejects-valid",
           const std::vector<std::string>& words = {}) {
    for (int i = 0; i < count; ++i) {
      examples_.push_back({mistake, words, random_traits(10'000 + examples_.size())});
      add_all(examples_.back().traits, cause);
    }
  }

  std::vector<Clause> clauses() const {
    std::vector<Clause> all;
    for (const Cluster& cluster : induce(examples_, background_)) all.push_back(cluster.clause);
    std::ranges::sort(all, {}, &Clause::traits);
    return all;
  }

 private:
  Background background_;
  std::vector<Signs> examples_;
};

TEST_F(Induction, OneBugIsOneClauseWhicheverWayItsVerdictsAreWrong) {
  const Traits cause{{"a", 1}, {"b", 1}};
  add(10, cause);
  add(10, cause, "accepts-goal");
  add(2, cause, "wrong-metric");
  EXPECT_EQ(clauses(), (std::vector<Clause>{{{"wrong-answer"}, cause}}));
}

TEST_F(Induction, TwoBugsAreTwoClausesEvenIfTheyShareATrait) {
  add(15, {{"a", 1}, {"b", 1}});
  add(15, {{"a", 1}, {"c", 1}});
  add(15, {{"d", 1}, {"common", 1}});
  const std::vector<Clause> found = clauses();
  ASSERT_EQ(found.size(), 3);
  EXPECT_EQ(found[0].traits, (Traits{{"a", 1}, {"b", 1}}));
  EXPECT_EQ(found[1].traits, (Traits{{"a", 1}, {"c", 1}}));
  EXPECT_TRUE(found[2].traits.contains("d"));
}

TEST_F(Induction, AClauseKeepsTheWordsThatDoNotVary) {
  for (const char* name : {"k", "l", "m", "n", "o"}) add(4, {{"a", 1}}, "refuses", {"bad", name});
  EXPECT_EQ(clauses(), (std::vector<Clause>{{{"refuses"}, {{"a", 1}}, {"bad"}}}));
}

TEST(Induce, ASignalAloneSaysNothing) {
  const std::vector<Signs> examples{{"crash", {"sigsegv"}, {}}};
  EXPECT_TRUE(induce(examples, {}).front().clause.says_nothing());
}

}  // namespace
}  // namespace snapcheck::fuzz
