#pragma once

// What the fast validator takes from src/execution. The references use none of it.

#include "execution/schedule.hpp"
#include "execution/world.hpp"

namespace snapcheck::fast {

using execution::Access;
using execution::Cell;
using execution::Event;
using execution::Firing;
using execution::Interner;
using execution::Kleene;
using execution::object_of;
using execution::Phase;
using execution::Schedule;
using execution::Scope;
using execution::World;

}  // namespace snapcheck::fast
