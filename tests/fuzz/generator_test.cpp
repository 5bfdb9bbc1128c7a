#include "api/judge.hpp"
#include "fuzz/campaign/mix.hpp"
#include "fuzz/certify/power.hpp"
#include "fuzz/generate/construct.hpp"
#include "fuzz/generate/goal.hpp"
#include "fuzz/targets/targets.hpp"
#include "number/effort.hpp"
#include "support/files.hpp"
#include "tests/support/property.hpp"

namespace snapcheck::fuzz {
namespace {

TEST(Generator, ItsMixIsBalancedAndReachesEverything) {
  constexpr Count cases = 5000;
  Mix counts = empty_mix();
  for (Count i = 0; i < cases; ++i) {
    const Case example = generate_case(3, i);
    add_to(counts, example.plan, oracle::features_of(example),
           judge_with_state(example.task, example.plan));
  }
  EXPECT_NEAR(static_cast<double>(counts["verdicts"]["valid"]) / cases, 0.5, 0.15);
  counts["failures"].erase("separation");
  EXPECT_GE(counts["failures"].extract("event").mapped(), 10);
  for (const auto& [kind, count] : counts["failures"]) EXPECT_GE(count, cases / 100) << kind;
  for (const char* group : {"features", "relations"}) {
    for (const auto& [name, count] : counts[group]) EXPECT_GE(count, 20) << name;
  }
  EXPECT_EQ(counts["features"].size(), enum_names<oracle::Feature>.size());
  EXPECT_TRUE(counts["failures"].contains("constraint"));
}

TEST(Generator, WhatItConstructsIsValid) {
  int sound = 0;
  for (Count i = 0; i < 2000; ++i) {
    Choices choices(4, i);
    const Policy policy = choose_policy(choices, {});
    Constructed made = construct(choices, policy);
    derive_goal(made.example, choices, policy);
    sound += made.is_valid ? 1 : 0;
    EXPECT_TRUE(!made.is_valid || judge(made.example.task, made.example.plan).valid())
        << text_of(made.example);
  }
  EXPECT_GT(sound, 1600);
}

TEST(Generator, SpoilsRulesOnlyIfAsked) {
  for (const bool is_asked : {false, true}) {
    int malformed = 0;
    for (Count i = 0; i < 2000; ++i) {
      Choices choices(10, i);
      const Family family = generate(choices, {.spoils_rules = is_asked});
      if (!judge(family.task, family.plans.front()).fails_as(FailureKind::malformed)) continue;
      ++malformed;
      EXPECT_FALSE(oracle::read_case(oracle::print_case({family.task, {}})));
    }
    EXPECT_EQ(malformed > 0, is_asked);
  }
}

TEST(Generator, KeepsToThePapersFragmentIfAsked) {
  for (Count i = 0; i < 3000; ++i) {
    const Case example = generate_case(5, i, oracle::paper_features);
    EXPECT_TRUE((oracle::features_of(example) - oracle::paper_features).empty())
        << text_of(example);
  }
}

TEST(Generator, ItsChangesLeaveAGivenCaseWellFormed) {
  for (const char* name :
       {"corpus/examples/bakery", "corpus/examples/rover", "corpus/examples/cistern"}) {
    const Case given = oracle::load_case(source_path(name));
    int changed = 0;
    for (Count i = 0; i < 500; ++i) {
      Choices choices(6, i);
      const Family family = mutate(given, choices, {.plans_per_task = 2});
      const Case example{family.task, family.plans.back()};
      EXPECT_TRUE(oracle::read_case(oracle::print_case(example))) << text_of(example);
      changed += example == given ? 0 : 1;
    }
    EXPECT_GT(changed, 450);
  }
}

TEST(Generator, DrawsAgainIfNumbersExplode) {
  std::string plan;
  for (int i = 0; i < 30; ++i) plan += "(square)\n";
  const Case given = case_of({action("square", "", "(scale-up (f) (f))"), "(= (f) 3)", plan});
  Index dropped = 0;
  for (Count i = 0; i < 50; ++i) {
    Choices choices(9, i);
    dropped += mutate(given, choices, {}).dropped_cases;
  }
  EXPECT_GT(dropped, 0);
}

TEST(Generator, IfThriftyItSpendsLessOnLongIntegrations) {
  const auto work_for = [](bool is_thrifty) {
    using enum Feature;
    const Recipe recipe{.wanted = {continuous_effects, nonlinear_change, processes},
                        .is_thrifty = is_thrifty};
    const std::uint64_t before = work_done();
    for (std::uint64_t number = 0; number < 200; ++number) {
      Choices choices(1, number);
      generate(choices, recipe);
    }
    return work_done() - before;
  };
  EXPECT_LT(2 * work_for(true), work_for(false));
}

void expect_every_fault_caught(std::uint64_t seed) {
  const std::vector<FaultRow> rows = hunt_faults(seed, 10'000);
  EXPECT_GE(rows.size(), 40);
  for (const FaultRow& row : rows) EXPECT_TRUE(row.caught_after) << row.name << " on seed " << seed;
}

TEST(Generator, CatchesEveryPlantedFaultWithin10000Cases) { expect_every_fault_caught(1); }

TEST(SlowGenerator, CatchesEveryPlantedFaultOnNineMoreSeeds) {
  for (std::uint64_t seed = 2; seed <= 10; ++seed) expect_every_fault_caught(seed);
}

TEST(Mix, NamesTheRelationsOfTwoSteps) {
  const auto relation = [](std::int64_t start, std::int64_t end) {
    return relation_between({0, {}, start, end - start}, {0, {}, 2, 3});
  };
  std::string names;
  for (const auto& [start, end] : std::vector<std::pair<int, int>>{{0, 1},
                                                                   {0, 2},
                                                                   {0, 3},
                                                                   {0, 5},
                                                                   {0, 6},
                                                                   {2, 3},
                                                                   {2, 5},
                                                                   {2, 6},
                                                                   {3, 4},
                                                                   {3, 5},
                                                                   {3, 6},
                                                                   {5, 6},
                                                                   {6, 7},
                                                                   {5, 5}}) {
    names.append(relation(start, end)).append(" ");
  }
  EXPECT_EQ(names,
            "before meets overlaps finished-by contains starts equals started-by during finishes "
            "overlapped-by met-by after point-at-end ");
}

TEST(Corpus, EverySeedPassesItsTarget) {
  for (const Target& target : targets()) {
    int inputs = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator(source_path("corpus/seeds") / target.name)) {
      const std::string bytes = read_file(entry.path());
      EXPECT_NO_THROW(target.check(std::vector<std::uint8_t>(bytes.begin(), bytes.end())))
          << entry.path();
      ++inputs;
    }
    EXPECT_GT(inputs, 0) << target.name;
  }
}

TEST(Corpus, ThePddlMutatorOftenKeepsACaseReadable) {
  const std::string seed = read_file(source_path("corpus/seeds/pddl/rover"));
  int readable = 0;
  for (std::uint64_t i = 0; i < 300; ++i) {
    const std::string text =
        mutate_pddl(std::vector<std::uint8_t>(seed.begin(), seed.end()), i).value();
    const std::vector<std::uint8_t> bytes(text.begin(), text.end());
    EXPECT_NO_THROW(find_target("pddl").check(bytes)) << text;
    readable += text != seed && oracle::read_case(split_files(bytes)) ? 1 : 0;
  }
  EXPECT_GT(readable, 150);
}

}  // namespace
}  // namespace snapcheck::fuzz
