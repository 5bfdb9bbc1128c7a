#include "fuzz/style/restyle.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Form;

bool is_rule_or_action(const Node& section) {
  return section.head() == ":derived" || is_action(section);
}

void restyle_requirements(Node& section, Dice& dice) {
  std::vector<Node>& flags = section.items;
  const auto replace = [&](std::initializer_list<std::string_view> implied, const char* flag) {
    if (!dice.uses(other_requirements, 50)) return;
    if (std::erase_if(flags, [&](const Node& each) { return contains(implied, each.word); }) > 0) {
      flags.push_back({flag});
    }
  };
  // Not :durative-actions, which changes what VAL takes total-time for.
  for (const char* unused : {":equality", ":conditional-effects", ":fluents"}) {
    if (!contains(flags, Node{unused}) && dice.uses(other_requirements, 30))
      flags.push_back({unused});
  }
  replace({":fluents"}, ":numeric-fluents");
  replace({":existential-preconditions", ":universal-preconditions"}, ":quantified-preconditions");
  replace({":typing", ":equality", ":disjunctive-preconditions", ":quantified-preconditions",
           ":conditional-effects"},
          ":adl");
  if (dice.uses(other_requirements, 50)) std::erase(flags, Node{":strips"});
  dice.shuffle(other_requirements, section.parts());
}

void restyle_signatures(Node& section, Dice& dice) {
  for (Node& signature : section.parts()) restyle_variables(signature, 1, dice);
  dice.shuffle(shuffled_declarations, section.parts());
  if (section.head() != ":functions" || !dice.has(number_type)) return;
  for (std::size_t i = section.items.size(); i > 1; --i) {
    if (i < section.items.size() && !dice.uses(number_type)) continue;
    section.items.insert(section.items.begin() + static_cast<std::ptrdiff_t>(i),
                         {{"-"}, {"number"}});
  }
}

bool has_rule(const Node& domain, const Node& atom) {
  return std::ranges::any_of(domain.items, [&](const Node& section) {
    return section.head() == ":derived" && section.items[1].head() == atom.head();
  });
}

void restyle_init(Node& init, Node& domain, Dice& dice) {
  std::vector<Node>& facts = init.items;
  for (std::size_t i = 1, count = facts.size(); i < count; ++i) {
    // Two timed values of one fluent would interfere.
    if (facts[i].head() == "at") continue;
    if (facts[i].head() == "=") restyle_expression(facts[i].items[1], dice);
    if (dice.uses(repeated_facts, 30)) facts.push_back(facts[i]);
  }
  const Node* predicates = find_list(domain, ":predicates");
  for (std::size_t i = 1; predicates != nullptr && i < predicates->items.size(); ++i) {
    const Node& atom = predicates->items[i];
    if (atom.items.size() == 1 && dice.uses(negated_facts) && !contains(facts, atom) &&
        !has_rule(domain, atom)) {
      facts.push_back(list_of("not", atom));
    }
  }
  dice.shuffle(shuffled_declarations, init.parts());
  if (dice.has(and_in_init)) {
    facts.front().word = "and";
    init = list_of(":init", std::move(init));
  }
}

/// Adds the section if it is missing, before the first that must follow it.
void add_section(Node& file, Node section, std::initializer_list<std::string_view> later) {
  if (find_list(file, section.head()) != nullptr) return;
  const auto place = std::ranges::find_if(
      file.items, [&](const Node& other) { return contains(later, other.head()); });
  file.items.insert(place, std::move(section));
}

void add_sections(Node& domain, Node& problem, Dice& dice) {
  if (dice.uses(empty_sections)) {
    add_section(domain, list_of(":constants"),
                {":predicates", ":functions", ":constraints", ":derived", ":action",
                 ":durative-action", ":process", ":event"});
  }
  if (dice.uses(empty_sections))
    add_section(domain, list_of(":functions"),
                {":constraints", ":derived", ":action", ":durative-action", ":process", ":event"});
  if (dice.uses(empty_sections)) add_section(problem, list_of(":objects"), {":init"});
  if (dice.has(problem_requirements)) {
    add_section(problem, *find_list(domain, ":requirements"), {":objects", ":init"});
  }
  if (dice.has(length_section)) {
    problem.items.push_back(list_of(":length", list_of(":serial", Node{"9"})));
  }
}

void restyle_sections(Node& file, Node& domain, Dice& dice) {
  shadow_variables(file, dice);
  for (Node& section : file.parts()) {
    const std::string head(section.head());
    if (head == ":types" || head == ":constants" || head == ":objects")
      restyle_names(section, dice);
    if (head == ":predicates" || head == ":functions") restyle_signatures(section, dice);
    if (head == ":init") restyle_init(section, domain, dice);
    if (head == ":goal") restyle_condition(section.items[1], dice);
    if (head == ":constraints") restyle_constraint(section.items[1], dice);
    if (head == ":derived") {
      restyle_variables(section.items[1], 1, dice);
      restyle_condition(section.items[2], dice);
    }
    if (head == ":metric") restyle_expression(section.items[2], dice);
    if (is_action(section)) restyle_action(section, dice);
  }
}

}  // namespace

void restyle(Node& domain, Node& problem, Dice& dice) {
  Node& requirements = *find_list(domain, ":requirements");
  if (dice.has(explicit_object) && find_list(domain, ":types") == nullptr) {
    requirements.items.push_back({":typing"});
    add_object_types(domain);
    add_object_types(problem);
  }
  restyle_requirements(requirements, dice);
  restyle_sections(domain, domain, dice);
  restyle_sections(problem, domain, dice);
  add_sections(domain, problem, dice);
  dice.shuffle(
      shuffled_declarations,
      std::span(std::ranges::find_if(domain.items, is_rule_or_action), domain.items.end()));
  for (Node* file : {&domain, &problem}) {
    std::erase(file->items, list_of(":requirements"));
    dice.shuffle(shuffled_sections, file->parts().subspan(1));
  }
}

}  // namespace snapcheck::fuzz
