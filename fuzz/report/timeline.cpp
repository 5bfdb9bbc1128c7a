#include "fuzz/report/timeline.hpp"

#include <numeric>

#include "fuzz/report/markup.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"
#include "validator/explain.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr std::size_t most_state_rows = 8;

Rational end_of(const Step& step) {
  return step.start + std::max<Rational>(step.duration.value_or(0), 0);
}

/// Places times from 6% to 94% of the width; the margins show the first and the last state.
/// Half of the scale is by rank, so that even a gap of 1e-30 shows.
class Axis {
 public:
  Axis(const Task& task, const Plan& plan) {
    for (const Step& step : plan.steps) times_.insert(times_.end(), {step.start, end_of(step)});
    for (const TimedLiteral& literal : task.problem.timed_literals) times_.push_back(literal.time);
    std::sort(times_.begin(), times_.end());
    times_.erase(std::unique(times_.begin(), times_.end()), times_.end());
  }

  double place(const Rational& time) const {
    if (times_.size() < 2) return 50;
    const auto rank = static_cast<double>(std::ranges::lower_bound(times_, time) - times_.begin());
    const Rational share = (time - times_.front()) / (times_.back() - times_.front());
    return 6 + (44 * share.to_double()) + (44 * rank / static_cast<double>(times_.size() - 1));
  }

  /// Labels that do not overlap on a wide page. On a narrow one the minor ones are hidden.
  std::string row() const {
    std::string labels;
    double free_from = 0;
    double free_when_narrow = 0;
    for (const Rational& time : times_) {
      const double x = place(time);
      if (x < free_from) continue;
      const std::string exact = time.str();
      const std::string label =
          exact.size() <= 9 ? exact : exact.substr(0, 4) + "…" + exact.substr(exact.size() - 3);
      const auto width = static_cast<double>(std::min<std::size_t>(exact.size(), 9) + 2);
      const bool is_minor = x < free_when_narrow || x + (4 * width) > 122;
      labels += formatted(R"(<i class="{}" style="left:{:.2f}%" title="{}">{}</i>)",
                          is_minor ? "minor" : "", x, exact, label);
      free_from = x + (1.6 * width);
      if (!is_minor) free_when_narrow = x + (4.5 * width);
    }
    return formatted(R"(<div class="row axis"><span>time</span><div class="track">{}</div></div>)",
                     labels);
  }

 private:
  std::vector<Rational> times_;
};

std::string row(std::string_view attributes, std::string_view label, std::string_view tip,
                std::string_view track) {
  return formatted("<div {} title=\"{}\"><span>{}</span><div class=\"track\">{}</div></div>\n",
                   attributes, escaped(tip), escaped(label), track);
}

std::string mark(const Axis& axis, const Rational& start, const Rational& end) {
  const double left = axis.place(start);
  if (start == end) return formatted(R"(<i class="instant" style="left:{:.2f}%"></i>)", left);
  return formatted(R"(<i class="step" style="left:{:.2f}%;width:{:.2f}%"></i>)", left,
                   axis.place(end) - left);
}

std::string step_rows(const Task& task, const Plan& plan, const Axis& axis,
                      const Explanation& explanation, const std::optional<Rational>& failure_time,
                      std::string_view anchor) {
  std::vector<Index> order(plan.steps.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Index i) { return plan.steps[i].start; });
  std::string rows;
  for (const Index i : order) {
    const Step& step = plan.steps[i];
    const std::string label = formatted("{} {}", i + 1, print(step, task, plan));
    const bool is_blamed = contains(explanation.steps, i);
    const bool is_unreached = failure_time && step.start > *failure_time;
    std::string attributes =
        formatted(R"(class="row{}")", is_blamed ? " blamed" : (is_unreached ? " unreached" : ""));
    if (is_blamed && i == explanation.steps.front() && !anchor.empty())
      attributes += formatted(R"( id="{}")", anchor);
    rows += row(attributes, label,
                formatted("step {}, from {} to {}", label, step.start.str(), end_of(step).str()),
                mark(axis, step.start, end_of(step)));
  }
  for (const TimedLiteral& literal : task.problem.timed_literals) {
    const std::string label = print(literal, task);
    rows += row(R"(class="row")", label, label, mark(axis, literal.time, literal.time));
  }
  return rows;
}

/// One atom or fluent, as a run of segments with a value each.
struct StateRow {
  fast::Cell cell;
  std::string value{};
  std::string since = "the start";
  double left = 0;
  std::string segments{};

  void read(const fast::World& world) {
    const bool is_set = world.is_set(cell);
    value = world.is_fluent(cell) ? (is_set ? world.value(cell).str() : "no value")
                                  : (is_set ? "true" : "false");
  }

  void close(double right) {
    const std::string_view kind =
        value == "true" ? "true" : (value == "false" || value == "no value" ? "false" : "");
    segments +=
        formatted(R"(<i class="{}" style="left:{:.2f}%;width:{:.2f}%" title="{} from {}">{}</i>)",
                  kind, left, right - left, value, since, value);
    left = right;
  }
};

std::vector<StateRow> rows_to_follow(const Explanation& explanation, fast::World& world) {
  world.reads().clear();
  for (const Atom& atom : explanation.atoms) world.reads().push_back(world.cell(atom, {}));
  for (const Fluent& fluent : explanation.fluents) world.reads().push_back(world.cell(fluent, {}));
  if (explanation.message.empty()) {
    fast::Scope scope;
    world.test(world.task().problem.goal, scope);
  }
  std::vector<StateRow> rows;
  for (const fast::Cell cell : world.reads()) {
    if (rows.size() == most_state_rows) break;
    if (std::ranges::count(rows, cell, &StateRow::cell) == 0)
      rows.emplace_back(StateRow{cell}).read(world);
  }
  return rows;
}

/// Runs the plan once more, now that it is known which cells to follow.
std::string state_rows(const Task& task, const Plan& plan, const Options& options, const Axis& axis,
                       const Explanation& explanation, double right_end) {
  fast::Sweep sweep(task, plan, options);
  fast::World& world = sweep.world();
  std::vector<StateRow> rows = rows_to_follow(explanation, world);
  while (sweep.advance()) {
    const Rational& time = sweep.current_events().front().time;
    for (StateRow& state : rows) {
      if (!contains(sweep.changed(), state.cell)) continue;
      state.close(axis.place(time));
      state.since = time.str();
      state.read(world);
    }
  }
  std::string html;
  for (StateRow& state : rows) {
    state.close(right_end);
    const std::string label = world.is_fluent(state.cell) ? print(world.fluent(state.cell), task)
                                                          : print(world.atom(state.cell), task);
    html += row(R"(class="row")", label, label, state.segments);
  }
  return html.empty() ? html : "<div class=\"states\">" + html + "</div>";
}

}  // namespace

std::string timeline(const Task& task, const Plan& plan, const Options& options,
                     std::string_view anchor) {
  fast::Sweep sweep(task, plan, options);
  sweep.finish();
  const Explanation explanation = sweep.blame() ? explain(sweep) : Explanation{};
  const std::optional<Failure> failure = sweep.outcome().failure;
  const Axis axis(task, plan);

  std::string attributes = R"(class="timeline")";
  std::optional<Rational> stopped_at;
  double right_end = 100;
  if (failure && (failure->time || failure->kind != FailureKind::bad_step)) {
    const double x = failure->time ? axis.place(*failure->time) : 100;
    attributes = formatted(R"(class="timeline failed" style="--failure:{:.2f}%")", x);
    if (failure->kind != FailureKind::separation) {
      stopped_at = failure->time;
      right_end = std::min(x + 6, right_end);
    }
  }
  return formatted(
      "<div {} tabindex=\"0\">{}\n{}{}</div>\n<p class=\"soft\">{}The axis is stretched so that "
      "close time points "
      "stay apart. Point at a row or a value for its exact times.</p>\n",
      attributes, axis.row(), step_rows(task, plan, axis, explanation, stopped_at, anchor),
      state_rows(task, plan, options, axis, explanation, right_end),
      failure ? "Red marks the failure. " : "");
}

}  // namespace snapcheck::fuzz
