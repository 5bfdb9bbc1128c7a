#include "fuzz/style/stylist.hpp"

#include "fuzz/style/layout.hpp"
#include "fuzz/style/restyle.hpp"
#include "oracle/case/language.hpp"
#include "oracle/case/sequence.hpp"
#include "pddl/print.hpp"

namespace snapcheck::fuzz {

struct Stylist::Names {
  Task tagged_task;
  Namer namer;
};

Stylist::Stylist(const Task& task, const Style& style) : task_(&task), style_(style) {
  if (style.is_plain()) {
    text_ = {oracle::with_flag_for_costs(print_domain(task), task), print_problem(task), {}};
    return;
  }
  names_ = std::make_unique<Names>(Names{with_tagged_names(task), Namer(style)});
  Node domain = read_lists(oracle::with_flag_for_costs(print_domain(names_->tagged_task), task));
  Node problem = read_lists(print_problem(names_->tagged_task));
  Dice dice(style);
  restyle(domain, problem, dice);
  const auto text_of = [&](const Node& file) {
    Layout layout(style, names_->namer);
    layout.write_file(file);
    return layout.finish();
  };
  text_.domain = text_of(domain);
  text_.problem = text_of(problem);
}

Stylist::~Stylist() = default;

std::string Stylist::plan_text(const Plan& plan) {
  if (!names_) {
    const bool is_untimed = style_.is_untimed && oracle::is_in_order(plan);
    return (is_untimed ? oracle::print_sequence : print_plan)(*task_, plan);
  }
  Layout layout(style_, names_->namer);
  layout.write_plan(names_->tagged_task, plan);
  return layout.finish();
}

CaseText write_case(const Task& task, const Plan& plan, const Style& style) {
  Stylist stylist(task, style);
  CaseText text = stylist.task_text();
  text.plan = stylist.plan_text(plan);
  return text;
}

}  // namespace snapcheck::fuzz
