#pragma once

#include "pddl/read.hpp"
#include "pddl/read/formula_reader.hpp"

namespace snapcheck {

/// Reads the `:derived` sections, and checks that they are stratified. It comes after the
/// predicates, and before anything that could set one.
void read_rules(const std::vector<Syntax::DomainSectionContext*>& sections,
                DeclaredDomain& declared, Cycles cycles, Resolver& resolver);

}  // namespace snapcheck
