#pragma once

#include <exception>
#include <string>
#include <string_view>
#include <vector>

#include "snapcheck/diagnostic.hpp"

namespace snapcheck {

using Diagnostics = std::vector<Diagnostic>;

/// Thrown when it makes no sense to read on in a file. The reason has been reported.
struct StopReading : std::exception {};

/// The decoded text of one file, and the place to report what is wrong with it.
class Source {
 public:
  Source(std::string name, std::string text, Diagnostics& diagnostics);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  /// In lower case. Every `place` below is a view into this.
  std::string_view text() const { return lowered_.empty() ? text_ : lowered_; }
  std::string_view as_written(std::string_view place) const;

  /// Changes a character of text(), but not how it is shown. Earlier views are no longer valid.
  void amend(std::size_t offset, char character);
  /// A diagnostic for a place, which has no message yet and is not reported.
  Diagnostic at(std::string_view place) const;

  /// Whether another warning would be shown, and so is worth the search for a hint.
  bool shows_warnings() const;
  void warn(std::string_view place, std::string message);
  /// These throw StopReading when the file has too many errors.
  void error(std::string_view place, std::string message, Diagnostic::Topic topic = {});
  void unsupported(std::string_view place, std::string message);

  std::size_t errors() const { return errors_; }
  bool has_errors() const { return errors_ > 0; }

 private:
  void report(Diagnostic::Kind kind, std::string_view place, std::string message);
  void count_error(std::string_view place);

  std::string name_;
  std::string text_;
  std::string lowered_;  ///< Empty if it would be the same.
  Diagnostics* diagnostics_;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
};

}  // namespace snapcheck
