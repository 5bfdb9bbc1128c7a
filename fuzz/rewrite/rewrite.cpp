#include "fuzz/rewrite/parts.hpp"
#include "fuzz/rewrite/passes/passes.hpp"
#include "fuzz/rewrite/reducer.hpp"

namespace snapcheck::fuzz {

const std::vector<Rewrite>& rewrites() {
  static const std::vector<Rewrite> all = [] {
    std::vector<Rewrite> list;
    for (const auto group : {removal_passes, rule_and_constraint_passes, declaration_passes,
                             simplifying_passes, number_passes})
      append(list, group());
    list.push_back({"rename", "Gives everything a short name", Pass{rename}});
    for (Rewrite& each : restatements()) list.emplace_back(each).keeps_meaning = true;
    for (const auto group :
         {condition_rewrites, rule_rewrites, effect_rewrites, feedback_rewrites, step_rewrites})
      append(list, group());
    return list;
  }();
  return all;
}

const Rewrite* find_rewrite(std::string_view name) {
  const auto found = std::ranges::find(rewrites(), name, &Rewrite::name);
  return found == rewrites().end() ? nullptr : &*found;
}

bool apply(const Rewrite& rewrite, Subject& subject) {
  const Subject before = subject;
  match(
      rewrite.edit,
      [&](const Pass&) {
        reduce(subject.example, [](const Case&) { return true; }, {&rewrite, 1});
      },
      [&](void (*edit)(Case&)) { edit(subject.example); },
      [&](void (*edit)(Subject&)) { edit(subject); });
  if (subject == before) return false;
  // The text was that of the old case, unless the rewrite has edited the text itself.
  if (subject.writing.own_text == before.writing.own_text) subject.writing.own_text.reset();
  return true;
}

}  // namespace snapcheck::fuzz
