#pragma once

#include <optional>

#include "number/rational.hpp"
#include "snapcheck/choices.hpp"

namespace snapcheck {

/// What a plan's file tells of the planner that wrote it.
struct Provenance {
  SameTime same_time = SameTime::together;
  Conventions conventions = Conventions::none;
  std::optional<Rational> time_step{};

  bool operator==(const Provenance&) const = default;
};

}  // namespace snapcheck
