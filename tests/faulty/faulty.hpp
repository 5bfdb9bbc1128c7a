#pragma once

// A validator and a planner with faults that can be switched on. They stand for tools that
// snapcheck knows nothing of. The faults of held_back.cpp are for measuring only: whoever works on
// telling causes apart should not read them.

#include <span>
#include <variant>

#include "oracle/case/case_folder.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::faulty {

using oracle::CaseText;

enum class Reply : std::uint8_t { valid, invalid, plan, unsolvable, gave_up, none };

struct Answer {
  Reply reply = Reply::none;
  std::string text{};  ///< The metric, the plan, or the reason for a refusal.
};

// A fault acts at one of these stages. Faults of one stage act in the order of their tables.

using MisreadText = void (*)(CaseText&);
/// A planner's case has no steps yet.
using MisreadCase = void (*)(Case&);
/// Sees the case as it was written, and may change the answer or crash.
using Overrule = void (*)(const Case&, Answer&);
/// Changes the plan that was found.
using Garble = void (*)(Plan&);

struct Fault {
  std::string_view name;
  std::string_view description;
  std::variant<MisreadText, MisreadCase, Overrule, Garble> act;
};

using Faults = std::vector<Fault>;

struct Half {
  Faults validator;
  Faults planner;
};

Half open_half();
Half held_back_half();

template <typename Stage, typename... Arguments>
void run_stage(std::span<const Fault> faults, Arguments&... arguments) {
  for (const Fault& fault : faults) {
    if (const Stage* act = std::get_if<Stage>(&fault.act)) (*act)(arguments...);
  }
}

/// These get the case as it was misread.
Answer validate(const Case& example);
Answer solve(const Task& task, std::span<const Fault> faults);

// For writing faults.

[[noreturn]] void crash();
/// Null if the step names no action, or has the wrong number of arguments.
const Action* action_of(const Task& task, const Step& step);
/// Whether the test holds of two different durative steps, which both take time.
bool has_two_steps(const Case& example, bool (*test)(const Step&, const Step&));
/// The operand of a `not`, or null.
const Formula* under_negation(const Formula& formula);

template <typename T, typename Node>
bool is(const Node& part) {
  return std::holds_alternative<T>(part.node);
}

}  // namespace snapcheck::faulty
