#include "fuzz/campaign/campaign.hpp"

#include "fuzz/problems/problems.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

/// Has the engines judge the batch, and puts it to these examiners. A planner gets only cases whose
/// plan is valid. Returns how many cases that was.
Count compare(Run& run, Worker& worker, const Batch& batch, std::span<Examiner> examiners) {
  const Verdicts verdicts = worker.survey(batch);
  if (!examiners.empty() && examiners.front().row().is_planner &&
      !(verdicts.front() && verdicts.front()->outcome.valid())) {
    ++worker.tally().mix["discards"]["given-without-valid-plan"];
    return 0;
  }
  for (Examiner& examiner : examiners) {
    examiner.examine(batch, verdicts);
    if (examiner.is_hopeless()) run.wind_down();
  }
  return verdicts.size();
}

/// All validators get the same cases.
Stage random_cases(Run& run, const RunSettings& settings, Count cases,
                   std::span<const GivenCase> given) {
  const Recipe recipe = recipe_for(settings.definition, settings.tools);
  // The engines judge a case in less time than it takes to choose one.
  const auto aimer =
      settings.tools.empty() ? nullptr : std::make_shared<Aimer>(settings.definition.seed, recipe);
  return {"random cases", units_for(cases, recipe),
          [=, &run, &settings](Worker& worker, Count unit) {
            const Batch batch =
                batch_of(settings.definition.seed, unit, cases, recipe, given, aimer.get());
            return compare(run, worker, batch, worker.examiners());
          }};
}

/// Each planner gets problems in its own language.
Stage random_problems(Run& run, const RunSettings& settings, Count problems) {
  return {"random problems", problems, [&](Worker& worker, Count unit) {
            const Definition& definition = settings.definition;
            for (std::size_t i = 0; i < settings.tools.size(); ++i) {
              Choices choices(definition.seed, unit);
              const auto [problem, traps] =
                  generate_problem(choices, language_for(definition, settings.tools[i].unreadable));
              for (const std::string_view trap : traps)
                ++worker.tally().mix["traps"][std::string(trap)];
              const Batch batch{{problem.task, {problem.plan}},
                                {"generated", definition.seed, unit}};
              compare(run, worker, batch, worker.examiners().subspan(i, 1));
            }
            return settings.tools.size();
          }};
}

}  // namespace

Count units_for(Count cases, const Recipe& recipe) {
  return (cases / recipe.plans_per_task) + (cases % recipe.plans_per_task == 0 ? 0 : 1);
}

Batch batch_of(std::uint64_t seed, Count unit, Count cases, const Recipe& recipe,
               std::span<const GivenCase> given, const Aimer* aimer) {
  Choices choices(seed, unit);
  const Count first = unit * recipe.plans_per_task;
  const GivenCase* source = !given.empty() && choices.chance(25) ? &choices.among(given) : nullptr;
  Batch batch{{}, {source == nullptr ? "generated" : source->name, seed, first}};
  if (source != nullptr) {
    batch.family = mutate(source->example, choices, recipe);
  } else {
    batch.family =
        aimer != nullptr && Aimer::takes(unit) ? aimer->family(unit) : generate(choices, recipe);
  }
  batch.family.plans.resize(std::min<Count>(recipe.plans_per_task, cases - first));
  return batch;
}

Summary run_campaign(const RunSettings& settings, std::span<const GivenCase> given) {
  Run run(settings);
  if (!given.empty()) {
    run.execute({"given cases", given.size(), [&](Worker& worker, Count unit) {
                   const auto& [name, example, writing] = given[unit];
                   const Family family{
                       example.task, {example.plan}, Options{EqualSnaps::merged}, writing.style};
                   return compare(run, worker, {family, {name}, writing.own_text},
                                  worker.examiners());
                 }});
  }
  const Count cases = settings.definition.cases.value_or(std::numeric_limits<Count>::max() / 2);
  run.execute(std::ranges::any_of(settings.tools, &Tool::is_planner)
                  ? random_problems(run, settings, cases)
                  : random_cases(run, settings, cases, given));
  return run.conclude();
}

}  // namespace snapcheck::fuzz
