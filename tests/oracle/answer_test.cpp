#include "oracle/causes/shape.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::oracle {
namespace {

TEST(Answer, RunsAwayInTimeOrInMemory) {
  EXPECT_TRUE(Answer{Reply::time_out}.ran_away());
  EXPECT_TRUE((Answer{Reply::crash, std::string(out_of_memory_detail)}.ran_away()));
  EXPECT_FALSE((Answer{Reply::crash, "SIGSEGV"}.ran_away()));
}

TEST(PrintedNumber, MatchesWhatRoundsToIt) {
  struct Row {
    PrintedNumber printed;
    const char* value;
    bool matches;
  };
  for (const auto& [printed, value, matches] : std::vector<Row>{{{"3.333"}, "10/3", true},
                                                                {{"3.334"}, "10/3", false},
                                                                {{"3"}, "3.4", true},
                                                                {{"3"}, "4", false},
                                                                {{"3.00"}, "3.01", false},
                                                                {{"-2.5"}, "-2.54", true},
                                                                {{"1.5E+3"}, "1540", true},
                                                                {{"1.5e3"}, "1560", false},
                                                                {{"10/3"}, "10/3", true},
                                                                {{"10/3"}, "3.333", false},
                                                                {{"nan"}, "0", false},
                                                                {{"1e99999"}, "0", false},
                                                                {{"3", 6}, "3.00001", false},
                                                                {{"3", 6}, "3.000004", true},
                                                                {{"0", 6}, "1e-9", false},
                                                                {{"0.001", 6}, "0.00100001", false},
                                                                {{"1e+06", 6}, "1000004", true},
                                                                {{"1e+06", 6}, "1000006", false}}) {
    EXPECT_EQ(printed.matches(number(value)), matches) << printed.text << " for " << value;
  }
}

TEST(Mistake, IsARefusalOnlyOfAWellFormedPlanAndAMetricOnlyIfBothHaveOne) {
  EXPECT_EQ(mistake_in({Reply::no_verdict}, {Failure{FailureKind::goal}}), Mistake::refusal);
  EXPECT_EQ(mistake_in({Reply::no_verdict}, {Failure{FailureKind::bad_step}}), Mistake::none);
  const Answer four{Reply::valid, "", PrintedNumber{"4"}};
  EXPECT_EQ(mistake_in(four, {.metric = 3}), Mistake::metric);
  EXPECT_EQ(mistake_in(four, {.metric = 4}), Mistake::none);
  EXPECT_EQ(mistake_in(four, {}), Mistake::none);
  EXPECT_EQ(mistake_in({Reply::valid}, {.metric = 3}), Mistake::none);
}

TEST(Message, HasNothingThatDependsOnTheCase) {
  const Case example = case_of({action("drive", "", ""), "", "(drive)"});
  const Answer refusal{
      Reply::no_verdict,
      "exit status 3: /tmp/x/domain.pddl:12: cannot read 'either' in DRIVE (at (car a))"};
  EXPECT_EQ(message_of(refusal, example, {}).name, "exit status 3 pddl cannot read either");
}

std::vector<Index> groups_of(const std::vector<std::string>& names) {
  std::vector<oracle::Test> shapes(names.size());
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
}  // namespace snapcheck::oracle
