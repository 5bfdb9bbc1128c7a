#include "oracle/run/rewriter.hpp"

#include "api/judge.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {
namespace {

/// With so many, a decimal stands for just itself.
constexpr int all_digits = 100;

/// To maximize the negative of a metric is to minimize it.
PrintedNumber metric_of(const Outcome& outcome, const Task& rewritten, const Task& original) {
  if (!outcome.metric) return {"none"};
  const bool is_turned =
      rewritten.problem.metric.value().minimize != original.problem.metric.value().minimize;
  const Real value = is_turned ? -*outcome.metric : *outcome.metric;
  return {value.str(), value.is_rational() ? all_digits : 0};
}

Answer verdict_on(CaseText text, const Task& original) {
  Diagnostics diagnostics;
  const std::optional<Case> example = read_case(std::move(text), diagnostics);
  if (!example) {
    const Diagnostic& error = *std::ranges::find_if(
        diagnostics, [](const Diagnostic& each) { return each.kind != Diagnostic::Kind::warning; });
    const bool is_unsupported = error.kind == Diagnostic::Kind::unsupported;
    return {is_unsupported ? Reply::no_verdict : Reply::invalid,
            formatted("the {} that it wrote cannot be read: {}", error.file, error.message)};
  }
  const Outcome outcome = judge(example->task, example->plan);
  Answer answer{reply_for(outcome.valid()), "on what it wrote, " + summary_of(outcome)};
  if (outcome.fails_as(FailureKind::unsupported)) answer.reply = Reply::no_verdict;
  if (outcome.valid() && original.problem.metric)
    answer.metric = metric_of(outcome, example->task, original);
  return answer;
}

}  // namespace

Answer judge_rewritten(const Task& original, const fs::path& folder) try {
  CaseText text;
  std::string written;
  for (const CaseFile& file : case_files) {
    const fs::path path = folder / rewritten_name(file);
    const bool is_new = fs::is_regular_file(path);
    text.*file.text = read_file(is_new ? path : folder / file.name);
    if (is_new) written += formatted(";; {}\n{}\n", rewritten_name(file), text.*file.text);
  }
  if (written.empty())
    return {Reply::no_verdict, "it wrote neither {new_domain} nor {new_problem}"};
  Answer answer = verdict_on(std::move(text), original);
  answer.output = std::move(written);
  return answer;
} catch (const LimitExceeded& limit) {
  return {Reply::no_verdict, limit.what()};
} catch (const FileError&) {
  return {Reply::no_verdict, "it removed a file that it was given"};
}

}  // namespace snapcheck::oracle
