#pragma once

#include "support/basics.hpp"

namespace snapcheck::reference {

/// A set of ground atoms or of ground fluents, by their numbers.
class Set {
 public:
  bool contains(Index element) const { return std::binary_search(begin(), end(), element); }
  bool empty() const { return elements_.empty(); }

  void insert(Index element) {
    const auto place = std::lower_bound(elements_.begin(), elements_.end(), element);
    if (place == elements_.end() || *place != element) elements_.insert(place, element);
  }

  void erase(Index element) {
    const auto place = std::lower_bound(elements_.begin(), elements_.end(), element);
    if (place != elements_.end() && *place == element) elements_.erase(place);
  }

  Set& operator+=(const Set& other) {
    for (const Index element : other) insert(element);
    return *this;
  }

  Set& operator-=(const Set& other) {
    for (const Index element : other) erase(element);
    return *this;
  }

  const Index* begin() const { return elements_.data(); }
  const Index* end() const { return elements_.data() + elements_.size(); }
  bool operator==(const Set&) const = default;

 private:
  SmallVector<Index, 6> elements_;
};

inline bool disjoint(const Set& a, const Set& b) {
  return std::ranges::none_of(a, [&](Index element) { return b.contains(element); });
}

}  // namespace snapcheck::reference
