#include "pddl/read/logs/step_lines.hpp"

#include "pddl/read/logs/text.hpp"
#include "pddl/read/scan.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

/// What a reader of the verdict should know about a form. A log's own warning covers most of them.
std::string_view explanation(Form form, bool is_log) {
  if (form == Form::rounded) {
    return "SMTPlan marks with '?' a number that it has cut short; it is read as printed";
  }
  if (is_log) return "";
  switch (form) {
    case Form::numbered: return "these steps are numbered; each number is read as a time";
    case Form::call: return "this is how TAMER writes a step; the standard is `0.5: (go a b) [2]`";
    case Form::waiting: return "this is how ENHSP shows time passing; such a line is no step";
    case Form::decorated: return "the list marks, backticks and bold around steps are ignored";
    case Form::bare: return "this is how Nyx writes a step; the standard is `0.5: (go a b) [2]`";
    case Form::advancing: return "this is how Nyx shows time passing; such a line is no step";
    default: return "";
  }
}

Tokens end_line(const Tokens& time, Index start, Token end) {
  Tokens line{{.kind = PLAN_END, .offset = start, .extent = end.offset - start}};
  append(line, time);
  line.push_back(end);
  return line;
}

std::optional<Token> first_number(std::string_view line, std::string_view text) {
  const std::size_t first = line.find_first_of("0123456789");
  if (first == std::string_view::npos) return std::nullopt;
  // A row of dashes may follow it at once.
  std::size_t last = line.find_first_not_of("0123456789.", first);
  if (last + 2 < line.size() && line[last] == 'e')
    last = line.find_first_not_of("0123456789", last + 2);
  Tokens found;
  scan_plan_line(text, line.substr(first, last - first), found);
  return found.front().kind == NUMBER ? std::optional(found.front()) : std::nullopt;
}

}  // namespace

StepLines::StepLines(Source& source, Notation notation) : source_(&source), notation_(notation) {}

bool StepLines::add_line(std::string_view line, bool is_known) {
  const std::string_view text = source_->text();
  const std::size_t first = tokens.size();
  scan_plan_line(text, line, tokens);
  if (tokens.size() == first) return true;
  if (const auto plain =
          is_known ? std::nullopt : undecorated(std::span(tokens).subspan(first), text)) {
    note_form({Form::decorated, {}}, line);
    tokens.resize(first);
    append(tokens, *plain);
  }
  const Line scanned{std::span(tokens).subspan(first), text};
  const Index start = tokens[first].offset;
  const Token end{.kind = END_OF_LINE, .offset = tokens.back().offset + tokens.back().extent};
  const bool continues = first > 0 && continues_step(scanned, tokens[first - 2].kind);

  std::optional<Rewritten> rewritten;
  if (!continues) rewritten = rewrite(scanned.tokens, text, notation_);
  const bool is_numbered = rewritten && rewritten->form == Form::numbered;
  const bool is_step = is_known || continues || rewritten ||
                       scanned.begins_like_step(notation_ == Notation::words) ||
                       (number_ && scanned.kind(0) == NUMBER && scanned.word(0).ends_with('.'));
  if (!is_step) {
    tokens.resize(first);
    return false;
  }
  if (!continues && (is_numbered || number_)) check_numbering(scanned, is_numbered);
  if (rewritten) {
    const Form form = rewritten->form;
    note_form(*rewritten, line);
    tokens.resize(first);
    if (form == Form::waiting || form == Form::advancing || form == Form::plan_end) {
      (form == Form::plan_end ? plan_end_ : waiting_) = end_line(rewritten->tokens, start, end);
      return true;
    }
    if (rewritten->tokens.empty()) return true;
    append(tokens, rewritten->tokens);
  }
  waiting_.clear();
  mark_words(std::span(tokens).subspan(first), continues);
  if (continues) tokens.erase(tokens.begin() + static_cast<std::ptrdiff_t>(first) - 1);
  tokens.push_back(end);
  return true;
}

bool StepLines::continues_step(const Line& line, TokenKind previous) {
  if (in_parentheses_ && (line.kind(0) == NAME || line.kind(0) == CLOSE)) return true;
  in_parentheses_ = false;
  return (line.kind(0) == OPEN && previous == COLON) ||
         (line.begins_like_duration() && previous == CLOSE);
}

/// From FF's first `step` on, the names of a line without parentheses are WORDs.
void StepLines::mark_words(std::span<Token> line, bool continues) {
  if (!continues && line[0].kind == NAME && text_of(line[0], source_->text()) == "step") {
    line[0].kind = STEP;
    notation_ = Notation::words;
  }
  const bool has_words = notation_ == Notation::words && !continues &&
                         std::ranges::find(line, OPEN, &Token::kind) == line.end();
  bool in_brackets = false;
  for (Token& token : line) {
    if (token.kind == OPEN || token.kind == CLOSE) in_parentheses_ = token.kind == OPEN;
    in_brackets = in_brackets || token.kind == OPEN_BRACKET;
    if (has_words && token.kind == NAME && !in_brackets) token.kind = WORD;
  }
}

/// `1. (go a)` among timed steps may have lost a part of its time, and numbers that do not rise may
/// be those of a second plan.
void StepLines::check_numbering(const Line& line, bool is_numbered) {
  const bool is_first = line.tokens.data() == tokens.data();
  if (!is_first && is_numbered != number_.has_value()) {
    source_->error(line.text(),
                   is_numbered ? "this step is numbered, but the first one is not"
                               : "this is no numbered step like `1. (go a b)`, as the first is");
    throw StopReading{};
  }
  const Rational number = line.time().value_or(number_.value_or(0) + 1);
  if (number_ && number <= *number_) {
    source_->error(line.word(0), "the steps' numbers do not rise here; is this a second plan?");
    throw StopReading{};
  }
  number_ = number;
}

/// Some forms tell the planner. `@PlanEND` does not, since it is the only way to end any plan.
void StepLines::note_form(const Rewritten& rewritten, std::string_view line) {
  const Form form = rewritten.form;
  if (std::ranges::count(forms_, form, &decltype(forms_)::value_type::first) > 0) return;
  forms_.emplace_back(form, line);
  if (form != Form::waiting && form != Form::bare && form != Form::advancing) return;
  provenance_.same_time = SameTime::ordered;
  provenance_.conventions = form == Form::waiting ? Conventions::enhsp : Conventions::nyx;
  if (form == Form::advancing) note_time_step(rewritten.tokens.back());
}

void StepLines::note_time_step(const Token& number) {
  if (const std::optional<Rational> step = Line{{&number, 1}, source_->text()}.time(); step > 0)
    provenance_.time_step = step;
}

void StepLines::follow(const Planner& author) {
  if (author.same_time == SameTime::together) return;
  provenance_.same_time = author.same_time;
  provenance_.conventions = author.conventions;
  for_each_line(source_->text(), [&](std::string_view line) {
    if (begins_with_digit(line)) return;
    const LineRule* rule = rule_for(author, squeezed(line));
    const std::optional<Token> number =
        rule != nullptr ? first_number(line, source_->text()) : std::nullopt;
    if (number && rule->role == Role::time_step) note_time_step(*number);
    if (number && rule->role == Role::duration)
      plan_end_ =
          end_line({*number}, number->offset, {END_OF_LINE, number->offset + number->extent});
  });
}

Tokens StepLines::finish(bool is_log, Provenance& provenance) && {
  provenance = provenance_;
  for (const auto& [form, line] : forms_) {
    const std::string_view message = explanation(form, is_log);
    if (!message.empty()) source_->warn(line, std::string(message));
  }
  append(tokens, plan_end_.empty() ? waiting_ : plan_end_);
  return std::move(tokens);
}

}  // namespace snapcheck
