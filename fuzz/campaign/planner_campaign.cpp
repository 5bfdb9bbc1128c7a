#include "fuzz/campaign/planner_campaign.hpp"

namespace snapcheck::fuzz {

using oracle::Demand;
using oracle::Language;

Language language_left_out(const Definition& definition) {
  Language left_out;
  Definition rest = definition;
  std::erase_if(rest.without, [&](const std::string& name) {
    const auto* found = std::ranges::find(oracle::demand_names, name);
    if (found == oracle::demand_names.end()) return false;
    left_out.demands.add(static_cast<Demand>(found - oracle::demand_names.begin()));
    return true;
  });
  left_out.features = features_left_out(rest, oracle::demand_names);
  left_out.demands.add(Demand::instantaneous_actions, left_out.has(Feature::instantaneous_steps));
  // Action costs are numeric fluents and a metric too, to whoever leaves those out.
  left_out.demands.add(Demand::action_costs,
                       left_out.has(Feature::numeric_fluents) || left_out.has(Feature::metric));
  return left_out;
}

Language language_for(const Definition& definition, const Language& unreadable) {
  const Language beyond{
      oracle::all_features - oracle::features_in(definition.language),
      definition.language == "paper" ? oracle::Demands{Demand::action_costs} : oracle::Demands{}};
  const Language language =
      language_of_problems() - beyond - language_left_out(definition) - unreadable;
  if (!language.has(Demand::durative_actions) && !language.has(Demand::instantaneous_actions))
    throw std::invalid_argument("--without leaves no kind of action that the planner reads");
  return language;
}

Summary run_planner_campaign(const RunSettings& settings, std::span<const GivenCase> given) {
  std::vector<Language> languages;
  languages.reserve(settings.planners.size());
  for (const oracle::Planner& planner : settings.planners)
    languages.push_back(language_for(settings.definition, planner.unreadable));

  Run run(settings);
  const auto is_valid = [](Worker& worker, const Case& problem, const Origin& origin) {
    const Verdicts verdicts = worker.survey({{problem.task, {problem.plan}}, origin});
    return verdicts.front() && verdicts.front()->outcome.valid();
  };
  const auto pose = [&](PlannerExaminer& examiner, const Case& problem,
                        const oracle::CaseText& text, const Origin& origin) {
    examiner.examine(problem, text, origin);
    if (examiner.record().is_hopeless_planner()) run.wind_down();
  };

  run.execute({"given problems", given.size(), [&](Worker& worker, Count unit) -> Count {
                 const auto& [name, example, writing] = given[unit];
                 if (!is_valid(worker, example, {name})) {
                   ++worker.tally().mix["discards"]["given-without-valid-plan"];
                   return 0;
                 }
                 for (PlannerExaminer& examiner : worker.planner_examiners())
                   pose(examiner, example, write_case(example, writing), {name});
                 return 1;
               }});

  const std::uint64_t seed = settings.definition.seed;
  const Count problems = settings.definition.cases.value_or(std::numeric_limits<Count>::max() / 2);
  run.execute({"random problems", problems, [&](Worker& worker, Count unit) {
                 const Origin origin{"generated", seed, unit};
                 for (std::size_t i = 0; i < languages.size(); ++i) {
                   Choices choices(seed, unit);
                   const auto [problem, traps] = generate_problem(choices, languages[i]);
                   if (!is_valid(worker, problem, origin)) continue;
                   for (const std::string_view trap : traps)
                     ++worker.tally().mix["traps"][std::string(trap)];
                   pose(worker.planner_examiners()[i], problem, oracle::text_for_planners(problem),
                        origin);
                 }
                 return languages.size();
               }});
  return run.conclude();
}

}  // namespace snapcheck::fuzz
