#pragma once

// What the files of this folder have in common. Each family of traits has a function that notes
// those of a case, and one that adds all its names to the list. Those of a run also add their aims.

#include "fuzz/traits/traits.hpp"
#include "support/enum_names.hpp"

namespace snapcheck::fuzz {

/// The value `has_or` stands for the phrase "has or".
template <typename Enum>
std::string phrase(Enum value) {
  std::string words(enum_name(value));
  std::ranges::replace(words, '-', ' ');
  return words;
}

template <typename Enum>
std::vector<Enum> all_values() {
  std::vector<Enum> values(enum_names<Enum>.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<Enum>(i);
  return values;
}

template <typename Enum>
void add_phrases(TraitNames& names, TraitKind kind) {
  for (const Enum value : all_values<Enum>()) names.emplace(phrase(value), kind);
}

template <typename Enum>
void add_phrases(Aims& aims) {
  for (const Enum value : all_values<Enum>()) aims.emplace_back(phrase(value), 1);
}

/// Keeps the largest value. One of 0, or false, notes nothing.
inline void note(Traits& traits, const std::string& name, std::size_t value = 1) {
  if (value > 0) traits[name] = std::max(traits[name], static_cast<Index>(value));
}

template <typename Enum>
  requires std::is_enum_v<Enum>
void note(Traits& traits, Enum trait, std::size_t value = 1) {
  if (value > 0) note(traits, phrase(trait), value);
}

/// Two numbers or times that differ by less than a tolerance might.
inline bool is_near(const Rational& difference) {
  return difference != 0 && abs(difference) <= Rational(1, 100);
}
/// The binary digits before the point, so that thresholds are powers of two.
std::size_t whole_bits(const Rational& number);
/// The decimal digits after the point; 20 for a number that has more, or no end of them.
std::size_t decimals(const Rational& number);

void note_syntax(const Case& example, const Writing& writing, Traits& traits);
/// The constructs in a conjunct that makes the plan fail.
void note_unmet(const Formula& conjunct, Traits& traits);
void add_syntax_names(TraitNames& names);

void note_sizes(const Case& example, const Writing& writing, Traits& traits);
void add_size_names(TraitNames& names);

void note_timing(const Case& example, Traits& traits);
void add_timing_names(TraitNames& names);
void add_timing_aims(Aims& aims);

void note_run(const Case& example, const Options& options, const Outcome& outcome, Traits& traits);
void add_run_names(TraitNames& names);
void add_run_aims(Aims& aims);

void note_dynamics(const Case& example, const Options& options, const Outcome& outcome,
                   Traits& traits);
void add_dynamics_names(TraitNames& names);
void add_dynamics_aims(Aims& aims);

}  // namespace snapcheck::fuzz
