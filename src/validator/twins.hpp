#pragma once

#include <map>

#include "validator/terms.hpp"

namespace snapcheck::fast {

/// Tells when a snap action equals an earlier one of its time point, for `--equal-snaps merged`.
class Twins {
 public:
  /// `time_point` is any number that differs between time points.
  bool has_twin(const Snap& snap, Scope& scope, Index time_point, World& world);

 private:
  void encode(std::span<const Formula> conjunction, Scope& scope, World& world);
  void encode(const Formula& formula, Scope& scope, World& world);
  void encode(const Expression& expression, const Scope& scope, World& world);

  /// The world's would leave out instances that can never matter, and yet set two snap actions
  /// apart.
  std::optional<execution::Ranges> ranges_;
  std::vector<Index> words_;  ///< The ground snap action, written out in prefix order.
  Interner encodings_;
  std::vector<Index> last_time_point_;
  std::map<Rational, Index> numbers_;
};

}  // namespace snapcheck::fast
