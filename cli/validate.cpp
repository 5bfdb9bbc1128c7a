#include <cstdlib>
#include <filesystem>
#include <span>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "cli/validate_choices.hpp"
#include "cli/validate_output.hpp"
#include "html/markup.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

struct Arguments {
  std::string domain;
  std::optional<std::string> problem;
  std::vector<std::string> plans;
  Choices choices;
  Settings settings;
  bool json = false;
  bool trace = false;
  std::optional<std::string> html;
};

void check(const Arguments& arguments) {
  std::vector<std::string> inputs = arguments.plans;
  inputs.insert(inputs.end(), {arguments.domain, arguments.problem.value_or("")});
  if (std::ranges::count(inputs, "-") > 1) {
    throw UsageError("standard input ('-') can be read only once");
  }
  if (!arguments.html) return;
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (std::filesystem::equivalent(input, *arguments.html, ignored)) {
      throw UsageError(formatted("--html would overwrite the input file '{}'", input));
    }
  }
}

struct Inputs {
  Input domain;
  std::optional<Input> problem{};
  std::vector<Input> plans{};
};

/// If the domain's file has the problem too, the file after it may already be a plan.
Inputs inputs_of(const Arguments& arguments) {
  Inputs inputs{{arguments.domain}};
  if (arguments.problem) inputs.problem = Input{*arguments.problem};
  if (problem_is_with_domain(inputs.domain, inputs.problem ? &*inputs.problem : nullptr)) {
    if (inputs.problem) inputs.plans.push_back(std::move(*inputs.problem));
    inputs.problem = inputs.domain;
  }
  for (const std::string& plan : arguments.plans) inputs.plans.push_back({plan});
  return inputs;
}

void write_line(const std::string& name, const Validation& validation, std::string_view more) {
  const Verdict verdict = validation.result.verdict;
  const std::string_view word = to_string(verdict);
  write_output(formatted("{}: {}{}{}\n", name,
                         painted(word, verdict == Verdict::valid ? Colour::green : Colour::red),
                         headline(validation).substr(word.size()), more));
}

void write_result(const Arguments& arguments, const std::string& name, const Validation& validation,
                  const Validator& validator) {
  if (arguments.json) {
    write_output(
        as_json(name, validation, validator, arguments.trace ? Detail::trace : Detail::verdict));
    return;
  }
  for (const Diagnostic& diagnostic :
       std::span(validation.result.diagnostics).subspan(validator.files().diagnostics.size())) {
    write_diagnostic(diagnostic);
  }
  if (arguments.trace && has_run(validation)) write_trace(validator, validation);
  // Several plans get one line each.
  const std::string_view separator = arguments.plans.size() > 1 ? "; " : "\n  ";
  std::string notes;
  for (const std::string& note : notes_on(validation)) notes.append(separator).append(note);
  write_line(name, validation, notes);
}

/// The verdicts are in the order of their exit statuses.
Exit exit_of(Verdict verdict) { return static_cast<Exit>(verdict); }

/// Ends the program without destructors. Freeing the task and the parser's automaton would take a
/// twentieth of a small run.
[[noreturn]] void leave(Exit status) {
  flush_output();
  std::_Exit(static_cast<int>(status));
}

Exit validate(Arguments& arguments) {
  check(arguments);
  arguments.choices.put_in(arguments.settings);
  Inputs inputs = inputs_of(arguments);
  if (arguments.html && inputs.plans.empty()) throw UsageError("--html needs a plan to draw");
  if (inputs.problem) arguments.problem = inputs.problem->name;
  arguments.plans.clear();
  for (const Input& plan : inputs.plans) arguments.plans.push_back(plan.name);
  const Validator validator(std::move(inputs.domain), std::move(inputs.problem),
                            arguments.settings);
  const Result files = arguments.plans.empty() ? validator.check_files() : validator.files();
  if (!arguments.json) std::ranges::for_each(files.diagnostics, write_diagnostic);
  if (arguments.plans.empty() && arguments.json) {
    write_output(as_json(std::nullopt, {files}, validator, Detail::verdict));
  } else if (arguments.plans.empty()) {
    const bool is_valid = files.verdict == Verdict::valid;
    write_output(formatted("{}: {}\n", arguments.problem.value_or(arguments.domain),
                           is_valid ? painted("well-formed", Colour::green)
                                    : painted(to_string(files.verdict), Colour::red)));
  }

  Exit worst = exit_of(files.verdict);
  std::string page;
  for (std::size_t i = 0; i < arguments.plans.size(); ++i) {
    const std::string& name = arguments.plans[i];
    try {
      const Validation validation = validator.validate(std::move(inputs.plans[i]));
      write_result(arguments, name, validation, validator);
      if (arguments.html) page += as_html(name, i + 1, validation, validator);
      worst = std::max(worst, exit_of(validation.result.verdict));
    } catch (const EnginesDisagree& disagreement) {
      write_error(formatted("{}: internal error: {}\n", name, disagreement.what()));
      worst = Exit::internal_error;
    }
  }
  if (arguments.html) {
    const std::string title = "Plans for " + arguments.problem.value();
    replace_file(*arguments.html,
                 html::page(title, "<h1>" + html::escaped(title) + "</h1>\n" + page));
  }
  leave(worst);
}

}  // namespace

Command validate_command() {
  const auto a = std::make_shared<Arguments>();
  return {
      "snapcheck validate domain.pddl problem.pddl plan.txt --duration-tolerance 0.001",
      {
          {"domain", "FILE", "The domain", &a->domain, true},
          {"problem", "FILE", "The problem; may be left out if the domain's file has it",
           &a->problem},
          {"plan", "FILE", "Plans; - is standard input. With none, only the files are checked",
           &a->plans},
          {"--engine", Choices::engines, "Who judges; with all, the three must agree",
           &a->choices.engine},
          {"--equal-snaps", Choices::readings, "Whether equal snap actions at one time count once",
           &a->choices.equal_snaps},
          {"--duration-tolerance", "D", "By how much a duration may miss its constraint",
           &a->settings.duration_tolerance},
          {"--numeric-tolerance", "T", "By how much a comparison may miss, in a step or the goal",
           &a->settings.numeric_tolerance},
          {"--same-time", Choices::orders,
           "Whether instantaneous steps at one time follow each other", &a->choices.same_time},
          {"--time-step", "D", "Let time pass in strides of this length", &a->settings.time_step},
          {"--conventions", Choices::planners, "Approximate as this planner does",
           &a->choices.conventions},
          {"--hold-after", Choices::holds,
           "Whether hold-after asks for all later states, or for one", &a->choices.hold_after},
          {"--epsilon", "E", "How far apart interfering snap actions must be",
           &a->settings.epsilon},
          {"--strict", "", "Make every warning an error", &a->settings.strict},
          {"--json", "", "Print one JSON object for each plan", &a->json},
          {"--trace", "", "Print each time point; with --json, also the state after it", &a->trace},
          {"--html", "FILE", "Draw the plans as timelines on one page", &a->html},
      },
      [a] { return validate(*a); }};
}

}  // namespace snapcheck::cli
