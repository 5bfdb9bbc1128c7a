#pragma once

// The forms that change the lists of a file. Its names must be tagged (names.hpp), so that none can
// be taken for a keyword.

#include "fuzz/style/lists.hpp"
#include "fuzz/style/style.hpp"

namespace snapcheck::fuzz {

// declarations.cpp

void restyle(Node& domain, Node& problem, Dice& dice);

// formulas.cpp

void restyle_action(Node& action, Dice& dice);
void restyle_condition(Node& condition, Dice& dice);
void restyle_constraint(Node& constraint, Dice& dice);
void restyle_expression(Node& expression, Dice& dice);

// typed_lists.cpp

/// The typed list of variables of this list, which begins at its item `first`.
void restyle_variables(Node& list, std::size_t first, Dice& dice);
/// A section of types, constants or objects.
void restyle_names(Node& section, Dice& dice);
/// Writes `- object` in each list of variables or objects of an untyped file.
void add_object_types(Node& file);
/// Moves all but the first variable of a quantifier to a second one inside it.
void split_quantifier(Node& quantifier);
/// Names quantified variables after outer ones that their bodies do not use.
void shadow_variables(Node& file, Dice& dice);

}  // namespace snapcheck::fuzz
