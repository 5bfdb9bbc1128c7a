#pragma once

#include "oracle/run/child.hpp"

namespace snapcheck::oracle {

/// A long-lived program, with a folder for the files of a case. A request is a line, and a reply
/// ends with the line `end`. The program is started when it is first asked, and again after it has
/// failed to reply.
class Adapter {
 public:
  /// If the words name the files, as by `{plan}`, it runs in the current folder; else among them.
  Adapter(std::vector<std::string> words, Setup setup);

  /// Starts it anew. The reply is its version.
  Exchange start();
  /// The reply without its last line, or how the program ended.
  Exchange ask(std::string_view request, Milliseconds time_limit);
  void stop() { child_.reset(); }

  bool is_running() const { return child_.has_value(); }
  bool runs_among_files() const { return runs_among_files_; }
  const std::filesystem::path& folder() const { return scratch_.path(); }

 private:
  std::vector<std::string> words_;
  Setup setup_;
  Scratch scratch_;
  bool runs_among_files_ = true;
  std::optional<Child> child_;
};

}  // namespace snapcheck::oracle
