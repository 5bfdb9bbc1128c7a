#include "execution/joins.hpp"

#include "execution/changeable.hpp"
#include "execution/ranges.hpp"
#include "execution/world.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {
namespace {

/// With more, the variables keep their order, since to choose one takes time in their square.
constexpr std::size_t most_variables_ordered = 16;
/// The rules that one search may look into.
constexpr int most_unfoldings = 32;

void sort_without_repeats(Binding& objects) {
  std::sort(objects.begin(), objects.end());
  objects.erase(std::unique(objects.begin(), objects.end()), objects.end());
}

std::vector<bool> foreseen_predicates(const Task& task, bool has_plan) {
  std::vector<bool> is_foreseen(task.domain.predicates.size(), true);
  const auto exclude = [&](const Effects& effects) {
    for (const Atom& atom : effects.adds) is_foreseen[atom.symbol] = false;
  };
  if (!has_plan) {
    is_foreseen = changeable_in(task).predicates;
    is_foreseen.flip();
  }
  for_each<Effects>(task.domain.events, exclude);
  for_each<ConditionalEffect>(task.domain.actions, [&](const ConditionalEffect& effect) {
    if (!effect.variables.empty()) exclude(effect.effects);
  });
  return is_foreseen;
}

}  // namespace

/// Finds the atoms that guard one variable.
class Joins::Search {
 public:
  /// For each variable in scope, the term that it stands for. None if it is not bound yet.
  using Slots = std::vector<std::optional<Term>>;

  Search(const Joins& joins, Term asked) : joins_(&joins), asked_(asked) {}

  /// For an object that none of the lookups gives, the `and` or the `or` of the parts is the
  /// opposite of `wanted`. An implication negates its first part.
  Lookups in(std::span<const Formula> parts, Connective op, bool wanted, const Slots& slots) {
    const bool needs_each_part = (op == Connective::conjunction) == wanted;
    Lookups result = needs_each_part ? Lookups() : Lookups(std::in_place);
    for (const Formula& part : parts) {
      const bool negates = op == Connective::implication && &part == parts.data();
      Lookups own = in(part, wanted != negates, slots);
      if (needs_each_part) {
        if (strength_of(own) > strength_of(result)) result = std::move(own);
      } else if (own) {
        append(result.value(), *own);
      } else {
        return std::nullopt;
      }
    }
    return result;
  }

  /// The more arguments are given, the fewer objects a lookup lets through.
  static std::size_t strength_of(const Lookups& lookups) {
    if (!lookups) return 0;
    std::size_t least = no_index;
    for (const Lookup& lookup : *lookups) least = std::min(least, lookup.key.size());
    return least + 1;
  }

 private:
  Lookups in(const Formula& formula, bool wanted, const Slots& slots) {
    return match(
        formula.node, [&](const Atom& atom) { return wanted ? in(atom, slots) : std::nullopt; },
        [&](const Compound& compound) {
          return compound.op == Connective::negation
                     ? in(compound.operands.front(), !wanted, slots)
                     : in(compound.operands, compound.op, wanted, slots);
        },
        [&](const Quantified& quantified) -> Lookups {
          if ((quantified.op == Quantifier::exists) != wanted) return std::nullopt;
          return in(quantified.body, Connective::conjunction, wanted, slots);
        },
        [](const auto&) { return Lookups(); });
  }

  Lookups in(const Atom& atom, const Slots& slots) {
    Slots arguments;
    for (const Term term : atom.arguments) {
      const bool is_inner = term.is_variable() && term.index >= slots.size();
      arguments.push_back(is_inner ? std::nullopt
                                   : (term.is_variable() ? slots[term.index] : term));
    }
    const auto asked = std::ranges::find(arguments, std::optional(asked_));
    if (asked == arguments.end()) return std::nullopt;
    if (joins_->rules_.contains(atom.symbol)) return in_rules_of(atom.symbol, arguments);
    if (!joins_->is_foreseen_[atom.symbol]) return std::nullopt;
    Lookup lookup{{atom.symbol, static_cast<Index>(asked - arguments.begin())}, {}};
    for (Index i = 0; i < arguments.size(); ++i) {
      const std::optional<Term>& given = arguments[i];
      if (!given || given == asked_) continue;
      lookup.name.push_back(i);
      lookup.key.push_back(*given);
    }
    return std::vector{std::move(lookup)};
  }

  Lookups in_rules_of(Index predicate, const Slots& arguments) {
    if (contains(unfolding_, predicate)) return std::nullopt;
    unfolding_.push_back(predicate);
    Lookups result(std::in_place);
    auto [rule, last] = joins_->rules_.equal_range(predicate);
    for (; result && rule != last; ++rule) {
      const Lookups own = ++unfoldings_ > most_unfoldings
                              ? std::nullopt
                              : in(rule->second->body, Connective::conjunction, true, arguments);
      own ? append(*result, *own) : result.reset();
    }
    unfolding_.pop_back();
    return result;
  }

  const Joins* joins_;
  Term asked_;
  std::vector<Index> unfolding_;
  int unfoldings_ = 0;
};

std::span<const Index> Guard::objects(const Binding& binding) const {
  Binding given;
  for (const Term term : key) given.push_back(object_of(term, binding));
  const auto row = table->find(given);
  if (row == table->end()) return {};
  return {row->second.data(), row->second.size()};
}

Joins::Joins(const Task& task, const Plan* plan)
    : task_(&task), plan_(plan), is_foreseen_(foreseen_predicates(task, plan != nullptr)) {
  for (const Rule& rule : task.domain.rules) rules_.emplace(rule.predicate, &rule);
}

std::vector<std::pair<Index, Joins::Lookups>> Joins::order_of(const Join& join) const {
  Search::Slots slots(join.first + join.variables.size());
  for (Index i = 0; i < join.first; ++i) slots[i] = Term::variable(i);
  const bool may_choose = join.variables.size() <= most_variables_ordered;
  std::vector<std::pair<Index, Lookups>> order;
  while (order.size() < join.variables.size()) {
    std::pair<Index, Lookups> best{no_index, std::nullopt};
    for (Index i = join.first; i < slots.size() && (may_choose || best.first == no_index); ++i) {
      if (slots[i]) continue;
      slots[i] = Term::variable(i);
      Lookups own = Search(*this, Term::variable(i))
                        .in(join.condition, Connective::conjunction, join.wanted, slots);
      slots[i].reset();
      if (best.first == no_index || Search::strength_of(own) > Search::strength_of(best.second))
        best = {i, std::move(own)};
    }
    slots[best.first] = Term::variable(best.first);
    order.push_back(std::move(best));
  }
  return order;
}

std::vector<Level> Joins::levels_of(const Join& join, Ranges& ranges) {
  std::vector<Level> levels;
  for (const auto& [variable, lookups] : order_of(join)) {
    Level& level = levels.emplace_back(
        Level{variable, ranges.of(join.variables[variable - join.first].type), std::nullopt});
    if (!lookups) continue;
    std::vector<Guard>& guards = level.guards.emplace();
    for (const Lookup& lookup : *lookups) guards.push_back({lookup.key, &table_for(lookup.name)});
  }
  return levels;
}

std::vector<Variable> Joins::unguarded_in(const Join& join) const {
  std::vector<Variable> found;
  for (const auto& [variable, lookups] : order_of(join)) {
    if (!lookups) found.push_back(join.variables[variable - join.first]);
  }
  return found;
}

const Guard::Table& Joins::table_for(const Binding& name) {
  const auto [entry, is_new] = tables_.try_emplace(name);
  Guard::Table& table = entry->second;
  if (!is_new) return table;
  const auto add = [&](const std::vector<Atom>& atoms, const Binding& binding) {
    for (const Atom& atom : atoms) {
      if (atom.symbol != name[0]) continue;
      Binding given;
      for (std::size_t i = 2; i < name.size(); ++i)
        given.push_back(object_of(atom.arguments[name[i]], binding));
      table[given].push_back(object_of(atom.arguments[name[1]], binding));
    }
  };
  add(task_->problem.initial.atoms, {});
  for (const TimedLiteral& literal : task_->problem.timed_literals) add(literal.effect.adds, {});
  for (const Step& step : plan_ == nullptr ? std::span<const Step>() : plan_->steps) {
    const Action& action = task_->domain.actions[step.action];
    for (const Snap* snap : {&action.start, &action.end}) {
      add(snap->effects.adds, step.arguments);
      for (const ConditionalEffect& effect : snap->conditional_effects)
        add(effect.effects.adds, step.arguments);
    }
  }
  for (auto& [given, objects] : table) sort_without_repeats(objects);
  return table;
}

std::vector<Binding> Joins::matches(std::span<const Level> levels, Binding binding) {
  tried_before_ = tried_;
  binding.resize(binding.size() + levels.size());
  std::vector<Binding> found;
  extend(levels, binding, found);
  std::sort(found.begin(), found.end());
  return found;
}

void Joins::extend(std::span<const Level> levels, Binding& binding, std::vector<Binding>& found) {
  ++tried_;
  if (tried_ - tried_before_ > limits::expansion || tried_ > limits::plan_expansion) {
    throw LimitExceeded(
        formatted("the facts that match the quantifiers, events or processes are past the "
                  "expansion limit of {}",
                  tried_ > limits::plan_expansion ? limits::plan_expansion : limits::expansion));
  }
  if (levels.empty()) return found.push_back(binding);
  Binding objects;
  levels.front().any_object(binding, [&](Index object) {
    objects.push_back(object);
    return false;
  });
  sort_without_repeats(objects);
  for (const Index object : objects) {
    binding[levels.front().variable] = object;
    extend(levels.subspan(1), binding, found);
  }
}

}  // namespace snapcheck::execution
