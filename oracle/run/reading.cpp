#include "oracle/run/reading.hpp"

#include <boost/regex.hpp>

#include <charconv>

#include "oracle/run/exceptions.hpp"
#include "oracle/run/plan_output.hpp"
#include "oracle/run/rewriter.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {
namespace {

/// Not std::regex, which recurses for each character and overflows the stack on a long output.
boost::smatch search(const std::string& pattern, const std::string& text, std::size_t from = 0) {
  boost::smatch match;
  try {
    boost::regex_search(text.begin() + static_cast<std::ptrdiff_t>(from), text.end(), match,
                        boost::regex(pattern), boost::match_not_dot_newline, text.begin());
  } catch (const std::runtime_error& error) {
    throw std::invalid_argument(formatted("cannot match '{}': {}", pattern, error.what()));
  }
  return match;
}

/// The first line that has the first of these phrases that the output has at all.
std::optional<std::string> line_with(std::span<const std::string> phrases,
                                     std::string_view output) {
  for (const std::string& phrase : phrases) {
    const std::size_t at = output.find(phrase);
    if (at == std::string::npos) continue;
    std::string line = last_line(output.substr(0, output.find('\n', at)));
    return line.erase(0, line.find_first_not_of(" \t"));
  }
  return std::nullopt;
}

std::optional<Answer> by_rule(const AnswerRule& rule, const Exchange& run, const PlanOutput& plan) {
  const std::optional<std::string> line = line_with(rule.says, run.output);
  const bool has_status = run.end == Exchange::End::exited && contains(rule.statuses, run.code);
  if ((!rule.statuses.empty() && !has_status) || (!rule.says.empty() && !line) ||
      plan.file.find(rule.plan_says) == std::string::npos ||
      (rule.means == Reply::plan && !plan.claimed))
    return std::nullopt;
  const boost::smatch match = search(rule.matches, run.output);
  if (!match[0].matched) return std::nullopt;

  Answer answer{rule.means};
  if (rule.detail) {
    answer.detail = *rule.detail;
    fill_in(answer.detail, "status", std::to_string(run.code));
    for (int group = 1; std::cmp_less(group, match.size()); ++group)
      fill_in(answer.detail, std::to_string(group), last_line(match.str(group)));
  } else if (rule.means != Reply::plan) {
    answer.detail = line.value_or(answer.is_verdict() ? last_line(run.output) : last_words(run));
  }
  return answer;
}

Answer by_protocol(const Tool& tool, const Exchange& run) {
  if (run.end != Exchange::End::replied) return {Reply::no_verdict, last_words(run)};
  std::string line = last_line(run.output);
  if (line.starts_with("metric:"))
    line = last_line(std::string_view(run.output).substr(0, run.output.rfind(line)));
  return reply_in(line, tool.kind)
      .value_or(Answer{Reply::no_verdict, "no verdict in its reply: " + line});
}

/// A command's usual statuses keep each meaning for which its file has no rule.
Answer by_status(const Tool& tool, const Exchange& run, const PlanOutput& plan) {
  const Reply usual =
      tool.is_planner() ? Reply::plan : reply_for(run.code == 0 || tool.is_rewriter());
  if (std::ranges::count(tool.rules, usual, &AnswerRule::means) == 0) {
    if (auto answer = by_rule({usual, {usual == Reply::invalid ? 1 : 0}}, run, plan))
      return *answer;
  }
  return {tool.is_planner() ? Reply::gave_up : Reply::no_verdict, last_words(run)};
}

Answer by_exception(const Tool& tool, const Exception& exception) {
  const std::string_view type = exception.short_type();
  if (contains(tool.refusals, type) || contains(tool.refusals, exception.type))
    return {Reply::no_verdict, formatted("{}: {}", type, exception.message)};
  if (type == "MemoryError" || type == "OutOfMemoryError")
    return {Reply::crash, std::string(out_of_memory_detail)};
  return {Reply::crash, formatted("{}{} in {}", uncaught, type, exception.place)};
}

/// Python, Java and the sanitizers all exit with 1 when they end a program, as a validator does for
/// an invalid plan. A server that goes on replies with a trace and the word `crash`.
std::optional<Answer> by_trace(const Tool& tool, const Exchange& run) {
  const bool has_replied = run.end == Exchange::End::replied;
  if (has_replied ? last_line(run.output) != "crash" : run.code != 1) return std::nullopt;
  const std::string output = has_replied ? run.output : run.output + "\n" + run.log;
  const std::optional<Exception> exception = exception_in(output);
  if (exception && (exception->is_uncaught || has_replied)) return by_exception(tool, *exception);
  const AnswerRule sanitizer{
      .means = Reply::crash,
      .says = {"Sanitizer: "},
      .matches = R"(^SUMMARY: (?:Address|Memory)Sanitizer: ([A-Za-z-]+) .*?(?: in ([\w:]+).*)?$)",
      .detail = "{1} in {2}"};
  return by_rule(sanitizer, {.output = output}, {});
}

Answer read(const Tool& tool, const Exchange& run, const PlanOutput& plan) {
  const std::optional<Answer> broken = by_trace(tool, run);
  for (const AnswerRule& rule : tool.rules) {
    // Only a rule that looks at the output can mean a trace in it.
    if (broken && rule.says.empty() && rule.matches.empty()) continue;
    if (std::optional<Answer> answer = by_rule(rule, run, plan)) return *answer;
  }
  if (broken) return *broken;
  return tool.adapter == Tool::Adapter::server ? by_protocol(tool, run)
                                               : by_status(tool, run, plan);
}

Answer planners_answer(const Tool& tool, const Exchange& run, const fs::path& folder) {
  if (std::optional<Answer> abnormal = abnormal_end_of(run)) {
    // These come from a time limit that the planner has set itself.
    const bool is_late = abnormal->detail == "SIGXCPU" || abnormal->detail == "SIGALRM";
    return is_late ? Answer{Reply::time_out} : *abnormal;
  }
  try {
    const PlanOutput plan = plan_output(tool.plan_file, folder, run.output);
    Answer answer = read(tool, run, plan);
    if (answer.reply == Reply::plan) answer.plan = plan.claimed.value_or(plan.file);
    if (answer.declines() && contains(tool.claims.unsolvable_statuses, run.code))
      answer.reply = Reply::unsolvable;
    return answer;
  } catch (const LimitExceeded&) {
    return {Reply::no_verdict, "its plan file passed the limit"};
  }
}

}  // namespace

void fill_in(std::string& text, std::string_view name, std::string_view value) {
  const std::string mark = formatted("{{{}}}", name);
  for (std::size_t at = text.find(mark); at != std::string::npos;
       at = text.find(mark, at + value.size())) {
    text.replace(at, mark.size(), value);
  }
}

std::vector<std::string> with_files(std::vector<std::string> words, const fs::path& folder) {
  for (std::string& word : words) {
    for (const CaseFile& file : case_files) {
      fill_in(word, file.role, (folder / file.name).string());
      fill_in(word, formatted("new_{}", file.role), (folder / rewritten_name(file)).string());
    }
  }
  return words;
}

void lay_out(const Tool& tool, const CaseText& text, const fs::path& folder) {
  if (tool.kind != Tool::Kind::validator) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) fs::remove_all(entry);
  }
  if (!tool.is_planner()) return save_case(text, folder);
  write_file(folder / "domain.pddl", text.domain);
  write_file(folder / "problem.pddl", text.problem);
}

Answer answer_of(const Tool& tool, Exchange run, const Task& task, const fs::path& folder) try {
  if (tool.is_planner()) {
    run.output.insert(0, std::exchange(run.log, {}));
    Answer answer = planners_answer(tool, run, folder);
    answer.output = std::move(run.output);
    for (std::string* text : {&answer.detail, &answer.plan, &answer.output})
      *text = without_folders(*text);
    return answer;
  }
  if (std::optional<Answer> abnormal = abnormal_end_of(run)) return *abnormal;
  Answer answer = read(tool, run, {});
  if (answer.reply == Reply::valid) {
    if (tool.is_rewriter()) return judge_rewritten(task, folder);
    if (const std::optional<std::string> metric = last_match(tool.metric_pattern, run.output))
      answer.metric = {*metric, tool.metric_digits};
  }
  answer.output =
      answer.reply == Reply::crash ? without_folders(run.output + run.log) : std::move(run.output);
  return answer;
} catch (const std::invalid_argument& error) {
  return {Reply::no_verdict, error.what()};  // A pattern took too long on this output.
}

std::optional<Answer> reply_in(const std::string& line, Tool::Kind kind) {
  const std::string word = line.substr(0, line.find_first_of(" \t:"));
  const std::string detail =
      line.substr(std::min(line.find_first_not_of(" \t:", word.size()), line.size()));
  if (word == "none") return Answer{Reply::no_verdict, detail};
  if (word == "crash") return Answer{Reply::crash, detail};
  if (kind == Tool::Kind::rewriter)
    return word == "written" ? std::optional(Answer{Reply::valid}) : std::nullopt;
  if (kind == Tool::Kind::validator) {
    const bool is_verdict = word == "valid" || word == "invalid";
    return is_verdict ? std::optional(Answer{reply_for(word == "valid"), detail}) : std::nullopt;
  }
  if (int signal = 0; word == "signal") {
    std::from_chars(detail.data(), detail.data() + detail.size(), signal);
    return abnormal_end_of({Exchange::End::signalled, signal, {}});
  }
  const std::optional<Reply> reply = named<Reply>(word);
  return reply > Reply::invalid ? std::optional(Answer{*reply, detail}) : std::nullopt;
}

std::optional<std::string> last_match(const std::string& pattern, const std::string& text) {
  std::optional<std::string> last;
  for (std::size_t from = 0; from <= text.size();) {
    const boost::smatch match = search(pattern, text, from);
    if (!match[0].matched) break;
    last = match.str(match.size() > 1 ? 1 : 0);
    from = std::max(from + 1, static_cast<std::size_t>(match[0].second - text.begin()));
  }
  return last;
}

}  // namespace snapcheck::oracle
