#include "fuzz/campaign/campaign.hpp"

#include "pddl/read/suggest.hpp"

namespace snapcheck::fuzz {

Features features_left_out(const Definition& definition, std::span<const std::string_view> others) {
  Features features;
  for (const std::string& name : definition.without) {
    const auto* found = std::ranges::find(oracle::feature_names, name);
    if (found != oracle::feature_names.end()) {
      features.add(static_cast<Feature>(found - oracle::feature_names.begin()));
    } else if (!oracle::find_form(name)) {
      Suggestion suggestion(name);
      for (const std::string_view known : oracle::feature_names) suggestion.consider(known);
      for (const std::string_view known : names_of(oracle::standard_forms))
        suggestion.consider(known);
      for (const std::string_view known : others) suggestion.consider(known);
      throw std::invalid_argument("--without takes the names of features and forms, not " +
                                  quoted_name(name) + suggestion.hint());
    }
  }
  return features;
}

Recipe recipe_for(const Definition& definition, std::span<const oracle::Oracle> oracles) {
  Recipe recipe{oracle::features_in(definition.language) - features_left_out(definition)};
  if (definition.is_plain) recipe.forms = {};
  for (const std::string& name : definition.without) {
    if (const auto form = oracle::find_form(name))
      recipe.forms = recipe.forms - oracle::Forms{*form};
  }
  recipe.spoils_rules =
      !oracles.empty() && std::ranges::all_of(oracles, &oracle::Oracle::checks_stratification);
  for (const oracle::Oracle& oracle : oracles) {
    if (!oracle.tolerances.empty())
      recipe.tolerances.assign(oracle.tolerances.begin(), oracle.tolerances.end());
    if (oracle.widths && oracle.widths->most <= recipe.widths.most) recipe.widths = *oracle.widths;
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
    const Verdicts verdicts = worker.survey(batch);
    for (std::size_t oracle = 0; oracle < settings.oracles.size(); ++oracle) {
      worker.examiner(oracle).examine(batch, verdicts);
      if (worker.examiner(oracle).record().is_hopeless()) run.wind_down();
    }
    return verdicts.size();
  };
  if (!given.empty()) {
    run.execute({"given cases", given.size(), [&](Worker& worker, Count unit) {
                   const auto& [name, example, writing] = given[unit];
                   return compare(
                       worker,
                       {{example.task, {example.plan}, Options{EqualSnaps::merged}, writing.style},
                        {name},
                        writing.own_text});
                 }});
  }

  const Recipe recipe = recipe_for(settings.definition, settings.oracles);
  const Count cases = settings.definition.cases.value_or(std::numeric_limits<Count>::max() / 2);
  run.execute({"random cases", units_for(cases, recipe), [&](Worker& worker, Count unit) {
                 return compare(worker,
                                batch_of(settings.definition.seed, unit, cases, recipe, given));
               }});
  return run.conclude();
}

}  // namespace snapcheck::fuzz
