#include "fuzz/triage/shape.hpp"

#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

TEST(Message, HasNothingThatDependsOnTheCase) {
  const Case example = case_of({action("drive", "", ""), "", "(drive)"});
  const Answer refusal{
      Reply::no_verdict,
      "exit status 3: /tmp/x/domain.pddl:12: cannot read 'either' in DRIVE (at (car a))"};
  EXPECT_EQ(message_of(refusal, example, {}).name, "exit status 3 pddl cannot read either");
}

std::vector<Index> groups_of(const std::vector<std::string>& names) {
  std::vector<fuzz::Test> shapes(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) shapes[i].name = names[i];
  return group_by_shape(shapes);
}

TEST(Grouping, JoinsShapesByATellingTraitAndKeepsOtherFaultsApart) {
  const std::vector<std::string> shapes{
      "rejects-valid: add disjunction many-conditions",
      "accepts-goal: disjunction many-conditions negation",
      "accepts-invariant: add disjunction invariant many-conditions",
      "accepts-interference: add delete",
      "accepts-interference: add timed-literals",
      "time-out: add many-conditions"};
  EXPECT_EQ(groups_of(shapes), (std::vector<Index>{0, 0, 0, 1, 1, 2}));
}

TEST(Grouping, JoinsARefusalOrAMetricOnlyToAVerdictWithNoOtherTellingTrait) {
  const auto are_joined = [](const std::string& a, const std::string& b) {
    const std::vector<Index> groups = groups_of({a, b});
    return groups[0] == groups[1];
  };
  EXPECT_TRUE(are_joined("accepts-goal: add scaling", "refuses: increase scaling"));
  EXPECT_TRUE(are_joined("accepts-goal: add scaling", "wrong-metric: metric scaling"));
  EXPECT_FALSE(are_joined("accepts-goal: invariant scaling", "refuses: increase scaling"));
  EXPECT_FALSE(are_joined("accepts-goal: add", "wrong-metric: add metric"));
  EXPECT_FALSE(are_joined("accepts-goal: scaling", "time-out: scaling"));
  EXPECT_FALSE(are_joined("refuses: either types", "refuses: either types"));
  EXPECT_TRUE(are_joined("refuses: crlf types", "refuses: crlf metric"));
}

}  // namespace
}  // namespace snapcheck::fuzz
