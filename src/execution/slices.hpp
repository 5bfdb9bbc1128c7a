#pragma once

#include <deque>

#include "execution/query.hpp"

namespace snapcheck::execution {

/// Cuts the ground instances of wide queries into trees. A slice is a run of the parts of one, and
/// is made of a few parts or a few smaller slices. Each has a cell, and the Derivation keeps its
/// truth as it keeps that of an atom. So a change costs one path of the tree at most.
class Slices {
 public:
  /// The slice of all parts of a query that has a Width. It belongs to `queries`.
  Cell whole(const Query& query, const Scope& scope, Queries& queries, World& world);

  bool contains(Cell cell) const { return cell < numbers_.size() && numbers_[cell] != no_index; }
  Rank rank_of(Cell slice) const;
  Queries& queries_of(Cell slice) const { return *(*this)[slice].instance->queries; }

  /// Adds to the world's reads what decided it.
  Kleene work_out(Cell cell, World& world);

 private:
  struct Instance {
    const Query* query;
    Queries* queries;
    Scope scope;
    std::vector<Index> guarded;  ///< Of a loop with guards, the objects that they give.
    Cell whole = 0;
  };

  struct Slice {
    const Instance* instance;
    Index first;
    Index size;
    Index level;            ///< 0 if it is made of parts.
    Cell below = no_index;  ///< The first of the smaller ones, once they are needed.
  };

  const Slice& operator[](Cell slice) const { return slices_[numbers_[slice]]; }
  Cell add(const Slice& slice, World& world);
  Kleene fold_parts(const Slice& slice, World& world) const;

  Interner keys_;
  std::deque<Instance> instances_;  ///< By key.
  std::vector<Slice> slices_;
  std::vector<Index> numbers_;  ///< By cell, into slices_.
};

}  // namespace snapcheck::execution
