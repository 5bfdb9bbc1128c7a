#include "pddl/read/plan_reader.hpp"

#include "pddl/read/name_table.hpp"
#include "pddl/read/plan_lines.hpp"
#include "support/limits.hpp"

#include "pddl/read/skeletons.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

class StepReader {
 public:
  StepReader(Source& source, const Task& task, Plan& plan)
      : source_(&source),
        domain_(&task.domain),
        actions_(task.domain.actions),
        events_(task.domain.events),
        processes_(task.domain.processes),
        objects_(task.problem.objects),
        plan_(&plan) {}

  void read(const Syntax::PlanLineContext& line) {
    for (const Syntax::StepContext* step : line.steps) read(*step);
    if (line.end != nullptr) read_end(line);
  }

  /// FF meets a disjunctive goal with a last step of its own.
  void drop_reach_goal() {
    if (last_unknown_action_ != "reach-goal") return;
    source_->warn(last_unknown_action_,
                  "this is FF's step to the goal, and no action; it is skipped");
    plan_->steps.pop_back();
    plan_->undeclared.pop_back();
  }

 private:
  enum class Half : std::uint8_t { whole, start, end };

  void read(const Syntax::StepContext& written) {
    if (is_no_step(text_of(written.name))) return;
    Step step;
    step.line = line_of(text_of(written.start));
    const bool is_timed = written.time != nullptr;
    if (plan_->steps.empty()) has_timestamps_ = is_timed;
    if (is_timed != has_timestamps_) {
      source_->error(text_of(is_timed ? written.time->start : written.start),
                     is_timed ? "this step has a timestamp, but the first one has none"
                              : "this step has no timestamp, but the first one has");
    }
    step.start = is_timed ? rational(*written.time) : Rational(count_of(plan_->steps) + 1);
    const std::size_t undeclared = plan_->undeclared.size();
    const auto [name, half] = halved(text_of(written.name));
    step.action = index_of(name, actions_);
    const bool is_new_name = plan_->undeclared.size() > undeclared;
    last_unknown_action_ = is_new_name && written.arguments.empty() ? text_of(written.name) : "";
    for (const antlr4::Token* argument : written.arguments) {
      step.arguments.push_back(index_of(text_of(argument), objects_));
    }
    if (half == Half::end) return end_step(step, text_of(written.name));
    if (half == Half::start) started_.push_back(count_of(plan_->steps));
    if (half == Half::whole && written.duration != nullptr) read_duration(*written.duration, step);
    plan_->steps.push_back(std::move(step));
  }

  /// Nyx prints the two ends of a durative step as steps of their own.
  std::pair<std::string_view, Half> halved(std::string_view name) const {
    const std::size_t stem = name.rfind("_durative_");
    if (stem == std::string_view::npos || actions_.find(name) != no_index ||
        actions_.find(name.substr(0, stem)) == no_index)
      return {name, Half::whole};
    if (name.substr(stem) == "_durative_start") return {name.substr(0, stem), Half::start};
    if (name.substr(stem) == "_durative_end") return {name.substr(0, stem), Half::end};
    return {name, Half::whole};
  }

  void end_step(const Step& end, std::string_view place) {
    const auto start = std::ranges::find_if(started_, [&](Index number) {
      const Step& step = plan_->steps[number];
      return step.action == end.action && step.arguments == end.arguments;
    });
    if (start == started_.end()) return source_->error(place, "this ends no step that has started");
    plan_->steps[*start].duration = end.start - plan_->steps[*start].start;
    started_.erase(start);
  }

  /// Comes after all steps.
  void read_end(const Syntax::PlanLineContext& written) {
    Rational last;
    for (const Step& step : plan_->steps) last = std::max(last, step.end());
    Rational end = rational(*written.end);
    if (written.more != nullptr) end += rational(*written.more);
    if (end < last) {
      source_->warn(text_of(written.start),
                    "this end is ignored; the plan ends with its last step, at " + last.str());
    } else if (end > last) {
      plan_->end = std::move(end);
    }
  }

  /// Older versions of ENHSP print the events and processes among the steps.
  bool is_no_step(std::string_view name) {
    if (!domain_->is_autonomous() || actions_.find(name) != no_index) return false;
    if (events_.find(name) == no_index && processes_.find(name) == no_index) return false;
    if (!std::exchange(has_skipped_, true)) {
      source_->warn(name,
                    "events and processes are no steps, and happen of their own accord; this "
                    "line and all like it are skipped");
    }
    return true;
  }

  /// Places must come in the order of the file.
  Index line_of(std::string_view place) {
    const std::string_view text = source_->text();
    for (; line_end_ < static_cast<std::size_t>(place.data() - text.data()); ++line_) {
      line_end_ = text.find('\n', line_end_ + 1);
    }
    return line_;
  }

  void read_duration(const Syntax::StepDurationContext& written, Step& step) {
    if (written.value != nullptr) step.duration = rational(*written.value);
    for (const Syntax::FigureContext* figure : written.figures) {
      Rational value = rational(*figure->value);
      if (text_of(figure->name) == "d") step.duration = std::move(value);
    }
    const std::string_view bracket = text_of(written.start);
    if (!step.duration) source_->error(bracket, "these brackets give no duration, as in [D:2.5]");

    if (step.action < first_undeclared && !domain_->actions[step.action].durative) {
      if (step.duration.value_or(0) != 0) {
        source_->warn(bracket, "this action is instantaneous; its duration is ignored");
      }
      step.duration.reset();
    }
  }

  Rational rational(const Syntax::RationalContext& written) {
    try {
      Rational value = Rational::parse(text_of(written.numerator)).value();
      if (written.denominator == nullptr) return value;
      const Rational denominator = Rational::parse(text_of(written.denominator)).value();
      if (denominator == 0) source_->error(text_of(written.denominator), "division by zero");
      return denominator == 0 ? value : value / denominator;
    } catch (const LimitExceeded& limit) {
      source_->unsupported(text_of(written.numerator), limit.what());
      throw StopReading{};
    }
  }

  template <typename Declaration>
  Index index_of(std::string_view name, const NameIndex<Declaration>& declared) {
    if (const Index index = declared.find(name); index != no_index) return index;
    const auto [index, is_new] = undeclared_.declare(name);
    if (is_new) plan_->undeclared.emplace_back(name);
    return first_undeclared + index;
  }

  Source* source_;
  const Domain* domain_;
  NameIndex<Action> actions_;
  NameIndex<Action> events_;
  NameIndex<Action> processes_;
  NameIndex<Object> objects_;
  Plan* plan_;
  NameTable undeclared_;
  std::vector<Index> started_;            ///< The steps whose ends are still to be read.
  std::string_view last_unknown_action_;  ///< If the last step is only a name that is new.
  bool has_timestamps_ = false;
  bool has_skipped_ = false;
  Index line_ = 1;
  std::size_t line_end_ = source_->text().find('\n');
};

struct KnownLine {
  std::span<const Token> tokens;
  Index skeleton;
};

/// None if any of the lines has no skeleton.
std::vector<KnownLine> known_lines(const ScannedFile& file, std::span<const Token> piece,
                                   Skeletons<Syntax::PlanLineContext>& skeletons) {
  std::vector<KnownLine> lines;
  lines.reserve(piece.size() / 4);
  for (auto first = piece.begin(); first != piece.end();) {
    const auto next = std::ranges::find(first, piece.end(), END_OF_LINE, &Token::kind) + 1;
    const std::span<const Token> line(std::exchange(first, next), next);
    lines.push_back({line, skeletons.skeleton_of(file, line)});
    if (lines.back().skeleton == no_index) return {};
  }
  return lines;
}

}  // namespace

Plan read_steps(Source& source, const Task& task, Provenance& provenance) {
  const ScannedFile file{FileKind::plan, &source, plan_tokens(source, task, provenance)};
  Plan plan;
  plan.steps.reserve(
      static_cast<std::size_t>(std::ranges::count(file.tokens, END_OF_LINE, &Token::kind)));
  StepReader reader(source, task, plan);
  Skeletons skeletons(&Syntax::planLine);
  // After a syntax error, only the syntax of the rest is checked.
  bool is_whole = !source.has_errors();
  for (std::span<const Token> rest = file.tokens; !rest.empty();) {
    const std::span<const Token> piece = first_lines(rest);
    rest = rest.subspan(piece.size());
    if (const std::vector<KnownLine> lines = known_lines(file, piece, skeletons); !lines.empty()) {
      if (!is_whole) continue;
      for (const auto& [tokens, skeleton] : lines)
        reader.read(skeletons.context_of(tokens, skeleton));
      continue;
    }
    const std::size_t errors = source.errors();
    Parse parse(file, piece);
    const Syntax::PlanFileContext& written = *parse.rules().planFile();
    if (is_broken(written)) throw StopReading{};
    is_whole = is_whole && source.errors() == errors;
    if (!is_whole) continue;
    for (const Syntax::PlanLineContext* line : written.lines) reader.read(*line);
  }
  reader.drop_reach_goal();
  return plan;
}

}  // namespace snapcheck
