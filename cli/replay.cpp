#include "api/engines.hpp"
#include "cli/replay_planners.hpp"
#include "cli/terminal.hpp"
#include "fuzz/report/reports.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

namespace fs = std::filesystem;
using oracle::Finding;

struct Arguments {
  std::vector<std::string> folders;
  OracleFlags oracle;
  PlannerFlags planner;
};

std::string described(const oracle::Answer& answer, const Outcome& outcome) {
  switch (mistake_in(answer, outcome)) {
    case oracle::Mistake::verdict:
    case oracle::Mistake::crash: return describe(answer) + "  <- disagrees";
    case oracle::Mistake::metric:
      return describe(answer) + "  <- disagrees: the metric is " + outcome.metric->str();
    default: return describe(answer);
  }
}

bool is_as_recorded(const oracle::Answer& answer, const oracle::Answer& record,
                    const Outcome& outcome) {
  if (answer.ran_away() && record.ran_away()) return true;
  return answer.reply == record.reply && mistake_in(answer, outcome) == mistake_in(record, outcome);
}

bool is_as_recorded(const Outcome& outcome, const Finding& record) {
  Finding now{};
  expect(now, outcome);
  return now.expected == record.expected;
}

class Replay {
 public:
  explicit Replay(const Arguments& arguments)
      : flags_(&arguments.oracle), planners_(arguments.planner, arguments.oracle) {
    for (oracle::Oracle& oracle : flags_->find_all()) given_.push_back(&open(std::move(oracle)));
  }

  void show(const fs::path& folder) {
    const bool has_record = exists(folder / "finding.json");
    const Finding record = oracle::load_case_or_finding(folder);
    const auto& [task, plan] = record.example;
    const Outcomes outcomes = run_engines(task, plan, record.options);
    fuzz::Table table{
        "",
        {"fast", summary_of(outcomes.fast)},
        {{"state", summary_of(outcomes.state)}, {"happening", summary_of(outcomes.happening)}}};

    std::string difference;
    if (!outcomes.agree()) {
      difference = "the engines disagree\n" + describe(outcomes, task);
    } else if (has_record && !is_as_recorded(outcomes.fast, record)) {
      difference = "the record has " + summary_of({record.expected}) + " for the engines";
    } else if (record.cause == oracle::misread_cause) {
      difference = misreading_of(record.example, record.writing)
                       .value_or("no longer reproduces: the text is read rightly");
    } else if (record.oracle == oracle::engines_name) {
      difference = "no longer reproduces: the engines agree";
    }
    Replayed replayed = ask_oracles(record, outcomes.fast, table);
    // Planners get only problems that are known to be solvable.
    if (outcomes.fast.valid() && given_.empty()) {
      Replayed by_planners = planners_.show(record, table);
      if (record.planning) replayed = std::move(by_planners);
    }
    if (difference.empty()) difference = replayed.difference;
    const bool is_unchecked =
        has_record && record.oracle != oracle::engines_name && !replayed.is_checked;
    std::string status = has_record ? painted("as recorded", Colour::green) : "no record";
    if (is_unchecked) {
      status = painted("not checked", Colour::yellow) +
               formatted(": it needs the {} '{}'", record.planning ? "planner" : "oracle",
                         record.oracle);
    }
    if (!difference.empty()) status = painted(difference, Colour::red);
    write_output(formatted("{}: {}\n{}", folder.string(), status, aligned(table)));
    ++cases_;
    differences_ += difference.empty() ? 0U : 1U;
    unchecked_ += is_unchecked ? 1U : 0U;
  }

  Exit conclude() const {
    write_output(formatted(
        "{} replayed, {} from the record{}\n", counted(cases_, "case"),
        counted(differences_, "difference"),
        unchecked_ == 0
            ? ""
            : formatted(", {} not checked for want of their --oracle or --planner", unchecked_)));
    if (differences_ > 0) return Exit::negative;
    return unchecked_ > 0 && unchecked_ == cases_ ? Exit::out_of_reach : Exit::success;
  }

 private:
  struct Open {
    oracle::Oracle oracle;
    oracle::Judge judge;
  };

  Replayed ask_oracles(const Finding& record, const Outcome& outcome, fuzz::Table& table) {
    Replayed replayed;
    for (const Open* open : oracles_for(record)) {
      oracle::Answer answer = ask_to_repeat(record, open->judge, record.example, record.writing);
      // Whether a case shows a mistake must not depend on those that were replayed before it.
      if (open->oracle.is_server && !answer.had_own_run &&
          (open->oracle.name == record.oracle ||
           mistake_in(answer, outcome) != oracle::Mistake::none)) {
        answer = ask(afresh(open->judge), record.example, record.writing);
      }
      table.rows.push_back({open->oracle.name, described(answer, outcome)});
      if (open->oracle.name != record.oracle || record.planning) continue;
      replayed.is_checked = true;
      if (std::optional<oracle::Answer> again = ask_without_obstacles(*open, record, answer)) {
        answer = std::move(*again);
        table.rows.push_back({"", "without its obstacles: " + described(answer, outcome)});
      }
      if (!is_as_recorded(answer, record.answer, outcome)) {
        replayed.difference = formatted("no longer reproduces: the record has {} for {}",
                                        describe(record.answer), record.oracle);
      }
    }
    return replayed;
  }

  /// A stored verdict may have been given on the case with the oracle's obstacles taken out.
  static std::optional<oracle::Answer> ask_without_obstacles(const Open& open,
                                                             const Finding& record,
                                                             const oracle::Answer& answer) {
    if (answer.reply == record.answer.reply || record.answer.reply == oracle::Reply::no_verdict)
      return std::nullopt;
    Case example = record.example;
    oracle::Writing writing;
    const oracle::Causes causes(open.oracle, {});
    const std::vector<oracle::Test> removed =
        causes.remove_obstacles(example.task, {&example.plan, 1}, writing);
    if (removed.empty() || contains(removed, record.test) || !record.writing.style.is_plain())
      return std::nullopt;
    return ask(open.judge, example, writing);
  }

  const Open& open(oracle::Oracle oracle) {
    const std::string argument = oracle.argument;
    oracle::Judge judge = oracle.open();
    return open_.try_emplace(argument, Open{std::move(oracle), std::move(judge)}).first->second;
  }

  /// Those that were asked for, else the finding's own. A command is never run on a file's word.
  std::vector<const Open*> oracles_for(const Finding& record) {
    const std::string& own = record.oracle_argument;
    if (!given_.empty() || !is_built_in(own)) return given_;
    return {open_.contains(own) ? &open_.at(own) : &open(flags_->find(own))};
  }

  const OracleFlags* flags_;
  PlannerReplay planners_;
  std::map<std::string, Open> open_;
  std::vector<const Open*> given_;
  std::size_t cases_ = 0;
  std::size_t differences_ = 0;
  std::size_t unchecked_ = 0;
};

Exit run_replay(const Arguments& arguments) {
  arguments.planner.check(arguments.oracle);
  Replay replay(arguments);
  for (const std::string& folder : arguments.folders) {
    // A run that found nothing has an empty folder of findings, which is no mistake.
    const fs::path path = fs::weakly_canonical(fs::path(folder) / "").parent_path();
    const bool is_from_run = path.filename() == "findings" || exists(path / "findings");
    for (const fs::path& each : is_from_run ? oracle::find_cases(folder) : cases_in(folder)) {
      replay.show(each);
    }
  }
  return replay.conclude();
}

}  // namespace

Command replay_command() {
  const auto a = std::make_shared<Arguments>();
  std::vector<Flag> flags{
      {"cases", "DIR", "A case, a finding, or a folder of them", &a->folders, true}};
  a->oracle.add_to(flags);
  a->planner.add_to(flags);
  std::erase_if(flags, [](const Flag& flag) { return std::string_view(flag.name) == "--known"; });
  return {"snapcheck replay results/findings --oracle val --oracle up", flags,
          [a] { return run_replay(*a); }};
}

}  // namespace snapcheck::cli
