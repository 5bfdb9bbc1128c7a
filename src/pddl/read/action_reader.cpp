#include "pddl/read/action_reader.hpp"

#include "pddl/read/keywords.hpp"
#include "pddl/read/suggest.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

struct TimedConditions {
  Condition at_start;
  Condition over_all;
  Condition at_end;

  Condition& at(TokenKind time) {
    return time == START ? at_start : (time == ALL ? over_all : at_end);
  }
};

/// The `forall`s and `when`s around an effect, and the effects that stand directly in them.
struct Guard {
  std::vector<Variable> variables;
  TimedConditions conditions;
  Effects at_start;
  Effects at_end;
  bool in_when = false;
  bool has_start_effect = false;
  bool has_end_effect = false;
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

class ActionReader {
 public:
  explicit ActionReader(Resolver& resolver) : resolver_(&resolver), source_(&resolver.source()) {}

  Action read(Item section) {
    const Item name = section.head().next();
    action_.name = name.text();
    action_.durative = section.head().kind() == DURATIVE_ACTION;
    if (action_.durative) resolver_->require(Requirement::durative_actions, section.head());
    resolver_->set_context(action_.durative ? Resolver::Context::durative_action
                                            : Resolver::Context::plain);

    if (const auto list = field(name, PARAMETERS)) {
      action_.parameters = resolver_->enter(list->head());
    }
    if (const auto constraint = field(name, DURATION)) {
      duration(*constraint, action_.start);
    } else if (action_.durative) {
      source_->error(name.text(), quoted_name(name.text()) + " has no :duration");
    }
    TimedConditions conditions;
    if (const auto formula = field(name, PRECONDITION)) {
      resolver_->conjoin(conditions.at_start, *formula);
    }
    if (const auto formula = field(name, CONDITION)) timed_formula(*formula, conditions);
    action_.start.precondition = std::move(conditions.at_start);
    action_.invariant = std::move(conditions.over_all);
    action_.end.precondition = std::move(conditions.at_end);
    if (const auto list = field(name, EFFECT)) {
      Guard outermost;
      effect(*list, action_.durative ? std::nullopt : std::optional(START), outermost);
      finish(outermost);
    }
    resolver_->leave(action_.parameters.size());
    return std::move(action_);
  }

 private:
  std::optional<Item> field(Item name, TokenKind key) {
    std::optional<Item> value;
    for (const Item item : name) {
      if (item.kind() != key) continue;
      if (value) source_->error(item.text(), formatted("the action has {} twice", item.text()));
      value = item.next();
    }
    return value;
  }

  void duration(Item list, Snap& snap) {
    const Item head = list.head();
    if (head.kind() == AND) {
      for (const Item part : head.next()) duration(part, snap);
    } else if (head.kind() == AT) {
      duration(head.next().next(), head.next().kind() == START ? action_.start : action_.end);
    } else if (!head.is_end()) {
      if (head.kind() != EQUALS) resolver_->require(Requirement::duration_inequalities, head);
      if (head.next().text() != "?duration") {
        source_->error(head.next().text(), "a duration constraint is about ?duration");
      }
      snap.bounds.push_back({comparator_of(head), resolver_->expression(head.next().next())});
    }
  }

  void timed_formula(Item list, TimedConditions& conditions) {
    const Item head = list.head();
    if (head.kind() == AND) {
      for (const Item part : head.next()) timed_formula(part, conditions);
    } else if (head.kind() == FORALL) {
      resolver_->require(Requirement::universal_preconditions, head);
      const std::vector<Variable> variables = resolver_->enter(head.next().head());
      TimedConditions body;
      timed_formula(head.next().next(), body);
      resolver_->leave(variables.size());
      for (const TokenKind time : {START, ALL, END}) {
        if (body.at(time).empty()) continue;
        conditions.at(time).push_back(
            {Quantified{Quantifier::forall, variables, std::move(body.at(time))}});
      }
    } else if (!head.is_end()) {
      resolver_->conjoin(conditions.at(head.next().kind()), head.next().next());
    }
  }

  /// `time` is START or END once it is known.
  void effect(Item list, std::optional<TokenKind> time, Guard& guard) {
    const Item head = list.head();
    Effects& effects = time == END ? guard.at_end : guard.at_start;
    const TokenKind kind = effect_kind(head);
    switch (kind) {
      case CLOSE: break;
      case NAME: effects.adds.push_back(resolver_->atom(list)); break;
      case NOT: effects.deletes.push_back(resolver_->atom(head.next())); break;
      case AND:
        for (const Item part : head.next()) effect(part, time, guard);
        break;
      case AT:
        enter_time(head.next(), guard);
        effect(head.next().next(), head.next().kind(), guard);
        break;
      case FORALL:
      case WHEN: guarded_effect(head, time, guard); break;
      default:
        if (!resolver_->allowed().has(Requirement::action_costs)) {
          resolver_->require(Requirement::fluents, head);
        }
        effects.updates.push_back({assignment_of(kind), resolver_->fluent(head.next()),
                                   resolver_->expression(head.next().next())});
    }
  }

  /// Only the declarations tell `(assign f g)` from an atom.
  TokenKind effect_kind(Item head) {
    if (head.kind() != NAME || resolver_->names().predicates.find(head.text()) != no_index) {
      return head.kind();
    }
    const std::optional<Keyword> keyword = find_keyword(head.text());
    const bool is_update =
        keyword && (keyword->kind == ASSIGN || assignment_of(keyword->kind) != Assignment::assign);
    return is_update && head.count() == 3 ? keyword->kind : NAME;
  }

  void enter_time(Item time, Guard& guard) {
    (time.kind() == START ? guard.has_start_effect : guard.has_end_effect) = true;
    if (time.kind() == START &&
        (!guard.conditions.over_all.empty() || !guard.conditions.at_end.empty())) {
      source_->error(time.text(), "an effect at start cannot depend on a later condition");
    }
  }

  void guarded_effect(Item head, std::optional<TokenKind> time, const Guard& outer) {
    resolver_->require(Requirement::conditional_effects, head);
    if (time && action_.durative) {
      source_->warn(head.text(), formatted("standard PDDL has '{}' outside 'at start' and 'at end'",
                                           head.text()));
    } else if (outer.in_when) {
      source_->warn(head.text(),
                    formatted("standard PDDL has no '{}' nested in a 'when'", head.text()));
    }

    Guard guard{.variables = outer.variables,
                .conditions = outer.conditions,
                .at_start = {},
                .at_end = {},
                .in_when = outer.in_when || head.kind() == WHEN,
                .has_start_effect = time == START,
                .has_end_effect = time == END};
    count_copies(guard, head);
    if (head.kind() == FORALL) {
      bind(resolver_->enter(head.next().head()), guard);
    } else if (time) {
      resolver_->conjoin(guard.conditions.at(*time), head.next());
    } else {
      timed_formula(head.next(), guard.conditions);
    }
    effect(head.next().next(), time, guard);
    resolver_->leave(guard.variables.size() - outer.variables.size());

    // A `when` reads its condition even if it has no effect of its own; a `forall` reads nothing.
    if (head.kind() == FORALL) guard.has_start_effect = guard.has_end_effect = false;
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

  void count_copies(Guard& guard, Item place) {
    copies_ += guard.variables.size();
    for (const TokenKind time : {START, ALL, END}) {
      for_each<Formula>(guard.conditions.at(time), [&](const Formula&) { ++copies_; });
    }
    if (copies_ <= limits::expansion) return;
    source_->unsupported(
        place.text(),
        formatted("nested effects are past the expansion limit of {}", limits::expansion));
    throw StopReading{};
  }

  void finish(Guard& guard) {
    auto& [at_start, over_all, at_end] = guard.conditions;
    if (guard.has_start_effect || !guard.at_start.empty()) {
      add(action_.start, {guard.variables, {}, {}, at_start, std::move(guard.at_start)});
    }
    if (guard.has_end_effect || !guard.at_end.empty()) {
      add(action_.end, {std::move(guard.variables), std::move(at_start), std::move(over_all),
                        std::move(at_end), std::move(guard.at_end)});
    }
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

  Resolver* resolver_;
  Source* source_;
  Action action_;
  std::size_t copies_ = 0;
};

}  // namespace

Action read_action(Item section, Resolver& resolver) {
  return ActionReader(resolver).read(section);
}

}  // namespace snapcheck
