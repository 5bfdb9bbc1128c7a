#pragma once

#include <bit>
#include <vector>

#include "support/basics.hpp"

namespace snapcheck {

/// A hash by which keys that differ only a little in their last part get neighbouring slots. Large
/// tasks number their objects, and mostly use them in that order, so this saves most cache misses.
constexpr std::uint64_t neighbourly_hash(std::uint64_t hash_of_rest, std::uint64_t last) {
  return mix(hash_of_rest, last / 16) + (last * 0x9e3779b900000001U);
}

/// Finds keys that are numbered from 0 and kept elsewhere, with four bytes a slot. `is_key` tells
/// whether a number is that of the key in question, and `hash_of` gives the hash of a number's key.
class HashIndex {
 public:
  /// no_index if the key is not there.
  template <typename IsKey>
  Index find(std::uint64_t hash, IsKey is_key) const {
    if (slots_.empty()) return no_index;
    const Index slot = slots_[probe(hash, is_key)];
    return slot == no_index ? no_index : slot & mask_;
  }

  /// Gives the next number to a key that is not there.
  template <typename HashOf>
  Index add(std::uint64_t hash, HashOf hash_of) {
    reserve(size_ + std::size_t{1}, hash_of);
    put(size_, hash);
    return size_++;
  }

  template <typename HashOf>
  void reserve(std::size_t keys, HashOf hash_of) {
    if (4 * keys > 3 * slots_.size()) grow(keys, hash_of);
  }

 private:
  template <typename HashOf>
  [[gnu::noinline]] void grow(std::size_t keys, HashOf hash_of) {
    const std::size_t slots = std::bit_ceil(std::max<std::size_t>((4 * keys / 3) + 1, 32));
    slots_ = std::vector<Index>(slots, no_index);
    mask_ = static_cast<Index>(slots - 1);
    for (Index number = 0; number < size_; ++number) put(number, hash_of(number));
  }

  void put(Index number, std::uint64_t hash) {
    slots_[probe(hash, [](Index) { return false; })] = tag_of(hash) | number;
  }

  Index tag_of(std::uint64_t hash) const { return static_cast<Index>(hash >> 32U) & ~mask_; }

  /// The key's slot, or the free one that it would get. A stride passes a whole run of neighbours,
  /// and being odd and growing evenly, it reaches every slot.
  template <typename IsKey>
  std::size_t probe(std::uint64_t hash, IsKey is_key) const {
    constexpr std::size_t stride = 17;
    for (std::size_t i = hash, step = stride;; i += step, step += stride) {
      const Index slot = slots_[i & mask_];
      if (slot == no_index || ((slot & ~mask_) == tag_of(hash) && is_key(slot & mask_))) {
        return i & mask_;
      }
    }
  }

  /// A number, and in the bits that it does not need, a part of the hash. no_index if it is free.
  std::vector<Index> slots_;
  Index mask_ = 0;
  Index size_ = 0;
};

}  // namespace snapcheck
