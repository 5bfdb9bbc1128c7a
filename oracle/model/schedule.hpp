#pragma once

#include "execution/schedule.hpp"
#include "oracle/causes/model_state.hpp"

namespace snapcheck::oracle {

struct ModelEvent {
  Number time;
  Index source;
  execution::Event::Role role;
};

/// The plan as a validator with quirks takes it.
struct Schedule {
  std::vector<ModelScope> scopes;  ///< For each step.
  std::vector<std::vector<ModelEvent>> happenings;
};

/// Nothing if it finds a step ill-formed.
std::optional<Schedule> schedule_of(const Task& task, const Plan& plan, QuirkLog& quirks);

}  // namespace snapcheck::oracle
