#include "pddl/read/logs/rules.hpp"

#include "pddl/read/logs/text.hpp"

namespace snapcheck {
namespace {

bool may_be_step_or_comment(std::string_view line) {
  return begins_with_digit(line) || contains(std::string_view("([.+-"), line.front()) ||
         line.starts_with("step ") || line.starts_with("# ") || line.starts_with("//");
}

bool fits(std::string_view pattern, std::string_view line) {
  std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return line == pattern;
  if (!line.starts_with(pattern.substr(0, star))) return false;
  line.remove_prefix(star);
  for (pattern.remove_prefix(star + 1); !pattern.empty(); pattern.remove_prefix(star + 1)) {
    star = pattern.find('*');
    const std::size_t comment = line.find(';');
    if (star == std::string_view::npos) {
      return line.ends_with(pattern) && line.size() - pattern.size() <= comment;
    }
    const std::size_t found = line.find(pattern.substr(0, star));
    if (found == std::string_view::npos || found > comment) return false;
    line.remove_prefix(found + star);
  }
  return true;
}

}  // namespace

std::string squeezed(std::string_view line) {
  std::string result(trimmed(line));
  std::ranges::replace_if(result, is_blank, ' ');
  const auto are_spaces = [](char a, char b) { return a == ' ' && b == ' '; };
  result.erase(std::unique(result.begin(), result.end(), are_spaces), result.end());
  return result;
}

const LineRule* rule_for(const Planner& planner, std::string_view line) {
  if (line.empty()) return nullptr;
  const bool takes_star = !may_be_step_or_comment(line);
  for (const LineRule& rule : planner.rules) {
    std::string_view pattern = rule.pattern;
    if (pattern.front() == '#' && begins_with_digit(line)) {
      pattern.remove_prefix(1);
    } else if (pattern.front() == '*' ? !takes_star : pattern.front() != line.front()) {
      continue;
    }
    if (fits(pattern, line)) return &rule;
  }
  return nullptr;
}

bool has_role(const Planner& planner, Role role) {
  return std::ranges::find(planner.rules, role, &LineRule::role) != planner.rules.end();
}

}  // namespace snapcheck
