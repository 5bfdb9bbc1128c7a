#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace snapcheck::oracle {

/// What a stack trace of Python or Java says.
struct Exception {
  std::string type;  ///< With its module or package, if the trace has that.
  std::string message;
  /// The innermost frame outside the language's own library. It has no line number, so that it
  /// stays the same while the rest of its file is edited.
  std::string place;
  bool is_uncaught = false;  ///< Otherwise the program may have caught it, and printed the trace.

  std::string_view short_type() const;
};

/// That of the last trace in a program's output.
std::optional<Exception> exception_in(std::string_view output);

/// How the words of a crash begin if it is an exception. Its type and its place follow.
inline constexpr std::string_view uncaught = "uncaught ";

}  // namespace snapcheck::oracle
