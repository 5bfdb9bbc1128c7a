#pragma once

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// A task with types, objects, predicates, functions and an initial state, and nothing else yet.
/// Its first predicate and its first function take no arguments.
Task choose_vocabulary(Choices& choices, const Policy& policy);

/// A declared type, or now and then an `either`.
Type choose_type(const Domain& domain, Choices& choices, const Policy& policy);

/// `count` variables, the first of which has the position `first` in its scope. Most get the type
/// of some predicate's parameter, so that they can be used.
std::vector<Variable> choose_variables(Index first, Index count, const Domain& domain,
                                       Choices& choices, const Policy& policy);

/// `prefix` and the lowest number that gives a name no declaration has.
template <typename Declarations>
std::string fresh_name(std::string_view prefix, const Declarations& declarations) {
  for (std::size_t number = declarations.size() + 1;; ++number) {
    std::string name = std::string(prefix) + std::to_string(number);
    if (std::ranges::none_of(declarations, [&](const auto& other) { return other.name == name; })) {
      return name;
    }
  }
}

/// x, y, z, and then v3, v4 and so on.
std::string variable_name(Index position);
/// That many variables of any type, the first of which has the position `first` in its scope.
std::vector<Variable> plain_variables(Index first, Index count);
/// The first variables in scope.
Terms variables_up_to(std::size_t count);
Terms terms_of(const Binding& objects);

/// With more objects than this, what is added to a case takes no further variable.
inline constexpr std::size_t few_objects = 4;

/// Declares a predicate that takes any objects, and returns its atom over the first variables.
Atom new_flag(std::string_view prefix, Index arity, Domain& domain);
/// The same for a function. All its instances start with the value.
Fluent new_fluent(std::string_view prefix, Index arity, const Rational& value, Task& task);

}  // namespace snapcheck::fuzz
