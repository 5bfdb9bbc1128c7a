#include "oracle/models/model.hpp"

#include "api/judge.hpp"
#include "tests/support/property.hpp"

namespace snapcheck::oracle {
namespace {

TEST(Model, WithoutQuirksGivesJustTheExactVerdict) {
  for (std::uint64_t i = 0; i < 20'000; ++i) {
    // On dynamics, the model without quirks is the fast validator.
    const Case example = fuzz::generate_case(
        8, i,
        all_features - Features{Feature::continuous_effects, Feature::processes, Feature::events});
    const Prediction prediction = predict(example.task, example.plan, {});
    const bool is_valid = judge(example.task, example.plan).valid();
    ASSERT_TRUE(prediction.may_be_valid == is_valid && prediction.may_be_invalid != is_valid)
        << text_of(example);
  }
}

// The others lie on a boundary, where rounding decides.
TEST(Model, InFloatingPointAloneIsRightOnMostDynamics) {
  int cases = 0;
  int right = 0;
  for (std::uint64_t i = 0; i < 4000; ++i) {
    const auto [task, plan] =
        fuzz::generate_case(8, i,
                            all_features - Features{Feature::tiny_gaps, Feature::big_numbers,
                                                    Feature::fractions, Feature::end_marker});
    const Outcome outcome = judge(task, plan);
    if (!task.domain.has_dynamics() || outcome.fails_as(FailureKind::unsupported)) continue;
    ++cases;
    right += predict(task, plan, {Quirk::floating_point}).may_be_valid == outcome.valid() ? 1 : 0;
  }
  EXPECT_GT(cases, 800);
  EXPECT_GT(right, cases * 85 / 100) << cases;
}

}  // namespace
}  // namespace snapcheck::oracle
