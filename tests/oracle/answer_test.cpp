#include "oracle/grade/grade.hpp"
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

}  // namespace
}  // namespace snapcheck::oracle
