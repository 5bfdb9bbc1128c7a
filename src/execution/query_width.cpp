// The part of Queries that finds the wide ones.

#include <set>

#include "execution/query.hpp"
#include "pddl/strata.hpp"

namespace snapcheck::execution {
namespace {

/// Null for a literal.
template <typename AnyQuery>
auto* parts_of(AnyQuery& query) {
  auto* loop = std::get_if<Query::Loop>(&query.node);
  auto* junction = loop != nullptr ? &loop->body : std::get_if<Query::Junction>(&query.node);
  return junction != nullptr ? &junction->parts : nullptr;
}

bool is_wide(const Query& query) {
  if (const auto* loop = std::get_if<Query::Loop>(&query.node))
    return loop->objects.size() > narrow;
  return parts_of(query) != nullptr && parts_of(query)->size() > narrow;
}

bool has_wide_part(const Query& query) {
  return parts_of(query) != nullptr &&
         (is_wide(query) || std::ranges::any_of(*parts_of(query), has_wide_part));
}

/// What a query depends on.
struct Needs {
  std::set<Index> variables{};
  bool uses_duration = false;
  bool can_change = false;
  Rank rank{};
};

struct Survey {
  const std::vector<Index>* strata;
  const std::vector<bool>* is_derived;
  Index own_strata;  ///< As in the rank of the rule's head.

  Needs needs_of(const Query::Literal& literal) const {
    Needs needs{.can_change = !literal.is_static};
    for_each<Duration>(*literal.formula, [&](const Duration&) { needs.uses_duration = true; });
    for_each<Term>(*literal.formula, [&](Term term) {
      if (term.is_variable()) needs.variables.insert(term.index);
    });
    const auto* atom = std::get_if<Atom>(&literal.formula->node);
    if (atom != nullptr && (*is_derived)[atom->symbol]) {
      needs.rank.strata = (*strata)[atom->symbol] + 1;
    }
    return needs;
  }

  /// Gives a Width to it and its parts, wherever slices would help.
  Needs mark(Query& query) const {
    if (const auto* literal = std::get_if<Query::Literal>(&query.node)) return needs_of(*literal);
    Needs needs;
    for (Query& part : *parts_of(query)) {
      Needs own = mark(part);
      needs.variables.merge(own.variables);
      needs.uses_duration = needs.uses_duration || own.uses_duration;
      needs.can_change = needs.can_change || own.can_change;
      needs.rank = {std::max(needs.rank.strata, own.rank.strata),
                    std::max(needs.rank.height, own.rank.height)};
    }
    if (const auto* loop = std::get_if<Query::Loop>(&query.node)) {
      needs.variables.erase(loop->variable);
    }
    const bool is_tested_again = needs.can_change || needs.variables.empty();
    // A slice is worked out on the spot, so it can have no part in a fixed point.
    if (!is_wide(query) || !is_tested_again || needs.rank.strata == own_strata) return needs;
    ++needs.rank.height;
    query.width = std::make_unique<const Query::Width>(Query::Width{
        {needs.variables.begin(), needs.variables.end()}, needs.uses_duration, needs.rank});
    return needs;
  }
};

}  // namespace

void Queries::find_wide_parts(Query& query, Index head) {
  if (!has_wide_part(query)) return;
  if (strata_.empty()) strata_ = strata_of(task_->domain);
  Survey{&strata_, &is_derived_, head == no_index ? no_index : strata_[head] + 1}.mark(query);
}

}  // namespace snapcheck::execution
