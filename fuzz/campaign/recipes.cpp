#include "fuzz/campaign/recipes.hpp"

#include "fuzz/problems/problems.hpp"
#include "oracle/case/levels.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

/// The forms that would bring in a word or a flag from beyond the language.
Forms forms_beyond(const Language& barred) {
  using enum Requirement;
  const Requirements in_other_flags = allowed_by(":adl").value() | Requirements{fluents};
  Forms forms;
  forms.add(Form::other_requirements, !(barred.requirements & in_other_flags).empty());
  forms.add(Form::explicit_object, barred.has(typing));
  forms.add(Form::either_of_one, barred.has(Feature::either) && !barred.requirements.empty());
  forms.add(Form::empty_sections, barred.has(fluents));
  forms.add(Form::negated_facts, barred.has(negative_preconditions));
  return barred.has(Demand::durative_actions)
             ? forms | Forms{Form::untimed_steps, Form::zero_durations_written}
             : forms;
}

}  // namespace

Language language_left_out(const Definition& definition, Tool::Kind kind) {
  const bool is_planner = kind == Tool::Kind::planner;
  std::vector<std::string_view> names =
      names_in({all_features, is_planner ? all_demands : demands_on_validators});
  append(names, names_of(all_forms));
  Language left_out;
  for (const std::string& name : definition.without) {
    if (!contains(names, name))
      throw std::invalid_argument("--without: " + not_among(name, "a feature or a form", names));
    left_out = left_out | language_named(name);
  }
  left_out.demands.add(Demand::instantaneous_actions, left_out.has(Feature::instantaneous_steps));
  // Action costs are numeric fluents and a metric too, to whoever leaves those out.
  left_out.demands.add(Demand::action_costs,
                       left_out.has(Feature::numeric_fluents) || left_out.has(Feature::metric));
  // The other languages narrow only what is generated, and not the cases of --from.
  const Language beyond = whole_language - language_called(definition.language);
  return beyond.requirements.empty() ? left_out : left_out | beyond;
}

Recipe recipe_for(const Definition& definition, std::span<const Tool> tools) {
  Recipe recipe;
  recipe.spoils_rules = !tools.empty() && std::ranges::all_of(tools, &Tool::checks_stratification);
  Language barred = language_left_out(definition, Tool::Kind::validator);
  std::vector<std::string> barred_names = definition.without;
  for (const Tool& tool : tools) {
    if (!tool.tolerances.empty())
      recipe.tolerances.assign(tool.tolerances.begin(), tool.tolerances.end());
    if (tool.widths && tool.widths->most <= recipe.widths.most) recipe.widths = *tool.widths;
    recipe.plans_per_task = std::max(recipe.plans_per_task, tool.plans_per_run);
    barred = barred | tool.unreadable;
    append(barred_names, tool.barred_forms);
  }
  barred = with_consequences(
      barred | Language{all_features - language_called(definition.language).features});
  if (barred.has(Demand::durative_actions) && barred.has(Feature::instantaneous_steps))
    throw std::invalid_argument("neither durative actions nor instantaneous steps are left");
  // Only sequences are given costs.
  barred.demands.add(Demand::action_costs,
                     barred.has(Demand::durative_actions) && definition.language == "paper");
  recipe.allowed = all_features - barred.features;
  recipe.barred = {{}, barred.demands & demands_on_validators, barred.requirements};
  recipe.forms = definition.is_plain ? Forms{} : recipe.forms - forms_beyond(barred);
  for (const std::string& name : barred_names) {
    if (const std::optional<Form> form = find_form(name))
      recipe.forms = recipe.forms - Forms{*form};
  }
  return recipe;
}

Language barred_by(const Recipe& recipe) {
  Language barred = recipe.barred | Language{all_features - recipe.allowed};
  // Only sequences are given costs without other numbers.
  barred.demands.add(Demand::action_costs,
                     barred.has(Feature::numeric_fluents) && !barred.has(Demand::durative_actions));
  return barred;
}

Language language_for(const Definition& definition, const Language& unreadable) {
  const Language language = (language_of_problems() & language_called(definition.language)) -
                            unreadable - language_left_out(definition, Tool::Kind::planner);
  if (!language.has(Demand::durative_actions) && !language.has(Demand::instantaneous_actions))
    throw std::invalid_argument(
        "there is no kind of action that the planner reads and the language leaves");
  return language;
}

}  // namespace snapcheck::fuzz
