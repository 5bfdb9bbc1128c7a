#include "fuzz/rewrite/rewrite.hpp"

#include "api/judge.hpp"
#include "tests/support/property.hpp"

namespace snapcheck::fuzz {
namespace {

TEST(Rewrites, HaveNamesOfTheirOwn) {
  for (const Rewrite& rewrite : rewrites()) {
    EXPECT_EQ(find_rewrite(rewrite.name), &rewrite) << rewrite.name;
    EXPECT_FALSE(rewrite.description.empty()) << rewrite.name;
  }
}

// Any tool's cause may name any rewrite, so each meets cases that its first tool never got.
TEST(Rewrites, LeaveAnyCaseOneThatCanBeJudgedAndWritten) {
  for (std::uint64_t i = 0; i < 600; ++i) {
    const Case example = generate_case(11, i);
    for (const Rewrite& rewrite : rewrites()) {
      // Passes and searches are slow.
      if (!std::holds_alternative<void (*)(Case&)>(rewrite.edit) && i % 200 != 0) continue;
      Subject subject{example};
      if (!apply(rewrite, subject)) continue;
      const auto& [task, plan] = subject.example;
      const std::optional<Case> read = oracle::read_case(oracle::print_case(subject.example));
      EXPECT_TRUE(read && judge(read->task, read->plan).valid() == judge(task, plan).valid())
          << rewrite.name << " on case " << i;
    }
  }
}

TEST(Rewrites, ThatKeepTheMeaningKeepTheOutcomeAndNeedNoSecondTurn) {
  check_cases([](const Case& example, Choices&) {
    Subject subject{example};
    for (const Rewrite& rewrite : rewrites()) {
      if (rewrite.keeps_meaning && apply(rewrite, subject) && apply(rewrite, subject)) return false;
    }
    // A preference may have been given a name, and a predicate declared.
    const auto outcome_for = [&](const Task& task) {
      Outcome outcome = judge_with_state(task, example.plan);
      for (const auto& [name, count] : std::exchange(outcome.violations, {}))
        outcome.violations[""] += count;
      std::erase_if(outcome.last_state.atoms, [&](const Atom& atom) {
        return atom.symbol >= example.task.domain.predicates.size();
      });
      return outcome;
    };
    return subject.example.plan == example.plan &&
           outcome_for(subject.example.task) == outcome_for(example.task);
  });
}

}  // namespace
}  // namespace snapcheck::fuzz
