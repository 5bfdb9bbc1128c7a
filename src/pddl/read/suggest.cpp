#include "pddl/read/suggest.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "pddl/read/decode.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

constexpr std::size_t longest_name = 80;

/// Edits from one name to the other, where swapping two neighbours is one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::array<std::array<std::size_t, longest_name + 1>, 3> rows{};
  std::iota(rows[0].begin(), rows[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + 1);
      }
    }
  }
  return rows[a.size() % 3][b.size()];
}

}  // namespace

Suggestion::Suggestion(std::string_view misspelt)
    : misspelt_(misspelt), distance_to_beat_(2 + (misspelt.size() / 3)) {}

Suggestion& Suggestion::consider(std::string_view candidate) {
  const std::size_t longer = std::max(candidate.size(), misspelt_.size());
  const std::size_t least = longer - std::min(candidate.size(), misspelt_.size());
  if (longer > longest_name || std::max<std::size_t>(least, 1) >= distance_to_beat_) return *this;
  if (const std::size_t distance = edit_distance(misspelt_, candidate);
      distance > 0 && distance < distance_to_beat_) {
    distance_to_beat_ = distance;
    best_ = candidate;
  }
  return *this;
}

std::string Suggestion::hint() const {
  return best_.empty() ? "" : formatted("; did you mean '{}'?", best_);
}

std::string quoted_name(std::string_view name) {
  std::size_t length = 0;
  while (length < std::min(name.size(), longest_name)) {
    length += first_character(name.substr(length)).length;
  }
  return formatted("'{}{}'", name.substr(0, length), length < name.size() ? "..." : "");
}

}  // namespace snapcheck
