#pragma once

// The languages that have a name: a level such as `adl`, or a list of requirement flags.

#include <span>

#include "oracle/case/language.hpp"

namespace snapcheck::oracle {

inline constexpr auto levels = std::to_array<std::string_view>(
    {"strips", "adl", "numeric", "temporal", "paper", "full", "all"});

/// A level, or flags such as ":strips,:typing". Throws std::invalid_argument for a wrong name, and
/// lists the right ones.
Language language_called(std::string_view name);

/// The flags in one spelling, as language_called() takes them. It throws likewise.
std::string requirements_from(std::string_view flags);

/// Adds the requirements that bring any of its features and demands.
Language with_its_requirements(Language part);

/// A validator without durative actions reads nothing else that needs times. This adds all that.
Language with_consequences(Language unreadable);

/// The message for a wrong name: the nearest right one, and all of them.
std::string not_among(std::string_view name, std::string_view what,
                      std::span<const std::string_view> names);

}  // namespace snapcheck::oracle
