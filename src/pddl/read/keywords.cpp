#include "pddl/read/keywords.hpp"

#include <array>
#include <bit>

namespace snapcheck {
namespace {

using enum TokenKind;

constexpr auto keywords = std::to_array<Keyword>({
    {"and", AND, "(and PART...)"},
    {"not", NOT, "(not (...))"},
    {"at", AT},
    {"over", OVER},
    {"start", START},
    {"end", END},
    {"all", ALL},
    {"or", OR, "(or CONDITION...)"},
    {"imply", IMPLY, "(imply CONDITION CONDITION)"},
    {"forall", FORALL, "(forall (?x - TYPE) BODY)"},
    {"exists", EXISTS, "(exists (?x - TYPE) CONDITION)"},
    {"when", WHEN, "(when CONDITION EFFECT)"},
    {"assign", ASSIGN, "(assign (FLUENT) VALUE)"},
    {"increase", INCREASE, "(increase (FLUENT) VALUE)"},
    {"decrease", DECREASE, "(decrease (FLUENT) VALUE)"},
    {"scale-up", SCALE_UP, "(scale-up (FLUENT) VALUE)"},
    {"scale-down", SCALE_DOWN, "(scale-down (FLUENT) VALUE)"},
    {"preference", PREFERENCE},
    {"always", ALWAYS},
    {"sometime", SOMETIME},
    {"at-most-once", AT_MOST_ONCE},
    {"sometime-after", SOMETIME_AFTER},
    {"sometime-before", SOMETIME_BEFORE},
    {"within", WITHIN},
    {"always-within", ALWAYS_WITHIN},
    {"hold-during", HOLD_DURING},
    {"hold-after", HOLD_AFTER},
    {"abs", ELEMENTARY, "(FUNCTION VALUE)"},
    {"sqrt", ELEMENTARY, "(FUNCTION VALUE)"},
    {"exp", ELEMENTARY, "(FUNCTION VALUE)"},
    {"log", ELEMENTARY, "(FUNCTION VALUE)"},
    {"sin", ELEMENTARY, "(FUNCTION VALUE)"},
    {"cos", ELEMENTARY, "(FUNCTION VALUE)"},
    {"tan", ELEMENTARY, "(FUNCTION VALUE)"},
    {"either", EITHER},
    {"define", DEFINE},
    {"domain", DOMAIN_NAME},
    {"problem", PROBLEM_NAME},
    {"minimize", MINIMIZE},
    {"maximize", MAXIMIZE},
    {":requirements", REQUIREMENTS},
    {":types", TYPES},
    {":constants", CONSTANTS},
    {":predicates", PREDICATES},
    {":functions", FUNCTIONS},
    {":action", ACTION},
    {":durative-action", DURATIVE_ACTION},
    {":process", PROCESS},
    {":event", EVENT},
    {":derived", DERIVED},
    {":constraints", CONSTRAINTS},
    {":constraint", CONSTRAINT},
    {":parameters", PARAMETERS},
    {":precondition", PRECONDITION},
    {":duration", DURATION},
    {":condition", CONDITION},
    {":effect", EFFECT},
    {":domain", FOR_DOMAIN},
    {":objects", OBJECTS},
    {":init", INIT},
    {":goal", GOAL},
    {":metric", METRIC},
    {":length", LENGTH},
});

/// A hash that tells most words from most keywords.
constexpr std::uint8_t sketch_of(std::string_view word) {
  return static_cast<std::uint8_t>((37 * word.size()) + static_cast<unsigned char>(word.back()));
}

static_assert(keywords.size() <= 64);

/// A bit for each keyword that has the sketch.
constexpr auto keywords_by_sketch = [] {
  std::array<std::uint64_t, 256> table{};
  for (std::size_t i = 0; i < keywords.size(); ++i) {
    table.at(sketch_of(keywords.at(i).spelling)) |= std::uint64_t{1} << i;
  }
  return table;
}();

/// Looks around one token. Beyond the file's ends there are closing parentheses.
struct Neighbours {
  Tokens& tokens;
  std::string_view text;
  std::size_t position;

  TokenKind kind(std::ptrdiff_t distance) const {
    const std::size_t i = position + static_cast<std::size_t>(distance);
    return i < tokens.size() ? tokens[i].kind : CLOSE;
  }
  std::string_view word(std::size_t distance) const {
    return position + distance < tokens.size() ? text_of(tokens[position + distance], text) : "";
  }

  /// Marks the second word of `at start (`, `at end (` or `over all (`.
  bool mark_time(std::string_view spelling, TokenKind time) const {
    if (word(1) != spelling || kind(2) != OPEN) return false;
    tokens[position + 1].kind = time;
    return true;
  }

  /// Whether the word that heads a list is a keyword there. A predicate or function of that name
  /// would be followed by terms alone.
  bool heads_as(TokenKind keyword) const {
    switch (keyword) {
      case AND:
      case OR: return kind(1) != NAME && kind(1) != VARIABLE;
      case NOT:
      case IMPLY:
      case FORALL:
      case EXISTS:
      case WHEN: return kind(1) == OPEN;
      case PREFERENCE: return kind(1) == OPEN || (kind(1) == NAME && kind(2) == OPEN);
      case ASSIGN:
      case INCREASE:
      case DECREASE:
      case SCALE_UP:
      case SCALE_DOWN:
        return kind(1) == OPEN || kind(2) == OPEN || kind(2) == NUMBER || kind(2) == ELAPSED_TIME ||
               (kind(1) == NAME && word(2) == "?duration");
      case ELEMENTARY: return kind(1) == OPEN || kind(1) == NUMBER || kind(1) == ELAPSED_TIME;
      case AT: return kind(1) == NUMBER || mark_time("start", START) || mark_time("end", END);
      case OVER: return mark_time("all", ALL);
      case EITHER: return kind(-2) == MINUS && kind(-3) != OPEN;
      case DEFINE: return position == 1;
      case DOMAIN_NAME:
      case PROBLEM_NAME: return kind(-2) == DEFINE;
      default: return is_modal(keyword) && (kind(1) == OPEN || kind(1) == NUMBER);
    }
  }
};

}  // namespace

std::optional<Keyword> find_keyword(std::string_view spelling) {
  if (spelling.empty()) return std::nullopt;
  for (std::uint64_t rest = keywords_by_sketch[sketch_of(spelling)]; rest != 0; rest &= rest - 1) {
    const Keyword& keyword = keywords[static_cast<std::size_t>(std::countr_zero(rest))];
    if (keyword.spelling == spelling) return keyword;
  }
  return std::nullopt;
}

std::optional<Keyword> find_keyword(TokenKind kind) {
  const auto* found = std::ranges::find(keywords, kind, &Keyword::kind);
  return found == keywords.end() ? std::nullopt : std::optional(*found);
}

void mark_keywords(Tokens& tokens, std::string_view text) {
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    Token& token = tokens[i];
    const TokenKind previous = tokens[i - 1].kind;
    const bool is_key = token.kind == KEY && previous != REQUIREMENTS && previous != KEY;
    if (!is_key && (token.kind != NAME || (previous != OPEN && previous != METRIC))) continue;
    const std::optional<Keyword> keyword = find_keyword(text_of(token, text));
    if (!keyword) continue;
    const bool is_direction = keyword->kind == MINIMIZE || keyword->kind == MAXIMIZE;
    if (is_key ||
        (previous == METRIC ? is_direction : Neighbours{tokens, text, i}.heads_as(keyword->kind))) {
      token.kind = keyword->kind;
    }
  }
}

}  // namespace snapcheck
