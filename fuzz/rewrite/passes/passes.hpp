#pragma once

// The rewrites that shrink a case, by what they work on.

#include "fuzz/rewrite/rewrite.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {

/// A pass whose edits do not get in each other's way.
constexpr Pass in_bulk(void (*offer)(Case&, Selection&)) { return {offer, true}; }

template <typename T>
void remove_from(std::vector<T>& list, Selection& selection) {
  std::erase_if(list, [&](const T&) { return selection.take(); });
}

template <typename T, typename Part>
void remove_all_in(Part& part, Selection& selection) {
  for_each<std::vector<T>>(part, [&](std::vector<T>& list) { remove_from(list, selection); });
}

template <typename T>
void remove_all_but_one(std::initializer_list<std::vector<T>*> lists, Selection& selection) {
  std::size_t left = 0;
  for (const std::vector<T>* list : lists) left += list->size();
  for (std::vector<T>* list : lists) {
    std::erase_if(*list, [&](const T&) {
      const bool goes = left > 1 && selection.take();
      left -= goes ? 1 : 0;
      return goes;
    });
  }
}

std::vector<Rewrite> removal_passes();
std::vector<Rewrite> rule_and_constraint_passes();
std::vector<Rewrite> declaration_passes();
std::vector<Rewrite> simplifying_passes();
std::vector<Rewrite> number_passes();

void remove_unused_actions(Case& example, Selection& selection);
/// Of parameters and quantified variables. One that is used gives way to the one before it.
void remove_variables(Case& example, Selection& selection);
/// Takes an argument out of the heads of a predicate's rules, as remove_variables would. Returns
/// false, having changed nothing, if a body needs it.
bool remove_from_heads(Domain& domain, Index predicate, Index position);
void rename(Case& example, Selection& selection);

}  // namespace snapcheck::fuzz
