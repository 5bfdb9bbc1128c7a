#include "number/validated/drift.hpp"

namespace snapcheck::validated {
namespace {

/// matrix * box + added
Box mapped(const std::vector<Box>& matrix, const Box& box, Box added) {
  for (std::size_t i = 0; i < box.size(); ++i) {
    for (std::size_t j = 0; j < box.size(); ++j) added[i] += matrix[i][j] * box[j];
  }
  return added;
}

std::vector<Box> product(const std::vector<Box>& a, const std::vector<Box>& b) {
  std::vector<Box> result(a.size(), Box(a.size()));
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < a.size(); ++k) {
      for (std::size_t j = 0; j < a.size(); ++j) result[i][j] += a[i][k] * b[k][j];
    }
  }
  return result;
}

}  // namespace

void Drift::step(std::vector<Box> matrix, Box added) {
  Steps last{std::move(matrix), std::move(added)};
  // Nothing is changed before the end, since any arithmetic may pass the limit on work.
  std::size_t kept = joined_.size();
  for (; kept > 0 && joined_[kept - 1].count == last.count; --kept) {
    const Steps& before = joined_[kept - 1];
    last = {product(last.matrix, before.matrix), mapped(last.matrix, before.added, last.added),
            2 * last.count};
  }
  last.error = mapped(last.matrix, kept == 0 ? error_ : joined_[kept - 1].error, last.added);
  joined_.resize(kept);
  joined_.push_back(std::move(last));
}

}  // namespace snapcheck::validated
