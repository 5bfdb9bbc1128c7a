#pragma once

#include <string>
#include <string_view>

namespace snapcheck {

/// Finds the name that a misspelt one most likely stands for.
class Suggestion {
 public:
  explicit Suggestion(std::string_view misspelt);

  Suggestion& consider(std::string_view candidate);

  template <typename Declarations>
  Suggestion& among(const Declarations& declarations) {
    for (const auto& declaration : declarations) consider(declaration.name);
    return *this;
  }

  /// "; did you mean 'name'?", or nothing if no candidate came near.
  std::string hint() const;

 private:
  std::string_view misspelt_;
  std::string_view best_;
  std::size_t distance_to_beat_;
};

/// A name in quotes, shortened if it is long.
std::string quoted_name(std::string_view name);

}  // namespace snapcheck
