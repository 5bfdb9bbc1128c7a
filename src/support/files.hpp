#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace snapcheck {

/// A file could not be read or written. The message says which, and why.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws LimitExceeded past limits::file_bytes.
void check_file_size(std::size_t size);

/// The bytes of a file, or of standard input for "-". Throws FileError or LimitExceeded.
std::string read_file(const std::string& path);

/// Creates or overwrites a file. Throws FileError unless every byte was written.
void write_file(const std::string& path, std::string_view bytes);

/// Like write_file, but whatever happens the path holds either its old content or all of the new.
void replace_file(const std::string& path, std::string_view bytes);

}  // namespace snapcheck
