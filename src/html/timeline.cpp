#include "html/timeline.hpp"

#include <numeric>
#include <set>

#include "api/judge.hpp"
#include "html/axis.hpp"
#include "html/dynamics.hpp"
#include "html/markup.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::html {
namespace {

constexpr std::size_t most_state_rows = 8;
constexpr std::size_t most_lapse_rows = 12;
constexpr std::size_t most_activity_rows = 24;
/// A plan with more steps also gets a close-up, of this many time points on each side of its
/// failure.
constexpr std::size_t most_close_steps = 30;
constexpr std::size_t close_time_points = 8;

Axis axis_of(const Task& task, const Plan& plan, std::span<const execution::Lapse> lapses,
             std::vector<Real> times) {
  for (const execution::Lapse& lapse : lapses) {
    if (lapse.time) times.push_back(*lapse.time);
  }
  for (const Step& step : plan.steps) times.insert(times.end(), {step.start, step.end()});
  for (const TimedLiteral& literal : task.problem.timed_literals) times.emplace_back(literal.time);
  if (plan.end) times.emplace_back(*plan.end);
  return Axis(std::move(times));
}

std::string row(std::string_view attributes, std::string_view label, std::string_view tip,
                std::string_view track) {
  return formatted("<div {} title=\"{}\"><span>{}</span><div class=\"track\">{}</div></div>\n",
                   attributes, escaped(tip), escaped(label), track);
}

std::string row_for_rest(std::size_t count, std::size_t shown) {
  return count <= shown
             ? ""
             : row(R"(class="row soft")", formatted("and {} more", count - shown), "", "");
}

std::string instant(double left) {
  return formatted(R"(<i class="instant" style="left:{:.2f}%"></i>)", left);
}

std::string mark(const Axis& axis, const Real& start, const Real& end) {
  const double left = axis.place(start);
  if (start == end) return instant(left);
  return formatted(R"(<i class="step" style="left:{:.2f}%;width:{:.2f}%"></i>)", left,
                   axis.place(end) - left);
}

std::string value_of(const std::variant<Atom, Fluent>& subject, execution::World& world) {
  const execution::Cell cell =
      match(subject, [&](const auto& each) { return world.cell(each, {}); });
  if (!world.is_fluent(cell)) return std::string(name_of(world.truth(cell)));
  return world.is_set(cell) ? world.value(cell).str() : "no value";
}

/// One atom or fluent, as a run of segments with a value each.
struct StateRow {
  std::variant<Atom, Fluent> subject;
  std::string value{};
  std::string since = "the start";
  double left = 0;
  std::string segments{};

  void close(double right) {
    if (right <= left) return;
    const std::string_view kind =
        value == "true" ? "true" : (value == "false" || value == "no value" ? "false" : "");
    segments +=
        formatted(R"(<i class="{}" style="left:{:.2f}%;width:{:.2f}%" title="{} from {}">{}</i>)",
                  kind, left, right - left, value, since, value);
    left = right;
  }
};

class Drawing {
 public:
  Drawing(const Task& task, const Plan& plan, const Options& options, Explanation explanation)
      : task_(&task),
        plan_(&plan),
        options_(&options),
        failure_(explanation.failure),
        explanation_(std::move(explanation)),
        lapses_(lapses_of(task, plan, options)),
        dynamics_(dynamics_of(task, plan, options)) {
    std::ranges::stable_partition(lapses_, [](const auto& lapse) { return !lapse.preference; });
    if (failure_) failed_at_ = failure_->time;
    if (failure_ && failure_->kind == FailureKind::constraint && !lapses_.empty())
      failed_at_ = lapses_.front().time;
    if (failure_ && failure_->kind != FailureKind::separation) stopped_at_ = failure_->time;
  }

  std::string html(std::string_view anchor) const {
    std::vector<Real> times = dynamics_.times;
    if (failed_at_) times.push_back(*failed_at_);
    const Axis axis =
        axis_of(*task_, *plan_, std::span(lapses_).first(std::min(lapses_.size(), most_lapse_rows)),
                std::move(times));
    std::string html;
    if (failed_at_ && plan_->steps.size() > most_close_steps) {
      html = "<h4>Around the failure</h4>\n" +
             chart(axis.around(*failed_at_, close_time_points), most_close_steps, "") +
             "<h4>The whole plan</h4>\n";
    }
    return formatted(
        "{}{}<p class=\"soft\">{}The axis is stretched so that close time points stay apart. "
        "Point at a row or a value for its exact times.</p>\n{}",
        html, chart(axis, plan_->steps.size(), anchor), legend(),
        graphs_of(dynamics_, *task_, *plan_, *options_, explanation_, failed_at_));
  }

 private:
  std::string_view legend() const {
    if (!failure_) return "";
    return failure_->kind == FailureKind::unsupported
               ? "Red marks how far the plan could be followed. "
               : "Red marks the failure. ";
  }

  std::string chart(const Axis& axis, std::size_t most_steps, std::string_view anchor) const {
    std::string attributes = R"(class="timeline")";
    if (failure_ && failure_->kind != FailureKind::bad_step) {
      attributes = formatted(R"(class="timeline failed" style="--failure:{:.2f}%")",
                             failed_at_ ? axis.place(*failed_at_) : 100);
    }
    std::string literals;
    for (const TimedLiteral& literal : task_->problem.timed_literals) {
      const std::string label = print(literal, *task_);
      if (axis.meets(literal.time, literal.time)) {
        literals += row(R"(class="row")", label, label, mark(axis, literal.time, literal.time));
      }
    }
    return formatted("<div {} tabindex=\"0\">{}\n{}{}{}{}{}</div>\n", attributes, axis.row(),
                     step_rows(axis, most_steps, anchor), literals, activity_rows(axis),
                     lapse_rows(axis), state_rows(axis));
  }

  /// The steps to blame, and the first `most` others that the axis meets.
  std::string step_rows(const Axis& axis, std::size_t most, std::string_view anchor) const {
    std::vector<Index> order(plan_->steps.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](Index i) { return plan_->steps[i].start; });
    std::string rows;
    std::size_t others = 0;
    for (const Index i : order) {
      const Step& step = plan_->steps[i];
      const bool is_blamed = contains(explanation_.steps, i);
      if (!is_blamed && (!axis.meets(step.start, step.end()) || ++others > most)) continue;
      const bool is_unreached = stopped_at_ && step.start > *stopped_at_;
      std::string attributes =
          formatted(R"(class="row{}")", is_blamed ? " blamed" : (is_unreached ? " unreached" : ""));
      if (is_blamed && i == explanation_.steps.front() && !anchor.empty()) {
        attributes += formatted(R"( id="{}")", anchor);
      }
      const std::string label = formatted("{} {}", i + 1, print(step, *task_, *plan_));
      rows += row(attributes, label,
                  formatted("step {}, from {} to {}", label, step.start.str(), step.end().str()),
                  mark(axis, step.start, step.end()));
    }
    return rows + row_for_rest(others, most);
  }

  /// The constraints that break, and then the preferences that are violated.
  std::string lapse_rows(const Axis& axis) const {
    std::string rows;
    for (std::size_t i = 0; i < std::min(lapses_.size(), most_lapse_rows); ++i) {
      const auto& [preference, what, time] = lapses_[i];
      if (time && !axis.meets(*time, *time)) continue;
      rows += row(preference ? R"(class="row violated")" : R"(class="row blamed")",
                  preference ? formatted("preference {} {}", *preference, what) : what,
                  describe(lapses_[i]), instant(time ? axis.place(*time) : 100));
    }
    return rows + row_for_rest(lapses_.size(), most_lapse_rows);
  }

  /// The events and the processes.
  std::string activity_rows(const Axis& axis) const {
    std::string rows;
    std::size_t count = 0;
    for (const auto& [name, spans] : dynamics_.activities) {
      const auto is_met = [&](const auto& span) { return axis.meets(span.first, span.second); };
      if (std::ranges::none_of(spans, is_met) || ++count > most_activity_rows) continue;
      std::string marks;
      for (const auto& span : spans) {
        if (is_met(span)) marks += mark(axis, span.first, span.second);
      }
      rows += row(R"(class="row world")", name,
                  formatted("{}, {}, first at {}", name, counted(spans.size(), "time"),
                            spans.front().first.str()),
                  marks);
    }
    return rows + row_for_rest(count, most_activity_rows);
  }

  std::vector<StateRow> rows_to_follow() const {
    execution::World world(*task_);
    for (const Atom& atom : explanation_.atoms) world.reads().push_back(world.cell(atom, {}));
    for (const Fluent& fluent : explanation_.fluents) {
      world.reads().push_back(world.cell(fluent, {}));
    }
    if (execution::Scope scope; !failure_) world.test(task_->problem.goal, scope);
    const std::set<Fluent> moved(dynamics_.fluents.begin(), dynamics_.fluents.end());
    std::vector<StateRow> rows;
    for (const execution::Cell cell : world.reads()) {
      if (rows.size() == most_state_rows) break;
      if (world.is_fluent(cell) && moved.contains(world.fluent(cell))) continue;
      StateRow next =
          world.is_fluent(cell) ? StateRow{world.fluent(cell)} : StateRow{world.atom(cell)};
      next.value = value_of(next.subject, world);
      if (std::ranges::count(rows, next.subject, &StateRow::subject) == 0) {
        rows.push_back(std::move(next));
      }
    }
    return rows;
  }

  /// Runs the plan once more, now that it is known which cells to follow.
  std::string state_rows(const Axis& axis) const {
    std::vector<StateRow> rows = rows_to_follow();
    replay(*task_, *plan_, *options_,
           [&](const execution::TimePoint& point, execution::World& world) {
             for (StateRow& state : rows) {
               std::string value = value_of(state.subject, world);
               if (value == state.value) continue;
               state.close(axis.place(point.time));
               state.since = point.time.str();
               state.value = std::move(value);
             }
           });
    std::string html;
    for (StateRow& state : rows) {
      state.close(stopped_at_ ? axis.place(*stopped_at_) + Axis::margin : 100);
      const std::string label =
          match(state.subject, [&](const auto& subject) { return print(subject, *task_); });
      html += row(R"(class="row")", label, label, state.segments);
    }
    return html.empty() ? html : "<div class=\"states\">" + html + "</div>";
  }

  const Task* task_;
  const Plan* plan_;
  const Options* options_;
  std::optional<Failure> failure_;
  Explanation explanation_;
  std::vector<execution::Lapse> lapses_;
  Dynamics dynamics_;
  std::optional<Real> failed_at_;
  std::optional<Real> stopped_at_;
};

}  // namespace

std::string timeline(const Task& task, const Plan& plan, const Options& options,
                     const Explanation& explanation, std::string_view anchor) try {
  return Drawing(task, plan, options, explanation).html(anchor);
} catch (const LimitExceeded& limit) {
  return formatted("<p class=\"soft\">The plan cannot be drawn: {}</p>\n", escaped(limit.what()));
}

}  // namespace snapcheck::html
