#include "fuzz/certify/small_case.hpp"

#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

/// The picked parts of one place. `time` is put around each.
std::string text_at(Place place, Pick pick, std::span<const Part> parts,
                    std::string_view time = "") {
  std::string text;
  for (std::size_t bit = 0; bit < parts.size(); ++bit) {
    if ((pick >> bit & 1U) == 0 || parts[bit].place != place) continue;
    text += time.empty() ? formatted(" {}", parts[bit].text)
                         : formatted(" ({} {})", time, parts[bit].text);
  }
  return text;
}

std::string action_of(const SmallStep& step, std::size_t number, std::span<const Part> parts) {
  using enum Place;
  const auto at = [&](Place place, std::string_view time = "") {
    return text_at(place, step.parts, parts, time);
  };
  if (!step.is_durative) {
    return formatted("(:action a{} :parameters ({}) :precondition (and{}) :effect (and{}))", number,
                     at(parameters), at(start_condition), at(start_effect));
  }
  const std::string bounds = at(duration);
  return formatted(
      "(:durative-action a{} :parameters ({}) :duration {} :condition (and{}{}{}) :effect "
      "(and{}{}{}))",
      number, at(parameters),
      bounds.empty() ? formatted("(= ?duration {})", step.end - step.start) : bounds,
      at(start_condition, "at start"), at(invariant, "over all"), at(end_condition, "at end"),
      at(start_effect, "at start"), at(end_effect, "at end"), at(untimed_effect));
}

}  // namespace

PartList::PartList(const Theme& theme) {
  for (const Slot& slot : theme.slots) {
    for (const std::string_view text : slot.parts)
      (slot.place < Place::init ? of_step : of_task).push_back({slot.place, text, &slot});
  }
  if (std::max(of_step.size(), of_task.size()) > std::numeric_limits<Pick>::digits)
    throw std::logic_error(formatted("the theme '{}' has too many parts", theme.name));
}

oracle::Sketch sketch_of(const SmallCase& small, const PartList& parts) {
  const auto at = [&](Place place) { return text_at(place, small.task_parts, parts.of_task); };
  oracle::Sketch sketch{at(Place::domain_section), at(Place::problem_section), at(Place::init),
                        at(Place::goal)};
  for (std::size_t i = 0; i < small.step_count; ++i) {
    const std::size_t action = small.shares_action ? 0 : i;
    const SmallStep& step = small.steps()[i];
    if (action == i) sketch.domain += action_of(step, action, parts.of_step);
    sketch.plan += formatted("{}: (a{}{}){}\n", step.start, action,
                             text_at(Place::arguments, small.steps()[action].parts, parts.of_step),
                             step.is_durative ? formatted(" [{}]", step.end - step.start) : "");
  }
  return sketch;
}

}  // namespace snapcheck::fuzz
