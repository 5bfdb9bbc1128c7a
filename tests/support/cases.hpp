#pragma once

#include <gtest/gtest.h>

#include "oracle/case/case_folder.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck {

/// A domain with the types car, bike and vehicle, the predicates (p) (q) (r) (on ?x) and the
/// functions (f) (g) (size ?x), and a problem with the objects a b - car and c - bike.
struct Sketch {
  std::string actions;
  std::string init{};
  std::string plan{};
  std::string goal = "(and)";
  std::string more_problem{};
};

/// Throws if it is not well-formed.
Case case_of(const Sketch& sketch);

/// An instantaneous action without parameters.
std::string action(std::string_view name, std::string_view precondition, std::string_view effect);
/// A durative action without parameters.
std::string durative(std::string_view name, std::string_view condition, std::string_view effect,
                     std::string_view duration = "(>= ?duration 0)");

std::string process(std::string_view name, std::string_view precondition, std::string_view effect);
std::string event(std::string_view name, std::string_view precondition, std::string_view effect);

/// The engines' common outcome. The test fails if they differ.
Outcome outcome_of(const Sketch& sketch, const Options& options = {});
/// Its summary, such as "invalid: goal".
std::string verdict_of(const Sketch& sketch, const Options& options = {});

Rational number(std::string_view text);
std::string text_of(const Case& example);
std::filesystem::path source_path(std::string_view name);

void PrintTo(const Rational& value, std::ostream* out);
void PrintTo(const Real& value, std::ostream* out);
void PrintTo(const Case& example, std::ostream* out);

}  // namespace snapcheck
