#include "html/axis.hpp"

#include <algorithm>

#include "support/format.hpp"

namespace snapcheck::html {
namespace {

/// Near enough for a drawing. Unlike Reals, any of these are quick to combine.
Rational drawn(const Real& number) { return approximation(number, 48); }

/// How far a time is on the way from one to another, from 0 to 1.
double share_of(const Real& time, const Real& from, const Real& to) {
  const Rational start = drawn(from);
  const Rational length = drawn(to) - start;
  return length == 0 ? 0 : ((drawn(time) - start) / length).to_double();
}

}  // namespace

Axis::Axis(std::vector<Real> times) : times_(std::move(times)) {
  std::sort(times_.begin(), times_.end());
  times_.erase(std::unique(times_.begin(), times_.end()), times_.end());
}

Axis Axis::around(const Real& time, std::size_t reach) const {
  const auto middle = std::ranges::lower_bound(times_, time);
  const auto side = static_cast<std::ptrdiff_t>(reach);
  return Axis({middle - std::min(side, middle - times_.begin()),
               middle + std::min(side + 1, times_.end() - middle)});
}

bool Axis::meets(const Real& start, const Real& end) const {
  return start <= times_.back() && end >= times_.front();
}

double Axis::place(const Real& time) const {
  if (time < times_.front()) return 0;
  if (time > times_.back()) return 100;
  if (times_.size() == 1) return 50;
  const auto next = std::ranges::lower_bound(times_, time);
  auto rank = static_cast<double>(next - times_.begin());
  if (*next != time) rank -= 1 - share_of(time, next[-1], *next);
  return margin + ((50 - margin) * (share_of(time, times_.front(), times_.back()) +
                                    (rank / static_cast<double>(times_.size() - 1))));
}

/// Labels that do not overlap on a wide page. On a narrow one, the minor ones are hidden.
std::string Axis::row() const {
  constexpr std::size_t longest = 9;
  std::string labels;
  double free_from = 0;
  double free_when_narrow = 0;
  for (const Real& time : times_) {
    const double x = place(time);
    if (x < free_from) continue;
    const std::string exact = time.str();
    std::string label = exact;
    if (exact.size() > longest) {
      // The last digits tell close times apart, unless they are rounded.
      label = time.is_rational() ? exact.substr(0, 4) + "…" + exact.substr(exact.size() - 3)
                                 : exact.substr(0, longest - 1) + "…";
    }
    const auto width = static_cast<double>(std::min(exact.size(), longest) + 2);
    const bool is_minor = x < free_when_narrow || x + (4 * width) > 122;
    labels += formatted(R"(<i class="{}" style="left:{:.2f}%" title="{}">{}</i>)",
                        is_minor ? "minor" : "", x, exact, label);
    free_from = x + (1.6 * width);
    if (!is_minor) free_when_narrow = x + (4.5 * width);
  }
  return formatted(R"(<div class="row axis"><span>time</span><div class="track">{}</div></div>)",
                   labels);
}

}  // namespace snapcheck::html
