#include "pddl/read/definition.hpp"

#include "pddl/read/keywords.hpp"
#include "pddl/read/scan.hpp"
#include "pddl/read/unsupported.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

[[noreturn]] void stop(Source& source, std::string_view place, std::string message) {
  source.error(place, std::move(message));
  throw StopReading{};
}

void check_opening(FileKind kind, const Tokens& tokens, Source& source) {
  const std::string_view wanted = kind == FileKind::domain ? "domain" : "problem";
  const std::string_view other = kind == FileKind::domain ? "problem" : "domain";
  const auto word = [&](std::size_t i) {
    return i < tokens.size() ? text_of(tokens[i], source.text()) : source.text().substr(0, 0);
  };
  constexpr std::string_view order = "the order of the files is DOMAIN PROBLEM PLAN";
  if (tokens.empty()) {
    stop(source, word(0), formatted("expected a {}, but the file is empty", wanted));
  }
  if (word(1) == "define" && word(3) == other) {
    stop(source, word(3), formatted("expected a {}, but this is a {}; {}", wanted, other, order));
  }
  if (source.text().find("define") == std::string_view::npos && word(3) != wanted) {
    stop(source, word(0),
         formatted("expected '(define ({} ...'; is this a plan? {}", wanted, order));
  }
  if (word(0) != "(") {
    stop(source, word(0),
         formatted("expected '(define ({} ...'; text before it belongs in a ';' comment", wanted));
  }
}

/// The list whose ')' is likely missing: the one that holds a section's key too deep, if any.
void report_unclosed(const Tokens& tokens, Source& source) {
  std::vector<const Token*> open;
  for (const Token& token : tokens) {
    if (token.kind == OPEN) open.push_back(&token);
    if (token.kind == CLOSE) open.pop_back();
    if (token.kind == KEY && open.size() > 2) {
      const bool heads_list = open.back() + 1 == &token;
      stop(source, text_of(*open[open.size() - (heads_list ? 2 : 1)], source.text()),
           formatted("this '(' is not closed before '{}'", text_of(token, source.text())));
    }
  }
  stop(source, text_of(*open.back(), source.text()),
       "this '(' is never closed; a ')' is missing, or the file is cut off");
}

void pair_parentheses(Tokens& tokens, Source& source) {
  std::vector<Index> open;
  for (Index i = 0; i < tokens.size(); ++i) {
    const std::string_view word = text_of(tokens[i], source.text());
    if (open.empty() && i > 0) {
      stop(source, word,
           tokens[i].kind == CLOSE
               ? "this ')' closes nothing"
               : "text after the end of the definition; is there a ')' too many?");
    }
    if (tokens[i].kind == OPEN) {
      open.push_back(i);
      if (open.size() <= limits::nesting) continue;
      source.unsupported(word, formatted("past the nesting limit of {} levels", limits::nesting));
      throw StopReading{};
    }
    if (tokens[i].kind == CLOSE) {
      tokens[open.back()].extent = i - open.back();
      open.pop_back();
    }
  }
  if (!open.empty()) report_unclosed(tokens, source);
}

}  // namespace

Tokens definition_tokens(FileKind kind, Source& source) {
  Tokens tokens = scan_pddl(source.text());
  check_opening(kind, tokens, source);
  pair_parentheses(tokens, source);
  mark_keywords(tokens, source.text());
  report_unsupported(tokens, source);
  if (source.has_errors()) throw StopReading{};
  return tokens;
}

}  // namespace snapcheck
