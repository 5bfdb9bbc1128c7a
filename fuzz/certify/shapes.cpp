#include "fuzz/certify/shapes.hpp"

#include <set>

#include "fuzz/certify/spaces.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

/// The first `durative` steps are that, and the others instantaneous.
std::vector<SmallCase> timings_of(Index steps, Index durative) {
  std::set<SmallCase> timings;
  for (const Plan& ordering : orderings_of(steps)) {
    SmallCase timing{.step_count = static_cast<std::uint8_t>(steps)};
    bool fits = true;
    for (Index i = 0; i < steps; ++i) {
      const Step& step = ordering.steps[i];
      timing.steps()[i] = {static_cast<std::uint8_t>(step.start.to_double()),
                           static_cast<std::uint8_t>(step.end().to_double()), i < durative};
      fits = fits && (i < durative || step.duration == 0);
    }
    std::ranges::sort(timing.steps());
    if (fits) timings.insert(timing);
  }
  return {timings.begin(), timings.end()};
}

/// Those of two steps that can be of one action.
std::vector<SmallCase> twins_among(std::vector<SmallCase> timings) {
  std::erase_if(timings, [](const SmallCase& timing) {
    const SmallStep& a = timing.steps()[0];
    const SmallStep& b = timing.steps()[1];
    return a.end - a.start != b.end - b.start;
  });
  for (SmallCase& timing : timings) timing.shares_action = true;
  return timings;
}

}  // namespace

std::vector<Shape> timed_shapes() {
  return {{"1-instant", timings_of(1, 0)},
          {"1-durative", timings_of(1, 1)},
          {"2-instant", timings_of(2, 0)},
          {"2-instant-twins", twins_among(timings_of(2, 0))},
          {"2-mixed", timings_of(2, 1)},
          {"2-durative", timings_of(2, 2)},
          {"2-durative-twins", twins_among(timings_of(2, 2))},
          {"3-instant", timings_of(3, 0)},
          {"3-durative", timings_of(3, 3)}};
}

std::vector<Shape> sequential_shapes() {
  std::vector<Shape> shapes;
  SmallCase timing;
  for (std::uint8_t time = 1; time <= SmallCase::most_steps; ++time) {
    timing.all_steps.at(timing.step_count++) = {time, time};
    shapes.push_back({formatted("{}-in-sequence", time), {timing}});
    if (time == 2) shapes.push_back({"2-in-sequence-twins", twins_among({timing})});
  }
  return shapes;
}

}  // namespace snapcheck::fuzz
