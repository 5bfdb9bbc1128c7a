#include "fuzz/generate/rules.hpp"

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/strata.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// The last rule is tried with this many bodies, for one that the policy allows.
constexpr Index most_tries = 4;

bool suits(const Domain& domain, const Policy& policy) {
  const std::vector<Index> stratum = strata_of(domain);
  return std::ranges::all_of(dependencies_of(domain), [&](const Dependency& dependency) {
    const bool recurs =
        stratum[domain.rules[dependency.rule].predicate] == stratum[dependency.predicate];
    return dependency.is_negative ? !recurs && policy.has(strata)
                                  : !recurs || policy.has(recursive_rules);
  });
}

class RuleWriter {
 public:
  RuleWriter(Task& task, Choices& choices, const Policy& policy)
      : task_(&task), domain_(&task.domain), choices_(&choices), policy_(&policy), world_(task) {}

  Index declare(std::vector<Variable> parameters) {
    domain_->predicates.push_back({fresh_name("d", domain_->predicates), std::move(parameters)});
    return count_of(domain_->predicates) - 1;
  }

  /// If no body suits, the rule is left with a basic atom.
  void add_rule(Index predicate) {
    Action head;
    head.parameters = domain_->predicates[predicate].parameters;
    for (Variable& parameter : head.parameters) {
      if (!choices_->chance(40)) continue;
      const Type other = choose_type(*domain_, *choices_, *policy_);
      if (world_.ranges().order().fits(other, parameter.type)) parameter.type = other;
    }
    domain_->rules.push_back({predicate, head.parameters});
    Author author(world_, &head, *choices_, *policy_);
    Condition& body = domain_->rules.back().body;
    for (Index tries = 0; tries < most_tries; ++tries) {
      body.clear();
      for (Index count = choices_->between(1, 2); count > 0; --count) {
        conjoin(body, author.formula(choices_->below(policy_->depth + 1)));
      }
      if (suits(*domain_, *policy_)) return;
    }
    body = {{author.atom()}};
  }

  /// A basic relation that is a path through the objects, or a ring. Random rules seldom recur for
  /// more than a round or two.
  Index add_path() {
    const Index link = count_of(domain_->predicates);
    domain_->predicates.push_back({"link", {{"x"}, {"y"}}});
    Binding order;
    for (Index object = 0; object < task_->problem.objects.size(); ++object) {
      order.insert(order.begin() + choices_->below(order.size() + 1), object);
    }
    if (choices_->chance(30)) order.push_back(Index{order.front()});
    for (std::size_t i = 1; i < order.size(); ++i) {
      task_->problem.initial.atoms.push_back(
          {link, {Term::object(order[i - 1]), Term::object(order[i])}});
    }
    return link;
  }

  /// What holds of an object spreads back along the links.
  void add_closure(Index link) {
    const Index predicate = declare({{"x"}});
    add_rule(predicate);
    Condition step{{Atom{link, variables_up_to(2)}}, {Atom{predicate, {Term::variable(1)}}}};
    if (choices_->chance(50)) std::swap(step.front(), step.back());
    domain_->rules.push_back(
        {predicate, {{"x"}}, {{Quantified{Quantifier::exists, {{"y"}}, std::move(step)}}}});
  }

  /// Predicates that each rest on the next, round a ring and across it, with a way out at one or
  /// two. A validator that follows rules from the head meets them in an order that matters.
  void add_ring() {
    const Index first = count_of(domain_->predicates);
    const Index size = choices_->between(2, 4);
    const Index arity = choices_->below(std::min<Index>(policy_->most_arguments, 1) + 1);
    for (Index i = 0; i < size; ++i) declare(plain_variables(0, arity));
    const auto member = [&](Index i) {
      return Formula{Atom{first + (i % size), variables_up_to(arity)}};
    };
    for (Index i = 0; i < size; ++i) {
      Condition body{member(i + 1)};
      if (choices_->chance(30))
        body.insert(body.begin() + choices_->below(2), member(choices_->below(size)));
      if (body.size() > 1 && policy_->has(disjunction) && choices_->chance(60))
        body = {{Compound{Connective::disjunction, body}}};
      domain_->rules.push_back({first + i, plain_variables(0, arity), std::move(body)});
    }
    for (Index left = choices_->between(1, 2); left > 0; --left)
      add_rule(first + choices_->below(size));
  }

 private:
  Task* task_;
  Domain* domain_;
  Choices* choices_;
  const Policy* policy_;
  execution::World world_;  ///< Only for its types.
};

}  // namespace

void add_rules(Task& task, Choices& choices, const Policy& policy) {
  if (policy.derived_predicates == 0) return;
  Domain& domain = task.domain;
  RuleWriter writer(task, choices, policy);
  if (policy.has(recursive_rules) && policy.allows(quantifiers) && policy.most_arguments > 0 &&
      policy.objects <= 8 && choices.chance(40)) {
    writer.add_closure(writer.add_path());
  }
  if (policy.has(recursive_rules) && choices.chance(40)) writer.add_ring();
  for (Index i = 0; i < policy.derived_predicates; ++i) {
    const Index arity = choices.below(std::min<Index>(policy.most_arguments, 2) + 1);
    writer.add_rule(writer.declare(choose_variables(0, arity, domain, choices, policy)));
  }
  for (Index more = choices.below(policy.derived_predicates + 2); more > 0; --more) {
    writer.add_rule(choices.among(domain.rules).predicate);
  }
  for (std::size_t i = 1; i < domain.rules.size(); ++i) {
    std::swap(domain.rules[i], domain.rules[choices.below(i + 1)]);
  }
}

void add_cycle_through_negation(Domain& domain, Choices& choices) {
  Rule* rule = &choices.among(domain.rules);
  const Formula head{Atom{rule->predicate, variables_up_to(rule->parameters.size())}};
  const auto number = static_cast<Index>(rule - domain.rules.data());
  for (const Dependency& dependency :
       rule->parameters.empty() ? dependencies_of(domain) : std::vector<Dependency>()) {
    if (dependency.rule != number || !choices.chance(50)) continue;
    rule = &*std::ranges::find(domain.rules, dependency.predicate, &Rule::predicate);
    break;
  }
  rule->body.push_back(negated(head));
}

Formula behind_rule(Formula formula, const std::vector<Variable>& parameters, Domain& domain) {
  const Index predicate = count_of(domain.predicates);
  domain.predicates.push_back({fresh_name("d", domain.predicates), parameters});
  domain.rules.push_back({predicate, parameters});
  conjoin(domain.rules.back().body, std::move(formula));
  return {Atom{predicate, variables_up_to(parameters.size())}};
}

}  // namespace snapcheck::fuzz
