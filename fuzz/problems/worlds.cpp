// The traps in which the world goes on by itself. In each, one step sets it going, and a later one
// stops it and is needed for the goal.

#include "fuzz/problems/draft.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Comparator;

class World {
 public:
  explicit World(Draft& draft)
      : draft_(&draft),
        rate_(draft.choices.between(1, 3)),
        wait_(draft.choices.between(1, 3)),
        running_(draft.add_flag("running")) {}

  /// A tank must be full enough, and must not flood.
  Plan tank() {
    const Fluent water = draft_->add_number("water", 0);
    add_process("fill", {}, {{.fluent = water, .rate = {rate_}}});
    add_mishap("flood", compared(water, at_least, rate_ * (wait_ + 2)));
    return stop_when(compared(water, at_least, rate_ * wait_), 3);
  }

  /// A cart speeds up, so strides take it less far than it goes.
  Plan cart() {
    const Fluent speed = draft_->add_number("speed", 0);
    const Fluent distance = draft_->add_number("distance", 0);
    add_process("roll", {},
                {{.fluent = speed, .rate = {2 * rate_}}, {.fluent = distance, .rate = {speed}}});
    add_mishap("crash", compared(distance, at_least, rate_ * (wait_ + 2) * (wait_ + 2)));
    return stop_when(compared(distance, at_least, rate_ * wait_ * wait_), 3);
  }

  /// A ball slows down and turns, so strides take it higher than it goes.
  Plan ball() {
    const Fluent speed = draft_->add_number("climb", 2 * rate_ * wait_);
    const Fluent height = draft_->add_number("height", 0);
    add_process("fly", {},
                {{.op = Assignment::decrease, .fluent = speed, .rate = {2 * rate_}},
                 {.fluent = height, .rate = {speed}}});
    return stop_when(compared(height, at_least, rate_ * wait_ * wait_), 1);
  }

  /// Two processes change one fluent, and one of them runs out.
  Plan leak() {
    const Fluent level = draft_->add_number("level", 0);
    const Fluent sand = draft_->add_number("sand", 1);
    add_process("pour", {}, {{.fluent = level, .rate = {rate_ + 1}}});
    add_process("seep", {compared(sand, greater, 0)},
                {{.op = Assignment::decrease, .fluent = level, .rate = {Rational(1)}},
                 {.op = Assignment::decrease, .fluent = sand, .rate = {Rational(1)}}});
    return stop_when(compared(level, equal, ((rate_ + 1) * wait_) - 1), 1);
  }

  /// An event sets off another, which sets the first one's fluent back and counts the laps.
  Plan laps() {
    const Fluent clock = draft_->add_number("clock", 0);
    const Fluent laps = draft_->add_number("laps", 0);
    const Atom rung = draft_->add_flag("rung");
    const Atom armed = draft_->add_flag("armed", true);
    add_process("tick", {}, {{.fluent = clock, .rate = {rate_}}});
    add_event("ring", {{armed}, compared(clock, at_least, rate_)}, {{rung}, {armed}});
    add_event("rewind", {{rung}},
              {{armed},
               {rung},
               {{Assignment::assign, clock, {Rational(0)}},
                {Assignment::increase, laps, {Rational(1)}}}});
    return stop_when(compared(laps, equal, wait_), 1);
  }

  /// Each of some objects warms up by itself, and is counted when it is hot.
  Plan kettles() {
    const std::vector<Variable> one{draft_->any_variable(0)};
    const Terms it{Term::variable(0)};
    const Fluent heat{draft_->add_function("heat", one), it};
    const Atom cold{draft_->add_predicate("cold", one), it};
    const Fluent boiled = draft_->add_number("boiled", 0);
    const std::vector<Index> objects = draft_->objects_of(one.front().type);
    for (const Index object : objects) {
      const Terms that{Term::object(object)};
      draft_->initial().atoms.push_back({cold.symbol, that});
      draft_->initial().values.push_back(
          {{heat.symbol, that}, object == objects.front() ? 0 : rate_ * draft_->choices.below(2)});
    }
    add_process("warm", {{cold}}, {{.fluent = heat, .rate = {rate_}}}).parameters = one;
    add_event("boil", {{cold}, compared(heat, at_least, rate_ * wait_)},
              {{}, {cold}, {{Assignment::increase, boiled, {Rational(1)}}}})
        .parameters = one;
    return stop_when(compared(boiled, at_least, count_of(objects)), Rational(-1, 2));
  }

 private:
  Action& add_process(const std::string& name, Condition condition,
                      std::vector<ContinuousEffect> effects) {
    Action& process = draft_->domain().processes.emplace_back();
    process.name = name;
    process.start.precondition = std::move(condition);
    process.start.precondition.push_back({running_});
    process.continuous_effects = std::move(effects);
    return process;
  }

  Action& add_event(const std::string& name, Condition condition, Effects effects) {
    Action& event = draft_->domain().events.emplace_back();
    event.name = name;
    event.start.precondition = std::move(condition);
    event.start.effects = std::move(effects);
    return event;
  }

  /// An event that spoils the goal.
  void add_mishap(const std::string& name, Formula condition) {
    const Atom spared = draft_->add_flag("no-" + name, true);
    draft_->goal().push_back({spared});
    add_event(name, {{spared}, std::move(condition)}, {.deletes = {spared}});
  }

  /// Adds the two steps. Returns the plan in which the second is off by so much.
  Plan stop_when(Formula condition, const Rational& error) {
    const Index start = draft_->add_action("switch-on");
    draft_->snap_of(start, Moment::end).effects.adds.push_back(running_);
    const Index stop = draft_->add_errand("switch-off");
    draft_->condition_of(stop, Moment::start).push_back(std::move(condition));
    draft_->snap_of(stop, Moment::start).effects.deletes.push_back(running_);
    draft_->append_step(start);
    draft_->append_step(stop);
    draft_->steps().back().start += wait_ - draft_->gap();
    Plan wrong = draft_->problem.plan;
    wrong.steps.back().start += error;
    return wrong;
  }

  Draft* draft_;
  Rational rate_;
  Rational wait_;
  Atom running_;
};

}  // namespace

std::optional<Plan> set_world_going(Draft& draft) {
  if (!draft.language.has(Feature::processes) || !draft.language.has(Feature::events))
    return std::nullopt;
  const auto kind = draft.choices.one_of(
      {&World::tank, &World::cart, &World::ball, &World::leak, &World::laps, &World::kettles});
  return (World(draft).*kind)();
}

}  // namespace snapcheck::fuzz
