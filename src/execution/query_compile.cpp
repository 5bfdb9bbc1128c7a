// The part of Queries that makes them.

#include "execution/query.hpp"
#include "pddl/strata.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {
namespace {

using Junction = Query::Junction;
using Literal = Query::Literal;
using Loop = Query::Loop;

// A static literal costs 0.
constexpr Index basic_cost = 1;
constexpr Index loop_cost = 2;
constexpr Index derived_cost = 4;

/// Adds a part, or its own parts if it is a junction of the same kind.
void join(Junction& junction, Query part) {
  auto* inner = std::get_if<Junction>(&part.node);
  if (inner == nullptr || inner->is_all != junction.is_all) {
    junction.parts.push_back(std::move(part));
    return;
  }
  std::ranges::move(inner->parts, std::back_inserter(junction.parts));
}

/// Puts the cheapest parts first, and returns the cost of the dearest.
Index arrange(Junction& junction) {
  std::ranges::stable_sort(junction.parts, {}, &Query::cost);
  const auto basics = std::ranges::equal_range(junction.parts, basic_cost, {}, &Query::cost);
  junction.first_basic = static_cast<Index>(basics.begin() - junction.parts.begin());
  junction.basics = count_of(basics);
  return junction.parts.empty() ? 0 : junction.parts.back().cost;
}

Query finished(Junction junction) {
  if (junction.parts.size() == 1) return std::move(junction.parts.front());
  const Index cost = arrange(junction);
  return {std::move(junction), cost};
}

bool uses(const Query& query, Index variable) {
  const auto some_part_uses = [&](const Junction& junction) {
    return std::ranges::any_of(junction.parts,
                               [&](const Query& part) { return uses(part, variable); });
  };
  return match(
      query.node, some_part_uses, [&](const Loop& loop) { return some_part_uses(loop.body); },
      [&](const Literal& literal) {
        bool is_used = false;
        for_each<Term>(*literal.formula,
                       [&](Term term) { is_used = is_used || term == Term::variable(variable); });
        return is_used;
      });
}

}  // namespace

Queries::Queries(const Task& task, std::string_view subject, Order order)
    : task_(&task),
      subject_(subject),
      order_(order),
      changeable_(changeable_in(task)),
      is_derived_(derived_predicates(task.domain)) {}

const Query& Queries::compile(std::span<const Formula> condition, Index scope, World& world,
                              Index head) {
  Junction all{true, {}};
  for (const Formula& part : condition) join(all, compile(part, false, scope, world));
  Query& query = compiled_.emplace_front(finished(std::move(all)));
  find_wide_parts(query, head);
  return query;
}

Query Queries::compile(const Formula& formula, bool is_negated, Index scope, World& world) {
  if (const auto* quantified = std::get_if<Quantified>(&formula.node)) {
    return compile(*quantified, is_negated, scope, world);
  }
  const auto* compound = std::get_if<Compound>(&formula.node);
  if (compound == nullptr) return literal(formula, is_negated);
  Junction junction{(compound->op == Connective::conjunction) != is_negated, {}};
  for (const Formula& operand : compound->operands) {
    const bool negates =
        compound->op == Connective::negation ||
        (compound->op == Connective::implication && &operand == &compound->operands.front());
    join(junction, compile(operand, is_negated != negates, scope, world));
  }
  return finished(std::move(junction));
}

Query Queries::compile(const Quantified& quantified, bool is_negated, Index scope, World& world) {
  const Index inner_scope = scope + count_of(quantified.variables);
  // Each variable becomes a level of recursion.
  if (inner_scope > limits::nesting) {
    throw LimitExceeded(
        formatted("the {} are past the nesting limit of {} variables", subject_, limits::nesting));
  }
  Junction written{!is_negated, {}};
  for (const Formula& part : quantified.body) {
    join(written, compile(part, is_negated, inner_scope, world));
  }
  // (exists (?x) (and a b)) is (and a (exists (?x) b)) if only b uses ?x. Likewise forall and or.
  const bool is_all = (quantified.op == Quantifier::forall) != is_negated;
  Junction outside{!is_all, {}};
  join(outside, finished(std::move(written)));
  std::vector<Level> levels =
      world.ranges().joins().levels_of(join_of(quantified, scope), world.ranges());
  std::ranges::reverse(levels);  // The innermost loop is made first.
  for (Level& level : levels) {
    Junction inside{!is_all, {}};
    for (Query& part : std::exchange(outside.parts, {})) {
      (uses(part, level.variable) ? inside : outside).parts.push_back(std::move(part));
    }
    const Index cost = arrange(inside) + loop_cost;
    outside.parts.push_back({Loop{std::move(level), std::move(inside), is_all}, cost});
  }
  return finished(std::move(outside));
}

Query Queries::literal(const Formula& formula, bool is_negated) const {
  Index cost = 0;
  for_each<Fluent>(formula, [&](const Fluent& fluent) {
    if (changeable_.functions[fluent.symbol]) cost = basic_cost;
  });
  if (const auto* atom = std::get_if<Atom>(&formula.node)) {
    if (changeable_.predicates[atom->symbol]) cost = basic_cost;
    if (is_derived_[atom->symbol]) cost = derived_cost;
  }
  return {Literal{&formula, is_negated, cost == 0}, cost};
}

}  // namespace snapcheck::execution
