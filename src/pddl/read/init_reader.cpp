#include "pddl/read/init_reader.hpp"

#include "pddl/read/keywords.hpp"
#include "support/format.hpp"

namespace snapcheck {

using enum TokenKind;

void InitReader::read(const std::vector<Syntax::FactContext*>& facts,
                      const std::optional<Rational>& time) {
  for_each_list(facts, &Syntax::fact, [&](const Syntax::FactContext& fact) { read(fact, time); });
}

void InitReader::read(const Syntax::FactContext& fact, const std::optional<Rational>& time) {
  switch (kind_of(fact.head)) {
    case NAME:
      if (std::optional<Atom> atom = atom_of(fact, time.has_value())) {
        (time ? timed(*time).adds : problem_->initial.atoms).push_back(std::move(*atom));
      }
      break;
    case NOT:
      if (std::optional<Atom> atom = atom_of(*fact.denied, time.has_value()); atom && time) {
        timed(*time).deletes.push_back(std::move(*atom));
      } else if (atom) {
        denied_.try_emplace(std::move(*atom), text_of(fact));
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

/// Nothing if the fact is ignored.
template <typename Context>
std::optional<Atom> InitReader::atom_of(const Context& atom, bool is_timed) {
  const std::string_view name = text_of(atom.head);
  const Words terms = words_of(atom.terms);
  if (resolver_->declared().predicates.find(name) != no_index) {
    return resolver_->basic_atom(name, terms, is_timed ? "a timed literal" : ":init");
  }
  if (resolver_->tests_type(name, terms)) {
    return is_timed ? resolver_->atom(name, terms) : resolver_->tested_atom(name, terms);
  }
  if (is_ignored(name, "predicate")) return std::nullopt;
  return resolver_->atom(name, terms);
}

/// Whether the name is undeclared. Whatever read it would be an error, so its facts do not matter.
/// A misused keyword, or a function written as an atom or the reverse, is left to be an error.
bool InitReader::is_ignored(std::string_view name, std::string_view kind) {
  const DeclaredDomain& declared = resolver_->declared();
  if (declared.functions.find(name) != no_index || declared.predicates.find(name) != no_index) {
    return false;
  }
  if (declared.forgives_slips && kind == "function") return false;
  if (const auto keyword = find_keyword(name); keyword && !keyword->usage.empty()) return false;
  if (ignored_.declare(name).second) {
    Suggestion suggestion(name);
    if (source().shows_warnings()) {
      suggestion.among(kind == "predicate" ? declared.domain.predicates
                                           : declared.domain.functions);
    }
    source().warn(name, formatted("undeclared {} {} is ignored in :init{}", kind, quoted_name(name),
                                  suggestion.hint()));
  }
  return true;
}

Effects& InitReader::timed(const Rational& time) {
  problem_->timed_literals.push_back({time, {}});
  return problem_->timed_literals.back().effect;
}

void InitReader::read_timed(const Syntax::FactContext& fact, const std::optional<Rational>& outer) {
  resolver_->require(Requirement::timed_initial_literals, text_of(fact.head));
  const Rational time = read_number(fact.time, source());
  if (outer) source().error(text_of(fact.head), "this fact already has a time");
  if (time < 0) source().error(text_of(fact.time), "a timed literal cannot come before time 0");
  read(*fact.body, time);
}

void InitReader::read_value(const Syntax::FactContext& fact, const std::optional<Rational>& time) {
  const Value value{read_number(fact.value, source()), text_of(*fact.target)};
  if (const std::string_view name = text_of(fact.target->head); is_ignored(name, "function")) {
    Words key = words_of(fact.target->terms);
    key.push_back(name);
    if (!time) check_same(ignored_values_.try_emplace(key, value).first->second, value);
    return;
  }
  const std::size_t errors = source().errors();
  Fluent fluent = read_fluent(*fact.target, *resolver_);
  if (source().errors() > errors) return;
  if (time) {
    timed(*time).updates.push_back({Assignment::assign, std::move(fluent), {value.number}});
  } else if (const auto [entry, is_new] = given_.try_emplace(fluent, value); is_new) {
    problem_->initial.values.push_back({std::move(fluent), value.number});
  } else {
    check_same(entry->second, value);
  }
}

void InitReader::check_same(const Value& first, const Value& again) {
  if (first.number == again.number) return;
  const Diagnostic there = source().at(first.place);
  source().error(
      again.place,
      formatted("this fluent has two values, {} and {}; the first is on line {}, column {}",
                first.number.str(), again.number.str(), there.line, there.column));
}

void InitReader::finish(std::string_view place) {
  const DeclaredDomain& declared = resolver_->declared();
  add_type_atoms(declared, *problem_);
  if (!denied_.empty()) {
    for (const Atom& atom : problem_->initial.atoms) {
      if (const auto found = denied_.find(atom); found != denied_.end()) {
        source().warn(found->second, ":init also lists this atom as true, so it is true");
      }
    }
  }
  const Fluent total_cost{declared.functions.find("total-cost")};
  if (total_cost.symbol != no_index &&
      declared.domain.functions[total_cost.symbol].parameters.empty() &&
      !given_.contains(total_cost)) {
    source().warn(place, "(total-cost) has no initial value; it starts at 0");
    problem_->initial.values.push_back({total_cost, 0});
  }
}

}  // namespace snapcheck
