#pragma once

#include <optional>

#include "pddl/read/name_table.hpp"
#include "pddl/read/source.hpp"
#include "pddl/read/tokens.hpp"
#include "pddl/requirements.hpp"
#include "pddl/task.hpp"
#include "pddl/type_order.hpp"

namespace snapcheck {

/// Calls `declare(name, type)` for each name of a list such as `a b - t c`. The type is the item
/// after the dash, if there is one.
template <typename Declare>
void for_each_typed(Item list, Source& source, Declare declare) {
  for (Item group = list; !group.is_end();) {
    Item dash = group;
    while (!dash.is_end() && dash.kind() != TokenKind::MINUS) ++dash;
    if (group.kind() == TokenKind::MINUS) source.warn(group.text(), "no name has this type");
    const std::optional<Item> type = dash.is_end() ? std::nullopt : std::optional(dash.next());
    for (; !group.is_end() && group.kind() != TokenKind::MINUS; ++group) declare(group, type);
    if (type) group = type->next();
  }
}

/// Gives meaning to the parts that domains and problems share: it resolves names against the
/// declarations and the variables in scope, and checks arguments. After an error it returns a
/// stand-in, so that reading can go on; such a tree is never used.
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
  void set_context(Context context) { context_ = context; }

  /// Warns, once, if the flag has not been declared.
  void require(Requirement requirement, Item place);
  Requirements allowed() const { return allowed_; }

  void declare_objects(Item list);

  /// Brings the variables of a typed list into scope, until leave().
  std::vector<Variable> enter(Item list);
  void leave(std::size_t variables);
  Index variables_in_scope() const { return count_of(scope_); }

  Rational number(Item item);
  Atom atom(Item list);
  Fluent fluent(Item item);
  Expression expression(Item item);
  /// Adds a formula's conjuncts to a condition.
  void conjoin(Condition& condition, Item list);

 private:
  struct Bound {
    std::string_view name;
    Type type;
    Index shadowed;
  };

  Type type(std::optional<Item> item);
  Index variable_named(std::string_view name) const;
  Term term(Item item, const Variable* parameter);
  Terms arguments(Item name, Item first, const Signature& signature);
  bool is_term(Item item) const;
  Formula formula(Item list);
  Formula comparison(Item op);
  void report_undeclared(Item name, std::string_view kind);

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

/// What the flags of these `:requirements` sections allow.
Requirements read_requirements(const std::vector<Item>& sections, Source& source);

Comparator comparator_of(Item op);

}  // namespace snapcheck
