#include "fuzz/traits/traits.hpp"

#include <set>

#include "fuzz/generate/generator.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

bool holds(const Case& example, const std::string& trait) {
  return has_all(traits_of(example), {trait_from(trait)});
}

TEST(Traits, EachThatACaseHasIsListedAndReadsBack) {
  std::set<std::string> seen;
  for (std::uint64_t number = 0; number < 1500; ++number) {
    for (const auto& trait : traits_of(generate_case(1, number))) {
      if (!seen.insert(trait.first).second) continue;
      ASSERT_TRUE(trait_names().contains(trait.first)) << trait.first;
      EXPECT_EQ(trait_from(text_of(trait)), trait);
    }
  }
  EXPECT_GT(seen.size(), 1000);
}

/// Known causes hold these names. A new one changes the figures, and none may go.
TEST(Traits, KeepTheirNames) {
  std::uint64_t hash = 0;
  for (const auto& [name, kind] : trait_names()) hash = mix_text(hash, name);
  EXPECT_EQ(trait_names().size(), 2994);
  EXPECT_EQ(hash, 4305878840124993484U);
}

TEST(Traits, TellHowStepsLieToEachOther) {
  const auto with = [](const std::string& plan) {
    return case_of({durative("a", "", "") + durative("b", "", ""), "", plan});
  };
  const std::string nested = "a step lies strictly inside a step";
  const std::string meeting = "a step ends at the start of a step";
  EXPECT_TRUE(holds(with("0: (a) [3]\n1: (b) [1]"), nested));
  EXPECT_FALSE(holds(with("0: (a) [3]\n1: (b) [1]"), nested + " of the same action"));
  EXPECT_FALSE(holds(with("0: (a) [3]\n1: (b) [2]"), nested));
  EXPECT_TRUE(holds(with("0: (a) [1]\n1: (b) [1]"), meeting));
  EXPECT_FALSE(holds(with("0: (a) [1]\n1.001: (b) [1]"), meeting));
  EXPECT_TRUE(holds(with("0: (a) [1]\n1.001: (b) [1]"), "a step nearly shares a time with a step"));
}

TEST(Traits, TellWhatSetsAnEventOffAndHowACurveGoes) {
  const std::string event = "(:event e :precondition (and (not (p)) (not (q))) :effect (q))";
  const std::string by_delete = "an event fires as an atom is deleted";
  EXPECT_TRUE(holds(case_of({action("a", "", "(not (p))") + event, "(p)", "1: (a)"}), by_delete));
  EXPECT_FALSE(holds(case_of({action("a", "", "(r)") + event, "", "1: (a)"}), by_delete));

  const auto thrown_for = [](const std::string& duration) {
    const std::string rates = "(increase (f) (* #t (g))) (decrease (g) (* #t 1))";
    return case_of({durative("a", "", rates), "(= (f) 0) (= (g) 2)", "0: (a) [" + duration + "]"});
  };
  const std::string turning = "turns of a curve between two time points >= 1";
  EXPECT_TRUE(holds(thrown_for("3"), turning));
  EXPECT_FALSE(holds(thrown_for("2"), turning));
}

TEST(Traits, TellWhatHappensInTheRunAndNotOnlyWhatIsWritten) {
  const auto with = [](const std::string& plan) {
    return case_of(
        {action("a", "", "(increase (f) 1)") + action("b", "(<= (f) 2)", ""), "(= (f) 0)", plan});
  };
  const std::string meeting = "an additive update meets an additive update";
  EXPECT_TRUE(holds(with("1: (a)\n1: (a)"), meeting));
  EXPECT_FALSE(holds(with("1: (a)\n2: (a)"), meeting));
  EXPECT_TRUE(holds(with("1: (a)\n2: (a)\n3: (b)"), "a `<=` is on its bound"));
  EXPECT_FALSE(holds(with("1: (a)\n3: (b)"), "a `<=` is on its bound"));

  const Case failing = with("1: (a)\n2: (a)\n3: (a)\n4: (b)\n5: (a)\n5: (a)");
  EXPECT_TRUE(holds(failing, "has `<=` in an unmet condition"));
  EXPECT_TRUE(holds(failing, "an unmet condition reads what an update wrote last"));
  EXPECT_FALSE(holds(failing, meeting));
  EXPECT_TRUE(holds(failing, "steps >= 6"));
  EXPECT_FALSE(holds(failing, "steps >= 7"));
}

TEST(Traits, AWrongNameIsAnError) {
  for (const char* text : {"has or", "steps >= 0", "steps >= two", "steps >= ", "uses types >= 2"})
    EXPECT_THROW(trait_from(text), std::invalid_argument) << text;
}

}  // namespace
}  // namespace snapcheck::fuzz
