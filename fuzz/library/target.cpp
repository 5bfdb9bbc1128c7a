// The library behind snapcheck/fuzz.h. It holds none of snapcheck, so that it links with any
// sanitizer and only the user's code is instrumented.
//
// A target that a user starts hands over to `snapcheck fuzz`, which starts it again as a server
// (oracle/run/server.cpp). That server has one more request, `input`. At the first, it lets
// libFuzzer begin. It then replies with each input, and judges what snapcheck makes of that before
// it returns to libFuzzer.

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "snapcheck/fuzz.h"

namespace {

using Words = std::vector<std::string>;

constexpr std::string_view serve_flag = "--snapcheck-serve";

struct Server {
  snapcheck_validator validator = nullptr;
  Words paths;
  std::FILE* requests = nullptr;
  std::FILE* replies = nullptr;
  Words libfuzzer_words;
  std::vector<char*> libfuzzer_argv;
};

/// libFuzzer's entry points have no argument to carry it.
Server& server() {
  static Server only;
  return only;
}

std::vector<char*> pointers_to(Words& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

std::string in_quotes(const std::string& word) {
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? "'\\''" : std::string(1, c);
  return text + "'";
}

/// libFuzzer's limits on a run become snapcheck's, which then ends it in order.
[[noreturn]] void hand_over(std::span<const std::string> arguments, const char* name,
                            const char* program) {
  const char* chosen =
      std::getenv("SNAPCHECK_PROGRAM");  // NOLINT(concurrency-mt-unsafe): there is one thread
  Words words{chosen != nullptr ? chosen : program, "fuzz"};
  std::string command = name + ("=" + in_quotes(std::filesystem::read_symlink("/proc/self/exe")));
  for (const std::string& argument : arguments) {
    const std::string flag = argument.substr(0, argument.find('=') + 1);
    if (argument.starts_with("--")) {
      words.push_back(argument);
    } else if (flag == "-max_total_time=" || flag == "-runs=" || flag == "-jobs=") {
      const char* ours = flag == "-runs=" ? "--cases=" : (flag == "-jobs=" ? "--jobs=" : "--time=");
      words.push_back(ours + argument.substr(flag.size()));
    } else {
      command += " " + in_quotes(argument);
    }
  }
  words.insert(words.end(), {"--oracle-libfuzzer", command});
  ::execvp(words.front().c_str(), pointers_to(words).data());
  std::perror(
      ("cannot run " + words.front() + "; put it on PATH, or set SNAPCHECK_PROGRAM").c_str());
  std::_Exit(2);
}

void reply(const std::string& text) {
  std::fputs((text + "\nend\n").c_str(), server().replies);
  std::fflush(server().replies);
}

std::string verdict() {
  const Words& paths = server().paths;
  double metric = std::nan("");
  const int answer =
      server().validator(paths[0].c_str(), paths[1].c_str(), paths[2].c_str(), &metric);
  if (answer <= SNAPCHECK_INVALID) return answer == SNAPCHECK_INVALID ? "invalid" : "none";
  if (std::isnan(metric)) return "valid";
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "metric: %.12g\nvalid", metric);  // NOLINT(*-vararg)
  return text.data();
}

/// Returns at the request `input`, with true, or at the end of the requests.
bool serve() {
  std::array<char, 64> request{};
  while (std::fgets(request.data(), request.size(), server().requests) != nullptr) {
    const std::string_view word = request.data();
    if (word.starts_with("input")) return true;
    reply(word.starts_with("version") ? "unknown" : verdict());
  }
  return false;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): these are C's.

int snapcheck_initialize(int* argc, char*** argv, const char* name, snapcheck_validator validator,
                         const char* program) {
  Words words(*argv, *argv + *argc);
  if (words.size() < 5 || words[words.size() - 4] != serve_flag)
    hand_over(std::span(words).subspan(1), name, program);
  Server& own = server();
  own.validator = validator;
  own.paths.assign(words.end() - 3, words.end());
  // The validator may read and print as it likes.
  own.requests = ::fdopen(::dup(STDIN_FILENO), "r");
  own.replies = ::fdopen(::dup(STDOUT_FILENO), "w");
  ::dup2(::open("/dev/null", O_RDONLY), STDIN_FILENO);
  ::dup2(STDERR_FILENO, STDOUT_FILENO);
  if (!serve()) std::exit(0);  // NOLINT(concurrency-mt-unsafe): gcov writes its files at exit

  // An input lasts as long as snapcheck takes with its case, and snapcheck keeps the limits.
  words.resize(words.size() - 4);
  words.insert(words.end(), {"-timeout=0", "-rss_limit_mb=0", "-report_slow_units=1000000",
                             "-detect_leaks=0", "-exact_artifact_path=/dev/null"});
  own.libfuzzer_words = std::move(words);
  own.libfuzzer_argv = pointers_to(own.libfuzzer_words);
  *argc = static_cast<int>(own.libfuzzer_words.size());
  *argv = own.libfuzzer_argv.data();
  return 0;
}

int snapcheck_test_one_input(const uint8_t* data, size_t size) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text;
  for (const unsigned byte : std::span(data, size))
    text += {digits[byte >> 4U], digits[byte & 15U]};
  reply(text);
  // libFuzzer would take exit() for a crash.
  if (!serve()) std::_Exit(0);
  return 0;
}

// NOLINTEND(readability-identifier-naming)
