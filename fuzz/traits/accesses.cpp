#include "fuzz/traits/accesses.hpp"

#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using execution::Access;
using execution::Cell;
using execution::Event;
using enum Accesses::Kind;

enum Pair : std::uint8_t { at_once, in_one_snap, in_two_snaps, later, just_later, in_one_step };
constexpr std::array pairs{"{} meets {}",
                           "{} meets {} in one snap action",
                           "{} meets {} of another snap action",
                           "{} is followed by {}",
                           "{} is closely followed by {}",
                           "{} at the start of a step is followed by {} at its end"};

enum Single : std::uint8_t {
  anywhere,
  invariant,
  own_start,
  other_start,
  inside,
  own_end,
  other_end,
  goal,
  unmet
};
constexpr std::array singles{"the run has {}",
                             "{} touches an invariant",
                             "{} touches the invariant of its own step at the start",
                             "{} touches the invariant of another step at its start",
                             "{} touches the invariant of a step that runs",
                             "{} touches the invariant of its own step at the end",
                             "{} touches the invariant of another step at its end",
                             "the goal reads what {} wrote last",
                             "an unmet condition reads what {} wrote last"};

/// Two that meet have one name, whichever came first.
std::string name_for(std::size_t pair, Accesses::Kind first, Accesses::Kind second) {
  if (pair < later && second < first) std::swap(first, second);
  return formatted(fmt::runtime(pairs.at(pair)), phrase(first), phrase(second));
}

std::string name_for(std::size_t single, Accesses::Kind kind) {
  return formatted(fmt::runtime(singles.at(single)), phrase(kind));
}

void note_writes(Traits& traits, std::size_t single, Accesses::Kinds kinds) {
  (kinds - Accesses::Kinds{a_read, a_read_by_an_effect}).for_each([&](Accesses::Kind kind) {
    note(traits, name_for(single, kind));
  });
}

}  // namespace

Accesses::Kinds Accesses::kinds_of(const Touch& touch) const {
  if (touch.access == Access::read)
    return touch.place == execution::Place::precondition ? Kinds{a_read}
                                                         : Kinds{a_read, a_read_by_an_effect};
  Kinds kinds{a_write};
  kinds.add(a_conditional_write, touch.place == execution::Place::conditional_effect);
  kinds.add(a_write_by_a_timed_literal, touch.event->role == Event::Role::timed_literal);
  const bool adds = touch.access == Access::add;
  const bool is_set = world_->is_set(touch.cell);
  if (!world_->is_fluent(touch.cell)) {
    kinds.add(a_write_that_changes_nothing, adds == is_set);
    return kinds | Kinds{adds ? an_add : a_delete};
  }
  kinds.add(a_write_that_changes_nothing,
            adds ? touch.amount == 0 : is_set && world_->value(touch.cell) == touch.amount);
  return kinds | Kinds{an_update, adds ? an_additive_update : an_assignment_or_scaling};
}

void Accesses::note_pairs(std::size_t pattern, Kinds first, Kinds second) {
  first.for_each([&](Kind one) {
    Kinds& noted = noted_[{pattern, one}];
    (second - noted).for_each([&](Kind other) { note(*traits_, name_for(pattern, one, other)); });
    noted = noted | second;
  });
}

void Accesses::take(std::span<const Touch> touches) {
  Kinds all;
  for (const Touch& touch : touches) {
    const Kinds kinds = kinds_of(touch);
    const Event& event = *touch.event;
    all = all | kinds;
    std::vector<Visit>& visits = history_[touch.cell];
    for (const auto& [earlier, its_kinds] : visits) {
      const bool is_simultaneous = earlier->time == event.time;
      note_pairs(is_simultaneous ? at_once : later, its_kinds, kinds);
      if (is_simultaneous)
        note_pairs(earlier == &event ? in_one_snap : in_two_snaps, its_kinds, kinds);
      if (is_near(event.time - earlier->time)) note_pairs(just_later, its_kinds, kinds);
      if (earlier->role == Event::Role::start && event.role == Event::Role::end &&
          earlier->source == event.source)
        note_pairs(in_one_step, its_kinds, kinds);
    }
    if (visits.empty() || visits.back().event != &event) visits.push_back({&event, {}});
    visits.back().kinds = visits.back().kinds | kinds;
  }
  note_writes(*traits_, anywhere, all);
}

void Accesses::take_invariant(std::span<const Cell> cells, Index step, const Step& running,
                              const Rational& time) {
  for (const Cell cell : cells) {
    for (const auto& [event, kinds] : history_[cell]) {
      if (event->time != time) continue;
      const bool is_own = event->step() == step;
      note_writes(*traits_, invariant, kinds);
      if (time == running.start) note_writes(*traits_, is_own ? own_start : other_start, kinds);
      if (time == running.end()) note_writes(*traits_, is_own ? own_end : other_end, kinds);
      if (running.start < time && time < running.end()) note_writes(*traits_, inside, kinds);
    }
  }
}

void Accesses::note_last_writes(std::size_t pattern, std::span<const Cell> cells) {
  Kinds last;
  for (const Cell cell : cells) {
    const std::vector<Visit>& visits = history_[cell];
    const auto write = std::find_if(visits.rbegin(), visits.rend(),
                                    [](const Visit& visit) { return visit.kinds.has(a_write); });
    if (write != visits.rend()) last = last | write->kinds;
  }
  note_writes(*traits_, pattern, last);
}

void Accesses::take_goal(std::span<const Cell> cells) { note_last_writes(goal, cells); }
void Accesses::take_unmet(std::span<const Cell> cells) { note_last_writes(unmet, cells); }

void Accesses::add_names(TraitNames& names) {
  for (const Kind first : all_values<Kind>()) {
    for (std::size_t single = 0; first >= a_write && single < singles.size(); ++single)
      names.emplace(name_for(single, first), TraitKind::fact);
    for (const Kind second : all_values<Kind>()) {
      // Only the main kinds count as coincidences, or hardly any edit would be without one.
      const bool are_main = first >= an_add && second >= an_add &&
                            first <= an_assignment_or_scaling && second <= an_assignment_or_scaling;
      for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
        const bool is_clash = pair == in_two_snaps && first == a_read && second == a_write;
        names.emplace(name_for(pair, first, second), (pair == at_once && are_main) || is_clash
                                                         ? TraitKind::coincidence
                                                         : TraitKind::fact);
      }
    }
  }
}

void Accesses::add_aims(Aims& aims) {
  constexpr Kinds of_atoms{an_add, a_delete};
  constexpr Kinds of_fluents{an_additive_update, an_assignment_or_scaling};
  constexpr Kinds plain = Kinds{a_read} | of_atoms | of_fluents;
  constexpr Kinds all = plain | Kinds{a_read_by_an_effect, a_conditional_write,
                                      a_write_by_a_timed_literal, a_write_that_changes_nothing};
  all.for_each([&](Kind first) {
    const bool is_literal = first == a_write_by_a_timed_literal;
    for (const Single single : {own_start, other_start, inside, own_end, other_end, goal, unmet}) {
      const bool needs_step = single == own_start || single == own_end;
      if (first >= a_write && (!is_literal || !needs_step))
        aims.emplace_back(name_for(single, first), 1);
    }
    const Kinds unlike =
        of_atoms.has(first) ? of_fluents : (of_fluents.has(first) ? of_atoms : Kinds{});
    (all - unlike).for_each([&](Kind second) {
      const auto add = [&](Pair pair) { aims.emplace_back(name_for(pair, first, second), 1); };
      add(in_two_snaps);
      if (!is_literal && second != a_write_by_a_timed_literal) add(in_one_snap);
      if (plain.has(first) && plain.has(second))
        std::ranges::for_each(std::array{later, just_later, in_one_step}, add);
    });
  });
}

}  // namespace snapcheck::fuzz
