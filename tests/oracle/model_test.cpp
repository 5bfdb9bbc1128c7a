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
        all_features - Features{Feature::continuous_effects, Feature::processes, Feature::events,
                                Feature::elementary_functions});
    const Prediction prediction = predict(example.task, example.plan, {});
    const bool is_valid = judge(example.task, example.plan).valid();
    ASSERT_TRUE(prediction.may_be_valid == is_valid && prediction.may_be_invalid != is_valid)
        << text_of(example);
  }
}

TEST(Model, OnlyAConstraintThatIsBrokenForGoodComesBeforeAHang) {
  const auto predicted = [](const std::string& constraint) {
    const auto [task, plan] =
        case_of({.actions = process("flicker", "(< 0 0)", "(increase (f) (* #t 1))") +
                            action("go", "(and)", "(p)"),
                 .init = "(= (f) 0)",
                 .plan = "0: (go)\n1: (go)",
                 .more_problem = "(:constraints (" + constraint + " (q)))"});
    return predict(task, plan, Quirks::first(enum_names<Quirk>.size()));
  };
  EXPECT_TRUE(predicted("always").may_hang);
  EXPECT_TRUE(predicted("always").may_be_invalid);
  EXPECT_FALSE(predicted("sometime").may_be_invalid);
}

TEST(Model, FindsAnEventByALoneLiteralUnderAQuantifier) {
  const auto [task, plan] =
      case_of({.actions = "(:action go :parameters (?x) :effect (not (on ?x))) "
                          "(:predicates (ready ?x)) (:event e :parameters (?x ?y) :effect (q) "
                          ":precondition (and (exists (?v) (not (on ?x))) (not (q)) (ready ?y)))",
               .init = "(on a) (on b) (on c) (ready a)",
               .plan = "1: (go a)",
               .goal = "(q)"});
  EXPECT_TRUE(
      predict(task, plan,
              {Quirk::floating_point, Quirk::changes_forgotten, Quirk::half_bound_instance_lost})
          .may_be_valid);
}

// The others lie on a boundary, where rounding decides.
TEST(Model, InFloatingPointAloneIsRightOnMostDynamics) {
  int cases = 0;
  int right = 0;
  for (std::uint64_t i = 0; i < 4000; ++i) {
    const auto [task, plan] = fuzz::generate_case(
        8, i,
        all_features - Features{Feature::tiny_gaps, Feature::big_numbers, Feature::fractions,
                                Feature::end_marker, Feature::feedback,
                                Feature::elementary_functions});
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
