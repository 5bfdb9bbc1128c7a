#include "oracle/causes/obstacles.hpp"

#include <sstream>

#include "execution/ranges.hpp"
#include "oracle/case/features.hpp"
#include "pddl/print.hpp"
#include "pddl/strata.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::oracle {
namespace {

using Plans = std::span<const Plan>;

/// (+ a b c) becomes (+ (+ a b) c). VAL reads the former in a metric.
bool remove_long_sums(Task& task, Plans /*plans*/) {
  bool has_removed = false;
  const auto nest = [&](Arithmetic& arithmetic) {
    auto& [op, operands] = arithmetic;
    if (operands.size() <= 2) return;
    Expression last = std::move(operands.back());
    operands.pop_back();
    Expression rest{Arithmetic{op, std::exchange(operands, {})}};
    operands.push_back(std::move(rest));
    operands.push_back(std::move(last));
    has_removed = true;
  };
  for_each<Arithmetic>(task.domain, nest);
  for_each<Comparison>(task.problem, [&](Comparison& each) { for_each<Arithmetic>(each, nest); });
  return has_removed;
}

/// (- a) becomes (- 0 a), in a metric and on the right side of a durative action's updates.
bool remove_late_unary_minus(Task& task, Plans /*plans*/) {
  bool has_removed = false;
  const auto subtract = [&](Arithmetic& arithmetic) {
    if (arithmetic.op != Operator::negate) return;
    arithmetic.op = Operator::subtract;
    arithmetic.operands.insert(arithmetic.operands.begin(), {Rational(0)});
    has_removed = true;
  };
  for (Action& action : task.domain.actions) {
    if (!action.durative) continue;
    for_each<Update>(action, [&](Update& update) { for_each<Arithmetic>(update, subtract); });
  }
  if (task.problem.metric) for_each<Arithmetic>(*task.problem.metric, subtract);
  return has_removed;
}

/// Declares with `object` each parameter of a derived predicate that has an `either`. The heads of
/// its rules keep their types.
bool remove_either_from_derived(Task& task, Plans /*plans*/) {
  bool has_removed = false;
  for (const Rule& rule : task.domain.rules) {
    for (Variable& parameter : task.domain.predicates[rule.predicate].parameters) {
      if (parameter.type.size() == 1) continue;
      parameter.type = {object_type};
      has_removed = true;
    }
  }
  return has_removed;
}

bool remove_either_of_one(Style& style, const Task& task) {
  const auto has_parameters = [](const Rule& rule) { return !rule.parameters.empty(); };
  if (!style.forms.has(Form::either_of_one) ||
      std::ranges::none_of(task.domain.rules, has_parameters)) {
    return false;
  }
  style.forms = style.forms - Forms{Form::either_of_one};
  return true;
}

bool join_foralls_of_constraints(Style& style, const Task& task) {
  bool has_three = false;
  const auto look_at = [&](const auto& part) {
    has_three = has_three || part.variables.size() > 2;
  };
  for_each<Constraint>(task, look_at);
  for_each<SoftConstraint>(task, look_at);
  if (!has_three || !style.forms.has(Form::nested_quantifiers)) return false;
  style.forms = style.forms - Forms{Form::nested_quantifiers};
  return true;
}

/// Gives a name to each preference of a durative action that has none, and counts it in the metric.
bool name_timed_preferences(Task& task, Plans /*plans*/) {
  std::string name = "unnamed";
  const auto avoid = [&](const auto& soft) {
    if (soft.name.starts_with(name)) name = soft.name + "_";
  };
  for_each<Preference>(task, avoid);
  for_each<SoftConstraint>(task, avoid);
  bool has_named = false;
  for (Action& action : task.domain.actions) {
    for (Preference& preference : action.preferences) {
      if (!action.durative || !preference.name.empty()) continue;
      preference.name = name;
      has_named = true;
    }
  }
  if (std::optional<Metric>& metric = task.problem.metric; metric && has_named) {
    metric->value = {Arithmetic{metric->minimize ? Operator::add : Operator::subtract,
                                {metric->value, {IsViolated{name}}}}};
  }
  return has_named;
}

/// For each predicate, whether it is derived and the parts read it, even through rules.
template <typename... Parts>
std::vector<bool> derived_in(const Domain& domain, const Parts&... parts) {
  const std::vector<bool> is_derived = derived_predicates(domain);
  std::vector<bool> is_read(is_derived.size());
  std::vector<Index> pending;
  const auto reach = [&](const Atom& atom) {
    if (!is_derived[atom.symbol] || is_read[atom.symbol]) return;
    is_read[atom.symbol] = true;
    pending.push_back(atom.symbol);
  };
  (for_each<Atom>(parts, reach), ...);
  while (!pending.empty()) {
    const Index predicate = pending.back();
    pending.pop_back();
    for (const Rule& rule : domain.rules) {
      if (rule.predicate == predicate) for_each<Atom>(rule, reach);
    }
  }
  return is_read;
}

/// If steps and constraints read one derived predicate, the constraints get copies of theirs.
bool copy_rules_for_constraints(Task& task, Plans /*plans*/) {
  Domain& domain = task.domain;
  if (domain.rules.empty()) return false;
  const std::vector<bool> of_constraints =
      derived_in(domain, domain.constraints, task.problem.constraints);
  const std::vector<bool> of_steps = derived_in(domain, domain.actions);
  const auto is_shared = [&](const Rule& rule) {
    return of_constraints[rule.predicate] && of_steps[rule.predicate];
  };
  if (std::ranges::none_of(domain.rules, is_shared)) return false;
  std::vector<Index> copies(domain.predicates.size());
  for (Index i = 0; i < copies.size(); ++i) {
    copies[i] = of_constraints[i] ? count_of(domain.predicates) : i;
    if (!of_constraints[i]) continue;
    Signature copy = domain.predicates[i];
    while (std::ranges::count(domain.predicates, copy.name, &Signature::name) > 0)
      copy.name += "-copy";
    domain.predicates.push_back(std::move(copy));
  }
  const auto redirect = [&](Atom& atom) { atom.symbol = copies[atom.symbol]; };
  for (Rule rule : std::vector(domain.rules)) {
    if (!of_constraints[rule.predicate]) continue;
    rule.predicate = copies[rule.predicate];
    for_each<Atom>(rule, redirect);
    domain.rules.push_back(std::move(rule));
  }
  for_each<Constraints>(task, [&](Constraints& section) { for_each<Atom>(section, redirect); });
  return true;
}

bool fill_empty_triggers(Task& task, Plans /*plans*/) {
  bool has_filled = false;
  for (std::vector<Action>* all : {&task.domain.processes, &task.domain.events}) {
    for (Action& action : *all) {
      if (!action.start.precondition.empty()) continue;
      action.start.precondition = {{Comparison{Comparator::equal, {Rational(0)}, {Rational(0)}}}};
      has_filled = true;
    }
  }
  return has_filled;
}

/// Gives each effect under a `forall` a process of its own, with those variables as parameters.
bool remove_foralls_in_processes(Task& task, Plans /*plans*/) {
  std::vector<Action>& processes = task.domain.processes;
  const std::size_t declared = processes.size();
  for (std::size_t i = 0; i < declared; ++i) {
    for (ContinuousEffect& effect : std::exchange(processes[i].continuous_effects, {})) {
      if (effect.variables.empty()) {
        processes[i].continuous_effects.push_back(std::move(effect));
        continue;
      }
      Action own = processes[i];
      own.name += "-part-" + std::to_string(processes.size());
      for_each<Term>(own.start, [&](Term& term) {
        if (term.is_variable() && term.index >= own.parameters.size())
          term.index += count_of(effect.variables);
      });
      append(own.parameters, std::exchange(effect.variables, {}));
      own.continuous_effects = {std::move(effect)};
      processes.push_back(std::move(own));
    }
  }
  return processes.size() > declared;
}

/// Has a new atom, true of all objects that fit, name each parameter of a process or an event that
/// no basic atom among the parts of its precondition does.
bool bind_trigger_parameters(Task& task, Plans /*plans*/) {
  Domain& domain = task.domain;
  if (!domain.is_autonomous()) return false;
  const std::vector<bool> is_derived = derived_predicates(domain);
  execution::Ranges ranges(task);
  const auto bind = [&](Action& action, Index position) {
    Condition& precondition = action.start.precondition;
    const bool is_bound = std::ranges::any_of(precondition, [&](const Formula& part) {
      const auto* atom = std::get_if<Atom>(&part.node);
      return atom != nullptr && contains(atom->arguments, Term::variable(position)) &&
             !is_derived[atom->symbol];
    });
    if (is_bound) return;
    const Index symbol = count_of(domain.predicates);
    domain.predicates.push_back({"fits-parameter-" + std::to_string(symbol), {{"x"}}});
    precondition.push_back({Atom{symbol, {Term::variable(position)}}});
    for (const Index object : ranges.of(action.parameters[position].type)) {
      task.problem.initial.atoms.push_back({symbol, {Term::object(object)}});
    }
  };
  for (std::vector<Action>* all : {&domain.processes, &domain.events}) {
    for (Action& action : *all) {
      for (Index i = 0; i < action.parameters.size(); ++i) bind(action, i);
    }
  }
  return domain.predicates.size() > is_derived.size();
}

bool add_first_action(Task& task, Plans /*plans*/) {
  if (!task.domain.actions.empty() || task.domain.is_autonomous()) return false;
  task.domain.actions.emplace_back().name = "unused-action";
  return true;
}

/// Blank, or `TIME: (NAME...) [DURATION]`, perhaps with a comment.
bool is_bare_step(std::string_view line) {
  line = line.substr(0, line.find(';'));
  const std::size_t open = line.find_first_not_of("0123456789.:- \t\r");
  if (open == std::string_view::npos) return true;
  const std::size_t close = line.find_first_of("()", open + 1);
  return line[open] == '(' && close != std::string_view::npos &&
         line.find_first_not_of("0123456789.[]- \t\r", close + 1) == std::string_view::npos;
}

/// Prints the plan anew if its file has more than steps in it, as a planner's log does.
bool remove_text_around_steps(CaseText& text, const Task& task, const Plan& plan) {
  std::istringstream lines(text.plan);
  for (std::string line; std::getline(lines, line);) {
    if (is_bare_step(line)) continue;
    text.plan = print_plan(task, plan);
    return true;
  }
  return false;
}

/// Makes each duration constraint an equation, or one lower and one upper bound, where it lacks
/// one. The bounds that are added hold of every step of the plans.
bool close_duration_intervals(Task& task, Plans plans) {
  Rational beyond = 1;
  for (const Plan& plan : plans) {
    for (const Step& step : plan.steps) {
      beyond = std::max(beyond, step.duration.value_or(0).floor() + 1);
    }
  }
  bool has_closed = false;
  for (Action& action : task.domain.actions) {
    std::vector<DurationBound>& bounds = action.start.bounds;
    const auto has = [&](Comparator op) {
      return std::ranges::count(bounds, op, &DurationBound::op) > 0;
    };
    if (!action.durative || has(Comparator::equal)) continue;
    has_closed = has_closed || !has(Comparator::at_least) || !has(Comparator::at_most);
    if (!has(Comparator::at_least)) bounds.push_back({Comparator::at_least, {Rational(0)}});
    if (!has(Comparator::at_most)) bounds.push_back({Comparator::at_most, {beyond}});
  }
  return has_closed;
}

/// Makes one `always` of those of the problem, with each `forall` inside it. Where a formula is
/// unknown, that could change the kind of failure, so it is left to tasks whose fluents have
/// values.
bool join_always_constraints(Task& task, Plans /*plans*/) {
  std::vector<Constraint>& all = task.problem.constraints.hard;
  const auto is_always = [](const Constraint& each) { return each.op == Modality::always; };
  if (all.empty() || (all.size() == 1 && all.front().variables.empty()) ||
      !std::ranges::all_of(all, is_always) || features_of(task).has(Feature::undefined_fluents)) {
    return false;
  }
  Constraint joined;
  for (Constraint& each : all) {
    if (each.variables.empty()) {
      append(joined.p, each.p);
    } else {
      joined.p.push_back(
          {Quantified{Quantifier::forall, std::move(each.variables), std::move(each.p)}});
    }
  }
  all = {std::move(joined)};
  return true;
}

/// unified-planning knows the type `object` only if a parameter or a constant has it. This adds an
/// unused predicate over it, where only a quantifier, an object of the problem or an equality of
/// two types needs it.
bool mention_object_type(Task& task, Plans /*plans*/) {
  const auto has_object_type = [](const auto& part) {
    bool is_found = false;
    walk(part, Overloaded{[&](const Variable& variable) {
                            is_found = is_found || variable.type == Type{object_type};
                          },
                          [&](const Object& object) {
                            is_found = is_found || contains(object.types, Type{object_type});
                          },
                          [](const auto&) {}});
    return is_found;
  };
  Domain& domain = task.domain;
  const bool is_known = has_object_type(domain.predicates) || has_object_type(domain.functions) ||
                        has_object_type(domain.constants) ||
                        std::ranges::any_of(domain.actions, has_object_type, &Action::parameters);
  bool is_needed = has_object_type(task);
  for_each<Equality>(task, [&](const Equality&) { is_needed = true; });
  if (is_known || !is_needed) return false;
  std::string name = "any-object";
  while (std::ranges::count(domain.predicates, name, &Signature::name) > 0) name += '_';
  domain.predicates.push_back({name, {{"x"}}});
  return true;
}

constexpr auto all = std::to_array<Obstacle>({
    {"long-sums", "val", remove_long_sums},
    {"unary-minus-misplaced", "val", remove_late_unary_minus},
    {"no-actions", "val", add_first_action},
    {"derived-either", "val", remove_either_from_derived, nullptr, remove_either_of_one},
    {"unnamed-timed-preference", "val", name_timed_preferences},
    {"derived-atoms-stale", "val", copy_rules_for_constraints},
    {"nested-constraint-foralls", "val", nullptr, nullptr, join_foralls_of_constraints},
    {"empty-trigger-refused", "val", fill_empty_triggers},
    {"forall-in-process", "val", remove_foralls_in_processes},
    {"unbound-trigger-parameter", "val", bind_trigger_parameters},
    {"plan-cut-short", "val", nullptr, remove_text_around_steps},
    {"one-sided-durations", "up", close_duration_intervals},
    {"several-always", "up", join_always_constraints},
    {"object-type-unknown", "up", mention_object_type},
});

}  // namespace

std::span<const Obstacle> obstacles() { return all; }

}  // namespace snapcheck::oracle
