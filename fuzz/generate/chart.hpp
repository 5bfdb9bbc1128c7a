#pragma once

#include "execution/world.hpp"

namespace snapcheck::fuzz {

/// How the value of an expression goes along a plan, as far as that runs.
class Chart {
 public:
  /// Throws LimitExceeded as check_pace() does.
  Chart(const Case& example, const Expression& expression, const execution::Scope& scope);

  /// The values that tell how it goes between two times, in their order: at those times, on either
  /// side of each time point between them, and where it turns. It takes none beyond these.
  std::vector<Real> landmarks(const Rational& from, const Rational& until) const;
  std::vector<Real> landmarks() const;

  /// The value that it has reached at a time point, before the effects there.
  std::optional<Real> before(const Rational& time) const;

 private:
  struct Piece {
    Real from;
    Real until;
    Polynomial value;
  };

  std::vector<Piece> pieces_;
};

/// Throws LimitExceeded if events come so often, or at times so involved, that judging the plan
/// would take as long as thousands of others. Otherwise returns whether the plan is valid.
bool check_pace(const Task& task, const Plan& plan);

/// The number itself if it is rational, or else a decimal close to it.
Rational rational_near(const Real& number);

}  // namespace snapcheck::fuzz
