#pragma once

// This folder describes cases. A trait is a fact about a case, and its name is a short phrase:
// about the text and the tree (syntax.cpp, sizes.cpp), the times of the steps (timing.cpp), or the
// exact run up to its first failure (run.cpp, with accesses.cpp and truths.cpp; dynamics.cpp). Most
// come in families, such as each construct in each place, so that a narrow trait has wider ones
// beside it.
//
// Users' known causes hold these names, so a name never goes away or changes its meaning.

#include <map>

#include "fuzz/style/writing.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::fuzz {

/// The traits that hold. A size has its value, and any other trait has 1.
using Traits = std::map<std::string, Index, std::less<>>;

enum class TraitKind : std::uint8_t {
  fact,
  size,
  /// A fact that tools often get wrong, and that an edit of a case can bring about by accident.
  coincidence,
};

using TraitNames = std::map<std::string, TraitKind, std::less<>>;

/// All that there are.
const TraitNames& trait_names();

Traits traits_of(const Case& example, const Writing& writing = {}, const Options& options = {});
/// Only those of the plan's times and of its run.
Traits traits_of_run(const Case& example, const Options& options = {});

/// The traits of a run that the generator aims at, with sizes at a threshold or a few. They are the
/// narrowest of each family, and all can occur.
using Aims = std::vector<std::pair<std::string, Index>>;
/// In the order of their texts.
const Aims& aims();

/// Whether each of the wanted is among the traits, with sizes at least as large.
bool has_all(const Traits& traits, const Traits& wanted);
void add_all(Traits& traits, const Traits& more);
/// The most that both have all of.
Traits common_to(const Traits& a, const Traits& b);

/// Such as "has or", or "steps >= 3".
std::string text_of(const Traits::value_type& trait);
/// The reverse. Throws std::invalid_argument if there is no such trait.
Traits::value_type trait_from(const std::string& text);

}  // namespace snapcheck::fuzz
