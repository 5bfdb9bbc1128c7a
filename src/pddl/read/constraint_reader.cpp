#include "pddl/read/constraint_reader.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

Modality modality_of(TokenKind kind) {
  switch (kind) {
    case ALWAYS: return Modality::always;
    case SOMETIME: return Modality::sometime;
    case AT_MOST_ONCE: return Modality::at_most_once;
    case SOMETIME_AFTER: return Modality::sometime_after;
    case SOMETIME_BEFORE: return Modality::sometime_before;
    case WITHIN: return Modality::within;
    case ALWAYS_WITHIN: return Modality::always_within;
    case HOLD_DURING: return Modality::hold_during;
    case HOLD_AFTER: return Modality::hold_after;
    default: return Modality::at_end;
  }
}

Rational read_time(const antlr4::Token* number, Source& source) {
  if (number == nullptr) return 0;
  Rational time = read_number(number, source);
  if (time < 0) source.error(text_of(number), "the time of a constraint cannot be negative");
  return time;
}

Constraint read_modal(const Syntax::ConstraintContext& written, Resolver& resolver) {
  Constraint constraint{.op = modality_of(kind_of(written.head)),
                        .u = read_time(written.u, resolver.source()),
                        .v = read_time(written.v, resolver.source())};
  read_condition(*written.p, constraint.p, resolver);
  if (written.q != nullptr) read_condition(*written.q, constraint.q, resolver);
  return constraint;
}

void read(const Syntax::ConstraintContext& written, Constraints& result, bool is_preferred,
          Resolver& resolver) {
  if (written.p != nullptr) {
    result.hard.push_back(read_modal(written, resolver));
  } else if (kind_of(written.head) == PREFERENCE) {
    if (is_preferred) return report_misplaced_preference(written.head, resolver);
    Constraints body;
    read(*written.body, body, true, resolver);
    result.soft.push_back(
        {read_preference_name(written.head, written.name, resolver), {}, std::move(body.hard)});
  } else if (kind_of(written.head) == FORALL) {
    const std::vector<Variable> variables = read_variables(*written.bound->list, resolver);
    const std::size_t first_hard = result.hard.size();
    const std::size_t first_soft = result.soft.size();
    read(*written.body, result, is_preferred, resolver);
    const std::string_view place = text_of(written.head);
    put_under(variables, std::span(result.hard).subspan(first_hard), place, resolver);
    put_under(variables, std::span(result.soft).subspan(first_soft), place, resolver);
    resolver.leave(variables.size());
  } else {
    for_each_list(written.parts, &Syntax::constraint, [&](const Syntax::ConstraintContext& part) {
      read(part, result, is_preferred, resolver);
    });
  }
}

}  // namespace

void read_constraints(const antlr4::Token* key,
                      const std::vector<Syntax::ConstraintContext*>& lists,
                      Constraints& constraints, Resolver& resolver) {
  resolver.require(Requirement::constraints, text_of(key));
  resolver.set_context(Resolver::Context::plain);
  if (lists.size() > 1) {
    resolver.source().warn(text_of(key), "standard PDDL joins several constraints with 'and'");
  }
  for (const auto* list : lists) read(*list, constraints, false, resolver);
}

void read_global_constraint(const Syntax::GlobalConstraintContext& written,
                            Constraints& constraints, Resolver& resolver) {
  if (written.condition == nullptr) return;
  resolver.set_context(Resolver::Context::plain);
  Constraint always;
  if (written.parameters != nullptr)
    always.variables = read_variables(*written.parameters->list, resolver);
  read_condition(*written.condition, always.p, resolver);
  resolver.leave(always.variables.size());
  constraints.hard.push_back(std::move(always));
}

}  // namespace snapcheck
