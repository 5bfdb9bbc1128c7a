#pragma once

// The messages for failures that only events, processes and continuous effects can have. Each adds
// its notes too.

#include "validator/notes.hpp"

namespace snapcheck::fast {

std::string message_for(const Repeat& repeat, Sweep& sweep, Notes& notes);
std::string message_for(const Endless& endless, Sweep& sweep, Notes& notes);
std::string message_for(const Stall& stall, Sweep& sweep, Notes& notes);
std::string message_for(const Untracked& untracked, Sweep& sweep, Notes& notes);

}  // namespace snapcheck::fast
