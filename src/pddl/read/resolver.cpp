// The Resolver's part for declarations and types.

#include "pddl/read/resolver.hpp"

#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {

Resolver::Resolver(Source& source, DeclaredDomain& declared, std::vector<Object>& objects)
    : source_(&source),
      declared_(&declared),
      domain_(&declared.domain),
      objects_(&objects),
      order_(domain_->types),
      ordered_types_(count_of(domain_->types)) {}

void Resolver::require(Requirement requirement, std::string_view place) {
  if (declared_->allowed.has(requirement)) return;
  declared_->allowed.add(requirement);
  source_->warn(place, formatted("this needs the requirement flag {}", flag_of(requirement)));
}

void Resolver::count_copies(std::size_t count, std::string_view place) {
  copies_ += count;
  if (copies_ <= limits::expansion) return;
  source_->unsupported(
      place, formatted("nested quantifiers are past the expansion limit of {}", limits::expansion));
  throw StopReading{};
}

Type Resolver::type(const Words& alternatives) {
  Type result;
  for (const std::string_view name : alternatives) {
    const auto [index, is_new] = declared_->types.declare(name);
    result.push_back(index);
    if (!is_new) continue;
    Suggestion suggestion(name);
    if (source_->shows_warnings()) suggestion.among(domain_->types);
    source_->warn(name, formatted("undeclared type {} is taken for a new type{}", quoted_name(name),
                                  suggestion.hint()));
    domain_->types.push_back({std::string(name)});
  }
  return result;
}

bool Resolver::descends(Index type, Index ancestor) const {
  if (type == ancestor) return true;
  return ancestor < ordered_types_ &&
         order_.fits(Type{type < ordered_types_ ? type : object_type}, {ancestor});
}

bool Resolver::fits(const Type& type, const Type& needed) const {
  return std::ranges::all_of(type, [&](Index alternative) {
    return std::ranges::any_of(needed, [&](Index other) { return descends(alternative, other); });
  });
}

/// Whether an object could have both types.
bool Resolver::overlap(const Type& a, const Type& b) const {
  const auto fits_both = [&](Index type) { return fits({type}, a) && fits({type}, b); };
  if (std::ranges::any_of(a, fits_both) || std::ranges::any_of(b, fits_both)) return true;
  for (Index type = 0; type < domain_->types.size(); ++type) {
    if (domain_->types[type].parents.size() > 1 && fits_both(type)) return true;
  }
  return false;
}

void Resolver::expect_objects(std::size_t count) {
  if (count <= objects_->size()) return;
  objects_->reserve(objects_->size() + count);
  declared_->objects.reserve(objects_->size() + count);
}

void Resolver::declare_object(std::string_view name, const Type& type) {
  const auto [index, is_new] = declared_->objects.declare(name);
  if (is_new) objects_->emplace_back().name = name;
  auto& types = (*objects_)[index].types;
  if (!types.empty()) {
    source_->warn(name,
                  quoted_name(name) + " is declared again; it has every type that it was given");
  }
  if (!contains(types, type)) types.push_back(type);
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

}  // namespace snapcheck
