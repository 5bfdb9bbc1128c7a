#include "fuzz/generate/vocabulary.hpp"

#include "execution/ranges.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// A few letters from `first` on, and then `first` with a number.
std::string letter(char first, Index offset) {
  constexpr Index letters = 5;
  return offset < letters ? std::string{static_cast<char>(first + static_cast<char>(offset))}
                          : first + std::to_string(offset);
}

void choose_types(Domain& domain, Choices& choices, const Policy& policy) {
  const Index count = policy.types;
  domain.types.reserve(count + 1);
  for (Index type = 1; type <= count; ++type) {
    std::vector<Index> parents;
    for (Index tries = policy.has(several_parents) ? 3 : 1; tries > 0; --tries) {
      const Index parent = choices.chance(40) ? type - 1 : choices.below(type);
      if (!policy.barred.has(oracle::Demand::subtypes) && parent != object_type &&
          !contains(parents, parent))
        parents.push_back(parent);
    }
    domain.types.push_back({"t" + std::to_string(type), std::move(parents)});
  }
}

void choose_objects(Task& task, Choices& choices, const Policy& policy) {
  const Domain& domain = task.domain;
  const Index constant_count =
      policy.has(constants) ? choices.between(1, std::min<Index>(policy.objects, 2)) : 0;
  task.problem.objects.reserve(policy.objects);
  for (Index i = 0; i < policy.objects; ++i) {
    // The later types are the lower ones, whose objects fit the most.
    const Index one = choices.below(domain.types.size());
    Type type{std::max(one, choices.below(domain.types.size()))};
    if (choices.chance(10)) type = choose_type(domain, choices, policy);
    Object& object = task.problem.objects.emplace_back(Object{letter('a', i), {type}});
    if (i < constant_count) task.domain.constants.push_back(object);
    if (policy.has(redeclared_objects) && choices.chance(40)) {
      if (const Type other{choices.below(domain.types.size())}; other != type) {
        object.types.push_back(other);
      }
    }
  }
}

std::vector<Signature> choose_signatures(char first_name, Index count, Index most_arguments,
                                         const Domain& domain, Choices& choices,
                                         const Policy& policy) {
  std::vector<Signature> signatures(count);
  for (Index i = 0; i < count; ++i) {
    signatures[i].name = letter(first_name, i);
    const Index arity =
        i == 0 ? 0 : choices.between(std::min<Index>(most_arguments, 1), most_arguments);
    signatures[i].parameters.reserve(arity);
    for (Index j = 0; j < arity; ++j) {
      const Type type =
          choices.chance(50) ? choose_type(domain, choices, policy) : Type{object_type};
      signatures[i].parameters.push_back({variable_name(j), type});
    }
  }
  return signatures;
}

template <typename Visit>
void for_each_instance(const std::vector<Signature>& signatures, execution::Ranges& ranges,
                       Visit visit) {
  Binding binding;
  for (Index symbol = 0; symbol < signatures.size(); ++symbol) {
    ranges.for_each(signatures[symbol].parameters, binding,
                    [&] { visit(symbol, terms_of(binding)); });
  }
}

void choose_initial_state(Task& task, Choices& choices, const Policy& policy) {
  execution::Ranges ranges(task);
  State& initial = task.problem.initial;
  initial.atoms.reserve(8);
  const auto percent = choices.one_of<Index>({50, 20, 80});
  for_each_instance(task.domain.predicates, ranges, [&](Index symbol, Terms terms) {
    if (choices.chance(terms.size() > 2 ? 10 : percent)) {
      initial.atoms.push_back({symbol, std::move(terms)});
    }
  });
  for_each_instance(task.domain.functions, ranges, [&](Index symbol, Terms terms) {
    if (policy.has(undefined_fluents) && choices.chance(30)) return;
    initial.values.push_back({{symbol, std::move(terms)}, choose_number(choices, policy)});
  });
}

}  // namespace

Type choose_type(const Domain& domain, Choices& choices, const Policy& policy) {
  Type type{choices.below(domain.types.size())};
  if (policy.has(either) && choices.chance(40)) {
    if (const Index other = choices.below(domain.types.size()); other != type.front()) {
      type.push_back(other);
    }
  }
  return type;
}

std::string variable_name(Index position) {
  return position < 3 ? letter('x', position) : "v" + std::to_string(position);
}

std::vector<Variable> plain_variables(Index first, Index count) {
  std::vector<Variable> variables(count);
  for (Index i = 0; i < count; ++i) variables[i].name = variable_name(first + i);
  return variables;
}

Terms variables_up_to(std::size_t count) {
  Terms terms;
  for (Index i = 0; i < count; ++i) terms.push_back(Term::variable(i));
  return terms;
}

Terms terms_of(const Binding& objects) {
  Terms terms;
  for (const Index object : objects) terms.push_back(Term::object(object));
  return terms;
}

Atom new_flag(std::string_view prefix, Index arity, Domain& domain) {
  domain.predicates.push_back({fresh_name(prefix, domain.predicates), plain_variables(0, arity)});
  return {count_of(domain.predicates) - 1, variables_up_to(arity)};
}

Fluent new_fluent(std::string_view prefix, Index arity, const Rational& value, Task& task) {
  std::vector<Signature>& functions = task.domain.functions;
  const Index symbol = count_of(functions);
  functions.push_back({fresh_name(prefix, functions), plain_variables(0, arity)});
  Binding objects;
  execution::Ranges(task).for_each(functions.back().parameters, objects, [&] {
    task.problem.initial.values.push_back({{symbol, terms_of(objects)}, value});
  });
  return {symbol, variables_up_to(arity)};
}

std::vector<Variable> choose_variables(Index first, Index count, const Domain& domain,
                                       Choices& choices, const Policy& policy) {
  std::vector<Variable> variables;
  variables.reserve(count);
  for (Index i = 0; i < count; ++i) {
    const std::vector<Variable>& model = choices.among(domain.predicates).parameters;
    const bool is_own = model.empty() || choices.chance(25);
    variables.push_back({variable_name(first + i), is_own ? choose_type(domain, choices, policy)
                                                          : choices.among(model).type});
  }
  return variables;
}

Task choose_vocabulary(Choices& choices, const Policy& policy) {
  Task task;
  Domain& domain = task.domain;
  domain.name = "random";
  task.problem.name = "case";
  choose_types(domain, choices, policy);
  choose_objects(task, choices, policy);
  const Index predicates =
      policy.predicates + (policy.most_arguments > 0 && policy.predicates == 1 ? 1 : 0);
  domain.predicates =
      choose_signatures('p', predicates, policy.most_arguments, domain, choices, policy);
  if (policy.has(numeric_fluents) || policy.has(duration_expressions)) {
    const Index most_arguments = std::min<Index>(policy.most_arguments, choices.chance(15) ? 2 : 1);
    domain.functions =
        choose_signatures('f', policy.functions, most_arguments, domain, choices, policy);
  }
  choose_initial_state(task, choices, policy);
  return task;
}

}  // namespace snapcheck::fuzz
