#include "support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "support/descriptor.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

[[noreturn]] void fail(std::string_view verb, const std::string& path, int error) {
  const std::string reason =
      error == EISDIR ? "it is a folder, not a file" : std::generic_category().message(error);
  throw FileError(formatted("cannot {} '{}': {}", verb, path, reason));
}

Descriptor written(const std::string& path, std::string_view bytes) {
  Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (!file) fail("write", path, errno);
  while (!bytes.empty()) {
    const ssize_t count = ::write(file.get(), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail("write", path, errno);
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return file;
}

}  // namespace

void check_file_size(std::size_t size) {
  if (size > limits::file_bytes) {
    throw LimitExceeded(
        formatted("the file is past the file size limit of {} MiB", limits::file_bytes >> 20U));
  }
}

std::string read_file(const std::string& path) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (!file || ::fstat(file.get(), &status) != 0) fail("read", path, errno);
  const auto expected = static_cast<std::size_t>(status.st_size);
  check_file_size(expected);

  std::string bytes(expected + 1, '\0');
  for (std::size_t size = 0;;) {
    if (size == bytes.size()) bytes.resize(std::min((2 * size) + 4096, limits::file_bytes + 1));
    const ssize_t count = ::read(file.get(), &bytes[size], bytes.size() - size);
    if (count < 0 && errno != EINTR) fail("read", path, errno);
    if (count > 0) check_file_size(size += static_cast<std::size_t>(count));
    if (count == 0) {
      bytes.resize(size);
      return bytes;
    }
  }
}

void write_file(const std::string& path, std::string_view bytes) { written(path, bytes); }

void replace_file(const std::string& path, std::string_view bytes) {
  struct stat status{};
  // A link, a pipe or a device such as /dev/stdout is written through, not replaced.
  if (::lstat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode)) {
    write_file(path, bytes);
    return;
  }
  const std::string partial = path + ".partial";
  try {
    if (::fsync(written(partial, bytes).get()) != 0) fail("write", path, errno);
    if (std::rename(partial.c_str(), path.c_str()) != 0) fail("write", path, errno);
  } catch (const FileError&) {
    ::unlink(partial.c_str());
    throw;
  }
}

}  // namespace snapcheck
