#include "pddl/read/problem_reader.hpp"

#include "pddl/read/constraint_reader.hpp"
#include "pddl/read/definition.hpp"
#include "pddl/read/init_reader.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;
using ProblemDefinition = Definition<Syntax::ProblemFileContext>;

ProblemDefinition parse_problem(Source& source) {
  return {FileKind::problem, source, definition_tokens(FileKind::problem, source),
          &Syntax::problemFile};
}

/// A section that may stand once. Null if it is missing or broken.
const Syntax::ProblemSectionContext* single(const ProblemDefinition& definition, TokenKind kind,
                                            Source& source) {
  const Syntax::ProblemSectionContext* found = nullptr;
  std::string_view seen;
  for (const auto* section : definition.sections()) {
    if (kind_of(section->key) != kind) continue;
    if (!seen.empty()) {
      const std::string_view key = text_of(section->key);
      if (seen == text_of(*section)) {
        source.warn(key, formatted("the problem has {} twice, both the same", key));
      } else {
        source.error(key, formatted("the problem has {} twice", key));
      }
    }
    seen = text_of(*section);
    if (!is_broken(*section)) found = section;
  }
  if (seen.empty() && kind == GOAL) source.error(definition.name(), "the problem has no :goal");
  return found;
}

/// Returns whether no section was broken.
bool read_init(const ProblemDefinition& definition, Problem& problem, InitReader& init) {
  bool is_whole = true;
  for (const auto* section : definition.sections()) {
    if (kind_of(section->key) != INIT) continue;
    is_whole = is_whole && !is_broken(*section);
    if (is_broken(*section)) continue;
    if (problem.initial.atoms.empty()) problem.initial.atoms.reserve(count_lists(section->facts));
    init.read(section->facts, std::nullopt);
  }
  return is_whole;
}

}  // namespace

ProblemAndPlaces read_problem(Source& source, DeclaredDomain& declared) {
  const ProblemDefinition definition = parse_problem(source);
  const Domain& domain = declared.domain;
  ProblemAndPlaces result;
  Problem& problem = result.problem;
  problem.name = definition.name();
  problem.objects = domain.constants;
  if (const auto* section = single(definition, FOR_DOMAIN, source)) {
    if (const std::string_view name = text_of(section->name); name != domain.name) {
      source.warn(name, formatted("the problem is for domain {}, but the domain is {}",
                                  quoted_name(name), quoted_name(domain.name)));
    }
  }

  for (const auto* section : definition.sections(REQUIREMENTS)) {
    declared.allowed = declared.allowed | read_requirements(section->flags, source);
  }
  Resolver resolver(source, declared, problem.objects);
  for (const auto* section : definition.sections(OBJECTS)) read_objects(*section->names, resolver);
  InitReader init(resolver, problem);
  const bool init_is_whole = read_init(definition, problem, init);
  if (const auto* section = single(definition, GOAL, source)) {
    result.goal = text_of(section->key);
    read_condition(*section->goal, problem.goal, resolver,
                   {&problem.preferences, &Preference::at_end});
  }
  for (const auto* section : definition.sections(CONSTRAINTS)) {
    result.constraints = text_of(section->key);
    read_constraints(section->key, section->constraints, problem.constraints, resolver);
  }
  if (const auto* section = single(definition, METRIC, source)) {
    result.metric = text_of(section->key);
    resolver.set_context(Resolver::Context::metric);
    problem.metric = {kind_of(section->direction) == MINIMIZE,
                      read_expression(*section->value, resolver)};
  }
  // Only now is it known which types the goal tests.
  if (init_is_whole) init.finish(definition.name());
  return result;
}

void check_problem_syntax(Source& source) { parse_problem(source); }

}  // namespace snapcheck
