#include "pddl/read/action_reader.hpp"

#include "pddl/read/effect_reader.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

/// An action with its name and its parameters, which are brought into scope.
template <typename Context>
Action read_heading(const Context& written, Resolver& resolver) {
  SmallVector<TokenKind, 4> seen;
  for (const antlr4::Token* key : written.keys) {
    if (contains(seen, kind_of(key))) {
      resolver.source().error(text_of(key), formatted("the action has {} twice", text_of(key)));
    }
    seen.push_back(kind_of(key));
  }
  Action action;
  action.name = text_of(written.name);
  if (written.parameters != nullptr) {
    action.parameters = read_variables(*written.parameters->list, resolver);
  }
  return action;
}

/// `snap` is the one that reads the bounds, unless they have a time of their own.
void read_bounds(const Syntax::DurationConstraintContext& constraint, Snap& snap, Action& action,
                 Resolver& resolver) {
  for (const auto* part : constraint.parts) read_bounds(*part, snap, action, resolver);
  if (constraint.body != nullptr) {
    Snap& due = kind_of(constraint.time) == TokenKind::START ? action.start : action.end;
    read_bounds(*constraint.body, due, action, resolver);
  }
  if (constraint.value == nullptr) return;
  if (kind_of(constraint.head) != TokenKind::EQUALS) {
    resolver.require(Requirement::duration_inequalities, text_of(constraint.head));
  }
  if (text_of(constraint.variable) != "?duration") {
    resolver.source().error(text_of(constraint.variable),
                            "a duration constraint is about ?duration");
  }
  snap.bounds.push_back(
      {comparator_of(constraint.head), read_expression(*constraint.value, resolver)});
}

}  // namespace

Action read_action(TokenKind kind, const Syntax::ActionContext& written, Resolver& resolver) {
  resolver.set_context(Resolver::Context::plain);
  Action action = read_heading(written, resolver);
  if (written.precondition != nullptr) {
    read_condition(*written.precondition, action.start.precondition, resolver,
                   {kind == TokenKind::ACTION ? &action.preferences : nullptr});
  }
  if (written.effects != nullptr && kind == TokenKind::PROCESS) {
    read_process_effects(*written.effects, action, resolver);
  } else if (written.effects != nullptr) {
    read_effects(*written.effects, action, resolver);
  }
  resolver.leave(action.parameters.size());
  return action;
}

Action read_action(const Syntax::DurativeActionContext& written, Resolver& resolver) {
  resolver.set_context(Resolver::Context::durative_action);
  Action action = read_heading(written, resolver);
  action.durative = true;
  if (written.duration != nullptr) {
    read_bounds(*written.duration, action.start, action, resolver);
  } else {
    resolver.source().error(text_of(written.name), quoted_name(action.name) + " has no :duration");
  }
  if (written.condition != nullptr) {
    TimedConditions conditions;
    read_condition(*written.condition, conditions, resolver, &action.preferences);
    action.start.precondition = std::move(conditions.at_start);
    action.invariant = std::move(conditions.over_all);
    action.end.precondition = std::move(conditions.at_end);
  }
  if (written.effects != nullptr) read_effects(*written.effects, action, resolver);
  resolver.leave(action.parameters.size());
  return action;
}

}  // namespace snapcheck
