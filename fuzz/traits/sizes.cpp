// The sizes of a task and of its text.

#include "execution/ranges.hpp"
#include "fuzz/traits/families.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

enum class Size : std::uint8_t {
  types,
  types_without_objects,
  objects,
  predicates,
  functions,
  actions,
  rules,
  timed_literals,
  initial_atoms,
  initial_values,
  parameters_of_an_action,
  arguments_of_an_atom,
  arguments_of_a_fluent,
  variables_of_a_quantifier,
  depth_of_types,
  depth_of_a_formula,
  depth_of_an_expression,
  conjuncts_of_the_goal,
  operands_of_a_formula,
  operands_of_a_disjunction,
  operands_of_arithmetic,
  bounds_of_a_duration,
  adds_of_an_effect,
  deletes_of_an_effect,
  updates_of_an_effect,
  conditional_effects_of_a_snap_action,
  whole_bits_of_a_number,
  decimals_of_a_number,
  letters_of_a_word,
  bits_of_the_length_of_a_line,
  bits_of_the_length_of_a_file,
};

template <typename Node, typename Tree>
std::size_t depth_of(const Tree& tree) {
  std::size_t depth = 0;
  if (const auto* node = std::get_if<Node>(&tree.node)) {
    for (const Tree& operand : node->operands) depth = std::max(depth, 1 + depth_of<Node>(operand));
  }
  return depth;
}

/// The longest way up to `object`.
std::size_t depth_of_types(const Domain& domain) {
  std::vector<std::size_t> depths(domain.types.size(), 1);
  depths.front() = 0;
  for (std::size_t round = 1; round < depths.size(); ++round) {
    const std::vector<std::size_t> before = depths;
    for (std::size_t type = 0; type < depths.size(); ++type) {
      for (const Index parent : domain.types[type].parents)
        depths[type] = std::max(depths[type], before[parent] + 1);
    }
    if (depths == before) break;
  }
  return std::ranges::max(depths);
}

void note_parts(const Task& task, Traits& traits) {
  using enum Size;
  const auto& [domain, problem] = task;
  std::map<Size, std::size_t> sizes{{types, domain.types.size() - 1},
                                    {objects, problem.objects.size()},
                                    {predicates, domain.predicates.size()},
                                    {functions, domain.functions.size()},
                                    {actions, domain.actions.size()},
                                    {rules, domain.rules.size()},
                                    {timed_literals, problem.timed_literals.size()},
                                    {initial_atoms, problem.initial.atoms.size()},
                                    {initial_values, problem.initial.values.size()},
                                    {Size::depth_of_types, fuzz::depth_of_types(domain)},
                                    {conjuncts_of_the_goal, problem.goal.size()}};
  execution::Ranges ranges(task);
  for (Index type = 0; type < domain.types.size(); ++type)
    sizes[types_without_objects] += ranges.of({type}).empty() ? 1U : 0U;
  const auto grow = [&](Size size, std::size_t n) { sizes[size] = std::max(sizes[size], n); };
  for (const Signature& each : domain.predicates)
    grow(arguments_of_an_atom, each.parameters.size());
  walk(task,
       Overloaded{
           [&](const Action& each) {
             grow(parameters_of_an_action, each.parameters.size());
             grow(bounds_of_a_duration, each.start.bounds.size() + each.end.bounds.size());
           },
           [&](const Snap& each) {
             grow(conditional_effects_of_a_snap_action, each.conditional_effects.size());
           },
           [&](const Effects& each) {
             grow(adds_of_an_effect, each.adds.size());
             grow(deletes_of_an_effect, each.deletes.size());
             grow(updates_of_an_effect, each.updates.size());
           },
           [&](const Compound& each) {
             if (each.op == Connective::disjunction)
               grow(operands_of_a_disjunction, each.operands.size());
           },
           [&](const Rational& each) {
             grow(whole_bits_of_a_number, whole_bits(each));
             grow(decimals_of_a_number, decimals(each));
           },
           [&](const Fluent& each) { grow(arguments_of_a_fluent, each.arguments.size()); },
           [&](const Quantified& each) { grow(variables_of_a_quantifier, each.variables.size()); },
           [&](const Condition& each) { grow(operands_of_a_formula, each.size()); },
           [&](const Arithmetic& each) { grow(operands_of_arithmetic, each.operands.size()); },
           [&](const Formula& each) { grow(depth_of_a_formula, depth_of<Compound>(each)); },
           [&](const Expression& e) { grow(depth_of_an_expression, depth_of<Arithmetic>(e)); },
           [](const auto&) {},
       });
  for (const auto& [size, value] : sizes) note(traits, size, value);
}

/// Keywords do not count as words, since a case cannot do without them.
void note_lengths(std::string_view file, Traits& traits) {
  const auto longest = [&](std::string_view separators) {
    std::size_t most = 0;
    for (std::size_t start = 0, end = 0; start < file.size(); start = end + 1) {
      end = std::min(file.find_first_of(separators, start), file.size());
      if (file[start] != ':') most = std::max(most, end - start);
    }
    return most;
  };
  const auto bits = [](std::size_t length) { return whole_bits(static_cast<Index>(length)); };
  note(traits, Size::letters_of_a_word, longest(" \t\r\n()[];"));
  note(traits, Size::bits_of_the_length_of_a_line, bits(longest("\n")));
  note(traits, Size::bits_of_the_length_of_a_file, bits(file.size()));
}

}  // namespace

void note_sizes(const Case& example, const Writing& writing, Traits& traits) {
  note_parts(example.task, traits);
  const CaseText text = write_case(example, writing);
  for (const oracle::CaseFile& file : oracle::case_files) note_lengths(text.*file.text, traits);
}

void add_size_names(TraitNames& names) { add_phrases<Size>(names, TraitKind::size); }

}  // namespace snapcheck::fuzz
