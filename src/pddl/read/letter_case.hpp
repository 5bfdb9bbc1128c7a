#pragma once

#include <string>
#include <string_view>

namespace snapcheck {

/// Valid UTF-8 in lower case, for the Latin, Greek, Cyrillic and Armenian alphabets. Every
/// character keeps its offset. The result does not depend on the locale.
std::string lower_case(std::string_view text);

}  // namespace snapcheck
