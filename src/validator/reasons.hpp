#pragma once

#include "execution/query.hpp"
#include "validator/terms.hpp"

namespace snapcheck::fast {

/// The atoms and fluents that give a query its truth, each once: for a false `and` those of its
/// false parts, and so on. Static ones are given only if there are no others, since no plan could
/// do anything about them.
std::vector<Cell> reasons_for(const execution::Query& query, Scope scope,
                              execution::Queries& queries, World& world);

/// The same for the rules of a derived atom. Those of a true one are one step of a derivation, so
/// to follow them never leads back to it.
std::vector<Cell> reasons_for(Cell derived, World& world);

}  // namespace snapcheck::fast
