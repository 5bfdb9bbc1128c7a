#include "fuzz/certify/graded.hpp"

#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using oracle::Language;

/// For each number of parts that count, the picks that have so many.
using Picks = std::vector<std::vector<Pick>>;

Pick bit(std::size_t number) { return Pick{1} << number; }

std::optional<Case> read_within(const SmallCase& small, const PartList& parts,
                                const Language& barred) {
  Case example = oracle::read_case(text_of(sketch_of(small, parts))).value();
  return unread_in(example, barred).empty() ? std::optional(std::move(example)) : std::nullopt;
}

/// The first part of each slot that is filled.
Pick plainest(std::span<const Part> parts) {
  Pick pick = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].slot->is_filled && (i == 0 || parts[i - 1].slot != parts[i].slot)) pick |= bit(i);
  }
  return pick;
}

/// The plainest pick that has this part.
Pick plainest_with(std::size_t part, std::span<const Part> parts) {
  Pick pick = plainest(parts);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].slot == parts[part].slot) pick &= ~bit(i);
  }
  return pick | bit(part);
}

Picks picks_among(std::span<const Part> parts, const std::function<bool(std::size_t)>& is_allowed) {
  Picks picks{{0}};
  for (std::size_t first = 0; first < parts.size(); first += parts[first].slot->parts.size()) {
    const Slot& slot = *parts[first].slot;
    Picks more = slot.is_filled ? Picks() : picks;
    more.resize(picks.size() + 1);
    for (std::size_t part = first; part < first + slot.parts.size(); ++part) {
      if (!is_allowed(part)) continue;
      for (std::size_t weight = 0; weight < picks.size(); ++weight) {
        for (const Pick pick : picks[weight])
          more[weight + (slot.is_filled ? 0 : 1)].push_back(pick | bit(part));
      }
    }
    picks = std::move(more);
  }
  return picks;
}

/// For each part, the one with (p) and (q) in each other's places.
std::vector<Pick> mirrors_of(std::span<const Part> parts) {
  std::vector<Pick> mirrors(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    std::string text(parts[i].text);
    for (char& c : text) c = c == 'p' || c == 'q' ? static_cast<char>('p' + 'q' - c) : c;
    for (std::size_t other = 0; other < parts.size(); ++other) {
      if (parts[other].place == parts[i].place && parts[other].text == text)
        mirrors[i] = bit(other);
    }
  }
  return mirrors;
}

Pick mirrored(Pick pick, std::span<const Pick> mirrors) {
  Pick result = 0;
  for (std::size_t i = 0; i < mirrors.size(); ++i) result |= (pick & bit(i)) != 0 ? mirrors[i] : 0;
  return result;
}

/// The parts that count for the size, and have one of the texts.
Pick parts_with(const Parts& texts, std::span<const Part> parts) {
  Pick pick = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const auto is_in_it = [&](std::string_view text) {
      return parts[i].text.find(text) != std::string::npos;
    };
    if (!parts[i].slot->is_filled && std::ranges::any_of(texts, is_in_it)) pick |= bit(i);
  }
  return pick;
}

/// Lists the cases of a theme within a language.
class Lister {
 public:
  Lister(const Theme& theme, const Language& barred)
      : theme_(&theme),
        barred_(barred),
        parts_(theme),
        step_mirrors_(mirrors_of(parts_.of_step)),
        task_mirrors_(mirrors_of(parts_.of_task)) {
    // A durative step needs none of the instantaneous one's features, nor the other way round.
    for (const bool is_durative : {false, true}) {
      SmallCase lone = plainest_of(
          {.all_steps = {{{1, static_cast<std::uint8_t>(is_durative ? 2 : 1), is_durative}}},
           .step_count = 1});
      of_step_.at(is_durative ? 1 : 0) = picks_among(parts_.of_step, [&](std::size_t part) {
        lone.steps()[0].parts = plainest_with(part, parts_.of_step);
        return (is_durative || parts_.of_step[part].place < Place::duration) && allows(lone);
      });
    }
    of_task_ = picks_among(parts_.of_task, [&](std::size_t part) {
      return allows({.task_parts = plainest_with(part, parts_.of_task)});
    });
    for (const Parts& texts : theme.marks)
      marks_.emplace_back(parts_with(texts, parts_.of_step), parts_with(texts, parts_.of_task));
  }

  bool allows(const SmallCase& small) const {
    return read_within(small, parts_, barred_).has_value();
  }

  SmallCase plainest_of(SmallCase timing) const {
    for (SmallStep& step : timing.steps()) step.parts = plainest(parts_.of_step);
    timing.task_parts = plainest(parts_.of_task);
    return timing;
  }

  /// Adds those with this timing and so many parts. It gives up past `most` in the list.
  void list(SmallCase small, Index weight, Count most, std::vector<SmallCase>& cases,
            Index step = 0) const {
    const bool is_task = step == (small.shares_action ? 1 : small.step_count);
    if (is_task) {
      if (weight >= of_task_.size()) return;
      for (const Pick pick : of_task_[weight]) {
        small.task_parts = pick;
        if (has_marks(small) && stands_for_its_like(small)) cases.push_back(small);
      }
      return;
    }
    const Picks& picks = of_step_.at(small.steps()[step].is_durative ? 1 : 0);
    for (Index own = 0; own <= weight && own < picks.size(); ++own) {
      for (const Pick pick : picks[own]) {
        if (cases.size() > most) return;
        small.steps()[step].parts = pick;
        list(small, weight - own, most, cases, step + 1);
      }
    }
  }

  Index most_weight(Index steps) const {
    return (steps * count_of(of_step_.back())) + count_of(of_task_);
  }

 private:
  bool has_marks(const SmallCase& small) const {
    Pick of_steps = 0;
    for (const SmallStep& step : small.steps()) of_steps |= step.parts;
    return std::ranges::all_of(marks_, [&](const auto& mark) {
      return ((of_steps & mark.first) | (small.task_parts & mark.second)) != 0;
    });
  }

  /// Whether it is the least of the cases that symmetry makes of it.
  bool stands_for_its_like(const SmallCase& small) const {
    if (!small.shares_action && !std::ranges::is_sorted(small.steps())) return false;
    if (!theme_->is_symmetric) return true;
    SmallCase mirror = small;
    for (SmallStep& step : mirror.steps()) step.parts = mirrored(step.parts, step_mirrors_);
    mirror.task_parts = mirrored(small.task_parts, task_mirrors_);
    if (!small.shares_action) std::ranges::sort(mirror.steps());
    return small <= mirror;
  }

  const Theme* theme_;
  Language barred_;
  PartList parts_;
  std::vector<Pick> step_mirrors_;
  std::vector<Pick> task_mirrors_;
  std::array<Picks, 2> of_step_;  ///< Instantaneous, and durative.
  Picks of_task_;
  std::vector<std::pair<Pick, Pick>> marks_;  ///< Among the parts of a step, and of the task.
};

/// How many cases each theme and shape may have in a quick certificate, and those of one atom and
/// two durative steps, which are the heart of the paper.
constexpr Count usual_share = 2'000;
constexpr Count main_share = 30'000;
constexpr Count times_more_in_full = 25;

std::vector<GradedSpace> spaces_within(const Language& barred, Count scale) {
  const bool is_sequential = barred.has(oracle::Demand::durative_actions);
  const std::vector<Shape> shapes = is_sequential ? sequential_shapes() : timed_shapes();
  std::vector<GradedSpace> spaces;
  for (const Theme& theme : themes()) {
    for (const Shape& shape : shapes) {
      // A sequence has one timing, so it can be longer.
      if (shape.timings.front().step_count >=
          (is_sequential ? 2 * theme.most_steps : theme.most_steps + 1))
        continue;
      const bool is_main = &theme == themes().data() && shape.name == "2-durative";
      for (GradedSpace& space :
           spaces_of(theme, shape, barred, scale * (is_main ? main_share : usual_share)))
        spaces.push_back(std::move(space));
    }
  }
  std::ranges::stable_sort(spaces, {}, [](const GradedSpace& space) {
    return std::pair(space.size, space.cases.size());
  });
  return spaces;
}

bool has_enough(std::span<const GradedSpace> spaces, const Language& barred) {
  Count cases = 0;
  for (const GradedSpace& space : spaces) {
    for (Count number = 0; number < space.cases.size(); ++number) {
      if (space.case_at(number, barred) && ++cases == least_exhaustive_cases) return true;
    }
  }
  return false;
}

}  // namespace

SpaceRow GradedSpace::row() const {
  return {.name = formatted("{}/{}/{}", theme->name, shape, size),
          .description = formatted("All cases of size {} of the theme {} in the shape {}", size,
                                   theme->name, shape),
          .formula = "listed",
          .expected = cases.size(),
          .size = size};
}

std::optional<Case> GradedSpace::case_at(Count number, const Language& barred) const {
  std::optional<Case> example = read_within(cases[number], PartList(*theme), barred);
  // A fault may depend on the order of a plan's lines, so both orders occur.
  if (example && !barred.has(oracle::Demand::durative_actions) && mix(0, number) % 2 == 1)
    std::ranges::reverse(example->plan.steps);
  return example;
}

std::vector<GradedSpace> spaces_of(const Theme& theme, const Shape& shape, const Language& barred,
                                   Count most) {
  const Lister lister(theme, barred);
  std::vector<SmallCase> timings = shape.timings;
  std::erase_if(
      timings, [&](const SmallCase& timing) { return !lister.allows(lister.plainest_of(timing)); });
  const Index steps = shape.timings.front().step_count;
  std::vector<GradedSpace> spaces;
  for (Index weight = 0; weight <= lister.most_weight(steps); ++weight) {
    GradedSpace space{&theme, shape.name, steps + weight};
    for (const SmallCase& timing : timings) lister.list(timing, weight, most, space.cases);
    if (space.cases.size() > most) break;
    most -= space.cases.size();
    if (!space.cases.empty()) spaces.push_back(std::move(space));
  }
  return spaces;
}

std::vector<GradedSpace> graded_spaces(const Language& barred, bool is_quick) {
  for (Count scale = 1; is_quick && scale < times_more_in_full; scale *= 2) {
    std::vector<GradedSpace> spaces = spaces_within(barred, scale);
    if (has_enough(spaces, barred)) return spaces;
  }
  return spaces_within(barred, times_more_in_full);
}

std::string describe(const Theme& theme) {
  std::string text;
  for (const Slot& slot : theme.slots) {
    text += formatted("{}{}:", text.empty() ? "" : "; ", enum_name(slot.place));
    std::string_view lead = slot.is_filled ? " " : " none, ";
    for (const std::string_view part : slot.parts)
      text.append(std::exchange(lead, ", ")).append(part.empty() ? "none" : part);
  }
  return text;
}

}  // namespace snapcheck::fuzz
