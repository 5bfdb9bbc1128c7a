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
bool is_preference(Item word) {
  if (word.text() != "preference" || word.next().is_end()) return false;
  return word.next().is_list() || word.next().next().is_list();
}

}  // namespace

void report_unsupported(const Tokens& tokens, Source& source) {
  std::vector<std::string_view> reported;
  const auto report = [&](Item place, std::string_view feature) {
    if (feature.empty() || contains(reported, feature)) return;
    reported.push_back(feature);
    source.unsupported(place.text(), formatted("{} are not supported", feature));
  };

  for (std::size_t i = 1; i < tokens.size(); ++i) {
    const Item item(&tokens[i], source.text().data());
    const bool is_head = tokens[i - 1].kind == OPEN;
    if (item.kind() == ELAPSED_TIME) {
      report(item, "continuous effects (#t)");
    } else if (item.kind() == KEY) {
      if (is_head) report(item, feature_of_section(item.text()));
      if (item.text() == ":vars") report(item, "local variables of PDDL 1.2 (:vars)");
    } else if (item.kind() == NAME && is_head && is_preference(item)) {
      report(item, "preferences");
    } else if (item.kind() == FUNCTIONS && is_head) {
      for (const Item part : item) {
        if (part.kind() == MINUS && !part.next().is_end() && part.next().text() != "number") {
          report(part.next(), "object fluents (functions whose type is not 'number')");
        }
      }
    }
  }
}

}  // namespace snapcheck
