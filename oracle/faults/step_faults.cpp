// Faults about types, and about which steps a plan has.

#include "oracle/faults/planting.hpp"
#include "semantics/typing.hpp"

namespace snapcheck::oracle {
namespace {

void drop_repeated_steps(Plan& plan) {
  std::vector<Step> kept;
  for (const Step& step : plan.steps) {
    if (!contains(kept, step)) kept.push_back(step);
  }
  plan.steps = std::move(kept);
}

void drop_bad_steps(Case& example) {
  std::erase_if(example.plan.steps,
                [&](const Step& step) { return !reference::is_well_formed(step, example.task); });
}

void forget_grandparents(Domain& domain) {
  const std::vector<TypeDeclaration> types = domain.types;
  for (TypeDeclaration& type : domain.types) {
    std::erase_if(type.parents, [&](Index parent) { return !types[parent].parents.empty(); });
  }
}

}  // namespace

std::vector<Fault> step_faults() {
  return {
      {"argument-types-unchecked", "any object fits any parameter",
       in_each<Action>([](Action& action) {
         for (Variable& parameter : action.parameters) parameter.type = {object_type};
       })},
      {"either-means-first", "only the first alternative of an either fits",
       in_each<Variable>([](Variable& variable) { variable.type.resize(1); })},
      {"first-parent-only", "a type has only its first parent", in_each<Domain>([](Domain& domain) {
         for (TypeDeclaration& type : domain.types) {
           type.parents.resize(std::min<std::size_t>(type.parents.size(), 1));
         }
       })},
      {"shallow-hierarchy", "types more than two levels deep lose their parents",
       in_each<Domain>(forget_grandparents)},
      {"first-declaration-only", "an object has only the first type that it was given",
       in_each<Object>([](Object& object) { object.types.resize(1); })},
      {"negative-start-allowed", "a step may start before 0",
       in_each<Step>([](Step& step) { step.start = std::max<Rational>(step.start, 0); })},
      {"bad-steps-skipped", "an ill-formed step is skipped", in_case(drop_bad_steps)},
      {"repeated-steps-dropped", "a plan is a set, so a repeated step counts once",
       in_each<Plan>(drop_repeated_steps)},
      {"third-argument-ignored", "atoms that differ only from their third argument on are one",
       in_each<Atom>([](Atom& atom) {
         if (atom.arguments.size() > 2) atom.arguments.resize(2);
       })},
  };
}

}  // namespace snapcheck::oracle
