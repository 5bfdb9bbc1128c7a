#include "fuzz/targets/targets.hpp"

#include <sstream>

#include "api/engines.hpp"
#include "api/judge.hpp"
#include "execution/expansion.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/generator.hpp"
#include "fuzz/style/writing.hpp"
#include "semantics/induced.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

using oracle::CaseText;

void require(bool holds, const std::string& what) {
  if (!holds) throw Violation(what);
}

std::string text_of(Bytes input) { return {input.begin(), input.end()}; }

/// Reads the case, and checks that it prints and reads back, or else that there is an error.
std::optional<Case> check_reading(CaseText text) {
  Diagnostics diagnostics;
  std::optional<Case> example = oracle::read_case(std::move(text), diagnostics);
  const bool has_error = std::ranges::any_of(
      diagnostics, [](const Diagnostic& each) { return each.kind != Diagnostic::Kind::warning; });
  require(example.has_value() != has_error, "a case must come with no error, and no case with one");
  if (!example) return example;
  // Printed in full, a number may be past the limit on digits, and nested effects past that on
  // nesting.
  const CaseText printed = oracle::print_case(*example);
  const std::optional<Case> again = oracle::read_case(printed, diagnostics);
  require(again == example || (!again && !diagnostics.empty() &&
                               diagnostics.back().message.find(" limit of ") != std::string::npos),
          "printing and reading gave another case:\n" + printed.domain + printed.problem +
              printed.plan);
  return example;
}

void check_engines(const Case& example, const std::optional<Options>& other = {}) {
  const auto& [task, plan] = example;
  if (check_expansion(task, plan) > most_expansion) return;
  try {
    if (task.domain.is_autonomous()) check_pace(task, plan);
    const reference::GroundPlan ground = reference::ground(task, plan);
    require(is_induced(simplify_plan(ground), ground), "lemma 2: the sequence is not induced");
    for (const Options& options :
         {Options{}, other.value_or(Options{EqualSnaps::merged, {1, 1000}, {1, 2}})}) {
      const Outcomes outcomes = run_engines(task, plan, options);
      if (!outcomes.agree()) throw Violation("the engines disagree\n" + describe(outcomes, task));
      require(outcomes.fast.valid() || !explain(task, plan, options).message.empty(),
              "a failure has no message");
    }
  } catch (const LimitExceeded&) {
    return;
  }
}

void check_text(CaseText text) {
  if (const std::optional<Case> example = check_reading(std::move(text))) check_engines(*example);
}

CaseText reader_case(Bytes input) {
  CaseText text = split_files(input);
  if (text.problem.empty()) text.problem = "(define (problem p) (:goal (and)))";
  text.plan.clear();
  return text;
}

CaseText plan_case(Bytes input) {
  return {R"((define (domain ferry) (:requirements :typing :fluents :duration-inequalities)
  (:types car port) (:predicates (at ?c - car ?p - port) (calm)) (:functions (fuel))
  (:action wait :precondition (calm) :effect (increase (fuel) 1))
  (:durative-action sail :parameters (?c - car ?from ?to - port) :duration (<= ?duration (fuel))
    :condition (and (at start (at ?c ?from)) (over all (calm)))
    :effect (and (at start (not (at ?c ?from))) (at end (at ?c ?to)) (at end (decrease (fuel) ?duration))))))",
          R"((define (problem crossing) (:domain ferry) (:objects c - car a b - port)
  (:init (at c a) (calm) (= (fuel) 5)) (:goal (at c b))))",
          text_of(input)};
}

Family family_of(Bytes input) {
  Choices choices(input);
  return generate(choices, {});
}

CaseText engines_case(Bytes input) {
  const Family family = family_of(input);
  return write_case(family.task, family.plans.front(), family.reader_style.value_or(Style{}));
}

void check_choices(Bytes input) {
  const Family family = family_of(input);
  check_engines({family.task, family.plans.front()}, family.other_options);
  if (!family.reader_style) return;
  const auto misreading =
      reading_fault_in({family.task, family.plans.front()}, {*family.reader_style});
  require(!misreading, misreading.value_or(""));
}

std::vector<std::string> words_of(Bytes input) {
  std::istringstream stream(text_of(input));
  std::vector<std::string> words;
  for (std::string word; words.size() < 8 && stream >> word;) words.push_back(word);
  return words;
}

void check_laws(const Rational& a, const Rational& b) {
  const auto holds = [&](bool law, std::string_view name) {
    if (!law) throw Violation(formatted("{} fails for a = {}, b = {}", name, a.str(), b.str()));
  };
  holds((a + b) - b == a && a + b == b + a, "(a + b) - b = a");
  holds(b == 0 || (a / b) * b == a, "(a / b) * b = a");
  holds(a * (b + 1) == (a * b) + a, "a * (b + 1) = a * b + a");
  holds((a <=> b) == (a - b <=> 0) && (a == b) == (a - b == 0), "a < b when a - b < 0");
  holds(((a + b) - b).hash() == a.hash(), "equal numbers have one hash");
  holds(a.floor() <= a && a < a.floor() + 1 && (a * a.denominator()).denominator() == 1,
        "floor and denominator");
  holds(a >= b || a.to_double() <= b.to_double(), "rounding keeps the order");
  holds(Rational::parse(a.str()) == a, "printing and reading");
}

void check_numbers(Bytes input) {
  try {
    Rational running = 1;
    for (const std::string& word : words_of(input)) {
      const std::optional<Rational> number = Rational::parse(word);
      if (!number) continue;
      check_laws(*number, running);
      running = word.size() % 2 == 0 ? running + *number : running * *number;
    }
  } catch (const LimitExceeded&) {
    return;
  }
}

/// The numbers as the times and durations of a plan.
CaseText rational_case(Bytes input) {
  std::string plan;
  for (const std::string& word : words_of(input)) {
    plan += formatted("{0}: (sail c a b) [{0}]\n", word);
  }
  CaseText text = plan_case({});
  text.plan = plan;
  return text;
}

constexpr auto all = std::to_array<Target>({
    {"reader", [](Bytes input) { check_reading(reader_case(input)); }, reader_case},
    {"plan", [](Bytes input) { check_text(plan_case(input)); }, plan_case},
    {"rational", check_numbers, rational_case},
    {"roots", check_roots, roots_case},
    {"engines", check_choices, engines_case},
    {"pddl", [](Bytes input) { check_text(split_files(input)); }, split_files},
});

}  // namespace

CaseText split_files(Bytes input) {
  CaseText text;
  for (std::string* file : {&text.domain, &text.problem}) {
    const auto length = static_cast<std::size_t>(std::ranges::find(input, '\f') - input.begin());
    *file = text_of(input.first(length));
    input = input.subspan(std::min(length + 1, input.size()));
  }
  text.plan = text_of(input);
  return text;
}

std::span<const Target> targets() { return all; }

const Target& find_target(std::string_view name) {
  return all.at(
      static_cast<std::size_t>(std::ranges::find(all, name, &Target::name) - all.begin()));
}

}  // namespace snapcheck::fuzz
