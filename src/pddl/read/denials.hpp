#pragma once

#include <array>
#include <string_view>

namespace snapcheck {

/// Words by which a text without steps says that it is no empty plan.
inline constexpr auto denials =
    std::to_array<std::string_view>({"no plan", "no solution", "unsolvable"});

}  // namespace snapcheck
