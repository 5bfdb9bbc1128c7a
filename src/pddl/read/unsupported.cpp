#include "pddl/read/unsupported.hpp"

#include "support/format.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

std::string_view feature_of_section(std::string_view key) {
  if (key == ":derived" || key == ":axiom") return "derived predicates";
  if (key == ":process") return "processes";
  if (key == ":event") return "events";
  if (key == ":constraints") return "trajectory constraints (:constraints)";
  if (key == ":task" || key == ":method" || key == ":htn") return "hierarchical tasks";
  if (key == ":timeless" || key == ":extends" || key == ":safety") return "sections of PDDL 1.2";
  return {};
}

/// A predicate could be called `preference` too, but no list would be among its arguments.
bool is_preference(const Token* head, std::string_view text) {
  if (text_of(*head, text) != "preference" || head[1].kind == CLOSE) return false;
  return head[1].kind == OPEN || head[2].kind == OPEN;
}

}  // namespace

void report_unsupported(const Tokens& tokens, Source& source) {
  const std::string_view text = source.text();
  std::vector<std::string_view> reported;
  const auto report = [&](const Token& place, std::string_view feature) {
    if (feature.empty() || contains(reported, feature)) return;
    reported.push_back(feature);
    source.unsupported(text_of(place, text), formatted("{} are not supported", feature));
  };

  for (std::size_t i = 1; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    const bool is_head = tokens[i - 1].kind == OPEN;
    if (token.kind == ELAPSED_TIME) {
      report(token, "continuous effects (#t)");
    } else if (token.kind == KEY) {
      if (is_head) report(token, feature_of_section(text_of(token, text)));
      if (text_of(token, text) == ":vars") report(token, "local variables of PDDL 1.2 (:vars)");
    } else if (token.kind == NAME && is_head && is_preference(&token, text)) {
      report(token, "preferences");
    } else if (token.kind == FUNCTIONS && is_head) {
      for (const Token* part = &token; part->kind != CLOSE; part += size_of_item(*part)) {
        if (part->kind == MINUS && part[1].kind != CLOSE && text_of(part[1], text) != "number") {
          report(part[1], "object fluents (functions whose type is not 'number')");
        }
      }
    }
  }
}

}  // namespace snapcheck
