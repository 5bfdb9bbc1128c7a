#include "api/caveats.hpp"

#include <set>

#include "execution/changeable.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

template <typename Part>
bool reads_any(const Part& part, const std::vector<bool>& functions) {
  return has<Fluent>(part, [&](const Fluent& fluent) { return functions[fluent.symbol]; });
}

/// The functions that may change in other ways than polynomials do.
std::set<Index> curved_functions(const Domain& domain, const std::vector<bool>& is_continuous) {
  const std::vector<Index> fed_back = execution::functions_with_feedback(domain);
  std::set<Index> found(fed_back.begin(), fed_back.end());
  const auto bends = [&](const Arithmetic& part) {
    if (part.op == Operator::divide) return reads_any(part.operands.back(), is_continuous);
    return is_elementary(part.op) && part.op != Operator::abs && reads_any(part, is_continuous);
  };
  for_each<ContinuousEffect>(domain, [&](const ContinuousEffect& effect) {
    if (has<Arithmetic>(effect.rate, bends)) found.insert(effect.fluent.symbol);
  });
  return found;
}

}  // namespace

std::vector<std::string> caveats_of(const Task& task) {
  const Domain& domain = task.domain;
  const std::vector<bool> is_continuous = execution::continuous_functions(domain);
  std::vector<std::string> caveats;
  std::string names;
  for (const Index function : curved_functions(domain, is_continuous))
    names += formatted("{}'{}'", names.empty() ? "" : ", ", domain.functions[function].name);
  if (!names.empty()) {
    caveats.push_back(
        formatted("the change of {} may not be polynomial in time, and is then followed in "
                  "enclosures; a plan "
                  "is unsupported if a value runs away, or a comparison is too close to call",
                  names));
  }
  const auto is_untracked = [&](const Constraint& each) {
    return each.op != Modality::always && each.op != Modality::at_end &&
           reads_any(each, is_continuous);
  };
  if (has<Constraint>(domain.constraints, is_untracked) ||
      has<Constraint>(task.problem.constraints, is_untracked)) {
    caveats.emplace_back(
        "a constraint other than 'always' and 'at end' reads a function that has a rate; a plan is "
        "unsupported if that fluent changes continuously in it");
  }
  return caveats;
}

}  // namespace snapcheck
