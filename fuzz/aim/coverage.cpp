#include "fuzz/aim/coverage.hpp"

#include "fuzz/traits/traits.hpp"

namespace snapcheck::fuzz {

void Coverage::add(std::span<const Index> deciding) {
  for (std::size_t aim = names.size(); aim < aims().size(); ++aim) {
    names.push_back(text_of(aims()[aim]));
    cases.push_back(0);
    pairs.emplace_back(aim);
  }
  for (std::size_t i = 0; i < deciding.size(); ++i) {
    ++cases[deciding[i]];
    for (const Index earlier : deciding.first(i)) pairs[deciding[i]][earlier] = true;
  }
}

void Coverage::add(const Coverage& other) {
  if (other.names.empty()) return;
  if (names.empty()) {
    *this = other;
    return;
  }
  if (names != other.names) throw std::invalid_argument("the runs have counted different traits");
  for (std::size_t aim = 0; aim < names.size(); ++aim) {
    cases[aim] += other.cases[aim];
    for (std::size_t earlier = 0; earlier < aim; ++earlier) {
      if (other.pairs[aim][earlier]) pairs[aim][earlier] = true;
    }
  }
}

std::size_t Coverage::aims_met() const {
  return cases.size() - static_cast<std::size_t>(std::ranges::count(cases, 0));
}

std::size_t Coverage::pairs_met() const {
  std::ptrdiff_t count = 0;
  for (const std::vector<bool>& row : pairs) count += std::count(row.begin(), row.end(), true);
  return static_cast<std::size_t>(count);
}

}  // namespace snapcheck::fuzz
