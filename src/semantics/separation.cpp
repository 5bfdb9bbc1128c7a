#include "semantics/separation.hpp"

namespace snapcheck::reference {
namespace {

bool feeds(const Occurrence& a, const Occurrence& b) {
  return !disjoint(a.adds, b.atoms_read) || !disjoint(a.deletes, b.atoms_read) ||
         std::ranges::any_of(a.changes, [&](const Change& change) {
           return b.fluents_read.contains(change.fluent);
         });
}

/// A snap action has set off an event that follows it at its time, unless it writes nothing that
/// the event reads, and another one does.
bool has_set_off(const Past& snap, const Past& event, std::span<const Past> before_event) {
  return snap.time == event.time && (feeds(snap.occurrence, event.occurrence) ||
                                     std::ranges::none_of(before_event, [&](const Past& other) {
                                       return !other.occurrence.snap->is_event() &&
                                              other.time == event.time &&
                                              feeds(other.occurrence, event.occurrence);
                                     }));
}

bool must_be_apart(std::span<const Past> history, std::size_t earlier, std::size_t later) {
  const SnapAction& a = *history[earlier].occurrence.snap;
  const SnapAction& b = *history[later].occurrence.snap;
  if (a.is_event()) return b.is_of_step();
  if (!b.is_event()) return history[earlier].time != history[later].time;
  return a.is_of_step() && !has_set_off(history[earlier], history[later], history.first(later));
}

}  // namespace

std::vector<std::size_t> snaps_in(std::span<const Past> history) {
  std::vector<std::size_t> snaps;
  for (std::size_t i = 0; i < history.size(); ++i) {
    if (!history[i].occurrence.snap->is_event()) snaps.push_back(i);
  }
  return snaps;
}

std::vector<std::size_t> apart_from(std::size_t later, std::span<const Past> history,
                                    std::span<const std::size_t> snaps) {
  std::vector<std::size_t> apart;
  const auto consider = [&](std::size_t earlier) {
    if (earlier < later && must_be_apart(history, earlier, later)) apart.push_back(earlier);
  };
  if (history[later].occurrence.snap->is_event()) {
    std::ranges::for_each(snaps, consider);
  } else {
    for (std::size_t earlier = 0; earlier < later; ++earlier) consider(earlier);
  }
  return apart;
}

}  // namespace snapcheck::reference
