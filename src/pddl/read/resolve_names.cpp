// The Resolver's part for declarations, terms and atoms.

#include "pddl/print.hpp"
#include "pddl/read/keywords.hpp"
#include "pddl/read/resolver.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck {

Requirements read_requirements(const std::vector<Item>& sections, Source& source) {
  Requirements allowed;
  for (const Item section : sections) {
    for (const Item flag : section) {
      if (const auto more = allowed_by(flag.text())) {
        allowed = allowed | *more;
      } else {
        source.warn(flag.text(), "unknown requirement flag " + quoted_name(flag.text()));
      }
    }
  }
  return allowed;
}

Resolver::Resolver(Source& source, const Domain& domain, std::vector<Object>& objects, Names names,
                   Requirements allowed)
    : source_(&source),
      domain_(&domain),
      objects_(&objects),
      names_(std::move(names)),
      allowed_(allowed),
      order_(domain.types) {}

void Resolver::require(Requirement requirement, Item place) {
  if (allowed_.has(requirement)) return;
  allowed_.add(requirement);
  source_->warn(place.text(),
                formatted("this needs the requirement flag {}", flag_of(requirement)));
}

Type Resolver::type(std::optional<Item> item) {
  if (!item) return {object_type};
  require(Requirement::typing, *item);
  Type result;
  const auto add = [&](Item name) {
    if (const Index index = names_.types.find(name.text()); index != no_index) {
      result.push_back(index);
    } else {
      source_->error(name.text(), "undeclared type " + quoted_name(name.text()) +
                                      Suggestion(name.text()).among(domain_->types).hint());
    }
  };
  if (!item->is_list()) {
    add(*item);
  } else {
    for (const Item name : item->head().next()) add(name);
  }
  return result;
}

namespace {

/// Resolves the type of a group of names once, so that an error in it is reported once.
template <typename Resolve>
auto once_per_group(Resolve resolve) {
  return [resolve, place = static_cast<const char*>(nullptr),
          type = Type{}](std::optional<Item> item) mutable -> const Type& {
    if (!item || item->text().data() != place) type = resolve(item);
    place = item ? item->text().data() : nullptr;
    return type;
  };
}

}  // namespace

void Resolver::declare_objects(Item list) {
  const std::size_t most = objects_->size() + list.count();
  if (most > 2 * objects_->size()) {
    objects_->reserve(most);
    names_.objects.reserve(most);
  }
  auto type_of = once_per_group([this](std::optional<Item> item) { return type(item); });
  for_each_typed(list, *source_, [&](Item name, std::optional<Item> item) {
    const auto [index, is_new] = names_.objects.declare(name.text());
    if (is_new) {
      objects_->emplace_back().name = name.text();
    } else {
      source_->warn(name.text(), quoted_name(name.text()) +
                                     " is declared again; it has every type that it was given");
    }
    const Type& given = type_of(item);
    if (auto& types = (*objects_)[index].types; !contains(types, given)) types.push_back(given);
  });
}

std::vector<Variable> Resolver::enter(Item list) {
  const Index first = variables_in_scope();
  std::vector<Variable> variables;
  auto type_of = once_per_group([this](std::optional<Item> item) { return type(item); });
  for_each_typed(list, *source_, [&](Item name, std::optional<Item> item) {
    const Index shadowed = variable_named(name.text());
    if (shadowed != no_index && shadowed >= first) {
      source_->error(name.text(), quoted_name(name.text()) + " is declared twice in this list");
    }
    variables.push_back({std::string(name.text().substr(1)), type_of(item)});
    innermost_[name.text()] = variables_in_scope();
    scope_.push_back({name.text(), variables.back().type, shadowed});
  });
  return variables;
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

Term Resolver::term(Item item, const Variable* parameter) {
  const std::string_view name = item.text();
  const bool is_variable = item.kind() == TokenKind::VARIABLE;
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

Terms Resolver::arguments(Item name, Item first, const Signature& signature) {
  const std::size_t given = first.count();
  const bool fits = given == signature.parameters.size();
  if (!fits) {
    source_->error(name.text(), formatted("{} takes {}, not {}", quoted_name(name.text()),
                                          counted(signature.parameters.size(), "argument"), given));
  }
  Terms terms;
  for (const Item item : first) {
    terms.push_back(term(item, fits ? &signature.parameters[terms.size()] : nullptr));
  }
  return terms;
}

void Resolver::report_undeclared(Item name, std::string_view kind) {
  const bool wants_predicate = kind == "predicate";
  const std::string_view word = name.text();
  std::string hint =
      Suggestion(word).among(wants_predicate ? domain_->predicates : domain_->functions).hint();
  if ((wants_predicate ? names_.functions : names_.predicates).find(word) != no_index) {
    hint = wants_predicate ? "; it is a function" : "; it is a predicate";
  } else if (const auto keyword = find_keyword(word); keyword && !keyword->usage.empty()) {
    hint = formatted("; the keyword is written {}", keyword->usage);
  }
  source_->error(word, formatted("undeclared {} {}{}", kind, quoted_name(word), hint));
}

Atom Resolver::atom(Item list) {
  const Item name = list.head();
  const Index symbol = names_.predicates.find(name.text());
  if (symbol != no_index) {
    return {symbol, arguments(name, name.next(), domain_->predicates[symbol])};
  }
  report_undeclared(name, "predicate");
  return {};
}

Fluent Resolver::fluent(Item item) {
  const Item name = item.is_list() ? item.head() : item;
  const Index symbol = names_.functions.find(name.text());
  if (symbol == no_index) {
    report_undeclared(name, "function");
    return {};
  }
  const Signature& signature = domain_->functions[symbol];
  if (item.is_list()) return {symbol, arguments(name, name.next(), signature)};
  if (!signature.parameters.empty()) {
    source_->error(name.text(), formatted("{} takes {}, not 0", quoted_name(name.text()),
                                          counted(signature.parameters.size(), "argument")));
  }
  return {symbol};
}

}  // namespace snapcheck
