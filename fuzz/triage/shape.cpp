#include "fuzz/triage/shape.hpp"

#include <set>
#include <sstream>

#include "pddl/print.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

using Marks = std::set<std::string, std::less<>>;

constexpr std::string_view of_refusals = "refuses";

void add_parts(const Case& example, Marks& marks) {
  telling_features_of(example).for_each(
      [&](Feature feature) { marks.emplace(enum_name(feature)); });
  for_each<Update>(example, [&](const Update& update) { marks.emplace(spelling(update.op)); });
  for_each<Comparison>(
      example, [&](const Comparison& comparison) { marks.emplace(spelling(comparison.op)); });
  for_each<Action>(example, [&](const Action& action) {
    if (!action.invariant.empty()) marks.emplace("invariant");
    if (!action.end.precondition.empty()) marks.emplace("end-condition");
  });
  for_each<Effects>(example, [&](const Effects& effects) {
    if (!effects.adds.empty()) marks.emplace("add");
    if (!effects.deletes.empty()) marks.emplace("delete");
  });

  // Reduction leaves no digit that is not needed, so a tolerance has another shape than a missing
  // check.
  for_each<Rational>(example, [&](const Rational& number) {
    if (number.denominator() > 1) {
      marks.emplace(number.denominator() > 100 ? "fine-decimals" : "decimals");
    }
  });
}

template <typename Tree, typename Node>
std::size_t depth_of(const Tree& tree) {
  std::size_t depth = 0;
  if (const auto* node = std::get_if<Node>(&tree.node)) {
    for (const Tree& operand : node->operands)
      depth = std::max(depth, 1 + depth_of<Tree, Node>(operand));
  }
  return depth;
}

/// Reduction leaves no part that is not needed, so a count above three is one that matters.
void add_sizes(const Case& example, Marks& marks) {
  const auto note = [&](std::string_view mark, std::size_t count) {
    if (count > 3) marks.emplace(mark);
  };
  const auto note_lists = [&]<typename T>(std::string_view mark, std::type_identity<T>) {
    for_each<std::vector<T>>(example, [&](const std::vector<T>& list) { note(mark, list.size()); });
  };
  note_lists("many-conditions", std::type_identity<Formula>());
  note_lists("many-operands", std::type_identity<Expression>());
  note_lists("many-variables", std::type_identity<Variable>());
  note_lists("many-objects", std::type_identity<Object>());
  note_lists("many-atoms", std::type_identity<Atom>());
  note_lists("many-updates", std::type_identity<Update>());
  note_lists("many-values", std::type_identity<FluentValue>());
  note_lists("many-conditional-effects", std::type_identity<ConditionalEffect>());
  note_lists("many-bounds", std::type_identity<DurationBound>());
  note_lists("many-symbols", std::type_identity<Signature>());
  note_lists("many-actions", std::type_identity<Action>());
  note("many-types", example.task.domain.types.size() - 1);
  note("many-snap-actions", example.plan.steps.size() + example.task.problem.timed_literals.size());
  for_each<Formula>(example, [&](const Formula& formula) {
    note("deep-formulas", depth_of<Formula, Compound>(formula));
  });
  for_each<Expression>(example, [&](const Expression& expression) {
    note("deep-expressions", depth_of<Expression, Arithmetic>(expression));
  });
}

/// For a case that has nothing but its steps.
void add_relations(const Case& example, Marks& marks) {
  for (const auto& [name, value] : traits_of(example)) {
    if (!name.starts_with("a step ") || !name.ends_with(" a step")) continue;
    std::string relation = name.substr(7, name.size() - 14);
    std::ranges::replace(relation, ' ', '-');
    marks.insert(relation);
  }
}

/// Several forms can make a name long, so this goes by the text.
bool has_long_name(const Case& example, const Writing& writing) {
  constexpr std::size_t longest_usual = 12;
  const std::optional<Case> written = read_case(write_case(example, writing));
  if (!written) return false;
  const auto is_long = [](const auto& declaration) {
    return declaration.name.size() > longest_usual;
  };
  const auto& [domain, problem] = written->task;
  return std::ranges::any_of(domain.predicates, is_long) ||
         std::ranges::any_of(domain.functions, is_long) ||
         std::ranges::any_of(domain.actions, is_long) ||
         std::ranges::any_of(domain.types, is_long) ||
         std::ranges::any_of(problem.objects, is_long);
}

/// What nearly any case needs in order to show anything.
bool is_common(std::string_view mark) {
  constexpr auto common = std::to_array<std::string_view>(
      {"add", "delete", "negation", "numeric-fluents", "=", "assign", "decimals",
       "duration-inequalities", "durative-actions"});
  return contains(common, mark);
}

/// A planner's invalid plan and its "unsolvable" are wrong verdicts too.
bool is_verdict(const Test& shape) {
  return shape.name.starts_with("accepts-") || shape.mistake() == "rejects-valid" ||
         shape.name.starts_with("invalid-") || shape.mistake() == "unsolvable";
}

Marks marks_of(const Test& shape) {
  Marks marks;
  std::istringstream words(shape.name.substr(shape.mistake().size()));
  words.ignore();
  for (std::string word; words >> word;) marks.insert(word);
  return marks;
}

/// The marks by which a shape can be grouped with another.
Marks links_of(const Test& shape) {
  const std::string mistake = shape.mistake();
  Marks marks = marks_of(shape);
  if (mistake == of_refusals) {
    std::erase_if(marks, [](const std::string& mark) { return !find_form(mark); });
    return marks;
  }
  // A wrong verdict may show either way round, and in many places.
  if (!is_verdict(shape) && mistake != "crash") return {mistake};
  if (mistake != "rejects-valid" && !mistake.ends_with("-goal") &&
      !mistake.ends_with("-precondition"))
    marks.insert(mistake);
  return marks.empty() ? Marks{"nothing"} : marks;
}

/// A validator that overlooks a failure goes on with the plan, and may then refuse it or print a
/// wrong metric. That is likely if this shape has each of the verdict's uncommon marks.
bool may_follow_from(const Test& shape, const Test& verdict) {
  if (!is_verdict(verdict) || (shape.mistake() != of_refusals && shape.mistake() != "wrong-metric"))
    return false;
  Marks needed = marks_of(verdict);
  std::erase_if(needed, is_common);
  return !needed.empty() && std::ranges::includes(marks_of(shape), needed);
}

/// Moves each group to that of a wrong verdict from which all of its shapes may follow.
void join_sequels(std::span<const Test> shapes, std::vector<Index>& groups) {
  for (const Index group : std::set(groups.begin(), groups.end())) {
    const auto origin = std::ranges::find_if(shapes, [&](const Test& verdict) {
      for (std::size_t i = 0; i < shapes.size(); ++i) {
        if (groups[i] == group && !may_follow_from(shapes[i], verdict)) return false;
      }
      return true;
    });
    if (origin == shapes.end()) continue;
    const Index joined = groups[static_cast<std::size_t>(origin - shapes.begin())];
    std::ranges::replace(groups, group, joined);
  }
}

}  // namespace

Features telling_features_of(const Case& example) {
  return features_of(example) - Features{Feature::instantaneous_steps, Feature::constants};
}

Test shape_of(const Finding& minimized, const Writing& writing) {
  const Case& example = minimized.example;
  std::vector<std::string_view> names = names_of(writing.style.forms);
  if (minimized.planning) {
    names = names_in(
        {{},
         language_of(example).demands - Demands{Demand::instantaneous_actions,
                                                Demand::negative_numbers, Demand::object_type}});
  } else if (writing.style.is_plain() ? writing.own_text.has_value()
                                      : has_long_name(example, writing)) {
    names.push_back(writing.style.is_plain() ? own_text_mark : name_of(Form::long_names));
  }
  if (minimized.answer.reply == Reply::crash) names.emplace_back(minimized.answer.detail);
  Marks marks(names.begin(), names.end());
  add_parts(example, marks);
  add_sizes(example, marks);
  if (marks.empty()) add_relations(example, marks);
  std::string shape = mistake_of(minimized) + ":";
  for (const std::string& mark : marks) shape.append(" ").append(mark);
  return {Test::Kind::shape, shape};
}

std::optional<Test> shape_to_group(const Finding& finding) {
  if (finding.test.kind == Test::Kind::shape) return finding.test;
  // A crash whose words name its place is told from others by those.
  if (finding.test.kind != Test::Kind::message || !finding.minimized || finding.planning ||
      !finding.answer.declines())
    return std::nullopt;
  return shape_of(finding, {finding.writing.style});
}

std::vector<Index> group_by_shape(std::span<const Test> shapes) {
  std::vector<Marks> marks(shapes.size());
  std::ranges::transform(shapes, marks.begin(), links_of);
  for (std::size_t i = 0; i < marks.size(); ++i) {
    if (marks[i].empty()) marks[i] = {formatted("alone {}", i)};
  }
  // A common mark tells something too, if some case has nothing else.
  Marks telling;
  for (const Marks& each : marks) {
    const bool has_only_common = std::ranges::all_of(each, is_common);
    std::ranges::copy_if(each, std::inserter(telling, telling.end()), [&](const std::string& mark) {
      return has_only_common || !is_common(mark);
    });
  }
  std::vector<Index> groups(shapes.size(), no_index);
  for (Index group = 0; contains(groups, no_index); ++group) {
    const auto members_of = [&](const std::string& mark) {
      std::vector<Index> members;
      for (Index i = 0; i < groups.size(); ++i) {
        if (groups[i] == no_index && marks[i].contains(mark)) members.push_back(i);
      }
      return members;
    };
    const auto widest = std::ranges::max_element(
        telling, {}, [&](const std::string& mark) { return members_of(mark).size(); });
    for (const Index member : members_of(*widest)) groups[member] = group;
  }
  join_sequels(shapes, groups);
  return groups;
}

}  // namespace snapcheck::fuzz
