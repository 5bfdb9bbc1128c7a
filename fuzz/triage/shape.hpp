#pragma once

// How to name a mistake that no cause explains: a refusal by its message, and any other by what is
// left in its case once that is minimized.

#include "fuzz/finding/finding.hpp"

namespace snapcheck::fuzz {

/// The case's features, without those that reduction may bring in.
oracle::Features telling_features_of(const Case& example);

/// Such as "accepts-invariant: delete invariant negation": the mistake, and a word, called a mark,
/// for each thing that the case has when it is written so.
Test shape_of(const Finding& minimized, const Writing& writing);

/// The mark of a case that shows the mistake only in its own bytes.
inline constexpr std::string_view own_text_mark = "as-written";

/// The words of a refusal that do not depend on the case: no names, numbers, paths or formulas.
Test message_of(const oracle::Answer& refusal, const Case& example, const Writing& writing);

/// What a finding is grouped by, if nothing explains it. A refusal has a shape only once it is
/// minimized.
std::optional<Test> shape_to_group(const Finding& finding);

/// Sorts findings of one tool into groups that are likely to have one cause, since their shapes
/// have a telling mark in common. Returns the number of the group of each.
std::vector<Index> group_by_shape(std::span<const Test> shapes);

}  // namespace snapcheck::fuzz
