#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <span>

#include "pddl/read/declared_domain.hpp"
#include "pddl/type_order.hpp"

namespace snapcheck {

/// Words of the Source, such as the arguments of an atom.
using Words = SmallVector<std::string_view, 6>;

/// Knows what the names of one file mean: the declarations, and the variables in scope. It checks
/// each use, and after an error returns a stand-in so that reading can go on; such a tree is never
/// used. Every name is a view into the Source.
class Resolver {
 public:
  /// Which of `?duration` and `total-time` an expression may use.
  enum class Context : std::uint8_t { plain, durative_action, metric };

  /// The `:types` must have been read. `objects` are the domain's constants, or the problem's.
  Resolver(Source& source, DeclaredDomain& declared, std::vector<Object>& objects);

  Source& source() { return *source_; }
  const DeclaredDomain& declared() const { return *declared_; }
  /// What the file's powers have been multiplied out to so far.
  std::size_t& power_parts() { return power_parts_; }
  /// Counts variables that were copied to bring a `forall` into normal form. Throws StopReading
  /// past the limit.
  void count_copies(std::size_t count, std::string_view place);
  Context context() const { return context_; }
  void set_context(Context context) { context_ = context; }

  /// Warns, once, if the flag has not been declared.
  void require(Requirement requirement, std::string_view place);

  /// Declares those that are not declared yet, with a warning.
  Type type(const Words& alternatives);
  void expect_objects(std::size_t count);
  void declare_object(std::string_view name, const Type& type);

  /// Brings a variable into scope, until leave().
  Variable enter(std::string_view name, const Type& type);
  void leave(std::size_t variables);
  Index variables_in_scope() const { return count_of(scope_); }
  /// Its position in the scope, or no_index.
  Index variable_named(std::string_view name) const;

  /// `needed` is the type of the argument that it stands for.
  Term term(std::string_view name, const Type& needed = {object_type});
  Atom atom(std::string_view name, const Words& terms);
  /// An atom that is given its truth `by` something, such as "an effect", and so cannot be derived.
  Atom basic_atom(std::string_view name, const Words& terms, std::string_view by);
  /// An atom that is only read, so that its name may be that of a type too.
  Atom tested_atom(std::string_view name, const Words& terms);
  bool tests_type(std::string_view name, const Words& terms) const;
  Fluent fluent(std::string_view name, const Words& terms);

  void declare_preference(std::string_view name) { declared_->preferences.declare(name); }
  /// `keyword` is the word `is-violated`.
  IsViolated is_violated(std::string_view keyword, const Words& terms);

 private:
  struct Bound {
    std::string_view name;
    Type type;
    Index shadowed;
  };

  bool descends(Index type, Index ancestor) const;
  bool fits(const Type& type, const Type& needed) const;
  bool overlap(const Type& a, const Type& b) const;
  Suggestion among_variables(std::string_view name) const;
  Term variable(std::string_view name, const Type& needed);
  Term object(std::string_view name, const Type& needed);
  Term borrow(std::string_view name, const Type& needed);
  Terms arguments(std::string_view name, const Words& terms, const Signature& signature);
  void report_undeclared(std::string_view name, std::string_view kind);

  Source* source_;
  DeclaredDomain* declared_;
  Domain* domain_;
  std::vector<Object>* objects_;
  TypeOrder order_;
  Index ordered_types_;  ///< How many `order_` knows. Later ones are directly below `object`.
  std::size_t power_parts_ = 0;
  std::size_t copies_ = 0;
  Context context_ = Context::plain;
  std::vector<Bound> scope_;
  boost::unordered_flat_map<std::string_view, Index, std::hash<std::string_view>> innermost_;
};

}  // namespace snapcheck
