#include "pddl/read/definition.hpp"

#include "pddl/read/bare_constraints.hpp"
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

std::string_view name_of(FileKind kind) { return kind == FileKind::domain ? "domain" : "problem"; }

/// The X of a `(define (X` that begins at this token, or nothing.
std::string_view defined_at(std::size_t i, const Tokens& tokens, std::string_view text) {
  const bool defines = i + 3 < tokens.size() && tokens[i].kind == OPEN &&
                       tokens[i + 2].kind == OPEN && text_of(tokens[i + 1], text) == "define";
  return defines ? text_of(tokens[i + 3], text) : "";
}

bool has_definition(FileKind kind, const Tokens& tokens, std::string_view text) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (defined_at(i, tokens, text) == name_of(kind)) return true;
  }
  return false;
}

/// Makes `? x` one token, and in the Source's text ` ?x`.
void join_spaced_variables(Tokens& tokens, Source& source) {
  const auto is_stray = [](const Token& token) { return token.kind == STRAY; };
  auto kept = std::ranges::find_if(tokens, is_stray);
  for (auto token = kept; token != tokens.end(); ++token) {
    const auto name = token + 1;
    const std::string_view text = source.text();
    if (text_of(*token, text) == "?" && name != tokens.end() && name->kind == NAME &&
        text.find_first_not_of(" \t\n", token->offset + 1) == name->offset) {
      source.warn(text_of(*token, text), "standard PDDL has no space after the '?' of a variable");
      source.amend(token->offset, ' ');
      source.amend(name->offset - 1, '?');
      *name = {VARIABLE, name->offset - 1, name->extent + 1};
    } else {
      *kept++ = *token;
    }
  }
  tokens.erase(kept, tokens.end());
}

void check_opening(FileKind kind, const Tokens& tokens, Source& source) {
  const std::string_view wanted = name_of(kind);
  const std::string_view other = kind == FileKind::domain ? "problem" : "domain";
  const auto word = [&](std::size_t i) {
    return i < tokens.size() ? text_of(tokens[i], source.text()) : source.text().substr(0, 0);
  };
  constexpr std::string_view order = "the order of the files is DOMAIN PROBLEM PLAN";
  if (tokens.empty()) {
    stop(source, word(0), formatted("expected a {}, but the file is empty", wanted));
  }
  if (word(1) == "define" && word(3) == other && !has_definition(kind, tokens, source.text())) {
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
    const auto word = [&] { return text_of(tokens[i], source.text()); };
    if (open.empty() && i > 0 && defined_at(i, tokens, source.text()).empty()) {
      stop(source, word(),
           tokens[i].kind == CLOSE
               ? "this ')' closes nothing"
               : "text after the end of the definition; is there a ')' too many?");
    }
    if (tokens[i].kind == OPEN) {
      open.push_back(i);
      if (open.size() <= limits::nesting) continue;
      source.unsupported(word(), formatted("past the nesting limit of {} levels", limits::nesting));
      throw StopReading{};
    }
    if (tokens[i].kind == CLOSE) {
      tokens[open.back()].extent = i - open.back();
      open.pop_back();
    }
  }
  if (!open.empty()) report_unclosed(tokens, source);
}

/// Of several definitions, keeps the one of this kind.
void choose_definition(FileKind kind, Tokens& tokens, Source& source) {
  const std::size_t second = size_of_item(tokens.front());
  if (second == tokens.size()) return;
  std::optional<std::size_t> chosen;
  for (std::size_t i = 0; i < tokens.size(); i += size_of_item(tokens[i])) {
    const std::string_view defined = defined_at(i, tokens, source.text());
    if (defined != "domain" && defined != "problem") {
      stop(source, text_of(tokens[i], source.text()), "this is neither a domain nor a problem");
    }
    if (defined != name_of(kind)) continue;
    if (chosen) stop(source, defined, formatted("this file has a second {}", defined));
    chosen = i;
  }
  // Without one, the parser will say what it expected.
  const auto first = tokens.begin() + static_cast<std::ptrdiff_t>(chosen.value_or(0));
  source.warn(defined_at(second, tokens, source.text()),
              "standard PDDL has the domain and the problem in separate files");
  tokens = Tokens(first, first + first->extent + 1);
}

}  // namespace

bool has_problem(std::string_view text) {
  return has_definition(FileKind::problem, scan_pddl(text), text);
}

Tokens definition_tokens(FileKind kind, Source& source) {
  Tokens tokens = scan_pddl(source.text());
  join_spaced_variables(tokens, source);
  check_opening(kind, tokens, source);
  pair_parentheses(tokens, source);
  choose_definition(kind, tokens, source);
  mark_keywords(tokens, source.text());
  report_unsupported(tokens, source);
  if (source.has_errors()) throw StopReading{};
  if (wrap_bare_constraints(tokens, source)) pair_parentheses(tokens, source);
  return tokens;
}

}  // namespace snapcheck
