#pragma once

// Results go to standard output; diagnostics and progress go to standard error.

#include <string>
#include <string_view>

#include "snapcheck/diagnostic.hpp"

namespace snapcheck::cli {

enum class Stream : unsigned char { output, error };
enum class Colour : unsigned char { red = 31, green = 32, yellow = 33 };

bool is_terminal(Stream stream);

/// The text in colour if the stream is a terminal and NO_COLOR is not set.
std::string painted(std::string_view text, Colour colour, Stream stream = Stream::output);

void write_output(std::string_view text);
void write_error(std::string_view text);
void write_diagnostic(const Diagnostic& diagnostic);

/// Throws FileError if any output was lost.
void flush_output();
/// From now on, a reader that closes its pipe ends nothing, and what it would have got is dropped.
void outlive_readers();

}  // namespace snapcheck::cli
