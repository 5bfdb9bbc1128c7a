#include "api/validation.hpp"

#include "api/caveats.hpp"
#include "api/conventions.hpp"
#include "api/engines.hpp"
#include "api/readings.hpp"
#include "execution/expansion.hpp"
#include "number/undecided.hpp"
#include "pddl/read/file.hpp"
#include "semantics/happening_sequence.hpp"
#include "semantics/state_sequence.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "validator/advice.hpp"
#include "validator/explain.hpp"

namespace snapcheck {
namespace {

Rational non_negative(const std::string& text, std::string_view what) {
  try {
    if (const auto number = Rational::parse(text); number && *number >= 0) return *number;
  } catch (const LimitExceeded& limit) {
    throw std::invalid_argument(formatted("{}: {}", what, limit.what()));
  }
  throw std::invalid_argument(
      formatted("{} must be a number >= 0, such as 0.001 or 1/3, not '{}'", what, text));
}

std::optional<std::string> text_of(const std::optional<Real>& number) {
  return number ? std::optional(number->str()) : std::nullopt;
}

/// A time at which a run gives up may have thousands of digits.
std::string brief(const Real& time) {
  constexpr std::size_t longest = 24;
  std::string text = time.str();
  return text.size() > longest ? formatted("about {:.15g}", time.to_double()) : text;
}

/// The instant that a sweep has come to, or else its last time point.
Real time_reached(fast::Sweep& sweep) try {
  return sweep.now().value();
} catch (const LimitExceeded&) {
  return sweep.schedule().time();
}

/// Runs the fast validator. A limit that it passes is given its place, and its time goes into
/// `why`.
Outcome finish(fast::Sweep& sweep, Explanation& why) {
  using Part = LimitExceededIn::Part;
  bool has_verdict = false;
  try {
    sweep.finish();
    has_verdict = true;
    return sweep.outcome();
  } catch (const LimitExceeded& limit) {
    const Real time = time_reached(sweep);
    why.failure = {FailureKind::unsupported, time};
    why.message = limit.what();
    if (!sweep.is_past_end()) why.message += ", at time " + brief(time);
    if (const auto* open = dynamic_cast<const Undecided*>(&limit);
        open != nullptr && open->topic == Undecided::Topic::comparison) {
      if (auto hint = fast::tolerance_that_settles(sweep)) why.hints.push_back(std::move(*hint));
    }
    if (dynamic_cast<const LimitExceededIn*>(&limit) != nullptr) throw;
    if (sweep.is_past_end())
      throw LimitExceededIn(why.text(), has_verdict ? Part::metric : Part::goal);
    const Index step = sweep.current_step();
    if (step == no_index) throw LimitExceeded(why.text());
    throw LimitExceededIn(why.text(), Part::step, step);
  }
}

Diagnostic remark_at(Diagnostic place, Diagnostic::Kind kind, std::string message) {
  place.kind = kind;
  place.message = std::move(message);
  return place;
}

Outcome reference_outcome(Engine engine, const Task& task, const Plan& plan,
                          const Options& options) {
  if (engine == Engine::all) {
    Outcomes outcomes = run_engines(task, plan, options);
    if (outcomes.agree()) return std::move(outcomes.state);
    throw EnginesDisagree("the engines disagree\n" + describe(outcomes, task));
  }
  const reference::GroundPlan ground = reference::ground(task, plan);
  return engine == Engine::state ? reference::judge_by_states(ground, options)
                                 : reference::judge_by_happenings(ground, options);
}

Options options_of(const Settings& settings) {
  Options options{settings.equal_snaps,
                  non_negative(settings.duration_tolerance, "the duration tolerance"),
                  non_negative(settings.epsilon, "epsilon"),
                  non_negative(settings.numeric_tolerance, "the numeric tolerance"),
                  settings.same_time,
                  settings.hold_after};
  if (settings.time_step.empty()) return options;
  const Rational step = non_negative(settings.time_step, "the time step");
  if (step == 0) throw std::invalid_argument("the time step must be above 0");
  options.discretisation = discretisation_of(settings.conventions, step);
  return options;
}

/// `valid` if no diagnostic is an error. If `strict`, warnings are first made errors.
Verdict verdict_on_files(Diagnostics& diagnostics, bool strict) {
  Verdict verdict = Verdict::valid;
  for (Diagnostic& diagnostic : diagnostics) {
    if (strict && diagnostic.kind == Diagnostic::Kind::warning) {
      diagnostic.kind = Diagnostic::Kind::error;
    }
    if (diagnostic.kind == Diagnostic::Kind::error) verdict = std::max(verdict, Verdict::malformed);
    if (diagnostic.kind == Diagnostic::Kind::unsupported) verdict = Verdict::unsupported;
  }
  return verdict;
}

Task task_of(Input domain, std::optional<Input> problem, Diagnostics& diagnostics,
             ProblemPlaces& places, Conventions conventions) {
  const Slips slips = conventions == Conventions::enhsp ? Slips::forgiven : Slips::refused;
  if (problem) {
    return read_task(std::move(domain), std::move(*problem), diagnostics, &places, Cycles::refused,
                     slips)
        .value_or(Task{});
  }
  return {read_domain(std::move(domain), diagnostics, slips).value_or(Domain{}), {}};
}

/// Loads it. A hint is not worth a second copy of a large file.
bool is_small(Input& input) {
  constexpr std::size_t most_bytes = std::size_t{1} << 20U;
  load(input);
  return input.bytes && input.bytes->size() <= most_bytes;
}

void add_notes(Validation& validation, std::vector<std::string> notes) {
  Result& result = validation.result;
  if (!result.failure) {
    result.notes = std::move(notes);
    return;
  }
  std::vector<std::string>& hints = validation.explanation.hints;
  hints.insert(hints.begin(), notes.begin(), notes.end());
  result.failure->message = validation.explanation.text();
}

}  // namespace

Validator::Validator(Input domain, std::optional<Input> problem, const Settings& settings)
    : settings_(settings), options_(options_of(settings)), domain_name_(domain.name) {
  std::optional<std::pair<Input, Input>> copies;
  if (problem && settings.conventions == Conventions::none && is_small(domain) &&
      is_small(*problem))
    copies = {domain, *problem};
  task_ = task_of(std::move(domain), std::move(problem), files_.diagnostics, places_,
                  settings.conventions);
  files_.verdict = verdict_on_files(files_.diagnostics, settings.strict);
  if (!copies || files_.verdict != Verdict::malformed) return;
  Settings theirs = settings;
  theirs.conventions = Conventions::enhsp;
  forgiving_ =
      std::make_unique<Validator>(std::move(copies->first), std::move(copies->second), theirs);
  if (forgiving_->files().verdict != Verdict::valid) forgiving_.reset();
}

Result Validator::check_files() const {
  Result result = files_;
  if (result.verdict != Verdict::valid) return result;
  for (std::string& caveat : caveats_of(task_))
    result.diagnostics.push_back(remark_at({.file = domain_name_, .message = {}},
                                           Diagnostic::Kind::warning, std::move(caveat)));
  return result;
}

Validation Validator::validate(Input plan) const {
  const std::string name = plan.name;
  const std::optional<Input> copy =
      forgiving_ && is_small(plan) ? std::optional(plan) : std::nullopt;
  Validation validation{files_};
  Result& result = validation.result;
  Provenance provenance;
  validation.plan = plan_reader_.read(std::move(plan), result.diagnostics, &provenance);
  validation.options = options_for(provenance);
  if (verdict_on_files(result.diagnostics, settings_.strict) == Verdict::valid) {
    std::optional<Plan> written;
    if (const auto& how = validation.options.discretisation)
      validation.plan = as_meant(*(written = validation.plan), settings_.conventions, how->step);
    std::optional<Outcome> outcome = judge_within_limits(validation, name);
    if (outcome || provenance.conventions != Conventions::none) {
      const Plan& steps = written ? *written : validation.plan.value();
      add_notes(validation, other_readings({&task_, &steps, validation.options,
                                            settings_.conventions, std::move(outcome)},
                                           provenance));
    }
  } else if (copy && provenance.conventions == Conventions::enhsp) {
    const bool is_valid = forgiving_->validate(*copy).result.verdict == Verdict::valid;
    result.notes.push_back(is_valid
                               ? conventions_accept(Conventions::enhsp) +
                                     "; what makes the difference is that it reads undeclared "
                                     "functions and arguments of any type"
                               : "ENHSP's conventions read the files, but do not accept the plan");
  }
  if (const Verdict files = verdict_on_files(result.diagnostics, settings_.strict);
      files != Verdict::valid) {
    result = {.verdict = files,
              .diagnostics = std::move(result.diagnostics),
              .notes = std::move(result.notes)};
  }
  return validation;
}

/// Nothing if there is no verdict, and then the diagnostics say why.
std::optional<Outcome> Validator::judge_within_limits(Validation& validation,
                                                      const std::string& name) const {
  const Diagnostic whole_plan{.file = name, .message = {}};
  const auto give_up = [&](const Diagnostic& place, std::string message) {
    validation.result.diagnostics.push_back(
        remark_at(place, Diagnostic::Kind::unsupported, std::move(message)));
  };
  try {
    return judge(validation);
  } catch (const LimitExceededIn& limit) {
    if (limit.part == LimitExceededIn::Part::step) {
      const Index line = validation.plan->steps[limit.step].line;
      give_up({.file = name, .line = line, .column = 1, .message = {}}, limit.what());
    } else if (limit.part == LimitExceededIn::Part::domain) {
      give_up({.file = domain_name_, .message = {}}, limit.what());
    } else if (limit.part == LimitExceededIn::Part::constraints) {
      give_up(places_.constraints, limit.what());
    } else {
      give_up(limit.part == LimitExceededIn::Part::goal ? places_.goal : places_.metric,
              limit.what());
    }
  } catch (const LimitExceeded& limit) {
    give_up(whole_plan, limit.what());
  } catch (const std::bad_alloc&) {
    give_up(whole_plan, "the plan is past the memory limit of this process");
  }
  return std::nullopt;
}

/// A setting that is given wins over the conventions, and those over the plan's file.
Options Validator::options_for(const Provenance& provenance) const {
  Options options = options_;
  const bool has_conventions = settings_.conventions != Conventions::none;
  if (options.same_time == SameTime::by_notation)
    options.same_time = has_conventions ? SameTime::ordered : provenance.same_time;
  if (has_conventions && !options.discretisation)
    options.discretisation = discretisation_of(settings_.conventions, provenance.time_step);
  return options;
}

Outcome Validator::judge(Validation& validation) const {
  const Plan& plan = validation.plan.value();
  const Options& options = validation.options;
  // Equal snap actions are told by their expansions.
  const bool shares =
      settings_.engine == Engine::fast && options.equal_snaps == EqualSnaps::distinct;
  check_expansion(task_, plan, shares ? Quantifiers::shared : Quantifiers::expanded_for_each_step);
  std::optional<Outcome> outcome;
  if (settings_.engine != Engine::fast) {
    try {
      outcome = reference_outcome(settings_.engine, task_, plan, options);
    } catch (const LimitExceeded&) {
      // The references keep no places, so the fast validator is asked where it meets the limit.
      fast::Sweep sweep(task_, plan, options);
      finish(sweep, validation.explanation);
      throw;
    }
  }

  // Only the fast validator can put a failure into words. It never changes a reference's answer.
  if (!outcome || !outcome->valid()) {
    fast::Sweep sweep(task_, plan, options);
    Outcome own = finish(sweep, validation.explanation);
    if (!outcome) outcome = std::move(own);
    if (sweep.blame() && sweep.blame()->failure == outcome->failure) {
      validation.explanation = fast::explain_with_hints(sweep);
    } else if (!outcome->valid()) {
      validation.explanation.message = "the fast validator does not see this; try --engine all";
    }
  }

  Result& result = validation.result;
  if (outcome->fails_as(FailureKind::unsupported)) {
    const Explanation& why = validation.explanation;
    if (!outcome->failure->time)
      throw LimitExceededIn(why.text(), LimitExceededIn::Part::constraints);
    if (why.steps.empty()) throw LimitExceeded(why.text());
    throw LimitExceededIn(why.text(), LimitExceededIn::Part::step, why.steps.front());
  }
  if (const std::optional<Failure>& failure = outcome->failure) {
    result.exact = validation.explanation.is_exact;
    result.verdict = Verdict::invalid;
    result.failure = {std::string(name_of(failure->kind)), text_of(failure->time),
                      validation.explanation.text()};
    return std::move(*outcome);
  }
  result.verdict = Verdict::valid;
  result.makespan = outcome->makespan.str();
  result.metric = text_of(outcome->metric);
  result.exact = outcome->makespan.is_rational() && outcome->metric.value_or(0).is_rational() &&
                 outcome->separation.value_or(0).is_rational();
  result.violations = std::move(outcome->violations);
  result.separation = text_of(outcome->separation);
  if (task_.problem.metric && !outcome->metric) {
    result.diagnostics.push_back(remark_at(places_.metric, Diagnostic::Kind::warning,
                                           "the metric is unknown: it needs a fluent with no "
                                           "value, or divides by zero, or has no real value"));
  }
  return std::move(*outcome);
}

}  // namespace snapcheck
