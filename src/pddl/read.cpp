#include "pddl/read.hpp"

#include <span>

#include "pddl/read/decode.hpp"
#include "pddl/read/definition.hpp"
#include "pddl/read/domain_reader.hpp"
#include "pddl/read/file.hpp"
#include "pddl/read/letter_case.hpp"
#include "pddl/read/plan_reader.hpp"
#include "pddl/read/problem_reader.hpp"

namespace snapcheck {
namespace {

/// A file that holds both definitions is read twice, and would get some remarks twice.
void drop_repeats(Diagnostics& diagnostics, std::size_t first, std::size_t second) {
  const auto earlier = std::span(diagnostics).subspan(first, second - first);
  const auto repeats =
      std::ranges::remove_if(std::span(diagnostics).subspan(second), [&](const Diagnostic& a) {
        return std::ranges::any_of(earlier, [&](const Diagnostic& b) {
          return std::tie(a.line, a.column, a.file, a.message) ==
                 std::tie(b.line, b.column, b.file, b.message);
        });
      });
  diagnostics.resize(diagnostics.size() - repeats.size());
}

bool defines_problem(Input& input) {
  load(input);
  try {
    return input.bytes && has_problem(lower_case(decode(*input.bytes)));
  } catch (const std::bad_alloc&) {
    input.failure = std::current_exception();
    return false;
  }
}

}  // namespace

bool problem_is_with_domain(Input& domain, Input* second) {
  if (second == nullptr) return defines_problem(domain);
  load(domain);
  load(*second);
  // The usual case is told without decoding anything.
  if (second->bytes && second->bytes->find("(define") != std::string::npos) return false;
  return defines_problem(domain) && !defines_problem(*second);
}

std::optional<Domain> read_domain(Input domain, Diagnostics& diagnostics, Slips slips) {
  File file(std::move(domain));
  DeclaredDomain declared;
  file.read([&](Source& source) {
    declared = read_domain(source, Cycles::refused, slips);
    settle_borrowed(declared, nullptr, source);
  });
  return file.report(diagnostics) ? std::optional(std::move(declared.domain)) : std::nullopt;
}

std::optional<Task> read_task(Input domain, Input problem, Diagnostics& diagnostics,
                              ProblemPlaces* places, Cycles cycles, Slips slips) {
  File domain_file(std::move(domain));
  DeclaredDomain declared;
  // Even after errors, a problem can be checked against a domain that was read to its end.
  const bool has_domain =
      domain_file.read([&](Source& source) { declared = read_domain(source, cycles, slips); });
  if (!has_domain && domain_file.has(Diagnostic::Kind::unsupported)) {
    domain_file.report(diagnostics);
    return std::nullopt;
  }

  File problem_file(std::move(problem));
  ProblemAndPlaces read;
  const bool has_problem = problem_file.read([&](Source& source) {
    if (!has_domain) return check_problem_syntax(source);
    read = read_problem(source, declared);
    if (places == nullptr || read.goal.empty()) return;
    places->goal = source.at(read.goal);
    places->constraints = read.constraints.empty() ? places->goal : source.at(read.constraints);
    if (!read.metric.empty()) places->metric = source.at(read.metric);
  });
  domain_file.read([&](Source& source) {
    settle_borrowed(declared, has_problem ? &read.problem : nullptr, source);
  });

  const std::size_t first = diagnostics.size();
  const bool domain_is_clean = domain_file.report(diagnostics);
  const std::size_t second = diagnostics.size();
  const bool problem_is_clean = problem_file.report(diagnostics);
  drop_repeats(diagnostics, first, second);
  if (!domain_is_clean || !problem_is_clean) return std::nullopt;
  return Task{std::move(declared.domain), std::move(read.problem)};
}

std::optional<Plan> PlanReader::read(Input plan, Diagnostics& diagnostics,
                                     Provenance* provenance) const {
  File file(std::move(plan));
  Plan result;
  Provenance unwanted;
  file.read([&](Source& source) {
    result = read_steps(source, *task_, provenance != nullptr ? *provenance : unwanted);
  });
  return file.report(diagnostics) ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace snapcheck
