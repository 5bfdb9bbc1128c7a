#pragma once

// The names of an enumeration's values, as files and flags spell them: `time_out` is "time-out". So
// there is no second list to keep in step, and to rename a value is to change a format. The
// enumeration must have an underlying type, and count from 0.

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>

namespace snapcheck {
namespace enum_detail {

/// g++ and clang end the signature with "Value = scope::name]", or with "(scope)7]" past the last
/// value. The type is a parameter of its own, since with `auto` clang lets the linker merge the
/// names of two files' local enumerations.
template <typename Enum, Enum Value>
constexpr auto identifier() {
  constexpr std::string_view signature = __PRETTY_FUNCTION__;
  constexpr std::size_t start = signature.find_last_of(":)") + 1;
  return signature[start - 1] == ':' ? signature.substr(start, signature.size() - 1 - start)
                                     : std::string_view();
}

template <typename Enum, Enum Value>
inline constexpr auto spelling = [] {
  std::array<char, identifier<Enum, Value>().size() + 1> text{};
  std::ranges::replace_copy(identifier<Enum, Value>(), text.begin(), '_', '-');
  return text;
}();

template <typename Enum, std::size_t Seen = 0>
constexpr std::size_t count() {
  if constexpr (identifier<Enum, static_cast<Enum>(Seen)>().empty()) {
    return Seen;
  } else {
    return count<Enum, Seen + 1>();
  }
}

}  // namespace enum_detail

template <typename Enum>
inline constexpr auto enum_names = []<std::size_t... I>(std::index_sequence<I...>) {
  return std::array{std::string_view(enum_detail::spelling<Enum, static_cast<Enum>(I)>.data())...};
}(std::make_index_sequence<enum_detail::count<Enum>()>());

template <typename Enum>
constexpr std::string_view enum_name(Enum value) {
  return enum_names<Enum>.at(static_cast<std::size_t>(value));
}

template <typename Enum>
std::optional<Enum> named(std::string_view name) {
  const auto* found = std::ranges::find(enum_names<Enum>, name);
  if (found == enum_names<Enum>.end()) return std::nullopt;
  return static_cast<Enum>(found - enum_names<Enum>.begin());
}

}  // namespace snapcheck
