#include "tests/support/cases.hpp"

#include "api/engines.hpp"
#include "support/format.hpp"

namespace snapcheck {

Case case_of(const Sketch& sketch) {
  const std::string domain = formatted(
      "(define (domain d) (:types car bike - vehicle) (:predicates (p) (q) (r) (on ?x))"
      " (:functions (f) (g) (size ?x)) {})",
      sketch.actions);
  const std::string problem =
      formatted("(define (problem p) (:objects a b - car c - bike) (:init {}) (:goal {}) {})",
                sketch.init, sketch.goal, sketch.more_problem);
  Diagnostics diagnostics;
  std::optional<Case> example = oracle::read_case({"domain", domain}, {"problem", problem},
                                                  {"plan", sketch.plan}, diagnostics);
  std::string errors;
  for (const Diagnostic& diagnostic : diagnostics) errors += to_string(diagnostic);
  if (!example) throw std::invalid_argument(errors);
  return std::move(*example);
}

std::string action(std::string_view name, std::string_view precondition, std::string_view effect) {
  return formatted("(:action {} :precondition (and {}) :effect (and {}))", name, precondition,
                   effect);
}

std::string durative(std::string_view name, std::string_view condition, std::string_view effect,
                     std::string_view duration) {
  return formatted("(:durative-action {} :duration {} :condition (and {}) :effect (and {}))", name,
                   duration, condition, effect);
}

std::string process(std::string_view name, std::string_view precondition, std::string_view effect) {
  return formatted("(:process {} :precondition (and {}) :effect (and {}))", name, precondition,
                   effect);
}

std::string event(std::string_view name, std::string_view precondition, std::string_view effect) {
  return formatted("(:event {} :precondition (and {}) :effect (and {}))", name, precondition,
                   effect);
}

Outcome outcome_of(const Sketch& sketch, const Options& options) {
  const auto [task, plan] = case_of(sketch);
  const Outcomes outcomes = run_engines(task, plan, options);
  EXPECT_TRUE(outcomes.agree()) << describe(outcomes, task);
  return outcomes.fast;
}

std::string verdict_of(const Sketch& sketch, const Options& options) {
  return summary_of(outcome_of(sketch, options));
}

Rational number(std::string_view text) { return Rational::parse(text).value(); }

std::string text_of(const Case& example) {
  const oracle::CaseText text = oracle::print_case(example);
  return text.domain + text.problem + text.plan;
}

std::filesystem::path source_path(std::string_view name) {
  return std::filesystem::path(SNAPCHECK_SOURCE) / name;
}

void PrintTo(const Rational& value, std::ostream* out) { *out << value.str(); }
void PrintTo(const Real& value, std::ostream* out) { *out << value.str(); }
void PrintTo(const Case& example, std::ostream* out) { *out << text_of(example); }

}  // namespace snapcheck
