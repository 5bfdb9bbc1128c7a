#include "oracle/causes/triggers.hpp"

#include <array>

namespace snapcheck::oracle {
namespace {

bool remove_wrong_argument_counts(Case& example) {
  return std::erase_if(example.plan.steps, [&](const Step& step) {
           return step.action < first_undeclared &&
                  step.arguments.size() !=
                      example.task.domain.actions[step.action].parameters.size();
         }) > 0;
}

bool remove_undeclared_objects(Case& example) {
  return std::erase_if(example.plan.steps, [](const Step& step) {
           return std::ranges::any_of(step.arguments,
                                      [](Index object) { return object >= first_undeclared; });
         }) > 0;
}

constexpr auto all = std::to_array<Trigger>({
    {"argument-count", "val", remove_wrong_argument_counts},
    {"undeclared-object", "val", remove_undeclared_objects},
});

}  // namespace

std::span<const Trigger> triggers() { return all; }

}  // namespace snapcheck::oracle
