#include "execution/footprints.hpp"

#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {

Footprints::Footprints(const Task& task, Changeable wanted)
    : wanted_(std::move(wanted)), rules_(task.domain.predicates.size()) {
  for (const Rule& rule : task.domain.rules) rules_[rule.predicate].push_back(&rule);
}

void Footprints::extend_reads(World& world) {
  for (const Index pattern : basic_patterns_read({}, world)) read_cells(pattern, world);
}

Footprints::Regions Footprints::extend_reads_to_regions(std::vector<Index> patterns, World& world) {
  Regions regions;
  for (const Index pattern : basic_patterns_read(std::move(patterns), world)) {
    if (std::ranges::all_of(arguments_of(pattern),
                            [](Slot slot) { return slot.set == no_index; })) {
      read_cells(pattern, world);
    } else {
      note_outline(regions.emplace_back(pattern));
    }
  }
  return regions;
}

void Footprints::add_patterns(const Formula& formula, const Binding& binding,
                              std::vector<Index>& patterns, World& world) {
  Slots scope;
  for (const Index object : binding) scope.push_back({no_index, object});
  collect(formula, scope, patterns, world);
}

std::vector<Index> Footprints::basic_patterns_read(std::vector<Index> roots, World& world) {
  ++visits_;
  for (const Cell cell : world.reads()) {
    if (!world.is_derived(cell)) continue;
    Slots arguments;
    for (const Index object : world.objects(cell)) arguments.push_back({no_index, object});
    roots.push_back(pattern_of(2 * world.symbol(cell), arguments));
  }
  std::vector<Index> found;
  for (auto root = roots.rbegin(); root != roots.rend(); ++root) {
    const std::size_t steps = descend(*root, found, world);
    // Only the first descent is whole. If it was long and found little, it becomes a shortcut.
    if (root == roots.rbegin() && steps > 32 + (4 * found.size())) patterns_[*root].members = found;
  }
  return found;
}

/// Adds the basic patterns below one that this visit has not found yet. Returns how many patterns
/// it went through.
std::size_t Footprints::descend(Index root, std::vector<Index>& found, World& world) {
  std::vector<Index> pending;
  const auto reach = [&](Index pattern) {
    if (std::exchange(patterns_[pattern].last_visit, visits_) != visits_) {
      pending.push_back(pattern);
    }
  };
  std::size_t steps = 0;
  for (reach(root); !pending.empty(); ++steps) {
    const Index pattern = pending.back();
    pending.pop_back();
    if (!is_derived(keys_[pattern].front())) {
      found.push_back(pattern);
      continue;
    }
    if (!std::exchange(patterns_[pattern].is_expanded, true)) {
      std::vector<Index> members = patterns_below(pattern, world);
      patterns_[pattern].members = std::move(members);
    }
    std::ranges::for_each(patterns_[pattern].members, reach);
  }
  return steps;
}

void Footprints::read_cells(Index pattern, World& world) {
  if (!std::exchange(patterns_[pattern].is_expanded, true)) {
    patterns_[pattern].members = cells_of(pattern, world);
  }
  append(world.reads(), patterns_[pattern].members);
}

void Footprints::note_outline(Index region) {
  if (std::exchange(patterns_[region].has_known_outline, true)) return;
  std::vector<Index> key(keys_[region].begin(), keys_[region].end());
  for (std::size_t i = 1; i < key.size(); i += 2) {
    if (key[i] == no_index) key[i + 1] = no_index;
  }
  const std::size_t known = outlines();
  if (outline_keys_.intern(key) == known) outlines_[key.front()].push_back(arguments_of(region));
}

Footprints::Regions Footprints::regions_with(Cell cell, const World& world) {
  const auto outlines = outlines_.find((2 * world.symbol(cell)) + (world.is_fluent(cell) ? 1 : 0));
  if (outlines == outlines_.end()) return {};
  const std::span<const Index> objects = world.objects(cell);
  Regions regions;
  for (Slots slots : outlines->second) {
    bool fits = true;
    for (std::size_t i = 0; fits && i < slots.size(); ++i) {
      auto& [set, name] = slots[i];
      if (set == no_index) {
        name = objects[i];
      } else {
        fits = objects[i] == objects[name] && std::ranges::binary_search(sets_[set], objects[i]);
      }
    }
    if (fits) regions.push_back(pattern_of(outlines->first, slots));
  }
  return regions;
}

void Footprints::count(std::size_t atoms) {
  atoms_ += atoms;
  if (atoms_ <= limits::rule_atoms) return;
  throw LimitExceeded(
      formatted("the rules are past the limit of {} ground atoms and fluents that they can read",
                limits::rule_atoms));
}

/// A set's name becomes the first position that has it, so that equal patterns have one key.
Index Footprints::pattern_of(Index head, const Slots& arguments) {
  SmallVector<Index, 16> key{head};
  for (const Slot& slot : arguments) {
    const auto first = std::ranges::find_if(arguments, [&](const Slot& other) {
      return other.set != no_index && other.name == slot.name;
    });
    key.push_back(slot.set);
    key.push_back(slot.set == no_index ? slot.name : static_cast<Index>(first - arguments.begin()));
  }
  const Index pattern = keys_.intern({key.data(), key.size()});
  if (pattern == patterns_.size()) {
    count(1);
    patterns_.emplace_back();
  }
  return pattern;
}

Footprints::Slots Footprints::arguments_of(Index pattern) const {
  const Interner::Key key = keys_[pattern];
  Slots arguments;
  for (std::size_t i = 1; i < key.size(); i += 2) arguments.push_back({key[i], key[i + 1]});
  return arguments;
}

std::vector<Index> Footprints::patterns_below(Index pattern, World& world) {
  std::vector<Index> found;
  for (const Rule* rule : rules_[keys_[pattern].front() / 2]) {
    Slots scope = arguments_of(pattern);
    if (!narrow(scope, *rule, world)) continue;
    for (const Formula& part : rule->body) collect(part, scope, found, world);
  }
  return found;
}

/// Keeps the objects that fit the rule's head. Returns false if no ground rule is left.
bool Footprints::narrow(Slots& arguments, const Rule& rule, World& world) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const auto [set, name] = arguments[i];
    const Type& type = rule.parameters[i].type;
    if (set == no_index) {
      if (!world.ranges().fits(name, type)) return false;
      continue;
    }
    const Index fitting = intersection(set, set_of(type, world));
    if (sets_[fitting].empty()) return false;
    for (Slot& slot : arguments) {
      if (slot.set != no_index && slot.name == name) slot.set = fitting;
    }
  }
  return true;
}

void Footprints::collect(const Formula& formula, Slots& scope, std::vector<Index>& found,
                         World& world) {
  const auto add = [&](Index head, const Terms& terms) {
    Slots arguments;
    for (const Term term : terms) {
      arguments.push_back(term.is_variable() ? scope[term.index] : Slot{no_index, term.index});
    }
    found.push_back(pattern_of(head, arguments));
  };
  match(
      formula.node,
      [&](const Atom& atom) {
        const Index head = 2 * atom.symbol;
        if (is_derived(head) || wanted_.predicates[atom.symbol]) add(head, atom.arguments);
      },
      [&](const Comparison& comparison) {
        for_each<Fluent>(comparison, [&](const Fluent& fluent) {
          if (wanted_.functions[fluent.symbol]) add((2 * fluent.symbol) + 1, fluent.arguments);
        });
      },
      [&](const Compound& compound) {
        for (const Formula& operand : compound.operands) collect(operand, scope, found, world);
      },
      [&](const Quantified& quantified) {
        const std::size_t outer = scope.size();
        bool has_instance = true;
        for (const Variable& variable : quantified.variables) {
          scope.push_back({set_of(variable.type, world), count_of(scope)});
          has_instance = has_instance && !sets_[scope.back().set].empty();
        }
        for (const Formula& part : quantified.body) {
          if (has_instance) collect(part, scope, found, world);
        }
        scope.resize(outer);
      },
      [](const Equality&) {});
}

std::vector<Cell> Footprints::cells_of(Index pattern, World& world) {
  const Slots slots = arguments_of(pattern);
  const auto is_free = [&](std::size_t i) {
    return slots[i].set != no_index && slots[i].name == i;
  };
  std::size_t total = 1;
  for (std::size_t i = 0; i < slots.size(); ++i) {
    if (is_free(i)) total = std::min(total * sets_[slots[i].set].size(), limits::rule_atoms + 1);
  }
  count(total);
  const Index head = keys_[pattern].front();
  std::vector<Cell> cells(total);
  for (std::size_t n = 0; n < total; ++n) {
    Terms objects;
    for (std::size_t i = 0, rest = n; i < slots.size(); ++i) {
      const auto [set, name] = slots[i];
      if (is_free(i)) {
        objects.push_back(Term::object(sets_[set][rest % sets_[set].size()]));
        rest /= sets_[set].size();
      } else {
        objects.push_back(set == no_index ? Term::object(name) : Term{objects[name]});
      }
    }
    cells[n] = head % 2 == 0 ? world.cell(Atom{head / 2, std::move(objects)}, {})
                             : world.cell(Fluent{head / 2, std::move(objects)}, {});
  }
  return cells;
}

Index Footprints::set_of(const Type& type, World& world) {
  const auto [entry, is_new] = sets_of_types_.try_emplace(type);
  if (is_new) entry->second = sets_.intern(world.ranges().of(type));
  return entry->second;
}

Index Footprints::intersection(Index a, Index b) {
  if (a == b) return a;
  const auto [entry, is_new] = intersections_.try_emplace({a, b});
  if (is_new) {
    std::vector<Index> common;
    std::ranges::set_intersection(sets_[a], sets_[b], std::back_inserter(common));
    entry->second = sets_.intern(common);
  }
  return entry->second;
}

}  // namespace snapcheck::execution
