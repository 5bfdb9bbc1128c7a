#pragma once

#include "pddl/read/formula_reader.hpp"

namespace snapcheck {

/// Adds what a `:constraints` section holds. `key` is its first word.
void read_constraints(const antlr4::Token* key,
                      const std::vector<Syntax::ConstraintContext*>& lists,
                      Constraints& constraints, Resolver& resolver);

/// Adds ENHSP's `:constraint` as an `always` under its parameters.
void read_global_constraint(const Syntax::GlobalConstraintContext& written,
                            Constraints& constraints, Resolver& resolver);

}  // namespace snapcheck
