#include "pddl/read/source.hpp"

#include <algorithm>

#include "pddl/read/letter_case.hpp"
#include "support/basics.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

constexpr std::size_t most_reports = 50;
constexpr std::size_t excerpt_margin = 80;

/// It does not stop at the first, so that the compiler can test many bytes at once.
bool may_have_capitals(std::string_view text) {
  unsigned char found = 0;
  for (const char c : text) {
    found |= static_cast<unsigned char>((c >= 'A' && c <= 'Z') || (c & 0x80) != 0);
  }
  return found != 0;
}

bool starts_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; }

std::size_t characters_in(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

/// A file has fewer than an Index can count, and a narrow sum is several times as fast.
Index line_ends_in(std::string_view text) {
  Index count = 0;
  for (const char c : text) count += c == '\n' ? 1 : 0;
  return count;
}

/// Tabs would misplace the underline, and other control characters could drive the terminal.
std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(result, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return result;
}

void locate(Diagnostic& diagnostic, std::string_view text, std::size_t offset, std::size_t length) {
  const std::string_view before = text.substr(0, offset);
  const std::size_t line_start = before.rfind('\n') + 1;
  const std::size_t line_end = std::min(text.find('\n', offset), text.size());
  diagnostic.line = 1 + line_ends_in(before);
  diagnostic.column = 1 + characters_in(before.substr(line_start));

  std::size_t from = offset - std::min(offset - line_start, excerpt_margin);
  std::size_t to = std::min(line_end, offset + excerpt_margin);
  while (from < offset && !starts_character(text[from])) ++from;
  while (to < line_end && !starts_character(text[to])) ++to;
  const std::string lead = (from > line_start ? "..." : "") + printable(before.substr(from));
  const std::string_view rest = text.substr(offset, to - offset);
  diagnostic.excerpt = lead + printable(rest) + (to < line_end ? "..." : "");
  diagnostic.underline = std::string(characters_in(lead), ' ') + '^';
  diagnostic.underline.append(std::max<std::size_t>(characters_in(rest.substr(0, length)), 1) - 1,
                              '~');
}

}  // namespace

std::string to_string(const Diagnostic& diagnostic) {
  const char* label = diagnostic.kind == Diagnostic::Kind::warning ? "warning"
                      : diagnostic.kind == Diagnostic::Kind::error ? "error"
                                                                   : "unsupported";
  if (diagnostic.line == 0) {
    return formatted("{}: {}: {}\n", diagnostic.file, label, diagnostic.message);
  }
  std::string text = formatted("{}:{}:{}: {}: {}\n", diagnostic.file, diagnostic.line,
                               diagnostic.column, label, diagnostic.message);
  if (diagnostic.underline.empty()) return text;
  return text + formatted("{:5} | {}\n      | {}\n", diagnostic.line, diagnostic.excerpt,
                          diagnostic.underline);
}

Source::Source(std::string name, std::string text, Diagnostics& diagnostics)
    : name_(std::move(name)), text_(std::move(text)), diagnostics_(&diagnostics) {
  if (may_have_capitals(text_)) lowered_ = lower_case(text_);
}

void Source::amend(std::size_t offset, char character) {
  if (lowered_.empty()) lowered_ = text_;
  lowered_.at(offset) = character;
}

Diagnostic Source::at(std::string_view place) const {
  Diagnostic diagnostic{.file = name_, .message = {}};
  locate(diagnostic, text_, static_cast<std::size_t>(place.data() - text().data()), place.size());
  return diagnostic;
}

bool Source::shows_warnings() const { return warnings_ < most_reports; }

std::string_view Source::as_written(std::string_view place) const {
  return {text_.data() + (place.data() - text().data()), place.size()};
}

void Source::warn(std::string_view place, std::string message) {
  if (++warnings_ > most_reports + 1) return;
  if (warnings_ > most_reports) message = "too many warnings; the rest are not shown";
  report(Diagnostic::Kind::warning, place, std::move(message));
}

void Source::error(std::string_view place, std::string message, Diagnostic::Topic topic) {
  count_error(place);
  report(Diagnostic::Kind::error, place, std::move(message));
  diagnostics_->back().topic = topic;
}

void Source::unsupported(std::string_view place, std::string message) {
  count_error(place);
  report(Diagnostic::Kind::unsupported, place, std::move(message));
}

void Source::count_error(std::string_view place) {
  if (++errors_ <= most_reports) return;
  report(Diagnostic::Kind::error, place, "too many errors; the rest of the file is not checked");
  throw StopReading{};
}

void Source::report(Diagnostic::Kind kind, std::string_view place, std::string message) {
  Diagnostic diagnostic = at(place);
  diagnostic.kind = kind;
  diagnostic.message = std::move(message);
  diagnostics_->push_back(std::move(diagnostic));
}

}  // namespace snapcheck
