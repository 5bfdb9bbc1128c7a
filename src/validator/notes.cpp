#include "validator/notes.hpp"

#include "pddl/print.hpp"
#include "pddl/walk.hpp"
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

std::string Notes::describe(Index event) const {
  const Firing* firing = sweep_->firing(event);
  return firing == nullptr ? execution::describe(sweep_->events()[event], *task_, sweep_->plan())
                           : execution::describe(*firing, *task_);
}

/// It rises from no_index through the events as they happen.
std::pair<Index, Index> Notes::order_of(Index event) const {
  const Firing* firing = event == no_index ? nullptr : sweep_->firing(event);
  return firing == nullptr ? std::pair<Index, Index>(event + 1, 0)
                           : std::pair(firing->after, event + 1);
}

std::string Notes::mention(Index event) {
  if (sweep_->firing(event) == nullptr && sweep_->events()[event].step() != no_index) {
    result_->steps.push_back(sweep_->events()[event].source);
  }
  return describe(event);
}

std::string Notes::name(Rates::Owner owner) {
  return owner.is_process ? "process " + sweep_->dynamics()->processes.name_of(owner.number, *task_)
                          : execution::describe_step(owner.number, *task_, sweep_->plan());
}

std::string Notes::number(const Real& value) {
  result_->is_exact = result_->is_exact && value.is_rational();
  return value.str();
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
  add_undefined(expression, scope);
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
        world_->ranges().for_each_match(q, scope.binding, [&] { into(q.body); });
      },
      [&](const Comparison& comparison) {
        const auto left = world_->evaluate(comparison.left, scope);
        const auto right = world_->evaluate(comparison.right, scope);
        if (left && right) {
          add(formatted("{} compares {} with {}", shortened(print(formula, *task_, scope.binding)),
                        number(*left), number(*right)));
          note_comparison(comparison, scope);
        }
        add_undefined(comparison.left, scope);
        add_undefined(comparison.right, scope);
      },
      [](const auto&) {});
}

void Notes::note_comparison(const Comparison& comparison, const Scope& scope) {
  if (result_->comparison || sweep_->dynamics() == nullptr) return;
  bool is_driven = false;
  Comparison ground = comparison;
  for_each<Term>(ground, [&](Term& term) { term = Term::object(object_of(term, scope.binding)); });
  for_each<Expression>(ground, [&](Expression& part) {
    if (std::holds_alternative<Duration>(part.node)) part = {*scope.time};
    const auto* fluent = std::get_if<Fluent>(&part.node);
    is_driven = is_driven || (fluent != nullptr &&
                              sweep_->dynamics()->rates.was_driven(world_->cell(*fluent, {})));
  });
  if (is_driven) result_->comparison = std::move(ground);
}

void Notes::add_undefined(const Expression& expression, const Scope& scope) {
  const auto* arithmetic = std::get_if<Arithmetic>(&expression.node);
  if (arithmetic == nullptr) return;
  if (arithmetic->op == Operator::divide && world_->evaluate(arithmetic->operands[1], scope) == 0) {
    add(shortened(print(expression, *task_, scope.binding)) + " divides by zero");
  }
  const auto is_known = [&](const Expression& part) {
    return world_->evaluate(part, scope).has_value();
  };
  if (is_elementary(arithmetic->op) && !is_known(expression) &&
      std::ranges::all_of(arithmetic->operands, is_known)) {
    add(shortened(print(expression, *task_, scope.binding)) + " has no real value");
  }
  for (const Expression& operand : arithmetic->operands) add_undefined(operand, scope);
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
  if (is_fluent && add_rates(cell)) return;
  const std::string value =
      is_fluent ? number(world_->value(cell)) : (world_->is_set(cell) ? "true" : "false");
  const Index change = sweep_->last_change(cell);
  if (change == no_index) return add(formatted("{} has been {} from the start", name(cell), value));
  add(formatted("{} was made {} at {} by {}", name(cell), value, number(sweep_->time_of(change)),
                describe(change)));
}

/// Says which rates drive a fluent, or drove it last. Returns false if an effect came after those.
bool Notes::add_rates(Cell fluent) {
  if (sweep_->dynamics() == nullptr || !sweep_->dynamics()->rates.was_driven(fluent)) return false;
  const Rates& rates = sweep_->dynamics()->rates;
  const auto is_running = [&](Index rate) { return rates[rate].since.has_value(); };
  const bool goes_on = std::ranges::any_of(rates.of(fluent), is_running);
  Real time = goes_on ? world_->motion()->now().value() : 0;
  for (const Index rate : rates.of(fluent)) time = std::max(time, rates[rate].until.value_or(0));
  const Index change = sweep_->last_change(fluent);
  const bool was_set_last = change != no_index && sweep_->time_of(change) >= time;
  const bool has_moved_on = goes_on && world_->motion()->phase() == Phase::just_after;
  if (was_set_last && !has_moved_on) return false;

  Real total;
  std::string shares;
  std::size_t count = 0;
  for (const Index each : rates.of(fluent)) {
    const Rates::Rate& rate = rates[each];
    if (goes_on ? !is_running(each) : rate.until != time) continue;
    total += rate.share(time);
    if (++count > most_cells_in_part) continue;
    shares += formatted("{}{} from {}", count > 1 ? ", " : "", number(rate.share(time)),
                        name(rate.owner));
  }
  if (count > most_cells_in_part) shares += formatted(" and {} more", count - most_cells_in_part);
  add(formatted("{} {} {} at {}, where its rate {} {}{}", name(fluent), goes_on ? "is" : "reached",
                number(world_->value(fluent)), number(time), goes_on ? "is" : "was",
                count > 1 ? number(total) + ": " : "", shares));
  return true;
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
                           [&](Cell cell) { return order_of(sweep_->last_change(cell)); });
  add_cells(descent.basic);
}

Index Notes::last_change(std::span<const Cell> cells) {
  Index latest = no_index;
  for (const Cell cell : descend(cells).basic) {
    if (order_of(sweep_->last_change(cell)) > order_of(latest)) latest = sweep_->last_change(cell);
  }
  return latest;
}

}  // namespace snapcheck::fast
