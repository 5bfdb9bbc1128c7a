#include "oracle/installation.hpp"

#include <unistd.h>

#include "support/environment.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

namespace fs = std::filesystem;

fs::path program_folder() {
  std::error_code ignored;
  return fs::read_symlink("/proc/self/exe", ignored).parent_path();
}

bool is_program(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
}

}  // namespace

fs::path data_path(std::string_view name) {
  for (const fs::path& prefix : {program_folder(), program_folder().parent_path()}) {
    if (fs::path path = prefix / "share/snapcheck" / name; fs::exists(path)) return path;
  }
  throw FileError(
      formatted("cannot find share/snapcheck/{} beside the program; is it installed whole?", name));
}

std::optional<fs::path> venv_path(std::string_view name) {
  const fs::path path = program_folder().parent_path() / "venv" / name;
  return fs::exists(path) ? std::optional(path) : std::nullopt;
}

std::string wanted_python() {
  return environment("SNAPCHECK_PYTHON").value_or(venv_path("bin/python").value_or("python3"));
}

std::optional<fs::path> find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) {
    return is_program(name) ? std::optional(fs::absolute(name)) : std::nullopt;
  }
  const std::string folders = environment("PATH").value_or("/usr/bin:/bin");
  for (std::size_t start = 0; start < folders.size();) {
    const std::size_t end = std::min(folders.find(':', start), folders.size());
    const fs::path path = fs::path(folders.substr(start, end - start)) / name;
    if (is_program(path)) return fs::absolute(path);
    start = end + 1;
  }
  return std::nullopt;
}

}  // namespace snapcheck::oracle
