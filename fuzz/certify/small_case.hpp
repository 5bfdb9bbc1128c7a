#pragma once

// A case of a theme, as numbers: when its steps are, and which parts they and the task have.

#include <array>

#include "fuzz/certify/themes.hpp"
#include "oracle/case/sketch.hpp"

namespace snapcheck::fuzz {

/// A set of parts. The bits number those of a step, or those of the task, through all slots.
using Pick = std::uint32_t;

struct SmallStep {
  std::uint8_t start = 0;
  std::uint8_t end = 0;
  bool is_durative = false;
  Pick parts = 0;

  auto operator<=>(const SmallStep&) const = default;
};

struct SmallCase {
  static constexpr Index most_steps = 5;

  std::array<SmallStep, most_steps> all_steps{};
  std::uint8_t step_count = 0;
  bool shares_action = false;  ///< All steps are of the first one's action, with its parts.
  Pick task_parts = 0;

  std::span<SmallStep> steps() { return {all_steps.data(), step_count}; }
  std::span<const SmallStep> steps() const { return {all_steps.data(), step_count}; }
  auto operator<=>(const SmallCase&) const = default;
};

struct Part {
  Place place;
  std::string_view text;
  const Slot* slot;
};

/// A theme's parts, in the order of the bits of a Pick.
struct PartList {
  explicit PartList(const Theme& theme);

  std::vector<Part> of_step;
  std::vector<Part> of_task;
};

oracle::Sketch sketch_of(const SmallCase& small, const PartList& parts);

}  // namespace snapcheck::fuzz
