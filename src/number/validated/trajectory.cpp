#include "number/validated/trajectory.hpp"

#include <cmath>

#include "number/symbolic/calculus.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/validated/evaluate.hpp"

namespace snapcheck::validated {
namespace {

using symbolic::Form;
using symbolic::Kernel;

/// The precision of errors and sensitivities, and how many bits of those a step keeps right.
constexpr Bits rough_bits = 60;
constexpr double rough_accuracy = 22;
/// A step that is shorter than the time so far by this scale leads nowhere.
constexpr double shortest_step = -50;
/// The same once there have been many, as where the steps creep toward a kink.
constexpr double shortest_late_step = -20;
constexpr std::size_t many_steps = 1'500;

std::size_t order_at(Bits bits) { return static_cast<std::size_t>((bits / 4) + 2); }
std::size_t rough_order_at(Bits bits) { return static_cast<std::size_t>((bits / 48) + 12); }

double scale_of(const Box& box) {
  double scale = -HUGE_VAL;
  for (const Enclosure& each : box) scale = std::max(scale, each.scale());
  return scale;
}

/// The rates, and then those of the derivative of each unknown by each initial value.
std::vector<Form> with_variations(std::vector<Form> rates) {
  const std::size_t n = rates.size();
  rates.resize(n + (n * n));
  for (std::size_t i = 0; i < n; ++i) {
    for (const Kernel* read : varying_kernels(rates[i], Kernel::Kind::unknown)) {
      const auto k = static_cast<std::size_t>(read->index);
      // As one factor, it is worked out once for all the columns.
      const Form slope = grouped(partial_derivative(rates[i], k));
      for (std::size_t j = 0; j < n; ++j) {
        Form& rate = rates[n + (i * n) + j];
        rate = rate + multiplied_out(slope, symbolic::unknown(n + (k * n) + j));
      }
    }
  }
  return rates;
}

/// The scale of a step over which the last terms stay below the accuracy.
double length_for(const std::vector<Series>& all, double accuracy) {
  double length = HUGE_VAL;
  const std::size_t order = all.front().size() - 1;
  for (const std::size_t k : {order - 1, order}) {
    double last = -HUGE_VAL;
    for (const Series& series : all) last = std::max(last, series[k].scale());
    // The step for which some earlier term is still far greater than this one.
    double longest = -HUGE_VAL;
    for (const Series& series : all) {
      for (std::size_t j = 0; j < order / 2; ++j) {
        if (series[j].is_zero()) continue;
        longest = std::max(longest, (series[j].scale() - accuracy - last) / double(k - j));
        break;
      }
    }
    if (std::isfinite(longest)) length = std::min(length, longest);
  }
  return length;
}

/// Turns series at a step's beginning into ones that hold all over it, or returns nothing.
///
/// Take a box around all that the series reach without their last terms. Wherever in it the
/// solution may be, Lagrange's remainder has the last term of the series from that box. If the
/// series with that term stay inside the box, the solution can never leave it.
std::optional<std::vector<Series>> validate(const Tape& tape, std::vector<Series> all,
                                            const Enclosure& begin, const Enclosure& length,
                                            double accuracy) {
  const std::size_t order = all.front().size() - 1;
  const Enclosure during = hull({}, length);
  Box reached;
  for (const Series& series : all)
    reached.push_back(sum_of(std::span(series).first(order), during));
  const double overall = scale_of(reached);
  if (overall == HUGE_VAL) return std::nullopt;
  Box box;
  for (const Enclosure& each : reached) {
    const Enclosure margin =
        Enclosure::of_scale(std::max(each.scale(), overall - (3 * accuracy)) - accuracy);
    box.push_back(each + hull(-margin, margin));
  }
  std::vector<Series> over_box = tape.expand(begin + during, box, order).unknowns;
  const Enclosure last_power = power(during, static_cast<int>(order));
  for (std::size_t i = 0; i < all.size(); ++i) {
    all[i].back() = std::move(over_box[i].back());
    if (!(reached[i] + (all[i].back() * last_power)).is_inside(box[i])) return std::nullopt;
  }
  return all;
}

Box initial_values(const Kernel& flow, const System& system, Bits bits) {
  Box values;
  for (const Form& each : symbolic::equations_of(flow).initial)
    values.push_back(enclose(each, bits));
  add_borrowed(values, system, {}, bits);
  return values;
}

Box middles_of(Box box, Bits bits) {
  for (Enclosure& each : box) each = each.rounded(bits).middle();
  return box;
}

Box difference(Box box, const Box& points) {
  for (std::size_t i = 0; i < box.size(); ++i) box[i] = (box[i] - points[i]).rounded(rough_bits);
  return box;
}

}  // namespace

Trajectory::Trajectory(const System& system, const Box& initial, Bits bits)
    : bits_(bits),
      tape_(system.rates, 0, bits),
      variations_(with_variations(system.rates), 0, rough_bits),
      centre_(middles_of(initial, bits)),
      drift_(difference(initial, centre_)),
      end_(0, bits) {}

const Enclosure& Trajectory::extend(const Enclosure& time) {
  while (state_ == State::going && time.is_bounded() && !time.is_below(end_)) take_step();
  return end_;
}

const Enclosure& Trajectory::look_ahead(const Enclosure& time) {
  extend(time);
  const auto passed = std::ranges::partition_point(
                          steps_, [&](const Step& step) { return step.end.is_below(time); }) -
                      steps_.begin();
  while (state_ == State::going && std::ssize(steps_) <= passed + 1 + (passed / 4)) take_step();
  return end_;
}

void Trajectory::take_step() {
  const std::size_t n = centre_.size();
  const auto accuracy = static_cast<double>(bits_ - 6);
  const std::vector<Series> fine = tape_.expand(end_, centre_, order_at(bits_)).unknowns;
  Box error = drift_.error();
  Box start(n + (n * n));
  for (std::size_t i = 0; i < n; ++i) {
    // The mean value theorem needs all that lies between the centre and the true values.
    start[i] = centre_[i] + (error[i] = hull({}, error[i]));
    start[n + (i * n) + i] = Enclosure(1, rough_bits);
  }
  const std::vector<Series> rough = variations_.expand(end_, start, rough_order_at(bits_)).unknowns;

  const double so_far = steps_.empty() ? 0 : end_.scale();
  double length =
      std::min({length_for(fine, accuracy) - 0.1, length_for(rough, rough_accuracy) - 0.1,
                steps_.empty() ? -0.35 : last_length_ + 0.7});
  const double shortest =
      steps_.empty() ? 8 * shortest_step
                     : so_far + (steps_.size() < many_steps ? shortest_step : shortest_late_step);
  double cut = 0.2;
  while (length > shortest) {
    const Enclosure end = (end_ + Enclosure::of_scale(length)).upper();
    const Enclosure whole = (end - end_).upper();
    auto variations =
        validate(variations_, rough, end_, whole.rounded(rough_bits).upper(), rough_accuracy);
    auto centre = variations ? validate(tape_, fine, end_, whole, accuracy) : std::nullopt;
    if (!centre) {
      cut *= 1.5;
      length -= cut;
      continue;
    }
    variations->erase(variations->begin(), variations->begin() + std::ssize(centre_));
    accept({end_, end, std::move(*centre), std::move(*variations), std::move(error)});
    last_length_ = length;
    return;
  }
  const bool is_sharp = bits_ > first_bits && scale_of(error) < scale_of(centre_) + shortest_step;
  state_ = is_sharp ? State::run_away : State::blurred;
}

void Trajectory::accept(Step step) {
  const std::size_t n = centre_.size();
  const Enclosure length = step.end - step.begin;
  Box reached;
  std::vector<Box> matrix(n);
  for (std::size_t i = 0; i < n; ++i) {
    reached.push_back(sum_of(step.centre[i], length));
    for (std::size_t j = 0; j < n; ++j)
      matrix[i].push_back(sum_of(step.sensitivities[(i * n) + j], length.rounded(rough_bits)));
  }
  Box centre = middles_of(reached, bits_);
  drift_.step(std::move(matrix), difference(reached, centre));
  const double size = std::max(scale_of(centre), scale_of(centre_));
  if (scale_of(drift_.error()) > size - 8) state_ = State::blurred;
  centre_ = std::move(centre);
  end_ = step.end;
  steps_.push_back(std::move(step));
}

Enclosure Trajectory::at(std::size_t unknown, const Enclosure& time) {
  if (!time.is_below(extend(time)) || time.sign() < 0) return Enclosure::everything();
  std::optional<Enclosure> all;
  auto step =
      std::ranges::partition_point(steps_, [&](const Step& s) { return s.end.is_below(time); });
  for (; step != steps_.end() && !time.is_below(step->begin); ++step) {
    const Enclosure since = common_part(time, hull(step->begin, step->end)) - step->begin;
    const Enclosure roughly = since.rounded(rough_bits);
    Enclosure value = sum_of(step->centre[unknown], since);
    const std::size_t n = centre_.size();
    for (std::size_t j = 0; j < n; ++j) {
      if (step->error[j].is_zero()) continue;
      value += sum_of(step->sensitivities[(unknown * n) + j], roughly) * step->error[j];
    }
    all = all ? hull(*all, value) : value;
  }
  return all.value_or(Enclosure::everything());
}

Trajectory& trajectory_of(const Kernel& flow, Bits bits) {
  if (!flow.trajectory || flow.trajectory->bits() < bits) {
    const System system(symbolic::equations_of(flow).rates, 0);
    flow.trajectory =
        std::make_shared<Trajectory>(system, initial_values(flow, system, bits), bits);
  }
  return *flow.trajectory;
}

void add_borrowed(Box& values, const System& system, const Enclosure& time, Bits bits) {
  for (const System::Borrowed& each : system.borrowed) {
    const Enclosure theirs = time + enclose(each.offset, bits);
    Trajectory& trajectory = trajectory_of(*each.flow, bits);
    for (std::size_t i = 0; i < each.count; ++i) values.push_back(trajectory.at(i, theirs));
  }
}

}  // namespace snapcheck::validated
