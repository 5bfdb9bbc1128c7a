#include "fuzz/certify/certify.hpp"

#include "api/conventions.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "fuzz/certify/numbers.hpp"
#include "fuzz/certify/power.hpp"
#include "fuzz/certify/wide.hpp"
#include "pddl/walk.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr Count block = 1024;

// For so many random cases, there is one of each probe.
constexpr Count cases_per_reading = 10;
constexpr Count cases_per_wide_case = 2'000;
constexpr Count cases_per_calculation = 20;

/// All that bear on a task. The default comes first, and then the other reading of equal snap
/// actions.
SmallVector<Options, 2> readings_of(const Task& task) {
  SmallVector<Options, 2> readings{Options{}, Options{EqualSnaps::merged}};
  if (has_hold_after(task)) readings.push_back({.hold_after = HoldAfter::sometime});
  if (!task.domain.has_dynamics()) return readings;
  using enum Conventions;
  for (const Conventions planner : {none, enhsp, nyx, upmurphi})
    readings.push_back({.discretisation = discretisation_of(planner, Rational(2, 3))});
  return readings;
}

Stage exhaustive_stage(const Space& space, std::uint64_t stream) {
  return {"space " + space.row().name, (space.size() + block - 1) / block,
          [&space, stream](Worker& worker, Count unit) {
            Summary& tally = worker.tally();
            if (tally.spaces.empty()) tally.spaces.push_back(space.row());
            SpaceRow& row = tally.spaces.front();
            const Count last = std::min((unit + 1) * block, space.size());
            Plan plan;
            for (Count number = unit * block; number < last; ++number) {
              const Task& task = space.at(number, plan);
              const Engines engines(task, plan);
              const auto readings = readings_of(task);
              for (std::size_t i = 0; i < readings.size(); ++i) {
                const std::optional<Outcome> outcome =
                    worker.compare_engines(engines, readings[i], {row.name, {}, number});
                if (!outcome) continue;
                tally.digest.add(i < 2 ? stream + i : (stream << 8U) + i, number, *outcome);
                if (i == 0 && outcome->valid()) ++row.valid;
              }
              ++row.cases;
            }
            return last - (unit * block);
          }};
}

/// --without narrows only the cases of the oracles.
Recipe recipe_for_engines(const Definition& definition, std::vector<std::string> without) {
  Recipe recipe = recipe_for({.language = definition.language,
                              .without = std::move(without),
                              .is_plain = definition.is_plain});
  recipe.is_thrifty = true;
  return recipe;
}

Stage random_stage(const Definition& definition, FaultHunt& hunt) {
  const Count cases = definition.cases.value();
  const Recipe whole = recipe_for_engines(definition, {});
  const Recipe discrete = recipe_for_engines(
      definition, {"continuous-effects", "processes", "events", "elementary-functions"});
  return {"random cases", cases, [=, &definition, &hunt](Worker& worker, Count number) {
            const bool is_discrete = number >= whole_language_cases;
            Batch batch = batch_of(definition.seed, number, cases, is_discrete ? discrete : whole);
            if (number % cases_per_reading == 0 && !definition.is_plain) {
              Choices choices(mix_text(definition.seed, "styles"), number);
              batch.family.reader_style = choose_style(choices, all_forms);
            }
            if (const std::optional<Judged> judged = std::move(worker.survey(batch).front())) {
              hunt.show(number, batch.family.task, batch.family.plans.front(), judged->outcome);
              if (is_discrete) ++worker.tally().mix["drawn"]["discrete"];
            }
            return Count{1};
          }};
}

Stage wide_stage(const Definition& definition) {
  const std::uint64_t stream = mix_text(definition.seed, "wide");
  return {"wide cases", definition.cases.value() / cases_per_wide_case,
          [=](Worker& worker, Count number) {
            Choices choices(stream, number);
            const auto [task, plan] = wide_case(choices);
            const Options options = options_for_wide_case(choices);
            if (const auto outcome =
                    worker.compare_engines({task, plan}, options, {"wide", {}, number})) {
              worker.tally().digest.add(stream, number, *outcome);
              if (!outcome->fails_as(FailureKind::unsupported))
                ++worker.tally().probes["wide-cases"];
            }
            return Count{1};
          }};
}

Stage number_stage(const Definition& definition) {
  constexpr std::size_t most_mistakes = 10;
  const std::uint64_t stream = mix_text(definition.seed, "numbers");
  return {"calculations", definition.cases.value() / cases_per_calculation,
          [=](Worker& worker, Count number) {
            Summary& tally = worker.tally();
            Choices choices(stream, number);
            const auto [result, mistake] = try_calculation(choices);
            if (mistake && tally.miscalculations.size() < most_mistakes)
              tally.miscalculations.insert(*mistake);
            if (!result.empty()) ++tally.probes["calculations"];
            tally.digest.add(mix_text(stream, result), number, {});
            return Count{1};
          }};
}

/// These cases count for the oracle alone, so that the rest is the same with any oracles.
Count question(Worker& worker, std::size_t oracle, const Batch& batch) {
  const Task& task = batch.family.task;
  const oracle::Features of_task = oracle::features_of(task);
  Verdicts verdicts(batch.family.plans.size());
  for (std::size_t i = 0; i < verdicts.size(); ++i) {
    const Plan& plan = batch.family.plans[i];
    try {
      if (auto outcome = worker.compare_engines({task, plan}, {}, batch.origin.plus(i)))
        verdicts[i] = {std::move(*outcome), of_task | oracle::features_of(plan, task)};
    } catch (const LimitExceeded&) {
      continue;  // The oracle is not asked.
    }
  }
  Examiner& examiner = worker.examiners()[oracle];
  if (!examiner.is_hopeless()) examiner.examine(batch, verdicts);
  return verdicts.size();
}

void question_oracle(Run& run, const RunSettings& settings, std::size_t number,
                     const std::vector<Space>& spaces) {
  const oracle::Tool& oracle = settings.tools[number];
  const Definition& definition = settings.definition;
  const bool is_quick = definition.kind == Definition::Kind::quick_certificate;
  const Count cases = definition.oracle_cases.value_or(is_quick ? oracle.cases_per_minute / 4
                                                                : 3 * oracle.cases_per_minute);
  const Recipe recipe = recipe_for(definition, {&oracle, 1});
  const Aimer aimer(definition.seed, recipe);
  run.execute(
      {oracle.name + " on random cases", units_for(cases, recipe), [&](Worker& worker, Count unit) {
         return question(worker, number,
                         batch_of(definition.seed, unit, cases, recipe, {}, &aimer));
       }});
  run.execute({oracle.name + " on the spaces", spaces.empty() ? 0 : cases / 50,
               [&](Worker& worker, Count unit) {
                 Choices choices(definition.seed, unit);
                 const Space& space = choices.among(spaces);
                 const Count position = choices.below(space.size());
                 auto [task, plan] = space.case_at(position);
                 return question(
                     worker, number,
                     {{std::move(task), {std::move(plan)}}, {space.row().name, {}, position}});
               }});
}

}  // namespace

Summary certify(const RunSettings& settings, std::span<const Alphabet> alphabets) {
  const std::vector<Space> spaces(alphabets.begin(), alphabets.end());
  Run run(settings);
  FaultHunt hunt;
  // Streams 0 and 1 of the digest are those of the random cases.
  for (std::size_t i = 0; i < spaces.size(); ++i) {
    run.execute(exhaustive_stage(spaces[i], 2 * (i + 1)));
  }
  run.execute(random_stage(settings.definition, hunt));
  run.execute(wide_stage(settings.definition));
  run.execute(number_stage(settings.definition));
  for (std::size_t i = 0; i < settings.tools.size(); ++i) {
    question_oracle(run, settings, i, spaces);
  }

  Summary summary{
      .definition = settings.definition, .shard = settings.shard, .faults = hunt.rows()};
  for (const Space& space : spaces) summary.spaces.push_back(space.row());
  add_counts(summary, run.conclude());
  return summary;
}

Summary certify(const RunSettings& settings) {
  const bool is_quick = settings.definition.kind == Definition::Kind::quick_certificate;
  return certify(settings, is_quick ? quick_alphabets() : full_alphabets());
}

}  // namespace snapcheck::fuzz
