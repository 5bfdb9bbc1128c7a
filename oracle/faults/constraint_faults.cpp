// Faults about trajectory constraints.

#include "oracle/faults/planting.hpp"

namespace snapcheck::oracle {
namespace {

using enum Modality;

Rational instant() { return Rational::power_of_ten(-40); }

Accepts in_operator(Modality op, void (*rewrite)(Constraint&)) {
  return in_each<Constraint>([=](Constraint& constraint) {
    if (constraint.op == op) rewrite(constraint);
  });
}

template <Modality Taken>
void take_as(Constraint& constraint) {
  constraint.op = Taken;
}

void end_just_before(Constraint& constraint) { constraint.u -= instant(); }

}  // namespace

std::vector<Fault> constraint_faults() {
  return {
      {"always-only-at-end", "always is tested only in the last state",
       in_operator(always, take_as<at_end>)},
      {"sometime-must-last", "what sometime asks for must still hold at the end",
       in_operator(sometime, take_as<at_end>)},
      {"at-most-once-is-never", "at-most-once allows no run at all",
       in_operator(at_most_once,
                   [](Constraint& c) {
                     c.op = always;
                     c.p = {negated({Compound{Connective::conjunction, c.p}})};
                   })},
      {"at-most-once-unchecked", "at-most-once allows any number of runs",
       in_operator(at_most_once, [](Constraint& c) { c.p.clear(); })},
      {"before-or-at-once", "sometime-before is met by one and the same state",
       in_operator(sometime_before,
                   [](Constraint& c) {
                     c.p.push_back(negated({Compound{Connective::conjunction, c.q}}));
                   })},
      {"after-swapped", "(sometime-after p q) is taken as (sometime-after q p)",
       in_operator(sometime_after, [](Constraint& c) { std::swap(c.p, c.q); })},
      {"within-excludes-deadline", "within is not met at the deadline itself",
       in_operator(within, end_just_before)},
      {"within-has-no-deadline", "within is taken as sometime",
       in_operator(within, take_as<sometime>)},
      {"always-within-excludes-deadline", "always-within is not met at the deadline itself",
       in_operator(always_within, end_just_before)},
      {"always-within-has-no-deadline", "always-within is taken as sometime-after",
       in_operator(always_within, take_as<sometime_after>)},
      {"hold-during-includes-end", "hold-during also tests the state at its second time",
       in_operator(hold_during,
                   [](Constraint& c) {
                     if (c.u < c.v) c.v += instant();
                   })},
      {"hold-after-begins-early", "hold-after also tests the state just before its time",
       in_operator(hold_after, end_just_before)},
      {"domain-constraints-ignored", "only the problem's constraints count",
       in_each<Domain>([](Domain& domain) { domain.constraints.hard.clear(); })},
  };
}

}  // namespace snapcheck::oracle
