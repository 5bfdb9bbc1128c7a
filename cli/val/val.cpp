#include "cli/val/val.hpp"

#include <unistd.h>

#include "api/judge.hpp"
#include "cli/terminal.hpp"
#include "cli/val/bad_step.hpp"
#include "cli/val/happenings.hpp"
#include "cli/val/listing.hpp"
#include "cli/val/summary.hpp"
#include "cli/val/values.hpp"
#include "support/format.hpp"

namespace snapcheck::cli::val {
namespace {

constexpr const char* bad_description = "Bad plan description!\n";
constexpr const char* failed_to_execute = "\nPlan failed to execute\n";

bool can_open(const std::string& path) { return ::access(path.c_str(), R_OK) == 0; }

bool is_warning(const Diagnostic& diagnostic) {
  return diagnostic.kind == Diagnostic::Kind::warning;
}

/// The line with which VAL gives up on the domain or the problem.
std::string_view refusal_of(const Arguments& arguments, const Result& files) {
  if (!can_open(arguments.domain)) return "Bad domain file!\n";
  const auto error = std::ranges::find_if_not(files.diagnostics, is_warning);
  if (error->file == arguments.domain) return "Problem in domain definition!\n";
  return can_open(arguments.problem) ? "Type problem in problem specification!\n"
                                     : "Bad problem file!\n";
}

void write_type_checks(const Domain& domain) {
  if (!is_typed(domain)) return;
  for (const std::vector<Action>* actions : {&domain.actions, &domain.processes, &domain.events}) {
    for (const Action& action : *actions) {
      write_output(formatted("Type-checking {}\n...action passes type checking.\n", action.name));
    }
  }
}

/// Whether an invalid plan gets as far as its goal. VAL stops where a constraint breaks.
bool reaches_end(const Validation& validation, const Validator& validator) {
  if (validation.explanation.failure.value().time) return false;
  const Task& task = validator.task();
  const Plan& plan = validation.plan.value();
  const std::vector<Rational> times = times_of(task, plan);
  if (times.empty()) return true;
  // It tests the last state along with the goal, and sees a missed deadline in the state after it.
  const Rational last_tested = times.size() > 1 ? times[times.size() - 2] : 0;
  const auto stops = [&](const execution::Lapse& lapse) {
    return !lapse.preference && lapse.time && *lapse.time <= last_tested;
  };
  return std::ranges::none_of(lapses_of(task, plan, validation.options), stops);
}

class Run {
 public:
  /// Both must outlive it.
  Run(const Arguments& arguments, const Validator& validator)
      : arguments_(&arguments), validator_(&validator) {}

  void write_diagnostics(std::span<const Diagnostic> diagnostics) const {
    for (const Diagnostic& diagnostic : diagnostics) {
      if (arguments_->silence == Silence::none || !is_warning(diagnostic))
        write_diagnostic(diagnostic);
    }
  }

  void check(const std::string& name) {
    say("Checking plan: " + name + "\n");
    const Validation validation = validator_->validate({name});
    const Diagnostics& diagnostics = validation.result.diagnostics;
    write_diagnostics(std::span(diagnostics).subspan(validator_->files().diagnostics.size()));
    if (validation.result.verdict == Verdict::unsupported) {
      const auto reason =
          std::ranges::find(diagnostics, Diagnostic::Kind::unsupported, &Diagnostic::kind);
      complain(formatted("Error occurred in validation attempt:\n  {}\n", reason->message));
      summary_.queries.push_back(name);
      return;
    }
    if (validation.result.verdict == Verdict::malformed) {
      can_open(name) ? complain(bad_description) : write_output("Bad plan file!\n");
    } else if (const auto& failure = validation.explanation.failure;
               failure && failure->kind == FailureKind::bad_step) {
      reject_step(name, validation);
    } else {
      report(name, validation);
    }
    if (validation.result.verdict != Verdict::valid) summary_.failures.push_back(name);
  }

  const Summary& summary() const { return summary_; }

 private:
  void say(const std::string& lines) const {
    if (arguments_->silence == Silence::none) write_output(lines);
  }

  void complain(const std::string& lines) const {
    write_output(arguments_->silence == Silence::but_values ? "failed\n" : lines);
  }

  void reject_step(const std::string& name, const Validation& validation) const {
    const Explanation& why = validation.explanation;
    const Step& step = validation.plan.value().steps[why.steps.front()];
    write_diagnostic({.file = name, .line = step.line, .column = 1, .message = why.message});
    if (!goes_unnoticed(step, validator_->task().domain)) return complain(bad_description);
    std::string advice = why.message + "\n";
    if (arguments_->is_verbose) {
      // Scripts that repair plans want the first step that fails, which may be an earlier one.
      const auto [task, plan] = runnable_part(validator_->task(), validation.plan.value());
      const Explanation earlier = explain(task, plan, validation.options);
      if (earlier.failure && earlier.failure->time && *earlier.failure->time <= step.start) {
        advice = write_happenings(task, plan, validation.options, earlier);
      }
    }
    complain(failed_to_execute);
    advise(advice);
  }

  void advise(const std::string& advice) const {
    if (!arguments_->is_verbose || !arguments_->gives_advice || advice.empty()) return;
    write_output("\nPlan Repair Advice:\n\n" + advice);
  }

  void report(const std::string& name, const Validation& validation) {
    std::string advice;
    if (arguments_->is_verbose) {
      advice = write_happenings(validator_->task(), validation.plan.value(), validation.options,
                                validation.explanation);
    }
    const bool is_valid = validation.result.verdict == Verdict::valid;
    if (is_valid || reaches_end(validation, *validator_)) {
      say("Plan executed successfully - checking goal\n");
      is_valid ? accept(name, validation) : complain("Goal not satisfied\nPlan invalid\n");
    } else {
      complain(failed_to_execute);
    }
    advise(advice);
  }

  void accept(const std::string& name, const Validation& validation) {
    summary_.successes.push_back({name, values_of(validation, *validator_, *arguments_)});
    say("Plan valid\nFinal value: ");
    if (arguments_->silence != Silence::on_success) {
      write_output(figures(summary_.successes.back().values) + "\n");
    }
    if (!arguments_->is_verbose || validation.result.violations.empty()) return;
    write_output("Violations:\n");
    for (const auto& [preference, count] : validation.result.violations) {
      write_output(formatted("\t{}: {}\n", preference.empty() ? "anonymous" : preference, count));
    }
  }

  const Arguments* arguments_;
  const Validator* validator_;
  Summary summary_;
};

int check_plans(const Arguments& arguments) {
  const Validator validator({arguments.domain}, Input{arguments.problem},
                            {.duration_tolerance = arguments.tolerance});
  Run run(arguments, validator);
  run.write_diagnostics(validator.files().diagnostics);
  if (validator.files().verdict != Verdict::valid) {
    write_error(refusal_of(arguments, validator.files()));
    return refused;
  }
  if (arguments.is_verbose) write_type_checks(validator.task().domain);
  for (const std::string& plan : arguments.plans) run.check(plan);
  const std::optional<Metric>& metric = validator.task().problem.metric;
  write_summary(run.summary(), metric && metric->minimize, arguments.silence);
  // A status has eight bits, and 256 failures must not look like none.
  const std::size_t not_valid = arguments.plans.size() - run.summary().successes.size();
  return static_cast<int>(std::min<std::size_t>(not_valid, refused));
}

}  // namespace

int run(const Words& words) {
  const Arguments arguments = arguments_of(words);
  if (arguments.reply) write_output(*arguments.reply);
  const int status = arguments.reply ? 0 : check_plans(arguments);
  flush_output();
  return status;
}

}  // namespace snapcheck::cli::val
