#pragma once

#include <string>
#include <string_view>

#include "pddl/task.hpp"

namespace snapcheck {

/// Builds PDDL text from terms up to effects, and keeps track of the variables in scope.
class Writer {
 public:
  /// The task must outlive it.
  explicit Writer(const Task& task, const Binding& binding = {});

  std::string take() { return std::move(text_); }

  /// Adds text, after a space where one is needed.
  Writer& word(std::string_view text);
  Writer& open(std::string_view head = "");
  Writer& close(std::size_t lists = 1);
  Writer& line(std::size_t indent);

  /// `- type`, unless the domain has no types.
  void type(const Type& type);
  /// Writes a typed list and brings its variables into scope, until leave().
  void enter(const std::vector<Variable>& variables);
  void leave(const std::vector<Variable>& variables);

  void write(const Atom& atom);
  void write(const Fluent& fluent);
  void write(const Expression& expression);
  void write(const Formula& formula);
  void write(const Condition& condition);
  void write(const TimedLiteral& literal);
  /// These two without their `forall` or `when`: the variables must be in scope.
  void write(const ContinuousEffect& effect);
  void write(const Constraint& constraint);
  /// Each effect on its own, inside `(time ...)` if a time is given.
  void write(const Effects& effects, std::string_view time);

  /// Writes `count` things by calling `parts`, inside `(and ...)` unless there is exactly one.
  template <typename Parts>
  void conjunction(std::size_t count, Parts parts) {
    if (count != 1) open("and");
    parts();
    if (count != 1) close();
  }

  /// Calls `part` inside `(time ...)`, or bare if the time is empty.
  template <typename Part>
  void timed(std::string_view time, Part part) {
    if (!time.empty()) open(time);
    part();
    if (!time.empty()) close();
  }

  /// Calls `part` inside `(forall (variables) ...)`, or bare if there are none.
  template <typename Part>
  void for_all(const std::vector<Variable>& variables, Part part) {
    if (variables.empty()) return part();
    open("forall").open().enter(variables);
    close();
    part();
    leave(variables);
    close();
  }

 private:
  void write(Term term);
  void application(std::string_view name, const Terms& arguments);

  const Task* task_;
  std::vector<std::string> scope_;
  std::string text_;
  std::size_t line_start_ = 0;
  std::size_t indent_ = 0;
};

}  // namespace snapcheck
