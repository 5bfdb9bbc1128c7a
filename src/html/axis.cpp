#include "html/axis.hpp"

#include <algorithm>

#include "support/format.hpp"

namespace snapcheck::html {

Axis::Axis(std::vector<Rational> times) : times_(std::move(times)) {
  std::sort(times_.begin(), times_.end());
  times_.erase(std::unique(times_.begin(), times_.end()), times_.end());
}

Axis Axis::around(const Rational& time, std::size_t reach) const {
  const auto middle = std::ranges::lower_bound(times_, time);
  const auto side = static_cast<std::ptrdiff_t>(reach);
  return Axis({middle - std::min(side, middle - times_.begin()),
               middle + std::min(side + 1, times_.end() - middle)});
}

bool Axis::meets(const Rational& start, const Rational& end) const {
  return start <= times_.back() && end >= times_.front();
}

double Axis::place(const Rational& time) const {
  if (time < times_.front()) return 0;
  if (time > times_.back()) return 100;
  if (times_.size() == 1) return 50;
  const auto rank = static_cast<double>(std::ranges::lower_bound(times_, time) - times_.begin());
  const Rational share = (time - times_.front()) / (times_.back() - times_.front());
  return margin +
         ((50 - margin) * (share.to_double() + (rank / static_cast<double>(times_.size() - 1))));
}

/// Labels that do not overlap on a wide page. On a narrow one, the minor ones are hidden.
std::string Axis::row() const {
  constexpr std::size_t longest = 9;
  std::string labels;
  double free_from = 0;
  double free_when_narrow = 0;
  for (const Rational& time : times_) {
    const double x = place(time);
    if (x < free_from) continue;
    const std::string exact = time.str();
    const std::string label =
        exact.size() <= longest ? exact : exact.substr(0, 4) + "…" + exact.substr(exact.size() - 3);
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
