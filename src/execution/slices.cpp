#include "execution/slices.hpp"

#include "execution/derivation.hpp"
#include "execution/fold.hpp"
#include "execution/words.hpp"

namespace snapcheck::execution {
namespace {

constexpr std::size_t pieces = 8;
/// More than any tree has.
constexpr Index levels = 16;

/// How many parts a slice of this level can have.
std::size_t room_at(Index level) { return level == 0 ? pieces : pieces * room_at(level - 1); }

bool is_all(const Query& query) {
  const auto* loop = std::get_if<Query::Loop>(&query.node);
  return loop != nullptr ? loop->is_all : std::get<Query::Junction>(query.node).is_all;
}

}  // namespace

Cell Slices::whole(const Query& query, const Scope& scope, Queries& queries, World& world) {
  Words key;
  add_address(key, &query);
  for (const Index variable : query.width->variables) key.push_back(scope.binding[variable]);
  if (query.width->uses_duration) add_number(key, *scope.time);
  const Index number = keys_.intern({key.data(), key.size()});
  if (number < instances_.size()) return instances_[number].whole;

  Instance& instance = instances_.emplace_back(Instance{&query, &queries, scope, {}});
  Index size = 0;
  if (const auto* loop = std::get_if<Query::Loop>(&query.node); loop == nullptr) {
    size = count_of(std::get<Query::Junction>(query.node).parts);
  } else if (!loop->guards) {
    size = count_of(loop->objects);
  } else {
    loop->any_object(scope.binding, [&](Index object) {
      instance.guarded.push_back(object);
      return false;
    });
    size = count_of(instance.guarded);
  }
  Index level = 0;
  while (room_at(level) < size) ++level;
  instance.whole = add({&instance, 0, size, level}, world);
  return instance.whole;
}

Cell Slices::add(const Slice& slice, World& world) {
  const Cell cell = world.add_signal();
  numbers_.resize(cell + 1, no_index);
  numbers_[cell] = count_of(slices_);
  slices_.push_back(slice);
  return cell;
}

Rank Slices::rank_of(Cell slice) const {
  const Rank of_query = (*this)[slice].instance->query->width->rank;
  return {of_query.strata, (of_query.height * levels) + (*this)[slice].level};
}

Kleene Slices::work_out(Cell cell, World& world) {
  if ((*this)[cell].level == 0) return fold_parts(Slice((*this)[cell]), world);
  auto [instance, first, size, level, below] = (*this)[cell];
  const auto each = static_cast<Index>(room_at(level - 1));
  if (below == no_index) {
    below = slices_[numbers_[cell]].below = world.cells();
    for (Index done = 0; done < size; done += each) {
      add({instance, first + done, std::min(each, size - done), level - 1}, world);
    }
  }
  Fold fold(is_all(*instance->query), world);
  for (Index done = 0; done < size; done += each) {
    if (fold.is_settled_by(world.derivation().truth(world.read(below++), world))) break;
  }
  return fold.result();
}

Kleene Slices::fold_parts(const Slice& slice, World& world) const {
  const auto& [query, queries, given, guarded, whole] = *slice.instance;
  const auto* loop = std::get_if<Query::Loop>(&query->node);
  Scope scope = given;
  Fold fold(is_all(*query), world);
  for (Index i = slice.first; i < slice.first + slice.size; ++i) {
    const Kleene part =
        loop == nullptr
            ? queries->test(std::get<Query::Junction>(query->node).parts[i], scope, world)
            : queries->test(*loop, loop->guards ? guarded[i] : loop->objects[i], scope, world);
    if (fold.is_settled_by(part)) break;
  }
  return fold.result();
}

}  // namespace snapcheck::execution
