// Rewrites that put a task in another way, and keep its meaning for the steps of the plan.

#include <sstream>

#include "execution/ranges.hpp"
#include "fuzz/rewrite/parts.hpp"
#include "oracle/case/features.hpp"
#include "pddl/print.hpp"
#include "pddl/strata.hpp"

namespace snapcheck::fuzz {
namespace {

void nest_long_sums(Case& example) {
  const auto nest = [](Arithmetic& arithmetic) {
    auto& [op, operands] = arithmetic;
    if (operands.size() <= 2) return;
    Expression last = std::move(operands.back());
    operands.pop_back();
    Expression rest{Arithmetic{op, std::exchange(operands, {})}};
    operands.push_back(std::move(rest));
    operands.push_back(std::move(last));
  };
  for_each<Arithmetic>(example.task.domain, nest);
  for_each<Comparison>(example.task.problem,
                       [&](Comparison& each) { for_each<Arithmetic>(each, nest); });
}

void subtract_from_zero(Case& example) {
  const auto subtract = [](Arithmetic& arithmetic) {
    if (arithmetic.op != Operator::negate) return;
    arithmetic.op = Operator::subtract;
    arithmetic.operands.insert(arithmetic.operands.begin(), {Rational(0)});
  };
  for (Action& action : example.task.domain.actions) {
    if (!action.durative) continue;
    for_each<Update>(action, [&](Update& update) { for_each<Arithmetic>(update, subtract); });
  }
  if (example.task.problem.metric) for_each<Arithmetic>(*example.task.problem.metric, subtract);
}

/// The heads of the rules keep their types.
void widen_derived_eithers(Subject& subject) {
  Domain& domain = subject.example.task.domain;
  for (const Rule& rule : domain.rules) {
    for (Variable& parameter : domain.predicates[rule.predicate].parameters) {
      if (parameter.type.size() > 1) parameter.type = {object_type};
      subject.writing.style.drop(Form::either_of_one);
    }
  }
}

void flatten_event_conditions(Subject& subject) {
  const Domain& domain = subject.example.task.domain;
  const auto has_two = [](const Action& each) { return each.parameters.size() > 1; };
  if (std::ranges::none_of(domain.events, has_two) &&
      std::ranges::none_of(domain.processes, has_two))
    return;
  subject.writing.style.drop(Form::redundant_and);
  subject.writing.style.drop(Form::nested_connectives);
}

void join_constraint_foralls(Subject& subject) {
  const Task& task = subject.example.task;
  const auto has_three = [](const auto& part) { return part.variables.size() > 2; };
  if (has<Constraint>(task, has_three) || has<SoftConstraint>(task, has_three))
    subject.writing.style.drop(Form::nested_quantifiers);
}

/// The metric then counts them by that name.
void name_timed_preferences(Case& example) {
  Task& task = example.task;
  std::string name = "unnamed";
  const auto avoid = [&](const auto& soft) {
    if (soft.name.starts_with(name)) name = soft.name + "_";
  };
  for_each<Preference>(task, avoid);
  for_each<SoftConstraint>(task, avoid);
  for (Action& action : task.domain.actions) {
    for (Preference& preference : action.preferences) {
      if (action.durative && preference.name.empty()) preference.name = name;
    }
  }
  std::optional<Metric>& metric = task.problem.metric;
  if (metric && has<Preference>(task, [&](const Preference& each) { return each.name == name; })) {
    metric->value = {Arithmetic{metric->minimize ? Operator::add : Operator::subtract,
                                {metric->value, {IsViolated{name}}}}};
  }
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

void copy_rules_for_constraints(Case& example) {
  Domain& domain = example.task.domain;
  const std::vector<bool> of_constraints =
      derived_in(domain, domain.constraints, example.task.problem.constraints);
  const std::vector<bool> of_steps = derived_in(domain, domain.actions);
  const auto is_shared = [&](const Rule& rule) {
    return of_constraints[rule.predicate] && of_steps[rule.predicate];
  };
  if (std::ranges::none_of(domain.rules, is_shared)) return;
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
  for_each<Constraints>(example.task, [&](Constraints& each) { for_each<Atom>(each, redirect); });
}

void fill_empty_event_conditions(Case& example) {
  for_each_autonomous(example.task.domain, [](Action& action) {
    if (action.start.precondition.empty()) action.start.precondition = {constant(true)};
  });
}

void split_quantified_processes(Case& example) {
  std::vector<Action>& processes = example.task.domain.processes;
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
}

/// A parameter is bound if a basic atom among the conjuncts names it. The atom that is added is
/// true of all objects that fit.
void bind_event_parameters(Case& example) {
  Domain& domain = example.task.domain;
  const std::vector<bool> is_derived = derived_predicates(domain);
  execution::Ranges ranges(example.task);
  for_each_autonomous(domain, [&](Action& action) {
    Condition& precondition = action.start.precondition;
    for (Index i = 0; i < action.parameters.size(); ++i) {
      const bool is_bound = std::ranges::any_of(precondition, [&](const Formula& part) {
        const auto* atom = std::get_if<Atom>(&part.node);
        return atom != nullptr && contains(atom->arguments, Term::variable(i)) &&
               !is_derived[atom->symbol];
      });
      if (is_bound) continue;
      const Index symbol = count_of(domain.predicates);
      domain.predicates.push_back({"fits-parameter-" + std::to_string(symbol), {{"x"}}});
      precondition.push_back({Atom{symbol, {Term::variable(i)}}});
      for (const Index object : ranges.of(action.parameters[i].type))
        example.task.problem.initial.atoms.push_back({symbol, {Term::object(object)}});
    }
  });
}

void add_first_action(Case& example) {
  Domain& domain = example.task.domain;
  if (domain.actions.empty() && !domain.is_autonomous())
    domain.actions.emplace_back().name = "unused-action";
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

void strip_plan_text(Subject& subject) {
  std::optional<CaseText>& text = subject.writing.own_text;
  std::istringstream lines(text ? text->plan : "");
  for (std::string line; std::getline(lines, line);) {
    if (is_bare_step(line)) continue;
    text->plan = print_plan(subject.example.task, subject.example.plan);
    return;
  }
}

/// The bounds that are added hold of every step.
void close_duration_intervals(Case& example) {
  Rational beyond = 1;
  for (const Step& step : example.plan.steps)
    beyond = std::max(beyond, step.duration.value_or(0).floor() + 1);
  for (Action& action : example.task.domain.actions) {
    std::vector<DurationBound>& bounds = action.start.bounds;
    const auto lacks = [&](Comparator op) {
      return std::ranges::count(bounds, op, &DurationBound::op) == 0;
    };
    if (!action.durative || !lacks(Comparator::equal)) continue;
    if (lacks(Comparator::at_least)) bounds.push_back({Comparator::at_least, {Rational(0)}});
    if (lacks(Comparator::at_most)) bounds.push_back({Comparator::at_most, {beyond}});
  }
}

/// Where a formula is unknown, joining could change the kind of failure. So it is left to tasks
/// whose fluents have values.
void join_always_constraints(Case& example) {
  std::vector<Constraint>& all = example.task.problem.constraints.hard;
  const auto is_always = [](const Constraint& each) { return each.op == Modality::always; };
  if (all.empty() || (all.size() == 1 && all.front().variables.empty()) ||
      !std::ranges::all_of(all, is_always) ||
      oracle::features_of(example.task).has(oracle::Feature::undefined_fluents))
    return;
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
}

/// It does so if only a quantifier, an object of the problem or an equality needs that type.
void mention_object_type(Case& example) {
  const auto has_object_type = [](const auto& part) {
    const Type root{object_type};
    return has<Variable>(part, [&](const Variable& each) { return each.type == root; }) ||
           has<Object>(part, [&](const Object& each) { return contains(each.types, root); });
  };
  Domain& domain = example.task.domain;
  const bool is_known = has_object_type(domain.predicates) || has_object_type(domain.functions) ||
                        has_object_type(domain.constants) ||
                        std::ranges::any_of(domain.actions, has_object_type, &Action::parameters);
  if (is_known || !(has_object_type(example.task) || has<Equality>(example.task))) return;
  std::string name = "any-object";
  while (std::ranges::count(domain.predicates, name, &Signature::name) > 0) name += '_';
  domain.predicates.push_back({name, {{"x"}}});
}

}  // namespace

std::vector<Rewrite> restatements() {
  return {
      {"nest-long-sums", "Makes (+ a b c) into (+ (+ a b) c), but in the metric", nest_long_sums},
      {"subtract-from-zero", "Makes (- a) into (- 0 a), in the metric and in durative updates",
       subtract_from_zero},
      {"add-first-action", "Gives a domain without actions one", add_first_action},
      {"widen-derived-eithers", "Declares derived predicates with object for either",
       widen_derived_eithers},
      {"name-timed-preferences", "Names the preferences of durative actions",
       name_timed_preferences},
      {"copy-rules-for-constraints", "Gives constraints copies of the rules that steps read too",
       copy_rules_for_constraints},
      {"join-constraint-foralls", "Writes one forall for three or more around a constraint",
       join_constraint_foralls},
      {"flatten-event-conditions", "Nests no and, if an event or a process has two parameters",
       flatten_event_conditions},
      {"fill-empty-event-conditions", "Gives each event and process a precondition",
       fill_empty_event_conditions},
      {"split-quantified-processes", "Gives each quantified rate a process of its own",
       split_quantified_processes},
      {"bind-event-parameters", "Has an atom name each parameter of an event or a process",
       bind_event_parameters},
      {"strip-plan-text", "Leaves nothing in a plan's file but its steps", strip_plan_text},
      {"close-duration-intervals", "Gives each duration an equation or both bounds",
       close_duration_intervals},
      {"join-always-constraints", "Makes one always of the problem's", join_always_constraints},
      {"mention-object-type", "Declares a predicate over the type object", mention_object_type},
  };
}

}  // namespace snapcheck::fuzz
