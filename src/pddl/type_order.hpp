#pragma once

#include <map>
#include <vector>

#include "pddl/task.hpp"

namespace snapcheck {

/// Which types fit which. A question takes constant time, or where types have several parents, a
/// search the first time that it is asked. It serves one thread.
class TypeOrder {
 public:
  /// The declarations must outlive this.
  explicit TypeOrder(const std::vector<TypeDeclaration>& types);

  /// Whether each alternative of `type` is an alternative of `wanted`, or descends from one.
  bool fits(const Type& type, const Type& wanted) const;
  bool fits(const Object& object, const Type& wanted) const;

 private:
  /// A type's place in a spanning tree of the hierarchy.
  struct Node {
    Index first = no_index;  ///< Its subtree is the nodes whose `first` is in [first, last).
    Index last = 0;
    Index parent = no_index;
    Index fork = no_index;  ///< The nearest node, from itself up, with a parent off the tree.
  };

  bool in_subtree(Index type, Index ancestor) const;
  bool descends(Index type, Index ancestor) const;
  bool search(Index type, Index ancestor) const;

  const std::vector<TypeDeclaration>* types_;
  std::vector<Node> nodes_;
  mutable std::map<std::pair<Index, Index>, bool> searched_;
};

}  // namespace snapcheck
