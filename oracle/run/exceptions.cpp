#include "oracle/run/exceptions.hpp"

#include <array>
#include <map>
#include <vector>

#include "support/basics.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

using std::string_view;
constexpr std::size_t npos = string_view::npos;
constexpr std::size_t longest_source = 80;
constexpr std::size_t longest_message = 250;

struct Frame {
  std::string place;
  bool is_library = false;
};

std::vector<string_view> lines_of(string_view text) {
  std::vector<string_view> lines;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.push_back(text.substr(start, end - start));
    if (lines.back().ends_with('\r')) lines.back().remove_suffix(1);
    start = end + 1;
  }
  return lines;
}

string_view trimmed(string_view text) {
  return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

string_view after_last(char mark, string_view text) { return text.substr(text.rfind(mark) + 1); }

/// From a line such as "KeyError: 'x'", and frames that begin with the innermost.
Exception exception_from(string_view line, const std::vector<Frame>& frames) {
  const string_view type = line.substr(0, line.find(':'));
  const string_view message = trimmed(line.substr(std::min(type.size() + 1, line.size())));
  Exception exception{std::string(type.substr(0, longest_source)),
                      std::string(message.substr(0, longest_message)), frames.front().place};
  // Where a stack overflows is chance, so the frame that it has most often stands for the cycle.
  const bool overflows = type == "RecursionError" || type == "java.lang.StackOverflowError";
  std::map<std::string, int> counts;
  for (const Frame& frame : frames) {
    if (!frame.is_library && (overflows || counts.empty())) ++counts[frame.place];
  }
  int most = 0;
  for (const auto& [place, count] : counts) {
    if (count <= 2 * most) continue;
    most = count;
    exception.place = place;
  }
  return exception;
}

/// From `  File "PATH", line 7, in FUNCTION`, and the line after it, which may be its source.
Frame python_frame(string_view line, string_view next) {
  line.remove_prefix(line.find('"') + 1);
  const string_view path = line.substr(0, line.rfind('"'));
  const bool is_library = path.starts_with("<frozen") ||
                          (path.find("/lib/python3") != npos && path.find("-packages/") == npos);
  std::string place = formatted("{} ({}", after_last(' ', line), after_last('/', path));
  const string_view source = trimmed(next.substr(0, next.find("  # ")));
  if (next.starts_with("    ")) place += formatted(": `{}`", source.substr(0, longest_source));
  place += ')';
  return {place, is_library};
}

std::optional<Exception> python_exception_in(string_view output) {
  const std::size_t start = output.rfind("Traceback (most recent call last):");
  if (start == npos) return std::nullopt;
  const std::vector<string_view> lines = lines_of(output.substr(start));
  std::vector<Frame> frames;
  bool is_uncaught = false;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const string_view line = lines[i];
    if (line.starts_with("  File \"") && i + 1 < lines.size()) {
      // The trace of one that was caught begins in the function that caught it.
      if (frames.empty())
        is_uncaught = line.ends_with("<module>") || line.ends_with("_run_module_as_main");
      frames.push_back(python_frame(line, lines[i + 1]));
    } else if (!line.empty() && line.front() != ' ' && !frames.empty()) {
      // A helper that raises whatever it is given is the same for all who call it.
      const string_view type = after_last('.', line.substr(0, line.find(':')));
      const std::string& last = frames.back().place;
      if (frames.size() > 1 && last.find("`raise ") != npos && last.find(type) == npos)
        frames.pop_back();
      std::ranges::reverse(frames);
      Exception exception = exception_from(line, frames);
      exception.is_uncaught = is_uncaught;
      return exception;
    }
  }
  return std::nullopt;
}

/// From `at MODULE/PACKAGE.CLASS.METHOD(FILE:7)`.
Frame java_frame(string_view line) {
  const string_view method = after_last('/', line.substr(3, line.find('(') - 3));
  constexpr auto libraries =
      std::to_array<string_view>({"java.", "javax.", "jdk.", "sun.", "scala.", "kotlin."});
  const std::size_t name = method.substr(0, method.rfind('.')).rfind('.') + 1;
  return {std::string(method.substr(name)), std::ranges::any_of(libraries, [&](string_view each) {
            return method.starts_with(each);
          })};
}

std::optional<Exception> java_exception_in(string_view output) {
  constexpr string_view lead = "Exception in thread \"";
  constexpr string_view cause = "Caused by: ";
  const std::size_t start = output.rfind(lead);
  if (start == npos) return std::nullopt;
  const std::vector<string_view> lines = lines_of(output.substr(start + lead.size()));
  if (lines.empty()) return std::nullopt;
  string_view first = trimmed(lines.front().substr(lines.front().find('"') + 1));
  std::vector<Frame> frames;
  std::size_t of_last_cause = 0;
  for (const string_view line : lines) {
    if (line.starts_with(cause)) {
      first = line.substr(cause.size());
      of_last_cause = 0;
    } else if (line.starts_with("\tat ")) {
      frames.insert(frames.begin() + static_cast<std::ptrdiff_t>(of_last_cause++),
                    java_frame(trimmed(line)));
    }
  }
  if (frames.empty()) frames.push_back({"main"});
  Exception exception = exception_from(first, frames);
  exception.is_uncaught = true;
  return exception;
}

}  // namespace

string_view Exception::short_type() const { return after_last('$', after_last('.', type)); }

std::optional<Exception> exception_in(string_view output) {
  // A Python that wraps Java fails after it, and for the same reason.
  std::optional<Exception> exception = java_exception_in(output);
  return exception ? exception : python_exception_in(output);
}

}  // namespace snapcheck::oracle
