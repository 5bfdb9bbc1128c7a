#include "pddl/print.hpp"

#include <array>
#include <span>

#include "pddl/requirements.hpp"
#include "pddl/writer.hpp"

namespace snapcheck {
namespace {

constexpr std::string_view at_start = "at start";
constexpr std::string_view over_all = "over all";
constexpr std::string_view at_end = "at end";

std::size_t size_of(const Effects& effects) {
  return effects.adds.size() + effects.deletes.size() + effects.updates.size();
}

/// How many parts to tell Writer::conjunction of. VAL reads an untimed update only inside an `and`.
std::size_t parts_in(std::size_t count, const Effects& effects, std::string_view time) {
  return time.empty() && !effects.updates.empty() ? count + 1 : count;
}

/// `(preference name ...)`, under its `forall`.
template <typename Soft, typename Body>
void write_preference(Writer& out, const Soft& soft, Body body) {
  out.for_all(soft.variables, [&] {
    out.open("preference");
    if (!soft.name.empty()) out.word(soft.name);
    body();
    out.close();
  });
}

/// A precondition or a goal, whose preferences have just the part `due`.
void write_untimed(Writer& out, const Condition& condition,
                   const std::vector<Preference>& preferences, Condition Preference::* due) {
  out.conjunction(condition.size() + preferences.size(), [&] {
    for (const Formula& formula : condition) out.write(formula);
    for (const Preference& each : preferences) {
      write_preference(out, each, [&] { out.write(each.*due); });
    }
  });
}

using TimedParts = std::array<std::pair<std::string_view, const Condition*>, 3>;

/// One timed part for each time, since unified-planning reads no `and` of them in a `when`.
void write_grouped(Writer& out, const TimedParts& parts) {
  const auto is_there = [](const auto& part) { return !part.second->empty(); };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(parts, is_there));
  if (count == 0) return out.timed(at_start, [&] { out.write(Condition{}); });
  out.conjunction(count, [&] {
    for (const auto& part : parts) {
      if (is_there(part)) out.timed(part.first, [&] { out.write(*part.second); });
    }
  });
}

void write_timed(Writer& out, const Action& action) {
  const Condition& first = action.start.precondition;
  const Condition& last = action.end.precondition;
  const std::size_t count = first.size() + action.invariant.size() + last.size();
  out.conjunction(count + action.preferences.size(), [&] {
    for (const Formula& formula : first) out.timed(at_start, [&] { out.write(formula); });
    for (const Formula& formula : action.invariant)
      out.timed(over_all, [&] { out.write(formula); });
    for (const Formula& formula : last) out.timed(at_end, [&] { out.write(formula); });
    for (const Preference& each : action.preferences) {
      write_preference(out, each, [&] {
        write_grouped(
            out,
            {{{at_start, &each.at_start}, {over_all, &each.over_all}, {at_end, &each.at_end}}});
      });
    }
  });
}

void write_conditional(Writer& out, const ConditionalEffect& effect, std::string_view time) {
  out.for_all(effect.variables, [&] {
    if (effect.has_condition()) {
      write_grouped(out.open("when"), {{{at_start, &effect.at_start},
                                        {over_all, &effect.over_all},
                                        {time, &effect.condition}}});
    }
    out.timed(time, [&] {
      out.conjunction(parts_in(size_of(effect.effects), effect.effects, time),
                      [&] { out.write(effect.effects, ""); });
    });
    if (effect.has_condition()) out.close();
  });
}

void write_continuous(Writer& out, const ContinuousEffect& effect) {
  out.for_all(effect.variables, [&] {
    const bool has_condition = !effect.at_start.empty();
    if (has_condition) out.open("when").timed(at_start, [&] { out.write(effect.at_start); });
    out.write(effect);
    if (has_condition) out.close();
  });
}

void write_duration(Writer& out, const Action& action) {
  const auto write = [&](const DurationBound& bound) {
    out.open(spelling(bound.op)).word("?duration").write(bound.value);
    out.close();
  };
  const std::size_t count = action.start.bounds.size() + action.end.bounds.size();
  out.conjunction(count, [&] {
    for (const DurationBound& bound : action.start.bounds) write(bound);
    for (const DurationBound& bound : action.end.bounds) out.timed(at_end, [&] { write(bound); });
  });
}

/// `key` opens the section, unless the action is durative.
void write_action(Writer& out, const Action& action, std::string_view key) {
  const auto& [name, parameters, durative, start, invariant, end, preferences, continuous] = action;
  out.line(2).open(durative ? ":durative-action" : key).word(name);
  out.word(":parameters").open().enter(parameters);
  out.close();
  if (durative) {
    write_duration(out.line(4).word(":duration"), action);
    write_timed(out.line(4).word(":condition"), action);
  } else {
    write_untimed(out.line(4).word(":precondition"), start.precondition, preferences,
                  &Preference::at_start);
  }

  const std::string_view first = durative ? at_start : "";
  const auto write_effects = [&](const Snap& snap, std::string_view time) {
    out.write(snap.effects, time);
    for (const auto& effect : snap.conditional_effects) write_conditional(out, effect, time);
  };
  const std::size_t count = size_of(start.effects) + start.conditional_effects.size() +
                            size_of(end.effects) + end.conditional_effects.size() +
                            continuous.size();
  out.line(4).word(":effect").conjunction(parts_in(count, start.effects, first), [&] {
    write_effects(start, first);
    for (const ContinuousEffect& effect : continuous) write_continuous(out, effect);
    write_effects(end, at_end);
  });
  out.leave(parameters);
  out.close();
}

void write_rule(Writer& out, const Rule& rule, const Domain& domain) {
  out.line(2).open(":derived").open(domain.predicates[rule.predicate].name).enter(rule.parameters);
  out.close().write(rule.body);
  out.leave(rule.parameters);
  out.close();
}

void write_constraints(Writer& out, const Constraints& constraints) {
  if (constraints.empty()) return;
  const auto write_each = [&](const std::vector<Constraint>& all) {
    for (const Constraint& each : all) out.for_all(each.variables, [&] { out.write(each); });
  };
  out.line(2).open(":constraints");
  out.conjunction(constraints.hard.size() + constraints.soft.size(), [&] {
    write_each(constraints.hard);
    for (const SoftConstraint& soft : constraints.soft) {
      write_preference(
          out, soft, [&] { out.conjunction(soft.parts.size(), [&] { write_each(soft.parts); }); });
    }
  });
  out.close();
}

void write_types(Writer& out, const Domain& domain) {
  if (domain.types.size() == 1) return;
  out.line(2).open(":types");
  for (Index type = 0; type < domain.types.size(); ++type) {
    const auto& [name, parents] = domain.types[type];
    if (parents.empty() && type != object_type) out.word(name).word("- object");
    for (const Index parent : parents) out.word(name).word("-").word(domain.types[parent].name);
  }
  out.close();
}

/// Each object with the types that `declared` has not given it.
void write_objects(Writer& out, std::string_view section, const std::vector<Object>& objects,
                   std::span<const Object> declared) {
  std::vector<std::pair<std::string_view, const Type*>> entries;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const std::size_t known = i < declared.size() ? declared[i].types.size() : 0;
    for (std::size_t j = known; j < objects[i].types.size(); ++j) {
      entries.emplace_back(objects[i].name, &objects[i].types[j]);
    }
  }
  if (entries.empty()) return;
  out.line(2).open(section);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const auto& [name, type] = entries[i];
    out.word(name);
    if (i + 1 == entries.size() || *entries[i + 1].second != *type) out.type(*type);
  }
  out.close();
}

void write_signatures(Writer& out, std::string_view section, const std::vector<Signature>& all) {
  if (all.empty()) return;
  out.line(2).open(section);
  for (const Signature& signature : all) {
    out.open(signature.name).enter(signature.parameters);
    out.close().leave(signature.parameters);
  }
  out.close();
}

template <typename Part>
std::string printed(const Part& part, const Task& task, const Binding& binding = {}) {
  Writer out(task, binding);
  out.write(part);
  return out.take();
}

}  // namespace

std::string print_domain(const Task& task) {
  const Domain& domain = task.domain;
  Writer out(task);
  out.open("define").open("domain").word(domain.name).close();
  out.line(2).open(":requirements").word(":strips");
  requirements_of(task).for_each([&](Requirement needed) { out.word(flag_of(needed)); });
  out.close();
  write_types(out, domain);
  write_objects(out, ":constants", domain.constants, {});
  write_signatures(out, ":predicates", domain.predicates);
  write_signatures(out, ":functions", domain.functions);
  write_constraints(out, domain.constraints);
  for (const Rule& rule : domain.rules) write_rule(out, rule, domain);
  for (const Action& action : domain.actions) write_action(out, action, ":action");
  for (const Action& process : domain.processes) write_action(out, process, ":process");
  for (const Action& event : domain.events) write_action(out, event, ":event");
  return out.close().line(0).take();
}

std::string print_problem(const Task& task) {
  const Problem& problem = task.problem;
  Writer out(task);
  out.open("define").open("problem").word(problem.name).close();
  out.open(":domain").word(task.domain.name).close();
  write_objects(out, ":objects", problem.objects, task.domain.constants);
  out.line(2).open(":init");
  for (const Atom& atom : problem.initial.atoms) out.write(atom);
  for (const auto& [fluent, value] : problem.initial.values) {
    out.open("=").write(fluent);
    out.word(value.str()).close();
  }
  for (const TimedLiteral& literal : problem.timed_literals) out.write(literal);
  write_untimed(out.close().line(2).open(":goal"), problem.goal, problem.preferences,
                &Preference::at_end);
  write_constraints(out.close(), problem.constraints);
  if (problem.metric) {
    out.line(2).open(":metric").word(problem.metric->minimize ? "minimize" : "maximize");
    out.write(problem.metric->value);
    out.close();
  }
  return out.close().line(0).take();
}

std::string print_plan(const Task& task, const Plan& plan) {
  std::string text;
  for (const Step& step : plan.steps) {
    text.append(step.start.str()).append(": ").append(print(step, task, plan));
    if (step.duration) text.append(" [").append(step.duration->str()).append("]");
    text += '\n';
  }
  if (plan.end) text.append(plan.end->str()).append(": @PlanEND\n");
  return text;
}

std::string print(const Type& type, const Domain& domain) {
  if (type.size() == 1) return domain.types[type.front()].name;
  std::string text = "(either";
  for (const Index alternative : type) text.append(" ").append(domain.types[alternative].name);
  return text + ")";
}

std::string print(const Step& step, const Task& task, const Plan& plan) {
  const auto name = [&](const auto& declared, Index index) -> const std::string& {
    return index < first_undeclared ? declared[index].name
                                    : plan.undeclared[index - first_undeclared];
  };
  std::string text = "(" + name(task.domain.actions, step.action);
  for (const Index object : step.arguments) {
    text.append(" ").append(name(task.problem.objects, object));
  }
  return text + ")";
}

std::string print(const Action& action, const Task& task, const Binding& arguments) {
  std::string text = "(" + action.name;
  for (const Index object : arguments) text.append(" ").append(task.problem.objects[object].name);
  return text + ")";
}

std::string print(const Atom& ground, const Task& task) { return printed(ground, task); }
std::string print(const Fluent& ground, const Task& task) { return printed(ground, task); }
std::string print(const TimedLiteral& literal, const Task& task) { return printed(literal, task); }

std::string print(const Formula& formula, const Task& task, const Binding& binding) {
  return printed(formula, task, binding);
}

std::string print(const Expression& expression, const Task& task, const Binding& binding) {
  return printed(expression, task, binding);
}

std::string print(const ContinuousEffect& effect, const Task& task, const Binding& binding) {
  return printed(effect, task, binding);
}

std::string print(const Constraint& constraint, const Task& task, const Binding& binding) {
  return printed(constraint, task, binding);
}

}  // namespace snapcheck
