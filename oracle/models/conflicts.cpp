#include "oracle/models/conflicts.hpp"

namespace snapcheck::oracle {
namespace {

using enum Quirk;
using execution::Access;
using execution::Place;
using Touches = std::span<const ModelTouch>;

bool commute(const ModelTouch& a, const ModelTouch& b) {
  return a.access == b.access && a.access != Access::replace;
}
bool is_write(const ModelTouch& touch) { return touch.access != Access::read; }

/// Two reads never conflict, so only pairs with a write are looked at, in both orders.
template <typename Test>
bool any_pair(Touches touches, Test test) {
  for (const ModelTouch& a : touches) {
    if (!is_write(a)) continue;
    for (const ModelTouch& b : touches) {
      if (&a != &b && (test(a, b) || test(b, a))) return true;
    }
  }
  return false;
}

/// VAL takes an effect across time for one action, from its start condition to its writes.
bool are_one_effect(const ModelTouch& a, const ModelTouch& b) {
  return a.across_time != 0 && a.across_time == b.across_time && a.event->step() == b.event->step();
}

bool interfere(const ModelTouch& a, const ModelTouch& b, bool is_fluent, QuirkLog& quirks) {
  if (a.event == b.event) return is_fluent && is_write(a) && is_write(b) && !commute(a, b);
  if (commute(a, b)) {
    return is_write(a) && !is_fluent && a.event->step() != b.event->step() &&
           quirks.applies(equal_writes_conflict);
  }
  if (is_write(a) && is_write(b)) {
    return is_fluent || a.event->step() != b.event->step() ||
           !quirks.applies(simultaneous_own_writes);
  }
  if ((is_write(a) ? b : a).place == Place::unfired_condition &&
      quirks.applies(unfired_condition_unread)) {
    return false;
  }
  if (are_one_effect(a, b) && quirks.applies(across_time_effect_apart)) return false;
  return !quirks.applies(reads_never_interfere);
}

/// VAL keeps one mark for each cell. If a snap action touches it in several ways and the mark ends
/// up saying just "add", or "delete", then others may go on to touch it in that way.
bool hides_behind_one_mark(Touches touches, bool is_fluent, QuirkLog& quirks) {
  return std::ranges::any_of(touches, [&](const ModelTouch& mark) {
    if (mark.access != Access::add && mark.access != Access::remove) return false;
    const auto is_hidden = [&](const ModelTouch& touch) {
      if (touch.place == Place::unfired_condition && quirks.applies(unfired_condition_unread)) {
        return true;
      }
      if (touch.event != mark.event && !are_one_effect(touch, mark)) {
        return touch.access == mark.access;
      }
      return is_fluent ? touch.access != Access::replace : touch.place != Place::precondition;
    };
    return std::ranges::all_of(touches, is_hidden) &&
           quirks.applies(is_fluent ? fluent_conflict_missed : atom_conflict_missed);
  });
}

/// The conflicts that VAL sees within one snap action. It marks reads only if others share the
/// time.
bool conflicts_with_itself(Touches touches, bool is_fluent, std::size_t events, QuirkLog& quirks) {
  const auto is_marked_read = [&](const ModelTouch& touch) {
    return !is_write(touch) && touch.place != Place::unfired_condition && (events > 1 || is_fluent);
  };
  return any_pair(touches, [&](const ModelTouch& a, const ModelTouch& b) {
    if (a.event != b.event || !is_write(b)) return false;
    if (a.across_time != b.across_time) {
      return !commute(a, b) && (is_write(a) || is_marked_read(a)) &&
             quirks.applies(across_time_effect_apart);
    }
    const auto is_own_read = [&](const ModelTouch& touch) {
      return (touch.event == a.event || are_one_effect(touch, a)) && is_marked_read(touch);
    };
    if (is_fluent || b.access != Access::add || !std::ranges::any_of(touches, is_own_read)) {
      return false;
    }
    if (a.access == Access::add) return quirks.applies(second_add_rejected);
    return a.access == Access::remove && b.place == Place::conditional_effect &&
           quirks.applies(conditional_readd_rejected);
  });
}

}  // namespace

Conflict conflict_among(Touches touches, bool is_fluent, std::size_t events, QuirkLog& quirks) {
  if (any_pair(touches, [&](const ModelTouch& a, const ModelTouch& b) {
        return interfere(a, b, is_fluent, quirks);
      })) {
    return hides_behind_one_mark(touches, is_fluent, quirks) ? Conflict::possible
                                                             : Conflict::certain;
  }
  return conflicts_with_itself(touches, is_fluent, events, quirks) ? Conflict::possible
                                                                   : Conflict::none;
}

}  // namespace snapcheck::oracle
