#pragma once

// The forms in which `validate` gives a result.

#include "api/validation.hpp"
#include "execution/trajectory.hpp"

namespace snapcheck::cli {

/// Such as "valid: makespan 5.75, separation 0.25" or "invalid: goal: the goal needs ...".
std::string headline(const Validation& validation);

/// What follows the headline: the values behind a failure, or the violated preferences.
std::vector<std::string> notes_on(const Validation& validation);

/// Each time point, up to the one that fails, with its snap actions and what changed.
void write_trace(const Validator& validator, const Validation& validation);

enum class Detail : unsigned char { verdict, trace };

/// One line of JSON. `plan_name` is absent when only the files were checked. A trace has the time
/// points and the full state after each.
std::string as_json(const std::optional<std::string>& plan_name, const Validation& validation,
                    const Validator& validator, Detail detail);

/// A plan's part of an HTML page. `number` tells it from the other plans on the page.
std::string as_html(const std::string& plan_name, std::size_t number, const Validation& validation,
                    const Validator& validator);

/// Whether there is a run to show: up to its verdict, or to the point where it is unsupported.
inline bool has_run(const Validation& validation) {
  return validation.plan &&
         (validation.result.verdict <= Verdict::invalid || validation.explanation.failure);
}

/// Shows the observer each time point. If that is cut short of the verdict, it returns why.
std::optional<std::string> retrace(const Validator& validator, const Validation& validation,
                                   const execution::Observer& observer);

}  // namespace snapcheck::cli
