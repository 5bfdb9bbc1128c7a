#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>

#include "support/basics.hpp"

namespace snapcheck::fuzz {

/// Where the generator's decisions come from: a seed, or the bytes of libFuzzer or RapidCheck.
/// A zero is always the plainest choice, and bytes that run out read as zeros. So to shrink the
/// bytes is to shrink the case.
///
/// Never draw twice in the arguments of one call: compilers differ on their order.
class Choices {
 public:
  Choices(std::uint64_t seed, std::uint64_t stream) : is_seeded_(true), state_(seed) {
    state_ = next_word() ^ stream;
    state_ = next_word();
  }
  explicit Choices(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  /// From 0 to count - 1, or 0 if there is no choice.
  Index below(std::size_t count) {
    if (count < 2) return 0;
    if (is_seeded_) return static_cast<Index>(((next_word() >> 32U) * count) >> 32U);
    std::size_t value = 0;
    for (std::size_t reach = 1; reach < count && !bytes_.empty(); reach <<= 8U) {
      value = (value << 8U) | bytes_.front();
      bytes_ = bytes_.subspan(1);
    }
    return static_cast<Index>(value % count);
  }

  Index between(Index least, Index most) { return least + below(most - least + 1); }
  bool chance(Index percent) { return below(100) + percent >= 100; }

  template <typename T>
  struct Option {
    T value;
    Index weight;
  };

  /// One of the values, each as likely as its weight.
  template <typename T>
  T weighted(std::initializer_list<Option<T>> options) {
    Index total = 0;
    for (const Option<T>& option : options) total += option.weight;
    const Option<T>* option = options.begin();
    for (Index rest = below(total); rest >= option->weight && total > 0; ++option) {
      rest -= option->weight;
    }
    return option->value;
  }

  /// An element of a range that is not empty.
  template <typename Range>
  auto& among(Range& range) {
    return range[below(range.size())];
  }

  template <typename T>
  T one_of(std::initializer_list<T> options) {
    return options.begin()[below(options.size())];
  }

 private:
  /// SplitMix64, whose sequence is the same on every machine.
  std::uint64_t next_word() {
    std::uint64_t word = state_ += 0x9e3779b97f4a7c15U;
    word = (word ^ (word >> 30U)) * 0xbf58476d1ce4e5b9U;
    word = (word ^ (word >> 27U)) * 0x94d049bb133111ebU;
    return word ^ (word >> 31U);
  }

  bool is_seeded_ = false;
  std::uint64_t state_ = 0;
  std::span<const std::uint8_t> bytes_;
};

}  // namespace snapcheck::fuzz
