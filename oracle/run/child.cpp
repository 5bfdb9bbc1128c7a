#include "oracle/run/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>
#include <system_error>
#include <thread>

#include "oracle/run/memory.hpp"
#include "support/environment.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto memory_check_interval = 50ms;
constexpr std::size_t most_output = std::size_t{4} << 20U;
constexpr std::size_t most_log = std::size_t{1} << 20U;

[[noreturn]] void fail(const char* call) {
  throw std::system_error(errno, std::generic_category(), call);
}

/// What is written to the second is read from the first.
std::pair<Descriptor, Descriptor> open_pipe() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) fail("pipe");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// Appends what has come through a pipe that is ready, and closes it at its end.
void read_some(Descriptor& pipe, std::string& text) {
  std::array<char, 65536> buffer;  // NOLINT(*-member-init): read() fills it
  const ssize_t count = ::read(pipe.get(), buffer.data(), buffer.size());
  if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
  if (count == 0 || (count < 0 && errno != EINTR)) pipe = {};
}

/// If the output has the line `end` at or past `from`, cuts it off there, and returns the rest.
std::optional<std::string> cut_at_end(std::string& output, std::size_t from) {
  for (std::size_t at = output.find("end", from); at != std::string::npos;
       at = output.find("end", at + 1)) {
    const std::size_t last = output.find_first_not_of('\r', at + 3);
    if ((at > 0 && output[at - 1] != '\n') || last == std::string::npos || output[last] != '\n')
      continue;
    std::string rest = output.substr(last + 1);
    output.resize(at);
    return rest;
  }
  return std::nullopt;
}

/// A child's standard input, output and error. Without the first it reads /dev/null.
using Streams = std::array<int, 3>;

/// Runs between vfork and exec, so it makes system calls and nothing else.
[[noreturn]] void become(char* const* words, const char* folder, const Streams& streams) {
  const auto [input, output, error] = streams;
  ::setpgid(0, 0);
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core{0, 0};
  ::setrlimit(RLIMIT_CORE, &no_core);
  ::dup2(input >= 0 ? input : ::open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  ::dup2(output, STDOUT_FILENO);
  ::dup2(error, STDERR_FILENO);
  if (*folder == '\0' || ::chdir(folder) == 0) ::execv(words[0], words);
  ::_exit(127);
}

/// vfork, since fork would copy the page tables of the whole campaign for every child.
pid_t spawn(char* const* words, const char* folder, const Streams& streams) {
  // If SIGCHLD was inherited as ignored, a child would vanish with its status.
  static const bool can_wait = std::signal(SIGCHLD, SIG_DFL) != SIG_ERR;
  if (!can_wait) fail("signal");
  const pid_t id = ::vfork();  // NOLINT(bugprone-unsafe-functions): posix_spawn sets no limits
  if (id == 0) become(words, folder, streams);
  if (id < 0) fail("vfork");
  return id;
}

Answer crash_by(int signal) {
  const char* name = ::sigabbrev_np(signal);
  return {Reply::crash,
          name == nullptr ? formatted("signal {}", signal) : formatted("SIG{}", name)};
}

/// Not those by which someone asks a program to stop, whose statuses scripts also use on purpose.
bool is_fatal(int signal) {
  constexpr std::array fatal{SIGILL,  SIGTRAP, SIGABRT, SIGBUS,  SIGFPE,
                             SIGKILL, SIGSEGV, SIGXCPU, SIGXFSZ, SIGSYS};
  return contains(fatal, signal);
}

}  // namespace

std::string last_line(std::string_view output) {
  output = output.substr(0, output.find_last_not_of(" \t\r\n") + 1);
  return std::string(output.substr(output.rfind('\n') + 1).substr(0, 300));
}

std::string last_words(const Exchange& exchange) {
  const std::string line = last_line(exchange.output + "\n" + exchange.log);
  return formatted("exit status {}{}{}", exchange.code, line.empty() ? "" : ": ", line);
}

std::optional<Answer> abnormal_end_of(const Exchange& exchange) {
  switch (exchange.end) {
    case Exchange::End::signalled: return crash_by(exchange.code);
    case Exchange::End::exited:
      return is_fatal(exchange.code - 128) ? std::optional(crash_by(exchange.code - 128))
                                           : std::nullopt;
    case Exchange::End::out_of_memory:
      return Answer{Reply::crash, std::string(out_of_memory_detail)};
    case Exchange::End::timed_out: return Answer{Reply::time_out};
    case Exchange::End::flooded: return Answer{Reply::no_verdict, "its output passed the limit"};
    default: return std::nullopt;
  }
}

Child::Child(const std::vector<std::string>& words, const std::filesystem::path& folder,
             Input input, const Limits& limits)
    : limits_(limits), next_memory_check_(Clock::now() + memory_check_interval) {
  std::vector<std::string> copies = words;
  std::vector<char*> pointers(copies.size() + 1);
  std::ranges::transform(copies, pointers.begin(), [](std::string& word) { return word.data(); });
  Descriptor output;
  Descriptor error;
  std::tie(output_, output) = open_pipe();
  if (input == Input::requests) {
    std::tie(log_, error) = open_pipe();
    requests_ = open_pipe();
    ::fcntl(requests_.second.get(), F_SETFL, O_NONBLOCK);
  }
  id_ = spawn(pointers.data(), folder.c_str(),
              {requests_.first.get(), output.get(), (error ? error : output).get()});
}

/// The child is reaped only here, so its id cannot have passed to another process.
Child::~Child() {
  ::kill(-id_, SIGKILL);
  ::kill(id_, SIGKILL);
  while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

Exchange Child::ask(std::string_view request, Milliseconds time_limit) {
  const std::string line = formatted("{}\n", request);
  // If it has gone, or does not read, collect() tells.
  [[maybe_unused]] const ssize_t count = ::write(requests_.second.get(), line.data(), line.size());
  return collect(time_limit);
}

bool Child::ask_to_end(Milliseconds patience) {
  requests_.second = {};
  if (ends_within(patience)) return true;
  ::kill(-id_, SIGTERM);
  ends_within(patience);
  return false;
}

bool Child::ends_within(Milliseconds patience) {
  for (const auto deadline = Clock::now() + patience; Clock::now() < deadline;) {
    // Its last words are dropped, but it must not block on them.
    Exchange last;
    if (has_ended(last)) return true;
    if (!receive(last, 0ms)) std::this_thread::sleep_for(200us);
  }
  return false;
}

bool Child::has_ended(Exchange& exchange) const {
  siginfo_t status{};
  if (::waitid(P_PID, static_cast<id_t>(id_), &status, WEXITED | WNOHANG | WNOWAIT) != 0) {
    fail("waitid");
  }
  exchange.end = status.si_code == CLD_EXITED ? Exchange::End::exited : Exchange::End::signalled;
  exchange.code = status.si_status;
  return status.si_pid != 0;
}

bool Child::receive(Exchange& exchange, Milliseconds patience) {
  std::array<pollfd, 2> pipes{{{output_.get(), POLLIN, 0}, {log_.get(), POLLIN, 0}}};
  if (!output_ && !log_) return false;
  if (::poll(pipes.data(), pipes.size(), static_cast<int>(patience.count())) <= 0) return false;
  if (pipes[0].revents != 0) read_some(output_, exchange.output);
  if (pipes[1].revents != 0) read_some(log_, exchange.log);
  if (exchange.log.size() > 2 * most_log) exchange.log.erase(0, exchange.log.size() - most_log);
  return true;
}

Exchange Child::collect(Milliseconds time_limit) {
  const auto deadline = Clock::now() + time_limit;
  Exchange exchange{.output = std::exchange(unread_, {})};
  const auto ending = [&](Exchange::End end) {
    exchange.end = end;
    return std::move(exchange);
  };
  auto pause = 20us;
  bool is_over = false;
  for (std::size_t searched = 0;;) {
    if (limits_.stop != nullptr && *limits_.stop) throw Interrupted{};
    if (exchange.output.size() > most_output) return ending(Exchange::End::flooded);
    if (requests_.first) {
      if (std::optional<std::string> rest = cut_at_end(exchange.output, searched)) {
        unread_ = std::move(*rest);
        return ending(Exchange::End::replied);
      }
      searched = exchange.output.rfind('\n') + 1;
    }
    const auto now = Clock::now();
    if (now > deadline) return is_over ? exchange : ending(Exchange::End::timed_out);
    if (now >= next_memory_check_) {
      if (resident_bytes(id_) > limits_.memory) return ending(Exchange::End::out_of_memory);
      next_memory_check_ = Clock::now() + memory_check_interval;
      is_over = has_ended(exchange);
    }
    // A grandchild may hold a pipe open, so the child's end is looked for at each lull too.
    if (receive(exchange, is_over ? 0ms : memory_check_interval)) continue;
    if (is_over) return exchange;
    is_over = has_ended(exchange);
    if (!is_over && !output_ && !log_)
      std::this_thread::sleep_for(std::exchange(pause, std::min(2 * pause, 20'000us)));
  }
}

Scratch::Scratch() {
  // In memory where that is possible: a campaign writes thousands of files a second.
  const char* usual = ::access("/dev/shm", W_OK) == 0 ? "/dev/shm" : "/tmp";
  std::string pattern =
      std::filesystem::absolute(environment("TMPDIR").value_or(usual)) / "snapcheck-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) {
    throw FileError(
        formatted("cannot create '{}': {}", pattern, std::generic_category().message(errno)));
  }
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace snapcheck::oracle
