#include "fuzz/triage/signs.hpp"

#include <sstream>

#include "api/judge.hpp"
#include "fuzz/triage/shape.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

Signs signs_of(const Tool& tool, const Sighting& seen) {
  const auto& [example, writing, answer] = seen;
  Signs signs{grade(tool, example, answer).mistake, {}, traits_of(example, writing)};
  if (const std::optional<Plan> own = plan_in(answer, example.task))
    add_all(signs.traits, traits_of({example.task, *own}, {}, tool.claims.options));
  if (answer.ran_away()) {
    if (!signs.mistake.empty()) signs.mistake = "time-out";
  } else if (answer.declines() || answer.reply == Reply::crash || answer.reply == Reply::plan) {
    std::istringstream words(message_of(answer, example, writing).name);
    for (std::string word; words >> word;) signs.words.push_back(word);
  }
  return signs;
}

bool predicts(const Fault& fault, const Sighting& seen) {
  const auto& [task, plan] = seen.example;
  const Answer planted = fault.answer(task, plan);
  return planted.reply == seen.answer.reply &&
         (!planted.metric || planted.metric == seen.answer.metric) &&
         mistake_in(planted, judge(task, plan)) != Mistake::none;
}

bool goes_by_fault(const Clause& clause, const Signs& signs) {
  return !clause.fault.empty() && class_of(signs.mistake) == "wrong-answer" &&
         signs.mistake != "wrong-metric";
}

bool fits(const Clause& clause, const Signs& signs, const Sighting& seen) {
  const auto is_made = [&](const std::string& mistake) {
    return signs.mistake.starts_with(mistake) || class_of(signs.mistake).starts_with(mistake);
  };
  const auto is_said = [&](const std::string& word) { return contains(signs.words, word); };
  if (std::ranges::none_of(clause.mistakes, is_made) || !std::ranges::all_of(clause.says, is_said))
    return false;
  if (goes_by_fault(clause, signs)) return predicts(find_fault(clause.fault), seen);
  return has_all(signs.traits, clause.traits) && (clause.fault.empty() || !clause.traits.empty());
}

const KnownClause* clause_for(const Causes& causes, const Sighting& seen) {
  if (causes.clauses.empty()) return nullptr;
  const Signs signs = signs_of(*causes.tool, seen);
  const auto found = std::ranges::find_if(
      causes.clauses, [&](const KnownClause& each) { return fits(each.clause, signs, seen); });
  return found == causes.clauses.end() ? nullptr : &*found;
}

}  // namespace snapcheck::fuzz
