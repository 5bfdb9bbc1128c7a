#pragma once

// VAL's words for input that it will not run. Scripts match them, and some take a plan for valid
// unless they see one.

#include "support/format.hpp"

namespace snapcheck::cli::val {

/// As whole lines.
struct Objection {
  std::string details{};     ///< For standard output, with -v.
  std::string_view error{};  ///< For standard error. VAL gives up at once when it has one.
};

inline constexpr std::string_view bad_operator = "Error: Bad operator in plan!\n";
inline constexpr std::string_view type_error = "Error: Error in type-checking!\n\n";
inline constexpr std::string_view parse_error = "Error: Parser failed to read file!\n\n";

inline Objection unknown_object(std::string_view name) {
  return {formatted("Object with unknown type: {}\n", name), type_error};
}

/// It follows each error that begins with "Error:", on standard output.
inline std::string error_count(std::size_t errors, std::size_t warnings) {
  return formatted("\nErrors: {}, warnings: {}\n", errors, warnings);
}

}  // namespace snapcheck::cli::val
