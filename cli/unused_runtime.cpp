// ANTLR's Parser can match patterns against trees, which snapcheck never asks of it. Linked in,
// that part of the runtime 4.9 builds the automaton of an XPath lexer whenever the program starts:
// a tenth of the work on an ordinary plan. These weak stand-ins keep the linker from fetching it.

#include <cstdlib>

namespace snapcheck::cli {

[[gnu::weak]] void make_matcher() __asm__(
    "_ZN6antlr44tree7pattern23ParseTreePatternMatcherC1EPNS_5LexerEPNS_6ParserE");
[[gnu::weak]] void destroy_matcher() __asm__(
    "_ZN6antlr44tree7pattern23ParseTreePatternMatcherD1Ev");
[[gnu::weak]] void compile_pattern() __asm__(
    "_ZN6antlr44tree7pattern23ParseTreePatternMatcher7compileE"
    "RKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEEi");

void make_matcher() { std::abort(); }
void destroy_matcher() { std::abort(); }
void compile_pattern() { std::abort(); }

}  // namespace snapcheck::cli
