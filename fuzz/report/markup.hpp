#pragma once

#include <string>
#include <string_view>

namespace snapcheck::fuzz {

/// Any bytes as text for HTML or XML, in content or in a quoted attribute.
std::string escaped(std::string_view bytes);

/// A self-contained page with the project's style. `body` is HTML; `title` is text.
std::string html_page(std::string_view title, std::string_view body);

}  // namespace snapcheck::fuzz
