#pragma once

#include "fuzz/campaign/summary.hpp"
#include "fuzz/generate/generator.hpp"

namespace snapcheck::fuzz {

/// Such as "overlaps" or "point-during".
std::string_view relation_between(const Step& a, const Step& b);

/// The rows that a mix has even if their counts stay 0: those of the default language.
Mix empty_mix();
void add_to(Mix& mix, const Family& family);
void add_to(Mix& mix, const Plan& plan, Features features, const Outcome& outcome);

}  // namespace snapcheck::fuzz
