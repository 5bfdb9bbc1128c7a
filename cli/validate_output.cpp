#include "cli/validate_output.hpp"

#include "api/witness.hpp"
#include "cli/terminal.hpp"
#include "html/markup.hpp"
#include "html/timeline.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

std::string happenings_at(const execution::TimePoint& point, const Task& task, const Plan& plan) {
  std::string text;
  for (const auto& [fluent, value] : point.reached) {
    text += formatted("  {} has reached {}\n", print(fluent, task), value.str());
  }
  const auto add_line = [&](const std::string& line) { text += "  " + line + "\n"; };
  for_each_happening(
      point,
      Overloaded{[&](const execution::Event& event) { add_line(describe(event, task, plan)); },
                 [&](const execution::Firing& firing) { add_line(describe(firing, task)); }});
  return text;
}

std::string changes_at(const execution::TimePoint& point, const Task& task) {
  std::string text;
  for (const Atom& atom : point.deleted) text += formatted("    - {}\n", print(atom, task));
  for (const Atom& atom : point.added) text += formatted("    + {}\n", print(atom, task));
  for (const auto& [fluent, value] : point.updated) {
    text += formatted("    {} = {}\n", print(fluent, task), value.str());
  }
  for (const auto& [atom, truth] : point.derived) {
    text += formatted("    {} {}, derived\n", truth.surely ? '+' : (truth.possibly ? '?' : '-'),
                      print(atom, task));
  }
  for (const std::string& process : point.stopped)
    text += formatted("  process {} stops\n", process);
  for (const std::string& process : point.started)
    text += formatted("  process {} starts\n", process);
  for (const execution::Lapse& lapse : point.lapses) text += formatted("  ! {}\n", describe(lapse));
  return text;
}

}  // namespace

std::string headline(const Validation& validation) {
  const Result& result = validation.result;
  std::string text = to_string(result.verdict);
  if (result.makespan) text += ": makespan " + *result.makespan;
  if (result.metric) text += ", metric " + *result.metric;
  if (result.makespan) text += ", separation " + result.separation.value_or("none");
  if (const auto& failure = result.failure) {
    text +=
        formatted(": {}{}: {}", failure->kind, failure->time ? " at time " + *failure->time : "",
                  validation.explanation.message);
  }
  return text;
}

std::vector<std::string> notes_on(const Validation& validation) {
  std::vector<std::string> notes;
  // A diagnostic says why a plan is unsupported.
  if (validation.result.failure) {
    notes = validation.explanation.notes;
    append(notes, validation.explanation.hints);
  }
  append(notes, validation.result.notes);
  for (const auto& [name, count] : validation.result.violations) {
    notes.push_back(formatted(
        "{} violated {}", name.empty() ? "unnamed preferences are" : "preference " + name + " is",
        counted(static_cast<std::size_t>(count), "time")));
  }
  return notes;
}

std::optional<std::string> retrace(const Validator& validator, const Validation& validation,
                                   const execution::Observer& observer) {
  std::optional<std::string> limit = follow_within_limits(
      validator.task(), validation.plan.value(), validation.options, Witness{{}, {}, observer});
  return validation.result.verdict == Verdict::unsupported ? std::nullopt : std::move(limit);
}

void write_trace(const Validator& validator, const Validation& validation) {
  const Task& task = validator.task();
  const Plan& plan = validation.plan.value();
  const auto limit =
      retrace(validator, validation, [&](const execution::TimePoint& point, execution::World&) {
        write_output(formatted("time {}\n{}{}", point.time.str(), happenings_at(point, task, plan),
                               changes_at(point, task)));
      });
  if (limit) write_output(formatted("the trace ends here: {}\n", *limit));
}

std::string as_html(const std::string& plan_name, std::size_t number, const Validation& validation,
                    const Validator& validator) {
  using html::escaped;
  const std::string anchor = formatted("failure-{}", number);
  const bool is_valid = validation.result.verdict == Verdict::valid;
  std::string html = formatted("<h2>{}</h2>\n<p class=\"{}\"><b>{}</b></p>\n", escaped(plan_name),
                               is_valid ? "good" : "bad", escaped(headline(validation)));
  std::string notes;
  for (const std::string& note : notes_on(validation)) {
    notes += "<li>" + escaped(note) + "</li>";
  }
  if (!notes.empty()) html += "<ul>" + notes + "</ul>\n";
  if (!validation.explanation.steps.empty()) {
    html += formatted("<p><a href=\"#{}\">Go to step {}</a></p>\n", anchor,
                      validation.explanation.steps.front() + 1);
  }
  if (has_run(validation)) {
    html += html::timeline(validator.task(), validation.plan.value(), validation.options,
                           validation.explanation, anchor);
  }
  for (const Diagnostic& diagnostic : validation.result.diagnostics) {
    html += "<pre>" + escaped(to_string(diagnostic)) + "</pre>\n";
  }
  return html;
}

}  // namespace snapcheck::cli
