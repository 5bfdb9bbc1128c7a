#include "fuzz/campaign/campaign.hpp"

namespace snapcheck::fuzz {

Features features_of_language(std::string_view language) {
  return language == "paper" ? oracle::paper_features : oracle::all_features;
}

Recipe recipe_for(std::span<const oracle::Oracle> oracles, Features language) {
  Recipe recipe{language};
  for (const oracle::Oracle& oracle : oracles) {
    recipe.allowed = recipe.allowed - oracle.unreadable;
    recipe.plans_per_task = std::max(recipe.plans_per_task, oracle.plans_per_run);
  }
  return recipe;
}

Count units_for(Count cases, const Recipe& recipe) {
  return (cases / recipe.plans_per_task) + (cases % recipe.plans_per_task == 0 ? 0 : 1);
}

Batch batch_of(std::uint64_t seed, Count unit, Count cases, const Recipe& recipe,
               std::span<const GivenCase> given) {
  Choices choices(seed, unit);
  const Count first = unit * recipe.plans_per_task;
  const GivenCase* source = !given.empty() && choices.chance(25) ? &choices.among(given) : nullptr;
  Batch batch{
      source == nullptr ? generate(choices, recipe) : mutate(source->example, choices, recipe),
      {source == nullptr ? std::string_view("generated") : source->name, seed, first}};
  batch.family.plans.resize(std::min<Count>(recipe.plans_per_task, cases - first));
  return batch;
}

Summary run_campaign(const RunSettings& settings, std::span<const GivenCase> given) {
  Run run(settings);
  const auto compare = [&](Worker& worker, const Batch& batch) {
    const Worker::Verdicts verdicts = worker.survey(batch.family, batch.origin);
    for (std::size_t oracle = 0; oracle < settings.oracles.size(); ++oracle) {
      worker.question(oracle, batch.family, verdicts, batch.origin);
      if (worker.is_hopeless(oracle)) run.wind_down();
    }
    return verdicts.size();
  };
  if (!given.empty()) {
    run.execute({"given cases", given.size(), [&](Worker& worker, Count unit) {
                   const auto& [name, example] = given[unit];
                   return compare(
                       worker,
                       {{example.task, {example.plan}, Options{EqualSnaps::merged}}, {name}});
                 }});
  }

  const Recipe recipe =
      recipe_for(settings.oracles, features_of_language(settings.definition.language));
  const Count cases = settings.definition.cases.value_or(std::numeric_limits<Count>::max() / 2);
  run.execute({"random cases", units_for(cases, recipe), [&](Worker& worker, Count unit) {
                 return compare(worker,
                                batch_of(settings.definition.seed, unit, cases, recipe, given));
               }});
  return run.summary();
}

}  // namespace snapcheck::fuzz
