#include "pddl/read/problem_reader.hpp"

#include "pddl/read/resolver.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

class InitReader {
 public:
  InitReader(Resolver& resolver, Problem& problem) : resolver_(&resolver), problem_(&problem) {}

  /// `time` is that of the `(at TIME ...)` around the fact, if any.
  void fact(Item list, const std::optional<Rational>& time) {
    const Item head = list.head();
    switch (head.kind()) {
      case NAME:
        (time ? timed(*time).adds : problem_->initial.atoms).push_back(resolver_->atom(list));
        break;
      case NOT:
        if (time) {
          timed(*time).deletes.push_back(resolver_->atom(head.next()));
        } else {
          denied_.try_emplace(resolver_->atom(head.next()), list.text());
        }
        break;
      case EQUALS: value(head.next(), time); break;
      case AT: timed_fact(head, time); break;
      case AND:
        source().warn(head.text(), "standard PDDL has no 'and' in :init");
        for (const Item part : head.next()) fact(part, time);
        break;
      default: break;
    }
  }

  void finish(const Domain& domain, Item place) {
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
      source().warn(place.text(), "(total-cost) has no initial value; it starts at 0");
      problem_->initial.values.push_back({total_cost, 0});
    }
  }

 private:
  Source& source() { return resolver_->source(); }

  Effects& timed(const Rational& time) {
    problem_->timed_literals.push_back({time, {}});
    return problem_->timed_literals.back().effect;
  }

  void timed_fact(Item at, const std::optional<Rational>& outer) {
    resolver_->require(Requirement::timed_initial_literals, at);
    const Rational time = resolver_->number(at.next());
    if (outer) source().error(at.text(), "this fact already has a time");
    if (time < 0) source().error(at.next().text(), "a timed literal cannot come before time 0");
    fact(at.next().next(), time);
  }

  void value(Item name, const std::optional<Rational>& time) {
    const std::size_t errors = source().errors();
    Fluent fluent = resolver_->fluent(name);
    Rational number = resolver_->number(name.next());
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
      source().error(name.text(), formatted("this fluent has two values, {} and {}",
                                            values[entry->second].value.str(), number.str()));
    }
  }

  Resolver* resolver_;
  Problem* problem_;
  boost::unordered_flat_map<Fluent, Index, ApplicationHash> given_;
  boost::unordered_flat_map<Atom, std::string_view, ApplicationHash> denied_;
};

/// The content of a section that may stand once, unless it is missing or broken.
std::optional<Item> single(const Definition& definition, TokenKind kind, Source& source) {
  std::optional<Item> content;
  std::string_view seen;
  for (const Item section : definition.sections()) {
    const Item key = section.head();
    if (key.kind() != kind) continue;
    const std::string twice = formatted("the problem has {} twice", key.text());
    if (seen == section.text()) {
      source.warn(key.text(), twice + ", both the same");
    } else if (!seen.empty()) {
      source.error(key.text(), twice);
    }
    seen = section.text();
    if (!section.is_broken()) content = key.next();
  }
  if (seen.empty() && kind == GOAL) {
    source.error(definition.name().text(), "the problem has no :goal");
  }
  return content;
}

}  // namespace

Problem read_problem(const Definition& definition, const DeclaredDomain& declared, Source& source) {
  const Domain& domain = declared.domain;
  Problem problem;
  problem.name = definition.name().text();
  problem.objects = domain.constants;
  if (const auto name = single(definition, FOR_DOMAIN, source);
      name && name->text() != domain.name) {
    source.warn(name->text(), formatted("the problem is for domain {}, but the domain is {}",
                                        quoted_name(name->text()), quoted_name(domain.name)));
  }

  const Requirements allowed =
      declared.allowed | read_requirements(definition.contents(REQUIREMENTS), source);
  Resolver resolver(source, domain, problem.objects,
                    {NameTable(domain.types), NameTable(domain.constants),
                     NameTable(domain.predicates), NameTable(domain.functions)},
                    allowed);
  for (const Item section : definition.contents(OBJECTS)) resolver.declare_objects(section);

  InitReader init(resolver, problem);
  bool is_whole = true;
  for (const Item section : definition.sections()) {
    if (section.head().kind() != INIT) continue;
    const Item facts = section.head().next();
    is_whole = is_whole && !section.is_broken();
    if (section.is_broken()) continue;
    if (problem.initial.atoms.empty()) problem.initial.atoms.reserve(facts.count());
    for (const Item fact : facts) init.fact(fact, std::nullopt);
  }
  if (is_whole) init.finish(domain, definition.name());

  if (const auto goal = single(definition, GOAL, source)) resolver.conjoin(problem.goal, *goal);
  if (const auto direction = single(definition, METRIC, source)) {
    resolver.set_context(Resolver::Context::metric);
    problem.metric = {direction->kind() == MINIMIZE, resolver.expression(direction->next())};
  }
  return problem;
}

}  // namespace snapcheck
