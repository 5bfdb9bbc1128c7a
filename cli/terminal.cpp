#include "cli/terminal.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "support/environment.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

// NOLINTNEXTLINE(*-non-const-global-variables): for the handler
volatile std::sig_atomic_t has_lost_reader = 0;

}  // namespace

bool is_terminal(Stream stream) {
  return ::isatty(stream == Stream::output ? STDOUT_FILENO : STDERR_FILENO) == 1 &&
         environment("TERM") != "dumb";
}

std::string painted(std::string_view text, Colour colour, Stream stream) {
  if (environment("NO_COLOR") || !is_terminal(stream)) return std::string(text);
  return formatted("\x1b[1;{}m{}\x1b[0m", static_cast<int>(colour), text);
}

void write_output(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }

void write_error(std::string_view text) {
  std::fflush(stdout);
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void write_diagnostic(const Diagnostic& diagnostic) {
  const Colour colour = diagnostic.kind == Diagnostic::Kind::warning ? Colour::yellow : Colour::red;
  Diagnostic shown = diagnostic;
  shown.message = painted(shown.message, colour, Stream::error);
  if (!shown.underline.empty()) shown.underline = painted(shown.underline, colour, Stream::error);
  write_error(to_string(shown));
}

void outlive_readers() {
  // Not SIG_IGN, which the tools would inherit.
  struct sigaction action{};
  action.sa_handler = [](int) { has_lost_reader = 1; };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGPIPE, &action, nullptr);
}

void flush_output() {
  if ((std::fflush(stdout) != 0 || std::ferror(stdout) != 0) && has_lost_reader == 0) {
    throw FileError("cannot write to standard output");
  }
}

}  // namespace snapcheck::cli
