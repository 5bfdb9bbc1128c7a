#include <map>

#include "fuzz/generate/padding.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// Inserts `count` variables of any type before and after the others, and returns how many before.
Index pad_variables(std::vector<Variable>& variables, Index count, const Padding& padding) {
  const Index before = padding.count_before(count);
  variables.insert(variables.begin(), before, {});
  variables.insert(variables.end(), count - before, {});
  for (Index i = 0; i < variables.size(); ++i) variables[i].name = variable_name(i);
  return before;
}

template <typename List, typename T>
void surround(List& list, Index before, Index count, const T& idle) {
  list.insert(list.begin(), before, idle);
  list.insert(list.end(), count - before, idle);
}

template <typename Visit>
void for_each_step(Family& family, Visit visit) {
  for (Plan& plan : family.plans) std::ranges::for_each(plan.steps, visit);
}

/// Gives each basic symbol that takes arguments more of them, which are always the first constant.
template <typename Application>
void pad_arguments_of(std::vector<Signature>& signatures, const Padding& padding) {
  for (Index symbol = 0; symbol < signatures.size(); ++symbol) {
    const auto& rules = padding.domain().rules;
    const bool is_derived = std::is_same_v<Application, Atom> &&
                            std::ranges::count(rules, symbol, &Rule::predicate) > 0;
    if (signatures[symbol].parameters.empty() || is_derived) continue;
    const Index before =
        pad_variables(signatures[symbol].parameters, padding.policy.width, padding);
    for_each<Application>(padding.family.task, [&](Application& use) {
      if (use.symbol == symbol)
        surround(use.arguments, before, padding.policy.width, Term::object(0));
    });
  }
}

/// Inserts unused declarations before and after the others, and returns how many before.
template <typename Declaration>
Index pad_unused(std::vector<Declaration>& declarations, std::string_view name,
                 const Padding& padding) {
  const Index before = padding.count_before(padding.policy.width);
  surround(declarations, before, padding.policy.width, Declaration{});
  for (Index i = 0; i < declarations.size(); ++i) {
    if (declarations[i].name.empty()) declarations[i].name = std::string(name) + std::to_string(i);
  }
  return before;
}

Index new_type(Domain& domain, Index parent) {
  domain.types.push_back({"t" + std::to_string(domain.types.size())});
  if (parent != object_type) domain.types.back().parents.push_back(parent);
  return count_of(domain.types) - 1;
}

}  // namespace

void pad_parameters(const Padding& padding) {
  const Index width = padding.policy.width;
  for (Index number = 0; number < padding.domain().actions.size(); ++number) {
    Action& action = padding.domain().actions[number];
    const Index own = count_of(action.parameters);
    const Index before = pad_variables(action.parameters, width, padding);
    for_each<Term>(action, [&](Term& term) {
      if (term.is_variable()) term.index += term.index < own ? before : width;
    });
    for_each_step(padding.family, [&](Step& step) {
      if (step.action == number) surround(step.arguments, before, width, Index{0});
    });
  }
}

void pad_arguments(const Padding& padding) {
  if (!padding.allows({constants})) return;
  Domain& domain = padding.domain();
  if (domain.constants.empty()) domain.constants.push_back(padding.problem().objects.front());
  pad_arguments_of<Atom>(domain.predicates, padding);
  if (padding.allows({undefined_fluents})) pad_arguments_of<Fluent>(domain.functions, padding);
}

void pad_declarations(const Padding& padding) {
  Task& task = padding.family.task;
  const Index predicates = pad_unused(task.domain.predicates, "unused-p", padding);
  for_each<Atom>(task, [&](Atom& atom) { atom.symbol += predicates; });
  for (Rule& rule : task.domain.rules) rule.predicate += predicates;
  const Index actions = pad_unused(task.domain.actions, "unused-a", padding);
  for_each_step(padding.family, [&](Step& step) {
    if (step.action < first_undeclared) step.action += actions;
  });
  if (task.domain.functions.empty() || !padding.allows({undefined_fluents})) return;
  const Index functions = pad_unused(task.domain.functions, "unused-f", padding);
  for_each<Fluent>(task, [&](Fluent& fluent) { fluent.symbol += functions; });
}

void pad_initial_facts(const Padding& padding) {
  padding.new_atoms(true);
  Domain& domain = padding.domain();
  if (domain.functions.empty()) return;
  std::vector<FluentValue> idle;
  for (Index i = 0; i < padding.policy.width; ++i) {
    idle.push_back({{count_of(domain.functions)}, i});
    domain.functions.push_back({"given" + std::to_string(i)});
  }
  padding.pad(padding.problem().initial.values, idle);
}

/// Puts each object at the end of a long chain of subtypes below its own type. Where all objects
/// are in the chain below `object`, parameters ask for its top, since any type fits `object` at
/// once.
void pad_type_depth(const Padding& padding) {
  if (!padding.allows({types})) return;
  Domain& domain = padding.domain();
  std::map<Index, std::pair<Index, Index>> chains;  // For a type, the top and the bottom.
  for (Object& object : padding.problem().objects) {
    Index& type = object.types.front().front();
    const auto [chain, is_new] = chains.try_emplace(type);
    if (is_new) {
      Index bottom = new_type(domain, type);
      const Index top = bottom;
      for (Index i = 1; i < padding.policy.width; ++i) bottom = new_type(domain, bottom);
      chain->second = {top, bottom};
    }
    type = chain->second.second;
  }
  for (Index i = 0; i < domain.constants.size(); ++i) {
    domain.constants[i].types.front() = padding.problem().objects[i].types.front();
  }
  if (chains.size() > 1 || !chains.contains(object_type)) return;
  for (Action& action : domain.actions) {
    for (Variable& parameter : action.parameters) {
      if (parameter.type == Type{object_type}) parameter.type = {chains.at(object_type).first};
    }
  }
}

/// Widens the types of actions' parameters with subtypes that have no objects.
void pad_alternatives(const Padding& padding) {
  if (!padding.allows({types, either})) return;
  std::map<Index, std::vector<Index>> subtypes;
  for (Action& action : padding.domain().actions) {
    for (Variable& parameter : action.parameters) {
      const Index type = parameter.type.front();
      std::vector<Index>& idle = subtypes[type];
      while (idle.size() < padding.policy.width) {
        idle.push_back(new_type(padding.domain(), type));
      }
      padding.pad(parameter.type, idle);
    }
  }
}

}  // namespace snapcheck::fuzz
