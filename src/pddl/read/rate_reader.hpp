#pragma once

#include "pddl/read/formula_reader.hpp"

namespace snapcheck {

/// Whether #t stands anywhere in it.
bool has_elapsed_time(const Syntax::ExpressionContext& expression);

/// The value of a continuous effect, without its factor #t.
Expression read_rate(const Syntax::ExpressionContext& value, Resolver& resolver);

}  // namespace snapcheck
