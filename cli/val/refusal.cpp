#include "cli/val/refusal.hpp"

#include <unistd.h>

#include "cli/terminal.hpp"
#include "cli/val/objection.hpp"
#include "cli/val/surroundings.hpp"

namespace snapcheck::cli::val {
namespace {

using Topic = Diagnostic::Topic;

bool is_error(const Diagnostic& diagnostic) { return diagnostic.kind != Diagnostic::Kind::warning; }

/// VAL parses a whole file before it checks a type.
const Diagnostic& first_noticed(const Diagnostics& diagnostics) {
  const Diagnostic& first = *std::ranges::find_if(diagnostics, is_error);
  const auto unparsed = std::ranges::find_if(diagnostics, [&](const Diagnostic& each) {
    return is_error(each) && each.file == first.file && each.topic == Topic::other;
  });
  return unparsed == diagnostics.end() ? first : *unparsed;
}

bool takes_numbers(const std::string& head) {
  return contains(Words{"=", "<", "<=", ">", ">=", "+", "-", "*", "/", "assign", "increase",
                        "decrease", "scale-up", "scale-down", ":metric"},
                  head);
}

/// VAL names a variable without its mark.
std::string_view bare(std::string_view word) { return word.substr(word.starts_with('?') ? 1 : 0); }

std::string misuse_line(Topic topic, const Surroundings& at) {
  std::string use = takes_numbers(at.outer_head) ? "function term " : "proposition ";
  std::string_view lead = "(";
  for (const std::string& word : at.list) use.append(std::exchange(lead, " ")).append(bare(word));
  use += ')';
  const std::string& name = at.list[at.position];
  switch (topic) {
    case Topic::undeclared_term: return unknown_object(bare(name)).details;
    case Topic::undeclared_predicate: return formatted("Predicate {} not found\n", name);
    case Topic::too_few_arguments: return formatted("Problem with {} - too few parameters\n", use);
    case Topic::too_many_arguments:
      return formatted("Problem with {} - too many parameters\n", use);
    case Topic::argument_type:
      return formatted("Type problem with {} - parameter {} is incorrectly typed\n", use,
                       at.position);
    default: return "";
  }
}

std::string_view failed_part_line(const Surroundings& at, bool is_in_domain) {
  if (at.part == ":effect") return "Effects fail type-checking.\n";
  if (at.part == ":duration") return "Duration constraint fails type-checking.\n";
  if (!at.action.empty()) return "Conditions fail type-checking.\n";
  if (at.section == ":goal") return "Type-checking goal failed\n";
  if (at.section == ":init") return "Type-checking initial state failed\n";
  if (at.section == ":constraints" && !is_in_domain) return "Type-checking constraints failed\n";
  return "";
}

/// What -v shows of the check of types, up to this error.
void write_type_checks(const TaskFiles& files, const Diagnostic& error, bool is_in_domain) {
  const Surroundings domain = surroundings_of(is_in_domain ? &error : nullptr, files.domain);
  if (domain.has_types) {
    for (const std::string& action : domain.earlier_actions)
      write_output(passed_type_check(action));
  }
  if (error.topic == Topic::other) return;
  const Surroundings at = is_in_domain ? domain : surroundings_of(&error, files.problem.value());
  if (at.list.empty()) return;
  if (!at.action.empty()) write_output(formatted("Type-checking {}\n", at.action));
  write_output(misuse_line(error.topic, at));
  if (error.topic != Topic::undeclared_term) write_output(failed_part_line(at, is_in_domain));
}

std::string_view error_line(const Diagnostic& error, bool is_in_domain) {
  if (error.topic == Topic::undeclared_term) return type_error;
  if (error.topic != Topic::other) {
    return is_in_domain ? "Type problem in domain description!\n"
                        : "Type problem in problem specification!\n";
  }
  if (!can_open(error.file)) return is_in_domain ? "Bad domain file!\n" : "Bad problem file!\n";
  return is_in_domain ? "Problem in domain definition!\n" : parse_error;
}

}  // namespace

bool can_open(const std::string& path) { return ::access(path.c_str(), R_OK) == 0; }

std::string passed_type_check(std::string_view action) {
  return formatted("Type-checking {}\n...action passes type checking.\n", action);
}

void write_refusal(const TaskFiles& files, const Diagnostics& diagnostics, bool is_verbose) {
  const Diagnostic& error = first_noticed(diagnostics);
  const bool is_in_domain = error.file == files.domain.name;
  const bool has_domain = !is_in_domain || error.topic != Topic::other;
  if (is_verbose && has_domain) write_type_checks(files, error, is_in_domain);
  const std::string_view line = error_line(error, is_in_domain);
  write_error(line);
  if (!line.starts_with("Error:")) return;
  const auto errors = static_cast<std::size_t>(std::ranges::count_if(diagnostics, is_error));
  write_output(error_count(errors, diagnostics.size() - errors));
}

}  // namespace snapcheck::cli::val
