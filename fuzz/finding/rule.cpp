#include "fuzz/finding/rule.hpp"

#include "oracle/faults/faults.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

std::string deed_of(const std::string& mistake) {
  static const std::map<std::string, std::string> deeds{
      {"wrong-answer", "gives a wrong verdict or metric"},
      {"refuses", "refuses the case"},
      {"crash", "crashes"},
      {"time-out", "hangs"},
      {"invalid-plan", "gives an invalid plan"},
      {"invalid-text", "gives a plan that cannot be read"},
      {"costlier-plan", "gives a costlier plan"},
      {"unsolvable", "says that there is no plan"}};
  return deeds.contains(mistake) ? deeds.at(mistake) : "makes the mistake " + mistake;
}

/// Most traits are sentences, and the others are about the case.
std::string sentence_of(const Traits::value_type& trait) {
  const std::string text = text_of(trait);
  if (text.starts_with("fails ")) return "the plan " + text;
  const bool is_of_case =
      text.starts_with("has ") || text.starts_with("uses ") || text.starts_with("is ");
  return is_of_case ? "the case " + text : text;
}

}  // namespace

std::string in_words(const Clause& clause) {
  std::string text;
  for (const std::string& mistake : clause.mistakes)
    text += (text.empty() ? "It " : " or ") + deed_of(mistake);
  std::string_view lead = ", with the words '";
  for (const std::string& word : clause.says) text.append(std::exchange(lead, " ")).append(word);
  if (!clause.says.empty()) text += "',";
  lead = " where ";
  for (const auto& trait : clause.traits)
    text.append(std::exchange(lead, ", and ")).append(sentence_of(trait));
  if (text.ends_with(',')) text.pop_back();
  if (clause.fault.empty()) return text + ".";
  return formatted("{}. Its wrong verdicts are those of the planted fault {}: {}.", text,
                   clause.fault, oracle::find_fault(clause.fault).description);
}

}  // namespace snapcheck::fuzz
