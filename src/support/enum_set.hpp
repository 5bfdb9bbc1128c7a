#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <initializer_list>

namespace snapcheck {

/// A set of the values of an enumeration that counts from 0 and has `Count` of them. By default it
/// has room for all that the enumeration's type can hold.
template <typename Enum, std::size_t Count = std::size_t{1} << (8 * sizeof(Enum))>
class EnumSet {
 public:
  constexpr EnumSet() = default;
  constexpr EnumSet(std::initializer_list<Enum> members) {
    for (const Enum member : members) add(member);
  }

  /// The first `count` values.
  static constexpr EnumSet first(std::size_t count) {
    EnumSet set;
    for (std::size_t i = 0; i < count; ++i) set.add(static_cast<Enum>(i));
    return set;
  }

  constexpr void add(Enum member, bool really = true) {
    words_[word(member)] |= really ? bit(member) : 0;
  }
  constexpr bool has(Enum member) const { return (words_[word(member)] & bit(member)) != 0; }
  constexpr bool empty() const { return *this == EnumSet(); }
  constexpr EnumSet operator|(EnumSet other) const {
    for (std::size_t i = 0; i < words_.size(); ++i) other.words_[i] |= words_[i];
    return other;
  }
  constexpr EnumSet operator-(EnumSet other) const {
    for (std::size_t i = 0; i < words_.size(); ++i) other.words_[i] = words_[i] & ~other.words_[i];
    return other;
  }
  constexpr EnumSet operator&(EnumSet other) const { return *this - (*this - other); }
  constexpr bool operator==(const EnumSet&) const = default;

  /// In their order, as they were at the call.
  template <typename Visit>
  void for_each(Visit visit) const {
    std::size_t base = 0;
    for (std::uint64_t rest : std::array(words_)) {
      for (; rest != 0; rest &= rest - 1)
        visit(static_cast<Enum>(base + static_cast<std::size_t>(std::countr_zero(rest))));
      base += 64;
    }
  }

 private:
  static constexpr std::size_t word(Enum member) { return static_cast<std::size_t>(member) / 64; }
  static constexpr std::uint64_t bit(Enum member) {
    return std::uint64_t{1} << (static_cast<std::size_t>(member) % 64);
  }

  std::array<std::uint64_t, (Count + 63) / 64> words_{};
};

}  // namespace snapcheck
