#pragma once

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string_view>
#include <utility>
#include <variant>

namespace snapcheck {

/// A position in one of the tables of a task or a plan.
using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();

template <typename T, std::size_t InlineCapacity>
using SmallVector = boost::container::small_vector<T, InlineCapacity>;

template <typename Range>
Index count_of(const Range& range) {
  return static_cast<Index>(range.size());
}

template <typename Range, typename T>
bool contains(const Range& range, const T& value) {
  return std::find(range.begin(), range.end(), value) != range.end();
}

template <typename Target, typename Range>
void append(Target& target, const Range& range) {
  target.insert(target.end(), range.begin(), range.end());
}

template <typename... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};

/// Calls the case that takes the variant's alternative.
template <typename Variant, typename... Cases>
decltype(auto) match(Variant&& variant, Cases... cases) {
  return std::visit(Overloaded<Cases...>{std::move(cases)...}, std::forward<Variant>(variant));
}

/// One step of a fast hash that is not cryptographic.
constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9e3779b97f4a7c15U;
  return hash ^ (hash >> 32U);
}

/// Stored files hold its values, so they must stay as they are.
constexpr std::uint64_t mix_text(std::uint64_t hash, std::string_view text) {
  for (const char c : text) hash = mix(hash, static_cast<unsigned char>(c));
  return hash;
}

}  // namespace snapcheck
