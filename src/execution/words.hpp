#pragma once

// Keys for an Interner, made of other things than indices.

#include <bit>

#include "number/rational.hpp"
#include "support/basics.hpp"

namespace snapcheck::execution {

using Words = SmallVector<Index, 16>;

inline void add_address(Words& key, const void* pointer) {
  const auto address = static_cast<std::uint64_t>(std::bit_cast<std::uintptr_t>(pointer));
  key.push_back(static_cast<Index>(address));
  key.push_back(static_cast<Index>(address >> 32U));
}

inline void add_number(Words& key, const Rational& number) {
  for (const char digit : number.str()) key.push_back(static_cast<Index>(digit));
  key.push_back(no_index);
}

}  // namespace snapcheck::execution
