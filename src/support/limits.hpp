#pragma once

#include <cstddef>
#include <stdexcept>

/// The stated limits. Input past one of them is `unsupported`; docs/commands.md lists them.
namespace snapcheck::limits {

inline constexpr std::size_t file_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t nesting = 2'000;
inline constexpr std::size_t digits = 4'000;
inline constexpr std::size_t exponent = 4'000;
inline constexpr std::size_t number_bits = 32'768;
/// Ground conditions and effects that quantifiers may make, for one step or goal and in all.
inline constexpr std::size_t expansion = 5'000'000;
inline constexpr std::size_t plan_expansion = 100'000'000;

}  // namespace snapcheck::limits

namespace snapcheck {

/// Its message names the limit.
class LimitExceeded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace snapcheck
