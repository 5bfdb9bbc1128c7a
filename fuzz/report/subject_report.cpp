// What the certificate of a subject is worth, in words.

#include "fuzz/report/reports.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

std::string language_in_words(const Definition& definition) {
  const std::string text = formatted("the language '{}'", definition.language);
  return definition.without.empty() ? text : text + " without " + listed(definition.without);
}

std::vector<std::string> excuses_of(const Summary& summary) {
  std::vector<std::string> excuses;
  for (const FindingRow& row : summary.findings) {
    if (row.status == Status::known)
      excuses.push_back(formatted("{} ({})", row.cause, grouped(row.count)));
  }
  return excuses;
}

}  // namespace

std::string claim_of(const Summary& summary) {
  if (!summary.has_subject() || !is_certified(summary)) return "";
  std::vector<std::string> subjects;
  subjects.reserve(summary.tools.size());
  for (const ToolRow& tool : summary.tools)
    subjects.push_back(formatted("{} ({})", tool.name, tool.version));
  const std::vector<std::string> excuses = excuses_of(summary);
  std::string text = formatted(
      "In {}, {} {} on all {} cases of {}, and on {} random cases{}.",
      language_in_words(summary.definition), listed(subjects, " and "),
      subjects.size() == 1 ? "agreed with snapcheck's semantics" : "agreed with each other",
      grouped(summary.exhaustive_cases()), counted(summary.spaces.size(), "exhaustive space"),
      grouped(summary.of_subject("random-cases")),
      excuses.empty() ? "" : ", but for the cases of these known causes: " + listed(excuses));
  if (const std::optional<double> bound = summary.subject_bound()) {
    text += formatted(
        " With 95% confidence, fewer than {:.2g} of this generator's cases would show {} "
        "difference.",
        *bound, excuses.empty() ? "a" : "another");
  }
  return text + formatted(
                    " The same cases catch {} of the {} faults that snapcheck plants in the whole "
                    "of PDDL.",
                    summary.faults_caught(), summary.faults.size());
}

std::string citation_of(const Summary& summary) {
  const std::string claim = claim_of(summary);
  if (claim.empty()) return "";
  const Definition& definition = summary.definition;
  return formatted(
      "{} (Certificate {} by snapcheck {}, commit {}, seed {}. It is evidence from testing, and "
      "`snapcheck certify --check certificate.json` repeats it.)",
      claim, summary.digest.str(), definition.version, definition.commit, definition.seed);
}

std::vector<std::string> subject_lines(const Summary& summary) {
  std::vector<std::string> lines;
  if (std::string claim = claim_of(summary); !claim.empty()) lines.push_back(std::move(claim));
  const auto add = [&](const char* count, const char* what) {
    if (summary.of_subject(count) > 0)
      lines.push_back(formatted("{} {}", grouped(summary.of_subject(count)), what));
  };
  add("shared-differences", "cases got one answer from both subjects, and another from snapcheck.");
  add("asked-plainly", "answers came only once the case was written in the plain style.");
  if (summary.definition.exhaustive_cases) {
    lines.push_back(formatted("The time was enough for {} of the {} cases in all spaces.",
                              grouped(*summary.definition.exhaustive_cases),
                              grouped(summary.of_subject("all-exhaustive-cases"))));
  }
  return lines;
}

Table graded_table(const Summary& summary) {
  std::map<std::string, SpaceRow> sums;
  for (const SpaceRow& row : summary.spaces) {
    SpaceRow& sum = sums[row.name.substr(0, row.name.rfind('/'))];
    sum.size = std::max(sum.size, row.size);
    sum.cases += row.cases;
    sum.valid += row.valid;
    sum.left_out += row.left_out;
  }
  Table table{"Exhaustive spaces",
              {"theme/shape", "up to size", "compared", "valid", "beyond the language"}};
  for (const auto& [name, sum] : sums)
    table.rows.push_back(
        {name, grouped(sum.size), grouped(sum.cases), grouped(sum.valid), grouped(sum.left_out)});
  return table;
}

}  // namespace snapcheck::fuzz
