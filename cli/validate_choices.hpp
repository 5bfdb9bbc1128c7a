#pragma once

#include "cli/command.hpp"
#include "snapcheck/snapcheck.hpp"

namespace snapcheck::cli {

/// The settings that are given by name.
struct Choices {
  static constexpr const char* engines = "fast|state|happening|all";
  static constexpr const char* readings = "distinct|merged";
  static constexpr const char* orders = "together|ordered";
  static constexpr const char* holds = "always|sometime";
  static constexpr const char* planners = "none|enhsp|nyx|upmurphi";

  std::string engine = "fast";
  std::string equal_snaps = "distinct";
  std::optional<std::string> same_time;
  std::string hold_after = "always";
  std::string conventions = "none";

  /// Throws UsageError for a name that is not offered.
  void put_in(Settings& settings) const {
    settings.engine = static_cast<Engine>(choice_of("--engine", engine, engines));
    settings.equal_snaps =
        static_cast<EqualSnaps>(choice_of("--equal-snaps", equal_snaps, readings));
    if (same_time)
      settings.same_time = static_cast<SameTime>(choice_of("--same-time", *same_time, orders));
    settings.hold_after = static_cast<HoldAfter>(choice_of("--hold-after", hold_after, holds));
    settings.conventions =
        static_cast<Conventions>(choice_of("--conventions", conventions, planners));
  }
};

}  // namespace snapcheck::cli
