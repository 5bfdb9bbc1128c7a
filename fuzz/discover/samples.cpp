#include "fuzz/discover/samples.hpp"

#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using Text = const char*;

/// How a sample differs from the plainest one, in which `(go a)` gets to the goal and `(go b)`
/// cannot be taken.
struct Sketch {
  Text name;
  Text head = "";  ///< The sections before the predicates.
  Text type = "";  ///< Of every parameter.
  Text functions = "";
  Text parameters = "?x";
  Text duration = nullptr;    ///< With one, the action is durative.
  Text condition = "(p ?x)";  ///< It then stands at the start,
  Text other_conditions = "";
  Text effect = "(done)";  ///< and this at the end.
  Text other_effects = "";
  Text more = "";  ///< Further sections of the domain.
  Text objects = "a b";
  Text init = "";  ///< Besides `(p a)`.
  Text goal = "(done)";
  Text tail = "";  ///< Further sections of the problem.
  Text good = "(go a)";
  Text bad = "(go b)";
};

constexpr Text one = "(= ?duration 1)";
constexpr Text f = "(f ?x)";
constexpr Text values = "(= (f a) 2) (= (f b) 1)";
constexpr Text grow =
    "(:process grow :parameters () :precondition (r) :effect (increase (g) (* #t 1)))";

// clang-format off
constexpr auto sketches = std::to_array<Sketch>({
    {.name = "instantaneous-steps"},
    {.name = "durative-actions", .duration = one},
    {.name = "ill-formed-steps", .good = nullptr, .bad = "(fly a)"},
    {.name = "many-steps",
     .good = "(go a) (go a) (go a) (go a) (go a) (go a) (go a) (go a) (go a)"},
    {.name = "aliased-arguments", .parameters = "?x ?y", .good = "(go a a)", .bad = "(go b b)"},
    {.name = "repeated-effects", .effect = "(done) (done)"},
    {.name = "contradictory-effects", .effect = "(done) (not (done))"},
    {.name = "constants", .head = "(:constants c)", .condition = "(p ?x) (p c)", .init = "(p c)"},
    {.name = "types", .head = "(:types t)", .type = "- t", .objects = "a b - t"},
    {.name = "subtypes", .head = "(:types u - t)", .type = "- t", .objects = "a b - u"},
    {.name = "object-type", .head = "(:types t)", .objects = "a b - t"},
    {.name = "several-parents", .head = "(:types u - s u - t)", .type = "- t",
     .objects = "a b - u"},
    {.name = "either", .head = "(:types t u)", .type = "- (either t u)", .objects = "a - u b - t"},
    {.name = "redeclared-objects", .head = "(:types t u)", .type = "- t",
     .objects = "a - u a b - t"},
    {.name = "negation", .condition = "(not (q ?x))", .init = "(q b)"},
    {.name = "equality", .parameters = "?x ?y", .condition = "(p ?x) (= ?x ?y)", .good = "(go a a)",
     .bad = "(go a b)"},
    {.name = "disjunction", .condition = "(or (q ?x) (p ?x))"},
    {.name = "disjunction", .condition = "(imply (q ?x) (p ?x))", .init = "(q a) (q b)"},
    {.name = "empty-connectives", .condition = "(or (p ?x) (or))"},
    {.name = "quantifiers", .condition = "(exists (?y) (link ?x ?y))", .init = "(link a b)"},
    {.name = "quantifiers", .condition = "(forall (?y) (link ?x ?y))",
     .init = "(link a a) (link a b) (link b a)"},
    {.name = "conditional-effects", .condition = "(q ?x)", .effect = "(when (p ?x) (done))",
     .init = "(q a) (q b)"},
    {.name = "quantified-effects", .effect = "(done) (forall (?y) (q ?y))", .goal = "(q b)"},

    {.name = "action-costs", .functions = "(total-cost)",
     .effect = "(done) (increase (total-cost) 2)", .init = "(= (total-cost) 0)",
     .tail = "(:metric minimize (total-cost))"},
    {.name = "numeric-fluents", .functions = f, .condition = "(> (f ?x) 1)",
     .effect = "(done) (decrease (f ?x) 1)", .init = values},
    {.name = "numeric-fluents", .functions = f, .effect = "(assign (f ?x) (+ (f ?x) 3))",
     .init = values, .goal = "(>= (f a) 5)"},
    {.name = "decimals", .functions = f, .condition = "(> (f ?x) 1.5)", .init = values},
    {.name = "negative-numbers", .functions = f, .condition = "(> (f ?x) -1)",
     .init = "(= (f a) 2) (= (f b) -2)"},
    {.name = "big-numbers", .functions = f, .condition = "(> (f ?x) 1)",
     .init = "(= (f a) 4294967296) (= (f b) 0)"},
    {.name = "long-sums", .functions = f, .condition = "(> (+ (f ?x) 1 1) 3)", .init = values},
    {.name = "unary-minus", .functions = f, .condition = "(< (+ 1 (- (f ?x))) 0)", .init = values},
    {.name = "scaling", .functions = f, .effect = "(scale-up (f ?x) 2)", .init = values,
     .goal = "(>= (f a) 4)"},
    {.name = "undefined-fluents", .functions = f, .condition = "(> (f ?x) 1)",
     .init = "(= (f a) 2)"},
    {.name = "nonlinear-expressions", .functions = f, .condition = "(> (* (f ?x) (f ?x)) 1)",
     .effect = "(done) (decrease (f ?x) 1)", .init = values},
    {.name = "metric", .functions = f, .effect = "(done) (increase (f ?x) 1)", .init = values,
     .tail = "(:metric minimize (f a))"},
    {.name = "maximized-metric", .functions = f, .effect = "(done) (decrease (f ?x) 1)",
     .init = values, .tail = "(:metric maximize (f a))"},

    {.name = "mixed-actions", .duration = one,
     .more = "(:action rest :parameters (?x) :precondition (p ?x) :effect (q ?x))"},
    {.name = "zero-durations", .duration = "(= ?duration 0)", .good = "1: (go a) [0]",
     .bad = "1: (go b) [0]"},
    {.name = "fractions", .duration = one, .good = "1/3: (go a) [1]"},
    {.name = "tiny-gaps", .duration = one, .init = "(p b)",
     .good = "1: (go a) [1] 1.0005: (go b) [1]", .bad = ""},
    {.name = "duration-inequalities", .duration = "(and (>= ?duration 1) (<= ?duration 2))",
     .bad = "1: (go a) [3]"},
    {.name = "duration-expressions", .functions = f, .duration = "(= ?duration (f ?x))",
     .init = values, .good = "1: (go a) [2]", .bad = "1: (go a) [1]"},
    {.name = "changing-durations", .functions = f, .duration = "(= ?duration (f ?x))",
     .effect = "(done) (increase (f ?x) 1)", .init = values, .good = "1: (go a) [2]"},
    {.name = "bounds-at-end", .duration = "(at end (= ?duration 1))", .bad = "1: (go a) [2]"},
    {.name = "duration-in-effects", .functions = f, .duration = one,
     .effect = "(increase (f ?x) ?duration)", .init = values, .goal = "(>= (f a) 3)"},
    {.name = "effects-across-time", .duration = one, .condition = "(q ?x)", .effect = "",
     .other_effects = "(when (at start (p ?x)) (at end (done)))", .init = "(q a) (q b)"},
    {.name = "timed-literals", .duration = one, .condition = "(q ?x)", .init = "(at 2 (q a))",
     .good = "3: (go a) [1]", .bad = "1: (go a) [1]"},
    {.name = "timed-fluents", .functions = f, .duration = one, .condition = "(> (f ?x) 2)",
     .init = "(= (f a) 0) (= (f b) 0) (at 2 (= (f a) 3))", .good = "3: (go a) [1]",
     .bad = "1: (go a) [1]"},

    {.name = "derived-predicates", .condition = "(q ?x)", .more = "(:derived (q ?x) (p ?x))"},
    {.name = "recursive-rules", .condition = "(q ?x)",
     .more = "(:derived (q ?x) (p ?x)) (:derived (q ?x) (and (q ?x) (p ?x)))"},
    {.name = "strata", .condition = "(link ?x ?x)",
     .more = "(:derived (q ?x) (not (p ?x))) (:derived (link ?x ?y) (not (q ?x)))"},
    {.name = "constraints", .effect = "(done) (not (q ?x))", .init = "(p b) (q a) (q b)",
     .tail = "(:constraints (always (q b)))"},
    {.name = "domain-constraints", .effect = "(done) (not (q ?x))",
     .more = "(:constraints (always (r)))", .init = "(r)"},
    {.name = "operators-beyond-always", .effect = "(done) (q ?x)", .init = "(p b)",
     .tail = "(:constraints (sometime (q a)))"},
    {.name = "deadlines", .duration = one, .tail = "(:constraints (within 3 (done)))",
     .bad = "5: (go a) [1]"},
    {.name = "preferences", .goal = "(done) (preference w (q a))",
     .tail = "(:metric minimize (is-violated w))"},
    {.name = "preferences-across-time", .duration = one,
     .other_conditions = "(preference w (and (at start (q ?x)) (at end (q ?x))))"},
    {.name = "continuous-effects", .functions = f, .duration = one,
     .other_effects = "(increase (f ?x) (* #t 2))", .init = values, .goal = "(> (f a) 3)"},
    {.name = "nonlinear-change", .functions = "(f ?x) (g)", .duration = one,
     .other_effects = "(increase (f ?x) (* #t 2)) (increase (g) (* #t (f ?x)))",
     .init = "(= (f a) 2) (= (f b) 1) (= (g) 0)", .goal = "(> (g) 2)"},
    {.name = "feedback", .functions = f, .duration = one,
     .other_effects = "(increase (f ?x) (* #t (f ?x)))", .init = values, .goal = "(> (f a) 5)"},
    {.name = "elementary-functions", .functions = f, .condition = "(> (sqrt (f ?x)) 1.2)",
     .init = values},
    {.name = "events", .effect = "(r)",
     .more = "(:event ring :parameters () :precondition (r) :effect (and (done) (not (r))))"},
    {.name = "processes", .functions = "(g)", .condition = "(p ?x) (> (g) 1)", .more = grow,
     .init = "(r) (= (g) 0)", .good = "3: (go a)", .bad = "0.5: (go a)"},
    {.name = "end-marker", .functions = "(g)", .more = grow, .init = "(r) (= (g) 0)",
     .goal = "(done) (> (g) 4)", .good = "1: (go a) 5: @PlanEND", .bad = "1: (go a) 3: @PlanEND"},
});
// clang-format on

std::string action_of(const Sketch& sketch) {
  const std::string head = formatted("go :parameters ({} {})", sketch.parameters, sketch.type);
  if (sketch.duration == nullptr) {
    return formatted("(:action {} :precondition (and {}) :effect (and {}))", head, sketch.condition,
                     sketch.effect);
  }
  return formatted(
      "(:durative-action {} :duration {} :condition (and (at start (and {})) {}) "
      ":effect (and (at end (and {})) {}))",
      head, sketch.duration, sketch.condition, sketch.other_conditions, sketch.effect,
      sketch.other_effects);
}

/// A step without a time gets the next one, and a duration of 1 if it needs one.
Plan plan_of(std::string text, const Task& task) {
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == ' ' && (text[i - 1] == ']' || (text[i - 1] == ')' && text[i + 1] != '[')))
      text[i] = '\n';
  }
  Diagnostics ignored;
  Plan plan = PlanReader(task).read({"plan", std::move(text)}, ignored).value();
  for (Step& step : plan.steps) {
    if (step.action == 0 && task.domain.actions.front().durative && !step.duration)
      step.duration = 1;
  }
  return plan;
}

Sample sample_of(const Sketch& sketch) {
  const std::string domain = formatted(
      "(define (domain sample) {0} (:predicates (p ?x {1}) (q ?x {1}) (link ?x ?y {1}) (r) (done)) "
      "(:functions {2}) {3} {4})",
      sketch.head, sketch.type, sketch.functions, action_of(sketch), sketch.more);
  const std::string problem = formatted(
      "(define (problem tiny) (:domain sample) (:objects {}) (:init (p a) {}) (:goal (and {})) {})",
      sketch.objects, sketch.init, sketch.goal, sketch.tail);
  Sample sample{sketch.name, oracle::read_case({domain, problem, ""}).value().task, {}, {}};
  if (sketch.good != nullptr) sample.good = plan_of(sketch.good, sample.task);
  sample.bad = plan_of(sketch.bad, sample.task);
  return sample;
}

void space_out(Plan& plan) {
  for (Step& step : plan.steps) {
    step.start *= 2;
    step.duration = 1;
  }
}

}  // namespace

const std::vector<Sample>& samples() {
  static const std::vector<Sample> all = [] {
    std::vector<Sample> made;
    std::ranges::transform(sketches, std::back_inserter(made), sample_of);
    return made;
  }();
  return all;
}

Sample made_durative(Sample sample) {
  if (oracle::is_temporal(sample.task)) return sample;
  Action& action = sample.task.domain.actions.front();
  action.durative = true;
  action.start.bounds.push_back({Comparator::equal, {Rational(1)}});
  if (sample.good) space_out(*sample.good);
  space_out(sample.bad);
  return sample;
}

}  // namespace snapcheck::fuzz
