#pragma once

#include <span>

#include "pddl/read/name_table.hpp"
#include "pddl/read/source.hpp"
#include "pddl/requirements.hpp"
#include "pddl/task.hpp"
#include "pddl/type_order.hpp"

namespace snapcheck {

/// Words of the Source, such as the arguments of an atom.
using Words = SmallVector<std::string_view, 6>;

/// Knows what the names of one file mean: the declarations, and the variables in scope. It checks
/// each use, and after an error returns a stand-in so that reading can go on; such a tree is never
/// used. Every name is a view into the Source.
class Resolver {
 public:
  struct Names {
    NameTable types;
    NameTable objects;
    NameTable predicates;
    NameTable functions;
  };

  /// Which of `?duration` and `total-time` an expression may use.
  enum class Context : std::uint8_t { plain, durative_action, metric };

  /// The domain's types must be complete. Its other declarations, and `objects`, may still grow.
  Resolver(Source& source, const Domain& domain, std::vector<Object>& objects, Names names,
           Requirements allowed);

  Source& source() { return *source_; }
  Names& names() { return names_; }
  Context context() const { return context_; }
  void set_context(Context context) { context_ = context; }

  /// Warns, once, if the flag has not been declared.
  void require(Requirement requirement, std::string_view place);
  Requirements allowed() const { return allowed_; }

  Type type(const Words& alternatives);
  void expect_objects(std::size_t count);
  void declare_object(std::string_view name, const Type& type);

  /// Brings a variable into scope, until leave().
  Variable enter(std::string_view name, const Type& type);
  void leave(std::size_t variables);
  Index variables_in_scope() const { return count_of(scope_); }
  /// Its position in the scope, or no_index.
  Index variable_named(std::string_view name) const;

  /// `parameter` is what it is an argument for, if anything.
  Term term(std::string_view name, const Variable* parameter);
  Atom atom(std::string_view name, const Words& terms);
  Fluent fluent(std::string_view name, const Words& terms);

 private:
  struct Bound {
    std::string_view name;
    Type type;
    Index shadowed;
  };

  Terms arguments(std::string_view name, const Words& terms, const Signature& signature);
  void report_undeclared(std::string_view name, std::string_view kind);

  Source* source_;
  const Domain* domain_;
  std::vector<Object>* objects_;
  Names names_;
  Requirements allowed_;
  TypeOrder order_;
  Context context_ = Context::plain;
  std::vector<Bound> scope_;
  boost::unordered_flat_map<std::string_view, Index, std::hash<std::string_view>> innermost_;
};

}  // namespace snapcheck
