#pragma once

#include "pddl/provenance.hpp"
#include "pddl/read/logs/line.hpp"
#include "pddl/read/logs/rules.hpp"
#include "pddl/read/source.hpp"

namespace snapcheck {

/// Collects the tokens of the lines that hold steps, as grammar/Plan.g4 wants them: in the standard
/// form, with END_OF_LINE after each line, and a line that only continues a step joined to it.
class StepLines {
 public:
  StepLines(Source& source, Notation notation);

  /// Adds a line that is known to belong to the plan.
  void add(std::string_view line) { add_line(line, true); }
  /// Adds a line, unless it has text that cannot be a step: then it returns false.
  bool offer(std::string_view line) { return add_line(line, false); }

  /// Takes what the planner means by its output, and the time step and the end that that names.
  void follow(const Planner& author);

  /// Adds the plan's end, if it has one, and warns of each form that is not the standard one.
  Tokens finish(bool is_log, Provenance& provenance) &&;

  Tokens tokens;

 private:
  bool add_line(std::string_view line, bool is_known);
  bool continues_step(const Line& line, TokenKind previous);
  void mark_words(std::span<Token> line, bool continues);
  void check_numbering(const Line& line, bool is_numbered);
  void note_form(const Rewritten& rewritten, std::string_view line);
  void note_time_step(const Token& number);

  Source* source_;
  Notation notation_;
  bool in_parentheses_ = false;
  std::optional<Rational> number_;  ///< Of the last step, in a plan with numbered steps.
  Provenance provenance_;
  Tokens plan_end_;
  Tokens waiting_;  ///< After the last step so far. It ends a plan that has no other end.
  std::vector<std::pair<Form, std::string_view>> forms_;  ///< Each with its first line.
};

}  // namespace snapcheck
