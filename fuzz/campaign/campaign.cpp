#include "fuzz/campaign/campaign.hpp"

#include "fuzz/generate/input.hpp"
#include "fuzz/problems/problems.hpp"
#include "oracle/case/sequence.hpp"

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

const GivenCase* source_for(const Given& given, Choices& choices) {
  return !given.cases.empty() && choices.chance(given.percent) ? &choices.among(given.cases)
                                                               : nullptr;
}

/// All validators get the same cases.
Stage random_cases(Run& run, const RunSettings& settings, Count cases, const Given& given) {
  const Recipe recipe = recipe_for(settings.definition, settings.tools);
  // The engines judge a case in less time than it takes to choose one.
  const auto aimer =
      settings.tools.empty() ? nullptr : std::make_shared<Aimer>(settings.definition.seed, recipe);
  return {"random cases", units_for(cases, recipe),
          [=, &run, &settings, &given](Worker& worker, Count unit) {
            const Batch batch =
                batch_of(settings.definition.seed, unit, cases, recipe, given, aimer.get());
            return compare(run, worker, batch, worker.examiners());
          }};
}

/// libFuzzer chooses each case, by what earlier ones reached in the target. The case is examined in
/// another process of the target, so that neither a reduction nor a crash disturbs libFuzzer.
Stage guided_cases(Run& run, const RunSettings& settings, Count cases, const Given& given) {
  Recipe recipe = recipe_for(settings.definition, settings.tools);
  recipe.plans_per_task = 1;
  return {"guided cases", cases, [=, &run, &settings, &given](Worker& worker, Count unit) -> Count {
            const Guide& guide = worker.guide(settings.tools.front());
            const std::optional<std::string> input = guide.next_input();
            if (!input) {
              run.wind_down();
              return 0;
            }
            const std::vector<std::uint8_t> bytes = choices_in(*input);
            Choices choices(bytes);
            const GivenCase* source = source_for(given, choices);
            const Batch batch{source != nullptr ? mutate(source->example, choices, recipe)
                                                : generate(choices, recipe),
                              {"libFuzzer", std::nullopt, unit}};
            const Examiner& examiner = worker.examiners().front();
            const Count break_downs = examiner.break_downs();
            const Count compared = compare(run, worker, batch, worker.examiners());
            const auto& [task, plans] = std::tie(batch.family.task, batch.family.plans);
            if (examiner.break_downs() == break_downs)
              guide.show(write_case(task, plans.front(), batch.family.style));
            return compared;
          }};
}

/// Each planner gets problems in its own language.
Stage random_problems(Run& run, const RunSettings& settings, Count problems, const Given& given) {
  return {"random problems", problems, [&](Worker& worker, Count unit) {
            const Definition& definition = settings.definition;
            for (std::size_t i = 0; i < settings.tools.size(); ++i) {
              const Language language = language_for(definition, settings.tools[i].unreadable);
              const Batch batch =
                  problem_of(definition.seed, unit, language, given, worker.tally().mix);
              compare(run, worker, batch, worker.examiners().subspan(i, 1));
            }
            return settings.tools.size();
          }};
}

/// The case as it is. But a validator that reads no times gets a sequence without its times.
Batch batch_for(GivenCase given, const RunSettings& settings) {
  auto& [task, plan] = given.example;
  std::optional<CaseText>& text = given.writing.own_text;
  if (text && std::ranges::any_of(settings.tools, &Tool::is_sequential) &&
      is_sequence(task, plan) && has_times(text->plan)) {
    number_steps(plan);
    text->plan = print_sequence(task, plan);
  }
  return {{task, {plan}, Options{EqualSnaps::merged}, given.writing.style}, {given.name}, text};
}

Stage given_cases(Run& run, const RunSettings& settings, const std::vector<GivenCase>& cases) {
  return {"given cases", cases.size(), [&](Worker& worker, Count unit) -> Count {
            if (!cases[unit].has_plan) return 0;
            return compare(run, worker, batch_for(cases[unit], settings), worker.examiners());
          }};
}

}  // namespace

Count units_for(Count cases, const Recipe& recipe) {
  return (cases / recipe.plans_per_task) + (cases % recipe.plans_per_task == 0 ? 0 : 1);
}

Batch batch_of(std::uint64_t seed, Count unit, Count cases, const Recipe& recipe,
               const Given& given, const Aimer* aimer) {
  Choices choices(seed, unit);
  const Count first = unit * recipe.plans_per_task;
  const GivenCase* source = source_for(given, choices);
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

Batch problem_of(std::uint64_t seed, Count number, const Language& language, const Given& given,
                 Mix& mix) {
  Choices choices(seed, number);
  if (const GivenCase* source = source_for(given, choices)) {
    if (const std::optional<Case> variant = vary_problem(source->example, choices, language))
      return {{variant->task, {variant->plan}}, {source->name, seed, number}};
    ++mix["discards"]["mutations"];
  }
  const auto [problem, traps] = generate_problem(choices, language);
  for (const std::string_view trap : traps) ++mix["traps"][std::string(trap)];
  return {{problem.task, {problem.plan}}, {"generated", seed, number}};
}

Summary run_campaign(const RunSettings& settings, const Given& given) {
  Run run(settings);
  for (const std::vector<GivenCase>* cases : {&given.samples, &given.cases}) {
    if (!cases->empty()) run.execute(given_cases(run, settings, *cases));
  }
  const Count cases = settings.definition.cases.value_or(std::numeric_limits<Count>::max() / 2);
  if (std::ranges::any_of(settings.tools, &Tool::is_planner)) {
    run.execute(random_problems(run, settings, cases, given));
  } else {
    const bool is_guided = std::ranges::any_of(settings.tools, &Tool::is_guided);
    run.execute((is_guided ? guided_cases : random_cases)(run, settings, cases, given));
  }
  return run.conclude();
}

}  // namespace snapcheck::fuzz
