#include "fuzz/rewrite/reducer.hpp"

#include "api/judge.hpp"
#include "fuzz/generate/generator.hpp"
#include "fuzz/rewrite/passes/passes.hpp"
#include "oracle/faults/faults.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

/// What each single edit of a pass makes of a case, where that is well-formed and differs.
std::vector<Case> proposals(const Pass& pass, const Case& example) {
  std::vector<Case> all;
  for (std::size_t i = 0;; ++i) {
    Case edited = example;
    Selection one(i, i + 1);
    pass.offer(edited, one);
    if (one.offered() <= i) return all;
    const std::optional<Case> read = oracle::read_case(oracle::print_case(edited));
    if (read && text_of(*read) != text_of(example)) all.push_back(*read);
  }
}

TEST(Passes, EachProposesWellFormedEditsAndChangesNothingUnasked) {
  for (const Rewrite& rewrite : rewrites()) {
    if (!std::holds_alternative<Pass>(rewrite.edit)) continue;
    const Pass& pass = std::get<Pass>(rewrite.edit);
    std::size_t proposed = 0;
    for (std::uint64_t i = 0; i < 2000 && proposed < 20; ++i) {
      const Case example = generate_case(7, i);
      Case untouched = example;
      Selection none(0, 0);
      pass.offer(untouched, none);
      ASSERT_EQ(untouched, example) << rewrite.name;
      proposed += proposals(pass, example).size();
    }
    EXPECT_GE(proposed, 20) << rewrite.name;
  }
}

TEST(Passes, RemovingAParameterRenumbersTheVariablesAfterIt) {
  Case example = case_of(
      {"(:action a :parameters (?u ?x) :precondition (exists (?y) (= ?x ?y)))", "", "(a a c)"});
  Selection first(0, 1);
  remove_variables(example, first);
  EXPECT_EQ(example, case_of({"(:action a :parameters (?x) :precondition (exists (?y) (= ?x ?y)))",
                              "", "(a c)"}));
}

TEST(Reducer, BringsInNoFormBeyondTheStandard) {
  Case example =
      case_of({"(:predicates (parked ?c - car)) (:action a :parameters (?x - car) "
               ":precondition (parked ?x))"});
  const auto needs_a_car = [](const Domain& domain) {
    return domain.actions.size() == 1 && domain.actions[0].start.precondition.size() == 1 &&
           std::holds_alternative<Atom>(domain.actions[0].start.precondition[0].node) &&
           std::ranges::any_of(domain.predicates, [](const Signature& predicate) {
             return !predicate.parameters.empty() &&
                    predicate.parameters[0].type != Type{object_type};
           });
  };
  reduce(example, [&](const Case& candidate) { return needs_a_car(candidate.task.domain); });
  // With the wider type `object`, the case would be plainer, and be read with a warning.
  EXPECT_NE(example.task.domain.actions.at(0).parameters.at(0).type, Type{object_type});
}

TEST(Reducer, EndsThoughACommentMustStay) {
  Writing writing{.own_text = oracle::CaseText{
                      "(define (domain d) (:predicates (p) (q)) ; needed\n(:action a :effect (p)))",
                      "(define (problem p) (:domain d) (:init) (:goal (and))) ; idle", ""}};
  Case example = oracle::read_case(writing.own_text.value()).value();
  reduce(example, writing, [](const Case&, const Writing& written) {
    return written.own_text && written.own_text->domain.find("needed") != std::string::npos;
  });
  EXPECT_TRUE(example.task.domain.actions.empty());
  EXPECT_EQ(writing.own_text.value().problem.find("idle"), std::string::npos);
}

/// For one in so many of the faults.
void expect_small_minimal_and_repeatable(std::size_t one_in) {
  std::vector<std::size_t> steps;
  std::vector<Case> cases;
  const auto case_at = [&](std::size_t position) -> const Case& {
    if (position == cases.size()) cases.push_back(generate_case(1, position));
    return cases[position];
  };
  for (std::size_t i = 0; i < oracle::planted_faults().size(); i += one_in) {
    const oracle::Fault& fault = oracle::planted_faults()[i];
    const Interesting disagrees = [&](const Case& example) {
      return fault.shows_on(example.task, example.plan, judge(example.task, example.plan));
    };
    std::uint64_t position = 0;
    while (!disagrees(case_at(position))) ++position;
    Case example = case_at(position);
    Case again = example;
    reduce(example, disagrees);
    reduce(again, disagrees);

    EXPECT_TRUE(disagrees(example)) << fault.name;
    EXPECT_EQ(text_of(example), text_of(again));
    EXPECT_LT(text_of(example).size(), example.task.domain.has_dynamics() ? 1000 : 700)
        << text_of(example);
    for (const Rewrite& pass : removal_passes()) {
      EXPECT_TRUE(std::ranges::none_of(proposals(std::get<Pass>(pass.edit), example), disagrees))
          << pass.name << "\n"
          << text_of(example);
    }
    steps.push_back(example.plan.steps.size());
  }
  std::ranges::sort(steps);
  EXPECT_LE(steps[steps.size() / 2], 2);
}

TEST(Reducer, MakesAFaultsFirstCaseSmallMinimalAndTheSameEachTime) {
  expect_small_minimal_and_repeatable(5);
}

TEST(SlowReducer, DoesSoForEachFault) { expect_small_minimal_and_repeatable(1); }

}  // namespace
}  // namespace snapcheck::fuzz
