#include "oracle/oracle.hpp"

#include "oracle/external/external.hpp"
#include "oracle/faults/faults.hpp"
#include "pddl/read/suggest.hpp"
#include "snapcheck/snapcheck.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

Oracle fault_oracle(const std::string& argument) {
  const Fault* fault = &find_fault(std::string_view(argument).substr(fault_prefix.size()));
  const auto judge = [fault](const Question& question) {
    std::vector<Answer> answers;
    for (const Plan& plan : question.plans) {
      answers.push_back(fault->answer(question.task, plan));
    }
    return answers;
  };
  return {.name = argument,
          .argument = argument,
          .version = formatted("snapcheck {}", version()),
          .needs_all_features = fault->needs_all_features,
          .reads_text = false,
          .cases_per_minute = 300'000,
          .open = [judge] { return Judge(judge); }};
}

}  // namespace

Oracle find_oracle(const std::string& argument, const Setup& setup) {
  if (argument == "val") return val_oracle(setup);
  if (argument == "up") return up_oracle(setup);
  if (argument.starts_with(fault_prefix)) return fault_oracle(argument);
  if (argument.find('=') != std::string::npos) return command_oracle(argument, setup);
  throw std::invalid_argument(
      formatted("unknown oracle {}; an oracle is val, up, fault:NAME or NAME=COMMAND",
                quoted_name(argument)));
}

}  // namespace snapcheck::oracle
