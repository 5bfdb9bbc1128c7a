#pragma once

// A quantifier matters only for the objects that some facts name: `(exists (?b) (link ?a ?b))` for
// those that ?a may ever be linked to. The atoms that may ever be true are the initial ones and
// those that the plan's steps and the timed literals add, so they can be put in tables beforehand.
// What an event or a quantified effect adds is not foreseen, and narrows nothing.

#include <map>
#include <span>

#include "pddl/task.hpp"

namespace snapcheck::execution {

class Ranges;

/// Says which objects a variable may stand for in an atom, once some other arguments are given.
struct Guard {
  using Table = std::map<Binding, Binding>;

  Terms key;
  const Table* table;

  std::span<const Index> objects(const Binding& binding) const;
};

/// One variable of a quantifier.
struct Level {
  Index variable;
  std::span<const Index> objects;
  /// If there are any, only an object that one of them gives can decide the quantifier.
  std::optional<std::vector<Guard>> guards;

  /// Calls `decides` on the objects that can, until it returns true. One may come twice.
  template <typename Decides>
  bool any_object(const Binding& binding, Decides decides) const {
    if (!guards) return std::ranges::any_of(objects, decides);
    return std::ranges::any_of(*guards, [&](const Guard& guard) {
      return std::ranges::any_of(guard.objects(binding), [&](Index object) {
        return std::ranges::binary_search(objects, object) && decides(object);
      });
    });
  }
};

/// Some variables, and the condition over them. Only the bindings count under which that may have
/// the truth that is wanted.
struct Join {
  std::span<const Variable> variables;
  Index first;  ///< The position of the first of them in the scope.
  std::span<const Formula> condition;
  bool wanted = true;
};

inline Join join_of(const Quantified& quantified, Index first) {
  return {quantified.variables, first, quantified.body, quantified.op == Quantifier::exists};
}

class Joins {
 public:
  /// Without a plan, only atoms that never change are foreseen. Both must outlive it.
  Joins(const Task& task, const Plan* plan);

  /// The variables in the order in which to bind them, with those first that facts narrow most.
  std::vector<Level> levels_of(const Join& join, Ranges& ranges);
  /// Those that no facts narrow. It makes no tables.
  std::vector<Variable> unguarded_in(const Join& join) const;

  /// The extensions of a binding that may count, in order. Throws LimitExceeded if it has to try
  /// more than limits::expansion, or than limits::plan_expansion in all.
  std::vector<Binding> matches(std::span<const Level> levels, Binding binding);

 private:
  /// A Guard before it has its table.
  struct Lookup {
    Binding name;  ///< The predicate, the position that is asked for, and those that are given.
    Terms key;
  };
  using Lookups = std::optional<std::vector<Lookup>>;
  class Search;

  std::vector<std::pair<Index, Lookups>> order_of(const Join& join) const;
  const Guard::Table& table_for(const Binding& name);
  void extend(std::span<const Level> levels, Binding& binding, std::vector<Binding>& found);

  const Task* task_;
  const Plan* plan_;
  std::vector<bool> is_foreseen_;            ///< By predicate.
  std::multimap<Index, const Rule*> rules_;  ///< By their predicate.
  std::map<Binding, Guard::Table> tables_;
  std::size_t tried_ = 0;
  std::size_t tried_before_ = 0;  ///< The current call of matches().
};

}  // namespace snapcheck::execution
