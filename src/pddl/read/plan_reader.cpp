#include "pddl/read/plan_reader.hpp"

#include "pddl/read/parse.hpp"
#include "pddl/read/plan_lines.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

/// Takes steps from tokens that the parser has accepted.
class StepReader {
 public:
  StepReader(const Tokens& tokens, Source& source, const Domain& domain, const NameTable& actions,
             const NameTable& objects)
      : next_(tokens.data()),
        end_(next_ + tokens.size()),
        source_(&source),
        domain_(&domain),
        actions_(&actions),
        objects_(&objects) {
    plan_.steps.reserve(
        static_cast<std::size_t>(std::ranges::count(tokens, END_OF_LINE, &Token::kind)));
  }

  Plan read() {
    while (next_ != end_) {
      if (!take(END_OF_LINE)) plan_.steps.push_back(step());
    }
    return std::move(plan_);
  }

 private:
  std::string_view word() const { return text_of(*next_, source_->text()); }

  bool take(TokenKind kind) {
    if (next_->kind != kind) return false;
    ++next_;
    return true;
  }

  Step step() {
    Step step;
    const std::string_view text = source_->text();
    line_ += static_cast<Index>(std::count(&text[counted_], &text[next_->offset], '\n'));
    counted_ = next_->offset;
    step.line = line_;

    take(STEP);
    const bool is_timed = next_->kind == NUMBER;
    if (plan_.steps.empty()) has_timestamps_ = is_timed;
    if (is_timed != has_timestamps_) {
      source_->error(word(), is_timed ? "this step has a timestamp, but the first one has none"
                                      : "this step has no timestamp, but the first one has");
    }
    step.start = is_timed ? rational() : Rational(count_of(plan_.steps) + 1);
    take(COLON);

    const bool in_parentheses = take(OPEN);
    step.action = name(*actions_);
    while (next_->kind == NAME || next_->kind == WORD) step.arguments.push_back(name(*objects_));
    if (in_parentheses) take(CLOSE);
    if (next_->kind == OPEN_BRACKET) duration(step);
    return step;
  }

  void duration(Step& step) {
    const std::string_view bracket = word();
    take(OPEN_BRACKET);
    if (next_->kind == NUMBER) step.duration = rational();
    while (!take(CLOSE_BRACKET)) {
      take(SEMICOLON);
      const bool is_duration = word() == "d";
      next_ += 2;
      Rational value = rational();
      if (is_duration) step.duration = std::move(value);
    }
    take(CLOSE);
    if (!step.duration) source_->error(bracket, "these brackets give no duration, as in [D:2.5]");

    if (step.action < first_undeclared && !domain_->actions[step.action].durative) {
      if (step.duration.value_or(0) != 0) {
        source_->warn(bracket, "this action is instantaneous; its duration is ignored");
      }
      step.duration.reset();
    }
  }

  Rational rational() {
    const std::string_view place = word();
    try {
      Rational value = Rational::parse(place).value();
      ++next_;
      if (!take(SLASH)) return value;
      const Rational denominator = Rational::parse(word()).value();
      if (denominator == 0) source_->error(word(), "division by zero");
      ++next_;
      return denominator == 0 ? value : value / denominator;
    } catch (const LimitExceeded& limit) {
      source_->unsupported(place, limit.what());
      throw StopReading{};
    }
  }

  Index name(const NameTable& declared) {
    const std::string_view text = word();
    ++next_;
    if (const Index index = declared.find(text); index != no_index) return index;
    const auto [index, is_new] = undeclared_.declare(text);
    if (is_new) plan_.undeclared.emplace_back(text);
    return first_undeclared + index;
  }

  const Token* next_;
  const Token* end_;
  Source* source_;
  const Domain* domain_;
  const NameTable* actions_;
  const NameTable* objects_;
  NameTable undeclared_;
  Plan plan_;
  bool has_timestamps_ = false;
  Index line_ = 1;
  std::size_t counted_ = 0;  ///< How far into the text lines have been counted.
};

}  // namespace

Plan read_steps(Source& source, const Domain& domain, const NameTable& actions,
                const NameTable& objects) {
  Tokens tokens = plan_tokens(source);
  if (tokens.size() > 2 && text_of(tokens[1], source.text()) == "define" &&
      tokens[2].kind == OPEN) {
    source.error(text_of(tokens[1], source.text()),
                 "expected a plan, but this is a domain or a problem; "
                 "the order of the files is DOMAIN PROBLEM PLAN");
    throw StopReading{};
  }
  parse(FileKind::plan, tokens, source);
  if (source.has_errors()) throw StopReading{};
  return StepReader(tokens, source, domain, actions, objects).read();
}

}  // namespace snapcheck
