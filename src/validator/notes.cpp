#include "validator/notes.hpp"

#include "pddl/print.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "validator/reasons.hpp"

namespace snapcheck::fast {
namespace {

constexpr std::size_t most_cells_in_part = 6;
constexpr std::size_t longest_part = 400;
/// Derived atoms that get a note of their own, under one that a condition reads.
constexpr std::size_t most_rules_shown = 4;
constexpr std::size_t most_rules_followed = 100'000;

}  // namespace

std::string shortened(std::string text) {
  if (text.size() > longest_part) {
    text.replace(text.rfind(' ', longest_part) + 1, text.size(), "...");
  }
  return text;
}

std::string Notes::mention(Index event) {
  const Event& which = sweep_->events()[event];
  if (which.step() != no_index) result_->steps.push_back(which.source);
  return describe(which, *task_, sweep_->plan());
}

std::string Notes::name(Cell cell) {
  const auto involve = [&](auto& involved, const auto& application) {
    if (!contains(involved, application)) involved.push_back(application);
    return print(application, *task_);
  };
  return world_->is_fluent(cell) ? involve(result_->fluents, world_->fluent(cell))
                                 : involve(result_->atoms, world_->atom(cell));
}

void Notes::add(std::string text) {
  if (!contains(result_->notes, text)) result_->notes.push_back(std::move(text));
}

void Notes::add_values(const Formula& formula, Scope& scope) {
  add_comparisons(formula, scope);
  world_->reads().clear();
  world_->test(formula, scope);
  add_reads();
}

void Notes::add_values(const Expression& expression, Scope& scope) {
  add_divisions(expression, scope);
  world_->reads().clear();
  world_->evaluate(expression, scope);
  add_reads();
}

void Notes::add_comparisons(const Formula& formula, Scope& scope) {
  if (result_->notes.size() > most_parts) return;
  const auto into = [&](const std::vector<Formula>& parts) {
    for (const Formula& part : parts) add_comparisons(part, scope);
  };
  match(
      formula.node, [&](const Compound& compound) { into(compound.operands); },
      [&](const Quantified& q) {
        world_->ranges().for_each(q.variables, scope.binding, [&] { into(q.body); });
      },
      [&](const Comparison& comparison) {
        const auto left = world_->evaluate(comparison.left, scope);
        const auto right = world_->evaluate(comparison.right, scope);
        if (left && right) {
          add(formatted("{} compares {} with {}", shortened(print(formula, *task_, scope.binding)),
                        left->str(), right->str()));
        }
        add_divisions(comparison.left, scope);
        add_divisions(comparison.right, scope);
      },
      [](const auto&) {});
}

void Notes::add_divisions(const Expression& expression, const Scope& scope) {
  const auto* arithmetic = std::get_if<Arithmetic>(&expression.node);
  if (arithmetic == nullptr) return;
  if (arithmetic->op == Operator::divide && world_->evaluate(arithmetic->operands[1], scope) == 0) {
    add(shortened(print(expression, *task_, scope.binding)) + " divides by zero");
  }
  for (const Expression& operand : arithmetic->operands) add_divisions(operand, scope);
}

void Notes::add_reads() {
  const std::vector cells(world_->reads().begin(), world_->reads().end());
  add_cells(cells);
}

/// Of many cells, one that is unknown says the most.
void Notes::add_cells(std::span<const Cell> cells) {
  std::vector ordered(cells.begin(), cells.end());
  std::stable_partition(ordered.begin(), ordered.end(), [&](Cell cell) {
    return world_->is_fluent(cell) ? !world_->is_set(cell) : world_->truth(cell).is_unknown();
  });
  ordered.resize(std::min(ordered.size(), most_cells_in_part));
  for (const Cell cell : ordered) add_cell(cell);
}

void Notes::add_cell(Cell cell) {
  if (world_->is_derived(cell)) return add_derived(cell);
  const bool is_fluent = world_->is_fluent(cell);
  if (is_fluent && !world_->is_set(cell)) return add(name(cell) + " has no value");
  const std::string value =
      is_fluent ? world_->value(cell).str() : (world_->is_set(cell) ? "true" : "false");
  const Index change = sweep_->last_change(cell);
  if (change == no_index) return add(formatted("{} has been {} from the start", name(cell), value));
  const Event& event = sweep_->events()[change];
  add(formatted("{} was made {} at {} by {}", name(cell), value, event.time.str(),
                describe(event, *task_, sweep_->plan())));
}

Notes::Descent Notes::descend(std::span<const Cell> cells) {
  Descent descent;
  std::set<Cell> seen;
  const auto reach = [&](Cell cell) {
    if (!seen.insert(cell).second) return;
    if (world_->is_derived(cell)) {
      descent.derived.emplace_back(cell, std::vector<Cell>());
    } else {
      descent.basic.push_back(cell);
    }
  };
  std::ranges::for_each(cells, reach);
  std::size_t done = 0;
  try {
    for (; done < std::min(descent.derived.size(), most_rules_followed); ++done) {
      std::vector<Cell> reasons = reasons_for(descent.derived[done].first, *world_);
      std::ranges::for_each(reasons, reach);
      descent.derived[done].second = std::move(reasons);
    }
  } catch (const LimitExceeded& limit) {
    add(formatted("the rules were not followed to the end: {}", limit.what()));
  }
  descent.derived.resize(done);
  return descent;
}

void Notes::add_derived(Cell atom) {
  if (explained_.size() > most_parts || !explained_.insert(atom).second) return;
  Descent descent = descend({&atom, 1});
  const std::size_t shown = std::min(descent.derived.size(), most_rules_shown);
  for (const auto& [derived, reasons] : std::span(descent.derived).first(shown)) {
    std::string list;
    for (std::size_t i = 0; i < std::min(reasons.size(), most_cells_in_part); ++i) {
      list += (i > 0 ? ", " : "") + (world_->is_fluent(reasons[i])
                                         ? print(world_->fluent(reasons[i]), *task_)
                                         : print(world_->atom(reasons[i]), *task_));
    }
    if (reasons.size() > most_cells_in_part) {
      list += formatted(" and {} more", reasons.size() - most_cells_in_part);
    }
    const Kleene truth = world_->truth(derived);
    const std::string_view alone = truth.surely ? "in any state" : "which no objects can satisfy";
    add(formatted("{} is {} by its rules, {}", name(derived), name_of(truth),
                  list.empty() ? std::string(alone) : "because of " + list));
  }
  if (descent.derived.size() > shown) {
    add(formatted("below those, the rules lead through {}",
                  counted(descent.derived.size() - shown, "more derived atom")));
  }
  if (descent.basic.empty() && !descent.derived.empty() &&
      std::ranges::none_of(descent.derived, [](const auto& each) { return each.second.empty(); })) {
    add("a cycle of rules supports nothing");
  }
  // What the plan changed last is the likeliest cause.
  std::ranges::stable_sort(descent.basic, std::greater(),
                           [&](Cell cell) { return sweep_->last_change(cell) + 1; });
  add_cells(descent.basic);
}

Index Notes::last_change(std::span<const Cell> cells) {
  Index after_latest = 0;
  for (const Cell cell : descend(cells).basic) {
    after_latest = std::max(after_latest, sweep_->last_change(cell) + 1);
  }
  return after_latest - 1;
}

}  // namespace snapcheck::fast
