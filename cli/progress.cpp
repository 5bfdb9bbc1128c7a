#include "cli/progress.hpp"

#include "cli/terminal.hpp"
#include "fuzz/report/reports.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {

ProgressLine::ProgressLine() : is_live_(is_terminal(Stream::error)), next_(is_live_ ? 0.2 : 5) {}

ProgressLine::~ProgressLine() {
  if (drawn_ > 0) write_error("\r" + std::string(drawn_, ' ') + "\r");
}

void ProgressLine::show(const fuzz::Progress& progress) {
  const fuzz::Seconds age = std::chrono::steady_clock::now() - start_;
  if (age < next_) return;
  next_ = age + (is_live_ ? fuzz::Seconds(0.2)
                          : std::clamp(age / 4, fuzz::Seconds(5), fuzz::Seconds(60)));
  std::string line =
      formatted("{}: {}, {}/s, {} ({} new)", progress.stage, fuzz::grouped(progress.cases),
                fuzz::grouped(static_cast<fuzz::Count>(progress.per_second)),
                counted(progress.findings, "finding"), progress.new_findings);
  if (progress.left) {
    const auto left = static_cast<fuzz::Count>(progress.left->count());
    line += formatted(", {}:{:02}:{:02} left", left / 3600, left / 60 % 60, left % 60);
  }
  if (!is_live_) return write_error(line + "\n");
  // It must not wrap, or it could not be redrawn.
  drawn_ = std::min<std::size_t>(std::max(drawn_, line.size()), 79);
  line.resize(drawn_, ' ');
  write_error("\r" + line);
}

}  // namespace snapcheck::cli
