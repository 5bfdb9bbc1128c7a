#include "pddl/read/unsupported.hpp"

#include <array>
#include <span>

#include "pddl/read/keywords.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

struct Feature {
  std::string_view word;
  std::string_view name;  ///< In the plural.
};

constexpr std::string_view hierarchical = "hierarchical tasks of HDDL";
constexpr std::string_view multi_agent = "agents of multi-agent PDDL";
constexpr std::string_view sensing = "sensing actions";
constexpr std::string_view old_sections = "sections of PDDL 1.2";
constexpr std::string_view rewards = "rewards of probabilistic PDDL";
constexpr std::string_view uncertain = "uncertain initial states";

/// Keys that open a section.
constexpr auto sections = std::to_array<Feature>({
    {":axiom", "axioms of PDDL 1.2"},
    {":task", hierarchical},
    {":tasks", hierarchical},
    {":method", hierarchical},
    {":htn", hierarchical},
    {":private", multi_agent},
    {":agents", multi_agent},
    {":shared-data", multi_agent},
    {":global-goal", multi_agent},
    {":concurrency-constraint", multi_agent},
    {":sensor", sensing},
    {":sensing", sensing},
    {":sensing-action", sensing},
    {":observation", sensing},
    {":goal-reward", rewards},
    {":modules", "external modules"},
    {":timeless", old_sections},
    {":extends", old_sections},
    {":safety", old_sections},
});

/// Keys of an action.
constexpr auto fields = std::to_array<Feature>({
    {":vars", "local variables of PDDL 1.2"},
    {":agent", multi_agent},
    {":observe", sensing},
    {":observes", sensing},
    {":sense", sensing},
    {":control", "control parameters"},
    {":expansion", "action expansions of PDDL 1.2"},
});

/// Words that head a list. Each could be a predicate too, but no list would be among its arguments.
constexpr auto operators = std::to_array<Feature>({
    {"oneof", "non-deterministic effects and states"},
    {"probabilistic", "probabilistic effects and states"},
    {"unknown", uncertain},
    {"observes", sensing},
});

constexpr auto built_in_functions = std::to_array<std::string_view>(
    {"asin", "acos", "atan",  "atan2", "arcsin", "arccos", "arctan", "sinh",
     "cosh", "tanh", "log2",  "log10", "ln",     "pow",    "min",    "max",
     "mod",  "ceil", "floor", "round", "sign",   "sgn"});

std::string built_in_message(std::string_view function) {
  return formatted("mathematical functions ({}) are not supported", function);
}

bool has_item(const Token* head, TokenKind kind) {
  while (head->kind != CLOSE && head->kind != kind) head += size_of_item(*head);
  return head->kind == kind;
}

/// Whether a list with this head holds numeric expressions.
bool takes_numbers(TokenKind head) {
  constexpr std::array heads{PLUS,     MINUS,    TIMES,    SLASH,      POWER,     LESS,
                             AT_MOST,  EQUALS,   AT_LEAST, GREATER,    ASSIGN,    INCREASE,
                             DECREASE, SCALE_UP, METRIC,   SCALE_DOWN, ELEMENTARY};
  return contains(heads, head);
}

class Finder {
 public:
  explicit Finder(Source& source) : source_(&source) {}

  void look_at(const Token& token) {
    if (token.kind == OPEN) {
      look_at_head(&token + 1);
      heads_.push_back((&token)[1].kind);
    } else if (token.kind == CLOSE) {
      heads_.pop_back();
    } else if (token.kind == KEY && heads_.back() != REQUIREMENTS) {
      report_among(fields, token);
    }
  }

 private:
  std::string_view word(const Token& token) const { return text_of(token, source_->text()); }

  void look_at_head(const Token* head) {
    const TokenKind outer = heads_.empty() ? DEFINE : heads_.back();
    if (head->kind == KEY) {
      report_among(sections, *head);
    } else if (head->kind == OR && contains(heads_, INIT)) {
      report(*head, uncertain);
    } else if (is_modal(head->kind) || (head->kind == AT && head[1].kind == END)) {
      if (is_inside_formula_of_constraint()) report(*head, "nested trajectory constraints");
    } else if (head->kind == FUNCTIONS) {
      look_at_functions(head);
    } else if (head->kind == NAME && has_item(head, OPEN)) {
      // A declaration such as (unknown ?x - (either a b)) has a list too.
      if (outer != PREDICATES && outer != FUNCTIONS) report_among(operators, *head);
      if (takes_numbers(outer)) look_at_function(*head);
    } else if (head->kind == NAME && takes_numbers(outer) && has_item(head, NUMBER)) {
      look_at_function(*head);
    }
  }

  bool is_inside_formula_of_constraint() const {
    const auto section = std::ranges::find(heads_, CONSTRAINTS);
    return section != heads_.end() && std::any_of(section + 1, heads_.end(), [](TokenKind head) {
             return head != AND && head != FORALL && head != PREFERENCE;
           });
  }

  void look_at_function(const Token& name) {
    if (contains(built_in_functions, word(name)) && is_first(word(name))) {
      source_->unsupported(word(name), built_in_message(word(name)));
    }
  }

  void look_at_functions(const Token* head) {
    for (const Token* part = head; part->kind != CLOSE; part += size_of_item(*part)) {
      if (part->kind == MINUS && part[1].kind != CLOSE && word(part[1]) != "number" &&
          is_first("object fluents")) {
        source_->unsupported(
            word(part[1]),
            "object fluents (functions whose type is not 'number') are not supported");
      }
    }
  }

  void report_among(std::span<const Feature> features, const Token& token) {
    const auto found = std::ranges::find(features, word(token), &Feature::word);
    if (found != features.end()) report(token, found->name);
  }

  void report(const Token& token, std::string_view feature) {
    if (!is_first(feature)) return;
    const std::string_view place = word(token);
    const bool says_word = feature.starts_with(place.substr(place.starts_with(':') ? 1 : 0));
    source_->unsupported(place, says_word ? formatted("{} are not supported", feature)
                                          : formatted("{} ({}) are not supported", feature, place));
  }

  bool is_first(std::string_view feature) {
    if (contains(reported_, feature)) return false;
    reported_.push_back(feature);
    return true;
  }

  Source* source_;
  SmallVector<TokenKind, 32> heads_;  ///< Of the lists that are open.
  std::vector<std::string_view> reported_;
};

}  // namespace

void report_unsupported(const Tokens& tokens, Source& source) {
  Finder finder(source);
  for (const Token& token : tokens) finder.look_at(token);
}

void refuse_built_in(std::string_view function, Source& source) {
  if (!contains(built_in_functions, function)) return;
  source.unsupported(function, built_in_message(function));
  throw StopReading{};
}

}  // namespace snapcheck
