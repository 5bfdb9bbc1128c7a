#pragma once

#include <cstddef>
#include <string>

namespace snapcheck {

/// A remark about a place in an input file.
struct Diagnostic {
  enum class Kind : unsigned char {
    warning,
    error,
    unsupported,  ///< A feature that is left out, or input past a stated limit.
  };

  /// What an error in a domain or a problem finds wrong with the name at its place.
  enum class Topic : unsigned char {
    other,
    undeclared_term,  ///< An object or a variable.
    undeclared_predicate,
    undeclared_function,
    too_few_arguments,
    too_many_arguments,
    argument_type,
  };

  Kind kind = Kind::error;
  std::string file;
  std::size_t line = 0;    ///< From 1; 0 if the remark is about the whole file.
  std::size_t column = 0;  ///< From 1, in characters.
  std::string message;
  std::string excerpt{};    ///< The source line, shortened if it is long.
  std::string underline{};  ///< Marks the place when printed below the excerpt.
  Topic topic = Topic::other;
};

/// `file:line:column: error: message`, and the excerpt with its underline.
std::string to_string(const Diagnostic& diagnostic);

}  // namespace snapcheck
