#pragma once

// For the few files that read and write the stored formats.

#include <nlohmann/json.hpp>

#include <filesystem>

#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {

using Json = nlohmann::ordered_json;

template <typename T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// Nothing for a field that is absent or null.
template <typename T>
std::optional<T> optional_field(const Json& object, const char* name) {
  const auto field = object.find(name);
  return field == object.end() || field->is_null() ? std::nullopt
                                                   : std::optional(field->template get<T>());
}

/// Bytes that are not UTF-8, as a file's name or an oracle's output may have, become U+FFFD.
inline std::string json_text(const Json& json, int indent = 2) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// Gives a stored file to `read`, if its format is no newer than `newest`. Throws FileError for
/// anything wrong with it, also for a std::invalid_argument from `read`.
template <typename Read>
auto read_stored(const std::filesystem::path& path, int newest, Read read) {
  const auto refusal = [&](std::string_view reason) {
    return FileError(formatted("cannot read '{}': {}", path.string(), reason));
  };
  try {
    const Json json = Json::parse(read_file(path));
    const int format = json.at("format");
    if (format < 1 || format > newest) {
      throw refusal(
          formatted("it has format {}, and this snapcheck reads up to format {}", format, newest));
    }
    return read(json);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw refusal(message.substr(message.find(' ') + 1));
  } catch (const std::invalid_argument& error) {
    throw refusal(error.what());
  }
}

}  // namespace snapcheck::fuzz
