#include "fuzz/triage/open_tool.hpp"

#include "fuzz/triage/shape.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

constexpr const char* instantaneous =
    ":strips) (:predicates (p) (q)) (:action a :parameters () :precondition (p) :effect (q)";
constexpr const char* durative =
    ":durative-actions) (:predicates (p) (q)) (:durative-action a :parameters () "
    ":duration (= ?duration 1) :condition (at start (p)) :effect (at end (q))";

Reply reply_to_trivial(OpenTool& open, const char* domain, const char* plan) {
  const CaseText text{formatted("(define (domain d) (:requirements {}))\n", domain),
                      "(define (problem c) (:domain d) (:init (p)) (:goal (q)))\n", plan};
  return open.ask(read_case(text).value(), {.own_text = text}).reply;
}

}  // namespace

OpenTool::OpenTool(const Causes& causes) : causes_(&causes), runner_(causes.tool->open()) {
  if (causes.baseline != nullptr) baseline_ = std::make_unique<OpenTool>(*causes.baseline);
}

std::vector<Answer> OpenTool::ask_all(const Task& task, std::span<const Plan> plans,
                                      const Writing& writing, Manner manner) {
  // If the very first case may hang, another must tell how long an answer takes.
  if (manner.is_impatient && cases_asked_ == 0 && !tool().is_planner())
    reply_to_trivial(*this, instantaneous, "(a)\n");
  cases_asked_ += plans.size();
  const Milliseconds patience = patience_after(usual_time().value_or(std::chrono::nanoseconds()));
  const bool is_hurried = manner.time_limit < Milliseconds::max();
  if (manner.is_impatient && questions_ > 0)
    manner.time_limit = std::min(manner.time_limit, patience);
  Question question{
      task, plans, {}, {}, manner.time_limit, manner.needs_new_process, manner.has_second_chance};
  if (writing.own_text || tool().is_planner()) {
    question.text = writing.own_text ? *writing.own_text : text_for_planners({task, plans.front()});
    question.plan_texts = {question.text.plan};
  } else if (tool().reads_text()) {
    Style style = writing.style;
    style.is_untimed = tool().is_sequential();
    Stylist stylist(task, style);
    question.text = stylist.task_text();
    for (const Plan& plan : plans) question.plan_texts.push_back(stylist.plan_text(plan));
  }
  const auto start = std::chrono::steady_clock::now();
  try {
    std::vector<Answer> answers = runner_(question);
    const bool has_timed_out = std::ranges::count(answers, Reply::time_out, &Answer::reply) > 0;
    seems_to_hang_ = has_timed_out && !is_hurried;
    if (has_timed_out) return answers;
    total_time_ += std::chrono::steady_clock::now() - start;
    ++questions_;
    return answers;
  } catch (const Interrupted&) {
    seems_to_hang_ |= std::chrono::steady_clock::now() - start > patience;
    throw;
  }
}

Ask OpenTool::asker(Manner manner) {
  return [=, this](const Case& example, const Writing& writing) {
    return ask(example, writing, manner);
  };
}

Answer OpenTool::ask_for(const Finding& record, const Case& example, const Writing& writing,
                         Manner manner, int runs) {
  // What shows in every other run is then missed once in a million times.
  constexpr int runs_for_chance = 20;
  if (is_intermittent(record)) runs = std::max(runs, runs_for_chance);
  Answer answer = ask(example, writing, manner);
  while (--runs > 0 && !is_like(record, example, answer)) answer = ask(example, writing, manner);
  return answer;
}

bool OpenTool::is_intermittent(const Finding& record) const {
  const auto trigger = std::ranges::find(causes_->triggers, record.test.name, &Suspect::name);
  return (record.symptom && record.symptom->is_intermittent) ||
         (trigger != causes_->triggers.end() && trigger->symptom.is_intermittent);
}

bool OpenTool::accepts_anything() {
  return reply_to_trivial(*this, instantaneous, "1: (a)\n") == Reply::valid ||
         reply_to_trivial(*this, instantaneous, "(a)\n") == Reply::valid ||
         reply_to_trivial(*this, durative, "1: (a) [1]\n") == Reply::valid;
}

bool OpenTool::baseline_shares(const Sighting& seen, Manner manner) {
  if (!baseline_) return false;
  const std::string mistake = grade(tool(), seen.example, seen.answer).mistake;
  const auto words = [&](const Answer& each) {
    const bool has_words = each.declines() || each.reply == Reply::crash;
    return has_words ? message_of(each, seen.example, seen.writing) : Test{};
  };
  for (int run = 0; run < baseline_->tool().runs_to_repeat; ++run) {
    const Answer old = baseline_->ask(seen.example, seen.writing, manner);
    if (old.ran_away() && seen.answer.ran_away()) return true;
    if (grade(tool(), seen.example, old).mistake == mistake && words(old) == words(seen.answer) &&
        (mistake != "wrong-metric" || old.metric == seen.answer.metric))
      return true;
  }
  return false;
}

bool OpenTool::is_like(const Finding& record, const Case& example, const Answer& answer) const {
  if (answer.ran_away() && record.answer.ran_away()) return true;
  return answer.reply == record.answer.reply &&
         grade(tool(), example, answer).mistake == mistake_of(record);
}

}  // namespace snapcheck::fuzz
