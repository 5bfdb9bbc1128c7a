#include "pddl/read/resolver.hpp"

#include "pddl/print.hpp"
#include "pddl/read/keywords.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck {

Resolver::Resolver(Source& source, const Domain& domain, std::vector<Object>& objects, Names names,
                   Requirements allowed)
    : source_(&source),
      domain_(&domain),
      objects_(&objects),
      names_(std::move(names)),
      allowed_(allowed),
      order_(domain.types) {}

void Resolver::require(Requirement requirement, std::string_view place) {
  if (allowed_.has(requirement)) return;
  allowed_.add(requirement);
  source_->warn(place, formatted("this needs the requirement flag {}", flag_of(requirement)));
}

Type Resolver::type(const Words& alternatives) {
  Type result;
  for (const std::string_view name : alternatives) {
    if (const Index index = names_.types.find(name); index != no_index) {
      result.push_back(index);
    } else {
      source_->error(name, "undeclared type " + quoted_name(name) +
                               Suggestion(name).among(domain_->types).hint());
    }
  }
  return result;
}

void Resolver::expect_objects(std::size_t count) {
  if (count <= objects_->size()) return;
  objects_->reserve(objects_->size() + count);
  names_.objects.reserve(objects_->size() + count);
}

void Resolver::declare_object(std::string_view name, const Type& type) {
  const auto [index, is_new] = names_.objects.declare(name);
  if (is_new) {
    objects_->emplace_back().name = name;
  } else {
    source_->warn(name,
                  quoted_name(name) + " is declared again; it has every type that it was given");
  }
  if (auto& types = (*objects_)[index].types; !contains(types, type)) types.push_back(type);
}

Variable Resolver::enter(std::string_view name, const Type& type) {
  Index& innermost = innermost_.try_emplace(name, no_index).first->second;
  const Index shadowed = std::exchange(innermost, variables_in_scope());
  scope_.push_back({name, type, shadowed});
  return {std::string(name.substr(1)), type};
}

void Resolver::leave(std::size_t variables) {
  for (; variables > 0; --variables) {
    innermost_[scope_.back().name] = scope_.back().shadowed;
    scope_.pop_back();
  }
}

Index Resolver::variable_named(std::string_view name) const {
  const auto found = innermost_.find(name);
  return found == innermost_.end() ? no_index : found->second;
}

Term Resolver::term(std::string_view name, const Variable* parameter) {
  const bool is_variable = name.starts_with('?');
  const Index index = is_variable ? variable_named(name) : names_.objects.find(name);
  if (index == no_index) {
    Suggestion suggestion(name);
    for (const Bound& bound : scope_) suggestion.consider(bound.name);
    const bool in_domain = objects_ == &domain_->constants;
    source_->error(name, formatted("undeclared {} {}{}",
                                   is_variable ? "variable" : (in_domain ? "constant" : "object"),
                                   quoted_name(name), suggestion.among(*objects_).hint()));
    return {};
  }
  // A parameter's type is empty only after an error in it.
  if (parameter != nullptr && !parameter->type.empty() &&
      !(is_variable ? order_.fits(scope_[index].type, parameter->type)
                    : order_.fits((*objects_)[index], parameter->type))) {
    const Type& given = is_variable ? scope_[index].type : (*objects_)[index].types.front();
    source_->error(name,
                   formatted("{} has type {}, but this argument needs type {}", quoted_name(name),
                             print(given, *domain_), print(parameter->type, *domain_)));
  }
  return is_variable ? Term::variable(index) : Term::object(index);
}

Terms Resolver::arguments(std::string_view name, const Words& terms, const Signature& signature) {
  const bool fits = terms.size() == signature.parameters.size();
  if (!fits) {
    source_->error(name, formatted("{} takes {}, not {}", quoted_name(name),
                                   counted(signature.parameters.size(), "argument"), terms.size()));
  }
  Terms result;
  for (const std::string_view word : terms) {
    result.push_back(term(word, fits ? &signature.parameters[result.size()] : nullptr));
  }
  return result;
}

void Resolver::report_undeclared(std::string_view name, std::string_view kind) {
  const bool wants_predicate = kind == "predicate";
  std::string hint =
      Suggestion(name).among(wants_predicate ? domain_->predicates : domain_->functions).hint();
  if ((wants_predicate ? names_.functions : names_.predicates).find(name) != no_index) {
    hint = wants_predicate ? "; it is a function" : "; it is a predicate";
  } else if (const auto keyword = find_keyword(name); keyword && !keyword->usage.empty()) {
    hint = formatted("; the keyword is written {}", keyword->usage);
  }
  source_->error(name, formatted("undeclared {} {}{}", kind, quoted_name(name), hint));
}

Atom Resolver::atom(std::string_view name, const Words& terms) {
  const Index symbol = names_.predicates.find(name);
  if (symbol != no_index) return {symbol, arguments(name, terms, domain_->predicates[symbol])};
  report_undeclared(name, "predicate");
  return {};
}

Fluent Resolver::fluent(std::string_view name, const Words& terms) {
  const Index symbol = names_.functions.find(name);
  if (symbol != no_index) return {symbol, arguments(name, terms, domain_->functions[symbol])};
  report_undeclared(name, "function");
  return {};
}

}  // namespace snapcheck
