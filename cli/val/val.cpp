#include "cli/val/val.hpp"

#include "api/judge.hpp"
#include "cli/terminal.hpp"
#include "cli/val/bad_step.hpp"
#include "cli/val/happenings.hpp"
#include "cli/val/listing.hpp"
#include "cli/val/refusal.hpp"
#include "cli/val/summary.hpp"
#include "cli/val/values.hpp"
#include "pddl/read/file.hpp"
#include "support/format.hpp"

namespace snapcheck::cli::val {
namespace {

constexpr const char* bad_description = "Bad plan description!\n";

void write_type_checks(const Domain& domain) {
  if (!is_typed(domain)) return;
  for (const std::vector<Action>* actions : {&domain.actions, &domain.processes, &domain.events}) {
    for (const Action& action : *actions) write_output(passed_type_check(action.name));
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
      if (arguments_->silence == Silence::none || diagnostic.kind != Diagnostic::Kind::warning)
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
    if (const auto objection = objection_to(validation.plan.value(), validator_->task())) {
      if (arguments_->is_verbose) write_output(objection->details);
      complain(bad_description);
      if (objection->error.empty()) return;
      write_error(objection->error);
      if (arguments_->silence != Silence::but_values) write_output(error_count(1, 0));
      return;
    }
    // Scripts that repair plans want the first step that fails, which may be an earlier one.
    const Inquiry rest = inquire(runnable_part(validator_->task(), validation.plan.value()),
                                 validation.options, arguments_->goes_on);
    const bool fails_earlier = rest.first_time && *rest.first_time <= step.start;
    if (fails_earlier && arguments_->is_verbose) write_happenings(rest, validation.options);
    fail_to_execute(rest);
    advise(fails_earlier ? rest.advice() : why.message + "\n");
  }

  void fail_to_execute(const Inquiry& inquiry) const {
    if (!arguments_->goes_on) return complain("\nPlan failed to execute\n");
    complain("\nPlan failed to execute - checking goal\n");
    if (inquiry.misses_goal) write_output("\nGoal not satisfied\n");
  }

  void advise(const std::string& advice) const {
    if (arguments_->advises() && !advice.empty())
      write_output("\nPlan Repair Advice:\n\n" + advice);
  }

  void report(const std::string& name, const Validation& validation) {
    const bool is_valid = validation.result.verdict == Verdict::valid;
    Inquiry inquiry;
    if (arguments_->is_verbose || (arguments_->goes_on && !is_valid)) {
      inquiry = inquire({validator_->task(), validation.plan.value()}, validation.options,
                        arguments_->goes_on, &validation.explanation);
    }
    if (arguments_->is_verbose) write_happenings(inquiry, validation.options);
    if (is_valid || reaches_end(validation, *validator_)) {
      say("Plan executed successfully - checking goal\n");
      is_valid ? accept(name, validation) : complain("Goal not satisfied\nPlan invalid\n");
    } else {
      fail_to_execute(inquiry);
    }
    advise(inquiry.advice());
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
  TaskFiles files{{arguments.domain}, std::nullopt};
  if (arguments.problem) files.problem = Input{*arguments.problem};
  if (arguments.is_verbose) {
    // A refusal reads them again, which a pipe would not allow.
    load(files.domain);
    if (files.problem) load(*files.problem);
  }
  const Validator validator(files.domain, files.problem,
                            {.duration_tolerance = arguments.tolerance});
  Run run(arguments, validator);
  run.write_diagnostics(validator.files().diagnostics);
  if (validator.files().verdict != Verdict::valid) {
    write_refusal(files, validator.files().diagnostics, arguments.is_verbose);
    return refused;
  }
  require_plan(arguments);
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
