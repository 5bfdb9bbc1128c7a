#pragma once

// The headers that nearly every file above src reads. Parsing them takes longer than the rest of
// most files, so the compiler gets them precompiled, and clang-tidy as a module (scripts/tidy.py).

#include <atomic>
#include <chrono>
#include <filesystem>
#include <mutex>
#include <set>

#include "api/judge.hpp"
#include "pddl/read.hpp"
#include "pddl/walk.hpp"
#include "support/enum_names.hpp"
#include "support/enum_set.hpp"
#include "support/format.hpp"
