#pragma once

#include "fuzz/learn/background.hpp"
#include "fuzz/triage/signs.hpp"

namespace snapcheck::fuzz {

/// Examples that seem to have one cause, and one class of mistake.
struct Cluster {
  std::vector<std::size_t> members;
  Clause clause;  ///< Each member fits it. It says nothing if they have nothing in common.
  Traits common;  ///< All that the members have in common.
};

/// Sorts reduced examples into as few clusters as will do. They are split only if what all have in
/// common is frequent, or if two parts have far rarer traits than the whole.
std::vector<Cluster> induce(std::span<const Signs> examples, const Background& background);

/// Whether the two sets of examples seem to be of one bug: what all of them have in common is not
/// much more frequent than what each set has.
bool are_akin(std::span<const Signs> some, std::span<const Signs> others,
              const Background& background);

}  // namespace snapcheck::fuzz
