#pragma once

#include <string_view>
#include <vector>

#include "fuzz/generate/choices.hpp"

namespace snapcheck::fuzz {

/// The bytes of the generator's choices that an input of libFuzzer stands for. Its first four bytes
/// are a seed, and each three after them overwrite one choice. So even a short input is a whole
/// case, and most mutations of it change one decision.
inline std::vector<std::uint8_t> choices_in(std::string_view input) {
  constexpr std::size_t seed_bytes = 4;
  constexpr std::size_t most_choices = 4096;
  constexpr std::size_t usual_choices = 512;
  Choices random(mix_text(0, input.substr(0, seed_bytes)), 0);
  std::vector<std::uint8_t> bytes(most_choices);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.below(256));
  for (std::size_t i = seed_bytes; i + 3 <= input.size(); i += 3)
    bytes[mix_text(0, input.substr(i, 2)) % usual_choices] =
        static_cast<std::uint8_t>(input[i + 2]);
  return bytes;
}

}  // namespace snapcheck::fuzz
