#pragma once

// A domain while its problem is being read. The two files complete each other: the domain may name
// objects that the problem declares, and the problem may name further types.

#include <map>

#include "pddl/read/name_table.hpp"
#include "pddl/read/source.hpp"
#include "pddl/read/suggest.hpp"
#include "pddl/requirements.hpp"
#include "pddl/task.hpp"

namespace snapcheck {

/// An object that an action names, but the domain does not declare. It becomes a constant, which
/// has no type until the problem gives it one.
struct BorrowedObject {
  struct Use {
    std::string_view place;
    Type needed;
  };

  Index constant;
  Suggestion among_variables;  ///< Those in scope at its first use.
  std::vector<Use> uses{};     ///< The first for each type that is needed.
};

/// All views are into the Sources of the two files, which must outlive it.
struct DeclaredDomain {
  Domain domain;
  Requirements allowed;  ///< By the flags, or already warned about.
  NameTable types;
  NameTable objects;
  NameTable predicates;
  NameTable functions;
  NameTable derived;  ///< The predicates that have a rule.
  NameTable preferences;
  std::vector<BorrowedObject> borrowed;  ///< The last of the constants.
  /// For each type that is tested like a predicate, the predicate that was made for it.
  std::map<Index, Index> type_tests;
  bool forgives_slips = false;
};

/// Gives each borrowed object its types, checks its uses, and reports on it in the domain's file.
/// Without a problem, it is taken to have the types that its uses need.
void settle_borrowed(DeclaredDomain& declared, const Problem* problem, Source& source);

/// Adds to the initial state the atoms that say which objects have the types that are tested.
void add_type_atoms(const DeclaredDomain& declared, Problem& problem);

/// An error, or a warning if slips are forgiven.
void report_slip(const DeclaredDomain& declared, Source& source, std::string_view place,
                 std::string message, Diagnostic::Topic topic);

/// The message for an argument of the wrong type.
std::string type_mismatch(std::string_view name, const Type& given, const Type& needed,
                          const Domain& domain);

}  // namespace snapcheck
