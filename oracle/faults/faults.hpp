#pragma once

// Planted faults: plausible ways to get the semantics wrong. They measure the generator, which
// knows nothing of them.

#include <functional>
#include <string_view>

#include "pddl/task.hpp"

namespace snapcheck::oracle {

inline constexpr std::string_view fault_prefix = "fault:";

/// Whether a faulty validator takes the plan for valid.
using Accepts = std::function<bool(const Task&, const Plan&)>;

struct Fault {
  std::string_view name;
  std::string_view description;
  Accepts accepts;
};

const std::vector<Fault>& planted_faults();

/// Throws std::invalid_argument if there is none of that name.
const Fault& find_fault(std::string_view name);

}  // namespace snapcheck::oracle
