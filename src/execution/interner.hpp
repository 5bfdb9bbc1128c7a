#pragma once

#include <span>
#include <vector>

#include "support/hash_index.hpp"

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
    ends_.reserve(keys);
    words_.reserve(2 * keys);
    index_.reserve(keys, [this](Index number) { return hash_of((*this)[number]); });
  }

  /// A new key gets the number size().
  Index intern(Key key) {
    const std::uint64_t hash = hash_of(key);
    const Index found =
        index_.find(hash, [&](Index number) { return are_equal((*this)[number], key); });
    return found != no_index ? found : add(key, hash);
  }

 private:
  [[gnu::noinline]] Index add(Key key, std::uint64_t hash) {
    if (ends_.capacity() == 0) reserve(16);
    for (const Index word : key) words_.push_back(word);
    ends_.push_back(count_of(words_));
    return index_.add(hash, [this](Index number) { return hash_of((*this)[number]); });
  }

  static std::uint64_t hash_of(Key key) {
    if (key.empty()) return 0;
    std::uint64_t hash = 1;
    for (const Index word : key.first(key.size() - 1)) hash = mix(hash, word);
    return neighbourly_hash(hash, key.back());
  }

  /// Keys are too short to be worth a call of memcmp.
  static bool are_equal(Key a, Key b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), std::equal_to<>());
  }

  HashIndex index_;
  std::vector<Index> words_;
  std::vector<Index> ends_;
};

}  // namespace snapcheck::execution
