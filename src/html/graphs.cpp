#include "html/graphs.hpp"

#include <cmath>

#include "html/markup.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::html {
namespace {

using Points = std::vector<Recording::Point>;

struct Range {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  void cover(double value) {
    if (!std::isfinite(value)) return;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  /// What differs from 0 only by the rounding of its time is 0.
  double label(double value) const { return std::abs(value) < (high - low) / 1e12 ? 0 : value; }
  /// From 0 to 100.
  double share(double value) const { return high > low ? 100 * (value - low) / (high - low) : 50; }
};

Range range_of(const Points& points) {
  Range range;
  for (const auto& point : points) range.cover(point.value);
  return range;
}

/// In percent from the top.
double height_of(double value, const Range& values) { return 90 - (0.8 * values.share(value)); }

std::string path_of(const Points& points, const Range& times, const Range& values,
                    std::string_view kind, std::string_view tip) {
  std::string steps;
  bool is_drawing = false;
  for (const auto& [time, value] : points) {
    const bool was_drawing = std::exchange(is_drawing, std::isfinite(value) && std::isfinite(time));
    if (is_drawing)
      steps += formatted("{}{:.2f} {:.1f}", was_drawing ? 'L' : 'M', times.share(time),
                         height_of(value, values));
  }
  return formatted(R"(<path class="{}" d="{}"><title>{}</title></path>)", kind, steps,
                   escaped(tip));
}

/// Round times, a few of them.
std::string axis_row(const Range& times) {
  std::string labels;
  const double rough = (times.high - times.low) / 8;
  const double unit = std::pow(10, std::floor(std::log10(rough)));
  const double step = unit * (rough > 5 * unit ? 10 : (rough > 2 * unit ? 5 : 2));
  const double first = std::ceil(times.low / step);
  for (int i = 0; rough > 0 && i <= 8 && (first + i) * step <= times.high + (step / 1e6); ++i) {
    const double time = (first + i) * step;
    labels += formatted(R"(<i class="{}" style="left:{:.2f}%">{:.9g}</i>)",
                        i % 2 == 1 ? "minor" : "", times.share(time), time);
  }
  return formatted(R"(<div class="row axis"><span>time</span><div class="track">{}</div></div>)",
                   labels);
}

std::string graph_row(const Graph& graph, const Points& points, const Range& times,
                      const Recording& recording, const Real& end, const Task& task) {
  const Range own = range_of(points);
  if (own.low > own.high) return "";
  Range values = own;
  std::vector<std::pair<const Graph::Bound*, Points>> shown;
  std::string legend;
  for (const Graph::Bound& bound : graph.bounds) {
    Points line = recording.points_of(bound.value, end);
    const Range range = range_of(line);
    if (range.low > range.high) continue;
    // One that is far away would flatten the curve.
    const double room = 4 * (own.high - own.low);
    const bool is_near = bound.is_blamed || room == 0 ||
                         (range.low < own.high + room && range.high > own.low - room);
    legend += formatted(R"(<br><b class="{}">{}{}</b>)", bound.is_blamed ? "bad" : "threshold",
                        escaped(bound.reason), is_near ? "" : ", off the scale");
    if (!is_near) continue;
    values.cover(range.low);
    values.cover(range.high);
    shown.emplace_back(&bound, std::move(line));
  }
  const std::string label = print(graph.value, task, {});
  std::string paths;
  for (const auto& [bound, line] : shown)
    paths += path_of(line, times, values, bound->is_blamed ? "bound" : "threshold", bound->reason);
  paths += path_of(points, times, values, "value", label);
  return formatted(R"(<div class="row graph"><span>{}{}</span><div class="track">)"
                   R"(<svg viewBox="0 0 100 100" preserveAspectRatio="none">{}</svg>)"
                   R"(<i class="high">{:.5g}</i><i class="low">{:.5g}</i></div></div>)"
                   "\n",
                   escaped(label), legend, paths, values.label(values.high),
                   values.label(values.low));
}

}  // namespace

std::string plot(std::span<const Graph> graphs, std::size_t more, const Recording& recording,
                 const Real& end, const std::optional<Real>& failure, const Task& task) {
  std::string rows;
  Range times;
  for (const Graph& graph : graphs) {
    if (graph.is_optional && !recording.changes(std::get<Fluent>(graph.value.node))) continue;
    const Points points = recording.points_of(graph.value, end);
    if (points.empty()) continue;
    times = {points.front().time, points.back().time};
    rows += graph_row(graph, points, times, recording, end, task);
  }
  if (rows.empty()) return "";
  if (more > 0) rows += formatted(R"(<div class="row soft"><span>and {} more</span></div>)", more);
  const std::string marker =
      failure ? formatted(R"( failed" style="--failure:{:.2f}%)", times.share(failure->to_double()))
              : "";
  return formatted(
      "<h4>Values over time</h4>\n<div class=\"timeline graphs{}\" tabindex=\"0\">{}\n{}</div>\n"
      "<p class=\"soft\">This axis is linear. Dashed lines are what a value is compared "
      "with.</p>\n",
      marker, axis_row(times), rows);
}

}  // namespace snapcheck::html
