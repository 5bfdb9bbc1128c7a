#pragma once

#include <span>
#include <vector>

#include "support/basics.hpp"

namespace snapcheck::execution {

/// Numbers sequences of indices from 0, equal ones alike. All sequences share one allocation.
class Interner {
 public:
  using Key = std::span<const Index>;

  Index size() const { return count_of(ends_); }

  Key operator[](Index number) const {
    const Index first = number == 0 ? 0 : ends_[number - 1];
    return {words_.data() + first, ends_[number] - first};
  }

  void reserve(std::size_t keys) {
    std::size_t capacity = 32;
    while (capacity < 2 * keys) capacity *= 2;
    if (capacity <= slots_.size()) return;
    ends_.reserve(capacity / 2);
    words_.reserve(capacity);
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(capacity));
    for (const Slot& slot : old) {
      if (slot.number != no_index) *probe(slot.hash, [](Index) { return false; }) = slot;
    }
  }

  /// A new key gets the number size().
  Index intern(Key key) {
    if (2 * ends_.size() >= slots_.size()) reserve(ends_.size() + 1);
    std::uint64_t wide_hash = 1;
    for (const Index word : key) wide_hash = mix(wide_hash, word);
    const auto hash = static_cast<Index>(wide_hash);
    Slot* slot =
        probe(hash, [&](Index number) { return std::ranges::equal((*this)[number], key); });
    if (slot->number == no_index) {
      *slot = {hash, size()};
      for (const Index word : key) words_.push_back(word);
      ends_.push_back(count_of(words_));
    }
    return slot->number;
  }

 private:
  struct Slot {
    Index hash = 0;
    Index number = no_index;
  };

  template <typename Matches>
  Slot* probe(Index hash, Matches matches) {
    for (std::size_t i = hash;; ++i) {
      Slot& slot = slots_[i & (slots_.size() - 1)];
      if (slot.number == no_index || (slot.hash == hash && matches(slot.number))) return &slot;
    }
  }

  std::vector<Slot> slots_;
  std::vector<Index> words_;
  std::vector<Index> ends_;
};

}  // namespace snapcheck::execution
