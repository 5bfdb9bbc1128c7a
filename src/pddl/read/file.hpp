#pragma once

#include <functional>

#include "pddl/read.hpp"
#include "pddl/read/source.hpp"

namespace snapcheck {

/// Gets the input's bytes, or notes why they cannot be had. It does nothing the second time.
void load(Input& input);

/// One input, with all that is said about it. Its text lasts as long as it does.
class File {
 public:
  explicit File(Input input);

  /// Calls `reader` with the Source, if there is one. Returns whether it ran to its end.
  bool read(const std::function<void(Source&)>& reader);

  bool has(Diagnostic::Kind kind) const;

  /// Adds its diagnostics, in the order of the file. Returns whether all went without an error.
  bool report(Diagnostics& diagnostics);

 private:
  bool attempt(const std::function<void()>& work);

  std::string name_;
  Diagnostics remarks_;
  std::optional<Source> source_;
  bool is_open_ = false;
  bool has_stopped_ = false;
};

}  // namespace snapcheck
