#pragma once

#include <sys/types.h>

#include <filesystem>

#include "oracle/run/answer.hpp"
#include "oracle/run/limits.hpp"
#include "support/descriptor.hpp"

namespace snapcheck::oracle {

/// How a child's run, or one exchange with it, ended.
struct Exchange {
  enum class End : std::uint8_t { replied, exited, signalled, timed_out, flooded, out_of_memory };

  End end = End::exited;
  int code = 0;        ///< The exit status or the signal.
  std::string output;  ///< With its standard error, unless it takes requests.
  std::string log{};   ///< If it does, the last of what it wrote to standard error meanwhile.
};

/// The answer for a child that crashed or passed a limit. A shell reports the crash of its own
/// child as the status 128 plus the signal, and that counts too.
std::optional<Answer> abnormal_end_of(const Exchange& exchange);

/// The last line that is not blank, shortened if it is long.
std::string last_line(std::string_view output);

/// Such as "exit status 3: its last line".
std::string last_words(const Exchange& exchange);

/// A child process, without a shell, in a process group of its own, with limits on its time, memory
/// and output. The whole group ends with this object, and the child also if this process is killed.
class Child {
 public:
  enum class Input : std::uint8_t { none, requests };

  /// `words[0]` is the program's path. With an empty `folder` it runs in the current one.
  Child(const std::vector<std::string>& words, const std::filesystem::path& folder, Input input,
        const Limits& limits);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// Waits until it has ended, or if it takes requests until it has replied.
  Exchange collect(Milliseconds time_limit);

  /// Sends a line, and waits for the line `end`. The reply is the output before that. What comes
  /// after it is the beginning of the next.
  Exchange ask(std::string_view request, Milliseconds time_limit);

  /// Closes its input, and if that does not end it within the time, sends SIGTERM and waits as long
  /// again. So it can write what it keeps until its exit, such as its coverage. Returns whether the
  /// first was enough.
  bool ask_to_end(Milliseconds patience);

 private:
  bool ends_within(Milliseconds patience);
  /// Returns whether anything came in that time, if only the end of a pipe.
  bool receive(Exchange& exchange, Milliseconds patience);
  bool has_ended(Exchange& exchange) const;

  Limits limits_;
  /// Both ends are kept, so that a request to a child that has gone raises no SIGPIPE.
  std::pair<Descriptor, Descriptor> requests_;
  Descriptor output_;
  Descriptor log_;
  std::string unread_;
  std::chrono::steady_clock::time_point next_memory_check_;
  pid_t id_ = -1;
};

/// Runs a program to its end. The time limit counts if it is below that of `limits`.
inline Exchange run_once(const std::vector<std::string>& words, const std::filesystem::path& folder,
                         const Limits& limits, Milliseconds time_limit = Milliseconds::max()) {
  return Child(words, folder, Child::Input::none, limits)
      .collect(std::min(time_limit, limits.time));
}

/// A temporary folder, which is removed with all that is in it.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace snapcheck::oracle
