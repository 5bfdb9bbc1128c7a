// The scanner against the lexer that ANTLR generates.

#include "pddl/read/scan.hpp"

#include "pddl/read/decode.hpp"
#include "tests/support/property.hpp"

// Last, since ANTLR's headers undefine EOF.
#include "grammar/PddlLexer.h"

namespace snapcheck {
namespace {

using snapcheck_grammar::PddlLexer;
using Lexemes = std::vector<std::pair<std::size_t, std::string>>;

Lexemes generated(const std::string& text, std::size_t mode) {
  antlr4::ANTLRInputStream input(text);
  PddlLexer lexer(&input);
  lexer.setMode(mode);
  Lexemes lexemes;
  for (const auto& token : lexer.getAllTokens()) {
    lexemes.emplace_back(token->getType(), token->getText());
  }
  return lexemes;
}

Lexemes scanned(const Tokens& tokens, std::string_view text) {
  Lexemes lexemes;
  for (const Token& token : tokens) {
    lexemes.emplace_back(static_cast<std::size_t>(token.kind), text_of(token, text));
  }
  return lexemes;
}

bool scans_alike(const std::string& text) {
  const std::string line = text.substr(0, text.find('\n'));
  Tokens tokens;
  scan_plan_line(line, line, tokens);
  return scanned(scan_pddl(text), text) == generated(text, PddlLexer::DEFAULT_MODE) &&
         scanned(tokens, line) == generated(line, PddlLexer::PLAN);
}

std::string jumble(fuzz::Choices& choices) {
  constexpr std::string_view characters = "0011..--ee+/atx_?:;#()[]<>=*^, \t\n";
  std::string text;
  for (Index length = choices.below(24); length > 0; --length) {
    if (choices.chance(5)) {
      append_utf8(text, choices.one_of<char32_t>({0xBF, 0xC0, 0x1FFF, 0x2013, 0x3040, 0x1F600, 1}));
    } else {
      text += choices.among(characters);
    }
  }
  return text;
}

TEST(Scanner, AgreesWithTheGeneratedLexerOnJumbles) {
  check_choices([](fuzz::Choices& choices) { return scans_alike(jumble(choices)); }, jumble,
                10'000);
}

TEST(Scanner, AgreesWithTheGeneratedLexerOnCases) {
  for (std::uint64_t i = 0; i < 50; ++i) {
    const oracle::CaseText text = oracle::print_case(fuzz::generate_case(1, i));
    EXPECT_TRUE(scans_alike(text.domain) && scans_alike(text.problem) && scans_alike(text.plan))
        << i;
  }
}

}  // namespace
}  // namespace snapcheck
