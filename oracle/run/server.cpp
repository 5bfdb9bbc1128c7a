// A server answers many cases in one process. It gets a request on each line of its standard input,
// and replies on its standard output with a line and then the line `end`:
//
//     version               its name and version, the same each time
//     judge                 valid | invalid | none | crash, and any words
//     rewrite               written | none | crash, and any words
//     input                 of a libFuzzer target: libFuzzer's next input, in hexadecimal
//     solve MILLISECONDS    plan | unsolvable | gave-up | none | crash | time-out, and any words
//
// docs/tools.md has the rest.

#include <charconv>
#include <mutex>

#include "oracle/run/reading.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

using End = Exchange::End;

constexpr std::chrono::seconds time_for_imports{20};
/// A planner's server keeps the time itself, so that a time-out costs no new start.
constexpr std::chrono::seconds time_to_report{5};
constexpr Milliseconds time_to_end{2000};
/// A start that has worked before may fail once, as on a port that is not yet free.
constexpr int tries_to_restart = 3;

class Server {
 public:
  explicit Server(Tool tool)
      : tool_(std::move(tool)), words_(with_files(tool_.command, files_.path())) {}
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server() try { end(); } catch (const std::system_error&) {
    return;  // It is killed all the same.
  }

  /// Returns its version.
  const std::string& start(int tries) {
    const bool runs_among_files = words_ == tool_.command || tool_.is_planner();
    Exchange exchange;
    for (end(); !child_ && tries > 0; --tries) {
      child_.emplace(words_, runs_among_files ? files_.path() : tool_.folder,
                     Child::Input::requests, tool_.limits);
      exchange = ask("version", tool_.limits.time + time_for_imports);
    }
    is_used_ = false;
    if (child_) return version_ = last_line(exchange.output);

    std::string reason =
        abnormal_end_of(exchange).value_or(Answer{.detail = last_words(exchange)}).detail;
    if (exchange.end == End::timed_out) {
      reason =
          "no line 'end' came after the request 'version'; it must write that to standard "
          "output, and flush";
    } else if (!tool_.install.empty()) {
      reason += formatted(" (in {})", words_.front());
    } else if (exchange.end == End::exited && runs_among_files) {
      reason += " (without {domain}, {problem} or {plan}, it runs in the folder of those files)";
    }
    throw std::invalid_argument(formatted("the server '{}' did not start: {}", tool_.name, reason));
  }

  std::vector<Answer> answer_all(const Question& question) {
    std::vector<Answer> answers(question.plans.size(), {Reply::time_out});
    for (std::size_t i = 0; i < answers.size(); ++i) {
      answers[i] =
          answer(question.task, question.whole_case(i),
                 std::min(question.time_limit, tool_.limits.time), question.needs_new_process);
      // After a time-out the other plans are not tried, as in a run of several plans.
      if (answers[i].reply == Reply::time_out) break;
    }
    return answers;
  }

  std::optional<std::string> next_input() {
    if (!child_) start(tries_to_restart);
    const Exchange reply = ask("input", tool_.limits.time + time_for_imports);
    if (reply.end == End::exited && reply.code == 0) return std::nullopt;
    if (reply.end != End::replied) {
      throw std::invalid_argument(
          formatted("libFuzzer failed in '{}': {}", tool_.name, last_words(reply)));
    }
    std::string bytes;
    for (std::size_t i = 0; i + 2 < reply.output.size(); i += 2) {
      unsigned char byte = 0;
      std::from_chars(&reply.output[i], &reply.output[i + 2], byte, 16);
      bytes += static_cast<char>(byte);
    }
    return bytes;
  }

  void show(const CaseText& text) {
    lay_out(tool_, text, files_.path());
    ask("judge", tool_.limits.time);
  }

 private:
  /// One that did not end when its input did is not waited for so long again.
  void end() {
    if (child_ && !child_->ask_to_end(patience_)) patience_ = time_to_end / 20;
    child_.reset();
  }

  /// A process that fails to reply is ended.
  Exchange ask(std::string_view request, Milliseconds time_limit) {
    Exchange exchange = child_->ask(request, time_limit);
    if (exchange.end != End::replied) child_.reset();
    return exchange;
  }

  Exchange ask_about_case(Milliseconds time_limit, bool is_first) {
    if (tool_.is_planner())
      return ask(formatted("solve {}", time_limit.count()), time_limit + time_to_report);
    const std::string_view request = tool_.is_rewriter() ? "rewrite" : "judge";
    if (!is_first) return ask(request, time_limit);

    // A process may load or compile at its first case. A short limit leaves time for that, or else
    // each time-out would bring a new process, and so the next time-out.
    const auto start = std::chrono::steady_clock::now();
    Exchange reply = ask(request, std::min(time_limit + (2 * warm_up_), tool_.limits.time));
    if (reply.end == End::replied)
      warm_up_ = std::chrono::ceil<Milliseconds>(std::chrono::steady_clock::now() - start);
    return reply;
  }

  Answer answer(const Task& task, const CaseText& text, Milliseconds time_limit,
                bool needs_new_process) {
    const bool is_kept = child_ && !(needs_new_process && is_used_);
    if (!is_kept) start(tries_to_restart);
    const bool was_used = std::exchange(is_used_, true);
    lay_out(tool_, text, files_.path());
    Exchange reply = ask_about_case(time_limit, !was_used);
    Answer answer = answer_of(tool_, std::move(reply), task, files_.path());
    if (child_) answer = fault_after_reply(time_limit).value_or(answer);
    // It may have been about to exit, or out of step, before this case came. One that keeps no
    // state may still have grown with each case, until it crashed.
    const bool may_be_worn_out = answer.reply == Reply::no_verdict ||
                                 (answer.reply == Reply::crash && tool_.is_stateless && was_used);
    if (is_kept && !child_ && may_be_worn_out) {
      Answer again = this->answer(task, text, time_limit, true);
      again.took_second_process = tool_.carries_state() && again.reply != answer.reply;
      return again;
    }
    answer.had_own_run = !was_used || (tool_.is_stateless && answer.reply != Reply::time_out);
    return answer;
  }

  /// Replies bear no mark of their request, so one too many would shift all that follow. If the
  /// next reply is the version, there was none. To exit after a reply is no fault.
  std::optional<Answer> fault_after_reply(Milliseconds time_limit) {
    const Exchange next = ask("version", time_limit);
    if (next.end != End::replied || last_line(next.output) == version_)
      return abnormal_end_of(next);
    child_.reset();
    return Answer{Reply::no_verdict, "it replied twice, or did not repeat its version"};
  }

  Tool tool_;
  Scratch files_;
  std::vector<std::string> words_;
  std::optional<Child> child_;
  std::string version_;
  Milliseconds patience_ = time_to_end;
  Milliseconds warm_up_{};  ///< What the last process took for its first case.
  bool is_used_ = false;
};

/// The process that told its version, for the first thread that wants one.
struct Spare {
  std::mutex mutex;
  std::shared_ptr<Server> server;
};

}  // namespace

std::string start_server(Tool& tool) {
  const auto spare = std::make_shared<Spare>();
  spare->server = std::make_shared<Server>(tool);
  tool.open = [spare, tool]() -> Runner {
    const std::scoped_lock lock(spare->mutex);
    return std::bind_front(&Server::answer_all, spare->server ? std::move(spare->server)
                                                              : std::make_shared<Server>(tool));
  };
  return spare->server->start(1);
}

Guide open_guide(const Tool& tool) {
  const auto server = std::make_shared<Server>(tool);
  return {std::bind_front(&Server::next_input, server), std::bind_front(&Server::show, server)};
}

}  // namespace snapcheck::oracle
