// The Resolver's part for terms, atoms and fluents.

#include "pddl/read/keywords.hpp"
#include "pddl/read/resolver.hpp"
#include "pddl/read/unsupported.hpp"
#include "support/format.hpp"

namespace snapcheck {

using Topic = Diagnostic::Topic;

Suggestion Resolver::among_variables(std::string_view name) const {
  Suggestion suggestion(name);
  for (const Bound& bound : scope_) suggestion.consider(bound.name);
  return suggestion;
}

Term Resolver::term(std::string_view name, const Type& needed) {
  return name.starts_with('?') ? variable(name, needed) : object(name, needed);
}

Term Resolver::variable(std::string_view name, const Type& needed) {
  const Index index = variable_named(name);
  if (index == no_index) {
    source_->error(
        name,
        "undeclared variable " + quoted_name(name) + among_variables(name).among(*objects_).hint(),
        Topic::undeclared_term);
    return {};
  }
  if (const Type& given = scope_[index].type; !fits(given, needed)) {
    const std::string mismatch = type_mismatch(name, given, needed, *domain_);
    if (overlap(given, needed)) {
      source_->warn(name, mismatch + "; the variable keeps its wider type");
    } else {
      report_slip(*declared_, *source_, name, mismatch, Topic::argument_type);
    }
  }
  return Term::variable(index);
}

Term Resolver::object(std::string_view name, const Type& needed) {
  const Index index = declared_->objects.find(name);
  if (index == no_index || (*objects_)[index].types.empty()) {
    if (objects_ == &domain_->constants) return borrow(name, needed);
    source_->error(
        name,
        "undeclared object " + quoted_name(name) + among_variables(name).among(*objects_).hint(),
        Topic::undeclared_term);
    return {};
  }
  const auto& types = (*objects_)[index].types;
  if (std::ranges::none_of(types, [&](const Type& type) { return fits(type, needed); })) {
    report_slip(*declared_, *source_, name, type_mismatch(name, types.front(), needed, *domain_),
                Topic::argument_type);
  }
  return Term::object(index);
}

Term Resolver::borrow(std::string_view name, const Type& needed) {
  std::vector<BorrowedObject>& borrowed = declared_->borrowed;
  const auto [index, is_new] = declared_->objects.declare(name);
  if (is_new) {
    objects_->emplace_back().name = name;
    borrowed.push_back({index, among_variables(name)});
  }
  auto& uses = borrowed[index - borrowed.front().constant].uses;
  if (std::ranges::find(uses, needed, &BorrowedObject::Use::needed) == uses.end()) {
    uses.push_back({name, needed});
  }
  return Term::object(index);
}

Terms Resolver::arguments(std::string_view name, const Words& terms, const Signature& signature) {
  const bool is_whole = terms.size() == signature.parameters.size();
  if (!is_whole) {
    source_->error(name,
                   formatted("{} takes {}, not {}", quoted_name(name),
                             counted(signature.parameters.size(), "argument"), terms.size()),
                   terms.size() < signature.parameters.size() ? Topic::too_few_arguments
                                                              : Topic::too_many_arguments);
  }
  Terms result;
  for (const std::string_view word : terms) {
    result.push_back(is_whole ? term(word, signature.parameters[result.size()].type) : term(word));
  }
  return result;
}

void Resolver::report_undeclared(std::string_view name, std::string_view kind) {
  const bool wants_predicate = kind == "predicate";
  std::string hint =
      Suggestion(name).among(wants_predicate ? domain_->predicates : domain_->functions).hint();
  if ((wants_predicate ? declared_->functions : declared_->predicates).find(name) != no_index) {
    hint = wants_predicate ? "; it is a function" : "; it is a predicate";
  } else if (wants_predicate && declared_->types.find(name) != no_index) {
    hint = "; it is a type, which can be tested of one object and never changes";
  } else if (const auto keyword = find_keyword(name); keyword && !keyword->usage.empty()) {
    hint = formatted("; the keyword is written {}", keyword->usage);
  }
  source_->error(name, formatted("undeclared {} {}{}", kind, quoted_name(name), hint),
                 wants_predicate ? Topic::undeclared_predicate : Topic::undeclared_function);
}

Atom Resolver::atom(std::string_view name, const Words& terms) {
  const Index symbol = declared_->predicates.find(name);
  if (symbol != no_index) return {symbol, arguments(name, terms, domain_->predicates[symbol])};
  report_undeclared(name, "predicate");
  return {};
}

Atom Resolver::basic_atom(std::string_view name, const Words& terms, std::string_view by) {
  if (declared_->derived.find(name) != no_index) {
    source_->error(name,
                   formatted("{} is a derived predicate, so only its rules can set it, not {}",
                             quoted_name(name), by));
  }
  return atom(name, terms);
}

bool Resolver::tests_type(std::string_view name, const Words& terms) const {
  return terms.size() == 1 && declared_->types.find(name) != no_index &&
         declared_->predicates.find(name) == no_index;
}

Atom Resolver::tested_atom(std::string_view name, const Words& terms) {
  if (!tests_type(name, terms)) return atom(name, terms);
  const auto [test, is_new] =
      declared_->type_tests.try_emplace(declared_->types.find(name), count_of(domain_->predicates));
  if (is_new) {
    Suggestion suggestion(name);
    if (source_->shows_warnings()) suggestion.among(domain_->predicates);
    source_->warn(name, formatted("undeclared predicate {} is taken for a test of that type{}",
                                  quoted_name(name), suggestion.hint()));
    domain_->predicates.push_back({std::string(name), {{"x"}}});
  }
  return {test->second, {term(terms.front())}};
}

Fluent Resolver::fluent(std::string_view name, const Words& terms) {
  const Index symbol = declared_->functions.find(name);
  if (symbol != no_index) return {symbol, arguments(name, terms, domain_->functions[symbol])};
  if (!terms.empty()) refuse_built_in(name, *source_);
  if (!declared_->forgives_slips || declared_->predicates.find(name) != no_index) {
    report_undeclared(name, "function");
    return {};
  }
  report_slip(*declared_, *source_, name, "undeclared function " + quoted_name(name),
              Topic::undeclared_function);
  declared_->functions.declare(name);
  domain_->functions.push_back({std::string(name), std::vector(terms.size(), Variable{"x"})});
  return fluent(name, terms);
}

IsViolated Resolver::is_violated(std::string_view keyword, const Words& terms) {
  if (context_ != Context::metric) {
    source_->error(keyword, "only the metric can count violations with 'is-violated'");
  } else if (terms.size() != 1) {
    source_->error(keyword, "'is-violated' takes the name of one preference");
  } else if (const std::string_view name = terms.front();
             declared_->preferences.find(name) == no_index) {
    Suggestion suggestion(name);
    for (const std::string_view other : declared_->preferences.names()) suggestion.consider(other);
    source_->error(name, "no preference has the name " + quoted_name(name) + suggestion.hint());
  }
  return {terms.empty() ? "" : std::string(terms.front())};
}

}  // namespace snapcheck
