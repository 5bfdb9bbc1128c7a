#include "pddl/read/declared_domain.hpp"

#include <span>

#include "pddl/print.hpp"
#include "pddl/type_order.hpp"
#include "support/format.hpp"

namespace snapcheck {

void settle_borrowed(DeclaredDomain& declared, const Problem* problem, Source& source) {
  if (declared.borrowed.empty()) return;
  Domain& domain = declared.domain;
  const TypeOrder order(domain.types);
  const auto own_constants = std::span(domain.constants).first(declared.borrowed.front().constant);
  for (const BorrowedObject& borrowed : declared.borrowed) {
    Object& constant = domain.constants[borrowed.constant];
    const std::string_view name = borrowed.uses.front().place;
    Suggestion suggestion = borrowed.among_variables;
    const std::string undeclared = "undeclared constant " + quoted_name(name);
    if (problem == nullptr) {
      for (const auto& use : borrowed.uses) constant.types.push_back(use.needed);
    } else {
      constant.types = problem->objects[borrowed.constant].types;
      if (constant.types.empty()) {
        source.error(name, undeclared + suggestion.among(problem->objects).hint(),
                     Diagnostic::Topic::undeclared_term);
        continue;
      }
    }
    if (source.shows_warnings()) suggestion.among(own_constants);
    source.warn(name, undeclared + " is taken for an object of the problem" + suggestion.hint());
    for (const auto& [place, needed] : borrowed.uses) {
      if (order.fits(constant, needed)) continue;
      report_slip(declared, source, place,
                  type_mismatch(place, constant.types.front(), needed, domain),
                  Diagnostic::Topic::argument_type);
    }
  }
}

void add_type_atoms(const DeclaredDomain& declared, Problem& problem) {
  if (declared.type_tests.empty()) return;
  const TypeOrder order(declared.domain.types);
  for (const auto& [type, predicate] : declared.type_tests) {
    for (Index object = 0; object < problem.objects.size(); ++object) {
      if (!order.fits(problem.objects[object], {type})) continue;
      problem.initial.atoms.push_back({predicate, {Term::object(object)}});
    }
  }
}

void report_slip(const DeclaredDomain& declared, Source& source, std::string_view place,
                 std::string message, Diagnostic::Topic topic) {
  if (declared.forgives_slips) return source.warn(place, message + "; ENHSP reads it all the same");
  source.error(place, std::move(message), topic);
}

std::string type_mismatch(std::string_view name, const Type& given, const Type& needed,
                          const Domain& domain) {
  return formatted("{} has type {}, but this argument needs type {}", quoted_name(name),
                   print(given, domain), print(needed, domain));
}

}  // namespace snapcheck
