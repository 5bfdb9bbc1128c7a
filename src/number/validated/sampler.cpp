#include "number/validated/sampler.hpp"

#include "number/symbolic/kernel.hpp"
#include "number/validated/evaluate.hpp"

namespace snapcheck::validated {

Sampler::Sampler(const symbolic::Form& curve, Bits bits)
    : lock_(symbolic::lock_kernels()),
      bits_(bits),
      system_({}, curve),
      tape_(system_.rates, system_.output, bits) {}

Series Sampler::series_at(const Enclosure& time, std::size_t order) const {
  Box values;
  add_borrowed(values, system_, time, bits_);
  return tape_.expand(time, values, order).output;
}

Series Sampler::ranges_over(const Enclosure& range, std::size_t derivatives, std::size_t order,
                            std::size_t enough) const {
  Series direct = series_at(range, order);
  if (direct[enough].sign() != 0) return direct;
  // Taylor's theorem about the middle, with the remainder from the whole range.
  const Enclosure middle = range.middle();
  Series series = series_at(middle, order - 1);
  series.push_back(direct.back());
  for (std::size_t i = 0; i <= derivatives; ++i) {
    // Where a function is cut off at the edge of its domain, the theorem does not apply.
    if (!series.back().is_bounded()) break;
    direct[i] = common_part(direct[i], sum_of(series, range - middle));
    series.erase(series.begin());
    for (long k = 1; Enclosure & term : series) term = term * k++ / static_cast<long>(i + 1);
  }
  return direct;
}

Enclosure Sampler::root_in(const Enclosure& range, const Bounds& isolating, int first_sign) const {
  return narrowed(range,
                  {[&](const Enclosure& time) { return series_at(time, 0)[0]; },
                   [&](const Enclosure& time) { return series_at(time, 1)[1]; }},
                  isolating, first_sign);
}

std::optional<Enclosure> Sampler::reach(const Enclosure& time) const {
  std::optional<Enclosure> nearest;
  for (const System::Borrowed& each : system_.borrowed) {
    const Enclosure offset = enclose(each.offset, bits_);
    Trajectory& trajectory = trajectory_of(*each.flow, bits_);
    const Enclosure passed = time + offset;
    const Enclosure end = trajectory.look_ahead(passed);
    const Enclosure usable = (end - offset - Enclosure::of_scale(end.scale() - 56)).lower();
    if (trajectory.has_run_away() &&
        !(passed + Enclosure::of_scale(end.scale() - 52)).is_below(end))
      run_away();
    nearest = nearest ? least(*nearest, usable) : usable;
  }
  return nearest;
}

}  // namespace snapcheck::validated
