#pragma once

// The pieces of the pages that `validate --html` and the fuzzer's reports write. A page is one file
// with no script. Its frame is page.html, and its style style.css. timeline.hpp draws a plan on it,
// along the time axis of axis.hpp.

#include <string>
#include <string_view>

namespace snapcheck::html {

/// Any bytes as text for HTML or XML, in content or in a quoted attribute.
std::string escaped(std::string_view bytes);

/// A self-contained page with the project's style. `body` is HTML; `title` is text.
std::string page(std::string_view title, std::string_view body);

}  // namespace snapcheck::html
