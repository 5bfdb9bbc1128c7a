#pragma once

// What really happens along a plan, with its rates, processes and events. The fast validator tells,
// so all of it ends at the plan's first failure.

#include <functional>

#include "execution/world.hpp"

namespace snapcheck::fuzz {

/// How the value of a ground expression goes along a plan.
class Chart {
 public:
  struct Landmark {
    Real time;
    Real value;
  };

  /// Throws LimitExceeded as check_pace() does.
  Chart(const Case& example, const Expression& expression);

  /// The points that tell how it goes between two times, in their order: at those times, on either
  /// side of each time point between them, and where it turns. It takes no value beyond these.
  std::vector<Landmark> landmarks(const Rational& from, const Rational& until) const;
  std::vector<Landmark> landmarks() const;

  /// The value that it has reached at a time, before any effect there.
  std::optional<Real> before(const Rational& time) const;

 private:
  struct Piece {
    Real from;
    Real until;
    Polynomial value;
  };

  std::vector<Piece> pieces_;
};

/// A ground literal or comparison that comes true at a time.
struct Turn {
  Rational time;
  Formula formula;
  std::optional<Rational> earlier{};  ///< A value that a comparison's fluent has had before.
};

struct History {
  std::vector<Rational> times{0};  ///< The time points, or decimals near those that are irrational.
  std::vector<Turn> turns{};       ///< Those that effects bring about.
  /// The ground fluents that move, each more often the longer and the more it curves.
  std::vector<Fluent> moving{};
};

/// Of the first few dozen turns. Throws LimitExceeded as check_pace() does.
History history_of(const Task& task, const Plan& plan);

/// Shows the initial state, and then the one after each time point before `until`. So the last that
/// it shows is the state in which that time comes. Throws LimitExceeded as check_pace() does.
void follow_until(const Case& example, const Rational& until,
                  const std::function<void(execution::World&)>& visit);

/// Throws LimitExceeded if events come so often, or at times so involved, that judging the plan
/// would take as long as thousands of others. Otherwise returns whether the plan is valid.
bool check_pace(const Task& task, const Plan& plan);

/// The number itself if it is rational, or else a decimal close to it.
Rational rational_near(const Real& number);
/// The same for a number that must be written as a decimal, such as a time in a plan.
Rational decimal_near(const Real& number);

}  // namespace snapcheck::fuzz
