#pragma once

// This folder runs tools. A Tool is a validator, a planner or a rewriter, as its tool file
// describes it (oracle/tools). Opening it gives a Runner, which takes a Question and returns an
// Answer for each plan. A command is started for each case (command.cpp), and a server keeps
// running (server.cpp). Both are a Child within its Limits, and what they print is read by the
// tool's rules (reading.cpp). What a rewriter writes is judged, so that it answers like a validator
// (rewriter.cpp). Whether an answer is right is for oracle/grade to say.

#include <functional>
#include <span>

#include "oracle/case/case_folder.hpp"
#include "oracle/case/language.hpp"
#include "oracle/run/answer.hpp"
#include "oracle/run/limits.hpp"

namespace snapcheck::oracle {

/// Cases that share a task. A planner gets one, and is never shown its plan.
struct Question {
  const Task& task;
  std::span<const Plan> plans;
  CaseText text{};  ///< Of the domain and the problem. No text is given unless the tool reads it.
  std::vector<std::string> plan_texts{};
  Milliseconds time_limit = Milliseconds::max();  ///< It counts if it is below the tool's own.
  bool needs_new_process = false;  ///< For a server, so that no earlier case has a part in it.
  /// All plans will be asked again in an easier form if none gets a verdict. So if a run of several
  /// plans breaks down, the crash or the refusal of the first may stand for all.
  bool has_second_chance = false;

  CaseText whole_case(std::size_t plan) const {
    return {text.domain, text.problem, plan_texts[plan]};
  }
};

/// A Runner may keep files and a child process, and serves one thread.
using Runner = std::function<std::vector<Answer>(const Question&)>;

/// What a run means if it meets all the conditions that are given.
struct AnswerRule {
  Reply means = Reply::no_verdict;
  std::vector<int> statuses{};      ///< It exits with one of these.
  std::vector<std::string> says{};  ///< Its output has one of these.
  std::string matches{};            ///< Its output matches this regular expression.
  std::string plan_says{};          ///< Its plan file has this.
  std::optional<std::string> detail{};
};

/// What a planner claims, and so is held to.
struct Claims {
  Options options{.duration_tolerance = {1, 1000}};  ///< Under which its plans are valid.
  bool is_optimal = false;
  bool handles_concurrency = false;
  std::vector<int> unsolvable_statuses{};
  bool always_answers = false;  ///< It neither refuses a problem nor gives up.

  bool operator==(const Claims&) const = default;
};

/// The mistakes that a cause can show as.
struct Symptom {
  std::string mistake{};            ///< Their names begin with this.
  std::vector<std::string> says{};  ///< If there are any, the answer's words have one of these.
  bool is_intermittent = false;     ///< It shows only in some runs of a case.
  bool may_hang = false;            ///< A campaign does not wait long for a case that may have it.

  bool operator==(const Symptom&) const = default;
};

/// A rewrite (fuzz/rewrite) that triage tries on a tool's mistakes, and the cause that it tells.
struct Suspect {
  std::string name;
  std::string rewrite;
  Symptom symptom{};
  /// The tool refuses nearly every task that has this trigger. Once that is known, most cases lose
  /// it.
  bool is_always_refused = false;

  bool operator==(const Suspect&) const = default;
};

struct Tool {
  enum class Kind : std::uint8_t { validator, planner, rewriter };
  enum class Adapter : std::uint8_t { command, server, val, planted_fault };

  std::string name{};
  Kind kind = Kind::validator;
  std::string description{};
  /// The flag and the argument that name it on the command line.
  std::string flag{};
  std::string argument{};
  std::uint64_t file_hash = 0;  ///< Of the text of its tool file; 0 if it has none.
  std::string file_text{};

  // How to run it.
  Adapter adapter = Adapter::command;
  std::vector<std::string> command{};
  std::string function{};   ///< FILE:FUNCTION, if the command serves a function in Python.
  bool is_guided = false;   ///< It is a libFuzzer target, which is a server too.
  fs::path folder{};        ///< Its paths are relative to this. A built-in tool has none.
  std::string package{};    ///< The Python package that it comes in, if any.
  std::string program{};    ///< The name of its file in that package.
  std::string install{};    ///< What to tell a user who lacks it.
  std::string reproduce{};  ///< A shell command that runs it on a case's files, without snapcheck.
  std::vector<std::string> version_command{};
  std::string version_pattern{};
  Limits limits{};
  bool is_stateless = false;  ///< It is a server whose answers do not depend on earlier cases.
  int runs_to_repeat = 1;     ///< How often to run it before a mistake is taken for gone.

  // How to read its answers.
  std::vector<AnswerRule> rules{};
  std::vector<std::string> refusals{};  ///< The exceptions by which it refuses a case.
  std::string metric_pattern = R"(^metric:[ \t]*(\S+))";
  int metric_digits = 0;
  std::string plan_file{};  ///< Without one, a planner's plan is in its output.

  // What it reads and claims.
  Language unreadable{};
  std::vector<std::string> barred_forms{};
  Claims claims{};
  bool must_answer = false;  ///< Its refusal of a well-formed case fails a run.
  /// It sets out to refuse rules with a cycle through a negation, and so is given some.
  bool checks_stratification = false;

  // The cases that suit it.
  Index plans_per_run = 1;
  std::optional<Widths> widths{};
  std::vector<Rational> tolerances{};      ///< The differences that it is known to overlook.
  std::uint64_t cases_per_minute = 6'000;  ///< For the budget of a certificate.

  // What triage knows of it.
  std::string causes_of{};  ///< Another tool, whose known causes it shares.
  std::string model{};
  std::vector<std::string> suspect_forms{};
  std::vector<Suspect> triggers{};
  std::vector<Suspect> quirks{};

  // These are set once it has been found on this machine.
  std::string version = "unknown";
  std::string through{};  ///< The version of what stands between the files and a planner.
  std::function<Runner()> open{};

  bool is_planner() const { return kind == Kind::planner; }
  bool is_rewriter() const { return kind == Kind::rewriter; }
  std::string_view role() const { return kind == Kind::validator ? "oracle" : enum_name(kind); }
  /// Makes each of its refusals a mistake.
  void require_answers() {
    must_answer = true;
    claims.always_answers = is_planner();
  }
  /// Whether it is a validator that gets only sequences, written without times.
  bool is_sequential() const { return !is_planner() && unreadable.has(Demand::durative_actions); }
  bool reads_text() const { return adapter != Adapter::planted_fault; }
  bool carries_state() const { return adapter == Adapter::server && !is_stateless; }
};

/// These take a tool whose program has been found.
Runner open_command(const Tool& tool);
/// Starts the server, sets the tool's `open`, and returns the server's version. Throws
/// std::invalid_argument if it does not start, and so do the runners if it no longer does.
std::string start_server(Tool& tool);

/// A process of a libFuzzer target in which libFuzzer runs. It serves one thread.
struct Guide {
  /// libFuzzer's next input, or nothing once it has stopped.
  std::function<std::optional<std::string>()> next_input;
  /// Has the target judge a case, so that the code which that reaches counts for the last input.
  std::function<void(const CaseText&)> show;
};

Guide open_guide(const Tool& tool);

}  // namespace snapcheck::oracle
