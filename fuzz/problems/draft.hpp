#pragma once

#include <functional>

#include "fuzz/generate/vocabulary.hpp"
#include "oracle/case/language.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::fuzz {

using oracle::Demand;
using oracle::Feature;
using oracle::Language;

/// Where in an action something stands. An instantaneous action has only its start.
enum class Moment : std::uint8_t { start, over_all, end };

struct Draft;

struct Trap {
  std::string_view name;
  Index percent;  ///< How often it is tried.
  /// Returns the wrong plan that it makes tempting, or nothing if it finds no hold.
  std::optional<Plan> (*lay)(Draft&);
};

/// A problem under construction, with its known plan.
struct Draft {
  Draft(Choices& source, const Language& allowed) : choices(source), language(allowed) {}

  Choices& choices;
  Language language;
  Case problem{};
  Atom prize{};  ///< The part of the goal that the last leg achieves.

  Domain& domain() { return problem.task.domain; }
  State& initial() { return problem.task.problem.initial; }
  Condition& goal() { return problem.task.problem.goal; }
  std::vector<Step>& steps() { return problem.plan.steps; }
  Action& action(Index index) { return domain().actions[index]; }
  bool is_temporal() const { return language.has(Demand::durative_actions); }

  /// Makes an edit, and undoes it unless it returns true and the problem is still worth posing.
  bool attempt(const std::function<bool()>& edit);
  /// Keeps a trap only if its wrong plan fails.
  bool try_trap(const Trap& trap);

  // Declarations. A number is added to a name that is taken.

  Index add_predicate(std::string_view name, const std::vector<Variable>& parameters = {});
  /// A predicate without parameters.
  Atom add_flag(std::string_view name, bool is_true = false);
  Index add_function(std::string_view name, const std::vector<Variable>& parameters = {});
  /// A function without parameters.
  Fluent add_number(std::string_view name, const Rational& value);
  /// It is durative, with some constant duration, where the problem is temporal.
  Index add_action(std::string_view name, std::vector<Variable> parameters = {});
  /// An action whose only use is to make a new part of the goal true.
  Index add_errand(std::string_view name);

  // Actions, by their index.

  Moment any_moment() {
    return choices.weighted<Moment>({{Moment::start, 6}, {Moment::over_all, 2}, {Moment::end, 1}});
  }
  Moment any_edge() { return choices.one_of({Moment::start, Moment::end}); }
  Condition& condition_of(Index index, Moment moment);
  /// `over_all` counts as the start.
  Snap& snap_of(Index index, Moment moment);
  /// Its objects become parameters, which each step of the action binds to them.
  Formula lifted(Index index, Formula ground);

  // The known plan. Its steps follow each other with a gap between them.

  /// The step, at the time when the next one could start.
  Step next_step(Index index, Binding arguments = {});
  void append_step(Index index, Binding arguments = {});
  Index any_step() { return choices.below(steps().size()); }
  Rational gap() const { return is_temporal() ? Rational(1, 4) : 1; }

  /// A small positive number, with decimals only if the language has them.
  Rational amount();
  /// The least difference between two of those.
  Rational unit() const { return language.has(Demand::decimals) ? Rational(1, 10) : 1; }
  std::vector<Index> objects_of(const Type& type) const;
  Variable any_variable(Index position);
};

/// Moves the steps from this one on.
void delay(Plan& plan, Index first, const Rational& by);
Formula compared(const Fluent& fluent, Comparator op, const Rational& number);
void set_duration(Action& action, const Rational& duration);

// The stages, in their order.

void lay_legs(Draft& draft);
std::vector<Trap> order_traps();
std::vector<Trap> time_traps();
/// One of the time traps. It adds processes and events, of one of several kinds.
std::optional<Plan> set_world_going(Draft& draft);
void add_details(Draft& draft);
/// After the details, since no effect may name a derived predicate.
void add_rules(Draft& draft);
void add_objectives(Draft& draft);

}  // namespace snapcheck::fuzz
