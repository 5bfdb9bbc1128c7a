#include "pddl/read/effect_reader.hpp"

#include "pddl/read/keywords.hpp"
#include "pddl/read/rate_reader.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

/// What stands in a Guard for one end of the action.
struct GuardedEffects {
  Effects direct{};
  bool is_named = false;        ///< This time is named here, if only for an empty effect.
  bool has_inner_when = false;  ///< A `when` further in has taken over the conditions.
};

/// The `forall`s and `when`s around an effect, and the effects that stand in them.
struct Guard {
  std::vector<Variable> variables;
  TimedConditions conditions;
  GuardedEffects at_start;
  GuardedEffects at_end;
  bool in_when = false;

  /// `time` is START or END.
  GuardedEffects& at(TokenKind time) { return time == START ? at_start : at_end; }
};

Assignment assignment_of(TokenKind kind) {
  switch (kind) {
    case INCREASE: return Assignment::increase;
    case DECREASE: return Assignment::decrease;
    case SCALE_UP: return Assignment::scale_up;
    case SCALE_DOWN: return Assignment::scale_down;
    default: return Assignment::assign;
  }
}

class EffectReader {
 public:
  EffectReader(Action& action, Resolver& resolver)
      : action_(&action), resolver_(&resolver), source_(&resolver.source()) {}

  void read(const Syntax::EffectContext& effect) {
    Guard outermost;
    read(effect, START, outermost);
    finish(outermost);
  }

  void read(const Syntax::TimedEffectContext& effect) {
    Guard outermost;
    read(effect, outermost);
    finish(outermost);
  }

  void read_process(const Syntax::EffectContext& effect, const Guard& guard = {}) {
    switch (kind_of(effect.head)) {
      case CLOSE:
      case AND:
        for (const auto* part : effect.parts) read_process(*part, guard);
        break;
      case FORALL: {
        const Guard inner = open(effect.head, effect.bound, std::nullopt, guard);
        read_process(*effect.body, inner);
        resolver_->leave(inner.variables.size() - guard.variables.size());
        break;
      }
      case WHEN:
        source_->unsupported(text_of(effect.head),
                             "conditional effects of processes are not supported");
        throw StopReading{};
      case INCREASE:
      case DECREASE:
        if (has_elapsed_time(*effect.value)) return read_continuous(effect, guard);
        [[fallthrough]];
      default:
        source_->error(text_of(effect.head),
                       "a process has only continuous effects, such as (increase (f) (* #t 2))");
    }
  }

 private:
  template <typename Context>
  void read_continuous(const Context& effect, const Guard& guard) {
    const std::string_view place = text_of(effect.head);
    if (!guard.conditions.over_all.empty() || !guard.conditions.at_end.empty()) {
      source_->unsupported(place,
                           "continuous effects with a condition that is not 'at start' are not "
                           "supported");
      throw StopReading{};
    }
    resolver_->require(Requirement::fluents, place);
    resolver_->require(Requirement::continuous_effects, place);
    count_copies(guard, place);
    action_->continuous_effects.push_back(
        {guard.variables, guard.conditions.at_start, assignment_of(kind_of(effect.head)),
         read_fluent(*effect.target, *resolver_), read_rate(*effect.value, *resolver_)});
  }

  void read(const Syntax::TimedEffectContext& effect, Guard& guard) {
    switch (kind_of(effect.head)) {
      case AT:
        enter_time(effect.time, guard);
        read(*effect.untimed, kind_of(effect.time), guard);
        break;
      case FORALL:
      case WHEN: {
        Guard inner = open(effect.head, effect.bound, std::nullopt, guard);
        if (effect.condition != nullptr) {
          read_condition(*effect.condition, inner.conditions, *resolver_);
        }
        read(*effect.body, inner);
        close(effect.head, inner, guard);
        break;
      }
      case INCREASE:
      case DECREASE:
        if (has_elapsed_time(*effect.value)) return read_continuous(effect, guard);
        source_->error(
            text_of(effect.head),
            "an effect of a durative action needs 'at start' or 'at end', or else #t, as in "
            "(increase (f) (* #t 2))");
        break;
      default:
        for (const auto* part : effect.parts) read(*part, guard);
    }
  }

  /// `time` is START or END.
  void read(const Syntax::EffectContext& effect, TokenKind time, Guard& guard) {
    Effects& effects = guard.at(time).direct;
    switch (const TokenKind kind = kind_of(effect.head)) {
      case NAME: read_atom_or_update(effect, effects); break;
      case NOT: effects.deletes.push_back(read_atom(*effect.deleted)); break;
      case CLOSE:
      case AND:
        for (const auto* part : effect.parts) read(*part, time, guard);
        break;
      case FORALL:
      case WHEN: {
        Guard inner = open(effect.head, effect.bound, time, guard);
        if (effect.condition != nullptr) {
          read_condition(*effect.condition, inner.conditions.at(time), *resolver_);
        }
        read(*effect.body, time, inner);
        close(effect.head, inner, guard);
        break;
      }
      default:
        require_fluents(effect.head);
        effects.updates.push_back({assignment_of(kind), read_fluent(*effect.target, *resolver_),
                                   read_expression(*effect.value, *resolver_)});
    }
  }

  template <typename Context>
  Atom read_atom(const Context& atom) {
    return resolver_->basic_atom(text_of(atom.head), words_of(atom.terms), "an effect");
  }

  /// Only the declarations tell `(assign f g)` from an atom.
  void read_atom_or_update(const Syntax::EffectContext& effect, Effects& effects) {
    const std::string_view name = text_of(effect.head);
    if (effect.terms.size() == 2 && resolver_->declared().predicates.find(name) == no_index) {
      const TokenKind kind = find_keyword(name).value_or(Keyword{name, NAME}).kind;
      if (kind == ASSIGN || assignment_of(kind) != Assignment::assign) {
        require_fluents(effect.head);
        effects.updates.push_back({assignment_of(kind),
                                   resolver_->fluent(text_of(effect.terms.front()), {}),
                                   read_operand(effect.terms.back(), {}, *resolver_)});
        return;
      }
    }
    effects.adds.push_back(read_atom(effect));
  }

  void require_fluents(const antlr4::Token* head) {
    if (resolver_->declared().allowed.has(Requirement::action_costs)) return;
    resolver_->require(Requirement::fluents, text_of(head));
  }

  void enter_time(const antlr4::Token* time, Guard& guard) {
    guard.at(kind_of(time)).is_named = true;
    if (kind_of(time) == START &&
        (!guard.conditions.over_all.empty() || !guard.conditions.at_end.empty())) {
      source_->error(text_of(time), "an effect at start cannot depend on a later condition");
    }
  }

  /// The guard of a `when`, or of a `forall` with its variables. `time` is START or END once known.
  Guard open(const antlr4::Token* head, const Syntax::VariablesContext* variables,
             std::optional<TokenKind> time, const Guard& outer) {
    const std::string_view word = text_of(head);
    resolver_->require(Requirement::conditional_effects, word);
    if (time && action_->durative) {
      source_->warn(word,
                    formatted("standard PDDL has '{}' outside 'at start' and 'at end'", word));
    } else if (outer.in_when) {
      source_->warn(word, formatted("standard PDDL has no '{}' nested in a 'when'", word));
    }

    Guard guard{.variables = outer.variables,
                .conditions = outer.conditions,
                .at_start = {.is_named = time == START},
                .at_end = {.is_named = time == END},
                .in_when = outer.in_when || kind_of(head) == WHEN};
    count_copies(guard, word);
    if (variables != nullptr) bind(read_variables(*variables->list, *resolver_), guard);
    return guard;
  }

  void close(const antlr4::Token* head, Guard& guard, Guard& outer) {
    resolver_->leave(guard.variables.size() - outer.variables.size());
    for (const TokenKind time : {START, END}) {
      GuardedEffects& inner = guard.at(time);
      // A `when` reads its condition even if it has no effect; a `forall` reads nothing.
      if (kind_of(head) == FORALL) inner.is_named = false;
      if (inner.is_named || inner.has_inner_when) outer.at(time).has_inner_when = true;
    }
    finish(guard);
  }

  /// The guard's conditions move under the new variables, so their own quantified ones move up.
  void bind(const std::vector<Variable>& variables, Guard& guard) {
    const Index first_new = resolver_->variables_in_scope() - count_of(variables);
    for (const TokenKind time : {START, ALL, END}) {
      for_each<Term>(guard.conditions.at(time), [&](Term& term) {
        if (term.is_variable() && term.index >= first_new) term.index += count_of(variables);
      });
    }
    append(guard.variables, variables);
  }

  void count_copies(const Guard& guard, std::string_view place) {
    copies_ += guard.variables.size();
    const auto& [at_start, over_all, at_end] = guard.conditions;
    for (const Condition* part : {&at_start, &over_all, &at_end}) {
      for_each<Formula>(*part, [&](const Formula&) { ++copies_; });
    }
    if (copies_ <= limits::expansion) return;
    source_->unsupported(
        place, formatted("nested effects are past the expansion limit of {}", limits::expansion));
    throw StopReading{};
  }

  void finish(Guard& guard) {
    auto& [at_start, over_all, at_end] = guard.conditions;
    if (makes_effect(guard.at_start)) {
      add(action_->start, {guard.variables, {}, {}, at_start, std::move(guard.at_start.direct)});
    }
    if (makes_effect(guard.at_end)) {
      add(action_->end, {std::move(guard.variables), std::move(at_start), std::move(over_all),
                         std::move(at_end), std::move(guard.at_end.direct)});
    }
  }

  /// Nested `when`s are one, so the outer condition is not tested on its own: it may be unknown
  /// where the inner one is false.
  static bool makes_effect(const GuardedEffects& effects) {
    return !effects.direct.empty() || (effects.is_named && !effects.has_inner_when);
  }

  static void add(Snap& snap, ConditionalEffect effect) {
    if (effect.has_condition() || (!effect.variables.empty() && !effect.effects.empty())) {
      snap.conditional_effects.push_back(std::move(effect));
    } else if (snap.effects.empty()) {
      snap.effects = std::move(effect.effects);
    } else {
      append(snap.effects.adds, effect.effects.adds);
      append(snap.effects.deletes, effect.effects.deletes);
      append(snap.effects.updates, effect.effects.updates);
    }
  }

  Action* action_;
  Resolver* resolver_;
  Source* source_;
  std::size_t copies_ = 0;
};

}  // namespace

void read_effects(const Syntax::EffectContext& effect, Action& action, Resolver& resolver) {
  EffectReader(action, resolver).read(effect);
}

void read_effects(const Syntax::TimedEffectContext& effect, Action& action, Resolver& resolver) {
  EffectReader(action, resolver).read(effect);
}

void read_process_effects(const Syntax::EffectContext& effect, Action& process,
                          Resolver& resolver) {
  EffectReader(process, resolver).read_process(effect);
}

}  // namespace snapcheck
