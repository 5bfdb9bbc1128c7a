#include "pddl/read/problem_reader.hpp"

#include "pddl/read/definition.hpp"
#include "pddl/read/formula_reader.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;
using ProblemDefinition = Definition<Syntax::ProblemFileContext>;

class InitReader {
 public:
  InitReader(Resolver& resolver, Problem& problem) : resolver_(&resolver), problem_(&problem) {}

  /// `time` is that of the `(at TIME ...)` around the facts, if any.
  void read(const std::vector<Syntax::FactContext*>& facts, const std::optional<Rational>& time) {
    for_each_list(facts, &Syntax::fact, [&](const Syntax::FactContext& fact) { read(fact, time); });
  }

  void finish(const Domain& domain, std::string_view place) {
    if (!denied_.empty()) {
      for (const Atom& atom : problem_->initial.atoms) {
        if (const auto found = denied_.find(atom); found != denied_.end()) {
          source().warn(found->second, ":init also lists this atom as true, so it is true");
        }
      }
    }
    const Fluent total_cost{resolver_->names().functions.find("total-cost")};
    if (total_cost.symbol != no_index && domain.functions[total_cost.symbol].parameters.empty() &&
        !given_.contains(total_cost)) {
      source().warn(place, "(total-cost) has no initial value; it starts at 0");
      problem_->initial.values.push_back({total_cost, 0});
    }
  }

 private:
  Source& source() { return resolver_->source(); }

  void read(const Syntax::FactContext& fact, const std::optional<Rational>& time) {
    switch (kind_of(fact.head)) {
      case NAME:
        (time ? timed(*time).adds : problem_->initial.atoms).push_back(read_atom(fact, *resolver_));
        break;
      case NOT:
        if (time) {
          timed(*time).deletes.push_back(read_atom(*fact.denied, *resolver_));
        } else {
          denied_.try_emplace(read_atom(*fact.denied, *resolver_), text_of(fact));
        }
        break;
      case EQUALS: read_value(fact, time); break;
      case AT: read_timed(fact, time); break;
      case AND:
        source().warn(text_of(fact.head), "standard PDDL has no 'and' in :init");
        read(fact.parts, time);
        break;
      default: break;
    }
  }

  Effects& timed(const Rational& time) {
    problem_->timed_literals.push_back({time, {}});
    return problem_->timed_literals.back().effect;
  }

  void read_timed(const Syntax::FactContext& fact, const std::optional<Rational>& outer) {
    resolver_->require(Requirement::timed_initial_literals, text_of(fact.head));
    const Rational time = read_number(fact.time, source());
    if (outer) source().error(text_of(fact.head), "this fact already has a time");
    if (time < 0) source().error(text_of(fact.time), "a timed literal cannot come before time 0");
    read(*fact.body, time);
  }

  void read_value(const Syntax::FactContext& fact, const std::optional<Rational>& time) {
    const std::size_t errors = source().errors();
    Fluent fluent = read_fluent(*fact.target, *resolver_);
    Rational number = read_number(fact.value, source());
    if (source().errors() > errors) return;
    if (time) {
      timed(*time).updates.push_back({Assignment::assign, std::move(fluent), {std::move(number)}});
      return;
    }
    auto& values = problem_->initial.values;
    const auto [entry, is_new] = given_.try_emplace(fluent, count_of(values));
    if (is_new) {
      values.push_back({std::move(fluent), std::move(number)});
    } else if (values[entry->second].value != number) {
      source().error(text_of(*fact.target),
                     formatted("this fluent has two values, {} and {}",
                               values[entry->second].value.str(), number.str()));
    }
  }

  Resolver* resolver_;
  Problem* problem_;
  boost::unordered_flat_map<Fluent, Index, ApplicationHash> given_;
  boost::unordered_flat_map<Atom, std::string_view, ApplicationHash> denied_;
};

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

void read_init(const ProblemDefinition& definition, const Domain& domain, Problem& problem,
               Resolver& resolver) {
  InitReader init(resolver, problem);
  bool is_whole = true;
  for (const auto* section : definition.sections()) {
    if (kind_of(section->key) != INIT) continue;
    is_whole = is_whole && !is_broken(*section);
    if (is_broken(*section)) continue;
    if (problem.initial.atoms.empty()) problem.initial.atoms.reserve(count_lists(section->facts));
    init.read(section->facts, std::nullopt);
  }
  if (is_whole) init.finish(domain, definition.name());
}

}  // namespace

Problem read_problem(Source& source, const DeclaredDomain& declared) {
  const ProblemDefinition definition = parse_problem(source);
  const Domain& domain = declared.domain;
  Problem problem;
  problem.name = definition.name();
  problem.objects = domain.constants;
  if (const auto* section = single(definition, FOR_DOMAIN, source)) {
    if (const std::string_view name = text_of(section->name); name != domain.name) {
      source.warn(name, formatted("the problem is for domain {}, but the domain is {}",
                                  quoted_name(name), quoted_name(domain.name)));
    }
  }

  Requirements allowed = declared.allowed;
  for (const auto* section : definition.sections(REQUIREMENTS)) {
    allowed = allowed | read_requirements(section->flags, source);
  }
  Resolver resolver(source, domain, problem.objects,
                    {NameTable(domain.types), NameTable(domain.constants),
                     NameTable(domain.predicates), NameTable(domain.functions)},
                    allowed);
  for (const auto* section : definition.sections(OBJECTS)) read_objects(*section->names, resolver);
  read_init(definition, domain, problem, resolver);
  if (const auto* section = single(definition, GOAL, source)) {
    read_condition(*section->goal, problem.goal, resolver);
  }
  if (const auto* section = single(definition, METRIC, source)) {
    resolver.set_context(Resolver::Context::metric);
    problem.metric = {kind_of(section->direction) == MINIMIZE,
                      read_expression(*section->value, resolver)};
  }
  return problem;
}

void check_problem_syntax(Source& source) { parse_problem(source); }

}  // namespace snapcheck
