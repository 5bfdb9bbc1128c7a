#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace snapcheck::oracle {

/// A file or folder of the program's own data: share/snapcheck, beside the program or one level up.
/// Throws FileError if it is not there.
std::filesystem::path data_path(std::string_view name);

/// Something in the virtual environment that scripts/setup makes under build/, if it exists. A
/// program from the wheel has "bin/python" and "val/Validate" in the environment that it is in.
std::optional<std::filesystem::path> venv_path(std::string_view name);

/// The Python that has the other programs' packages: that of SNAPCHECK_PYTHON, of venv_path(), or
/// on PATH. It may not exist.
std::string wanted_python();

std::vector<std::filesystem::path> programs_on_path(const std::string& name);
/// A name with a slash is taken as it is; any other is looked for on PATH. The result is absolute.
std::optional<std::filesystem::path> find_program(const std::string& name);

}  // namespace snapcheck::oracle
