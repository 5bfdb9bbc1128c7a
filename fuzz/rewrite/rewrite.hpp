#pragma once

// This folder edits cases. Each edit is a Rewrite with a name, and all are in one list. The reducer
// (reducer.hpp) tries those that shrink a case, which are called passes (passes/). Triage tries any
// that a tool file or a known cause names, to see whether a mistake goes away or is accounted for.

#include "fuzz/style/writing.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::fuzz {

/// All that a rewrite may change.
struct Subject {
  Case example;
  Writing writing{};
  Options options{};  ///< Under which the case is judged.

  bool operator==(const Subject&) const = default;
};

/// The edits from `first` to before `last`, in the order in which a pass meets them.
class Selection {
 public:
  Selection(std::size_t first, std::size_t last) : first_(first), last_(last) {}

  /// A pass calls this for each edit that it could make, and makes it on true.
  bool take() {
    const std::size_t position = offered_++;
    return first_ <= position && position < last_;
  }
  std::size_t offered() const { return offered_; }

 private:
  std::size_t first_;
  std::size_t last_;
  std::size_t offered_ = 0;
};

/// A pass only offers edits, and the reducer tries them. An edit must keep every index in range,
/// and must make the case smaller or plainer, so that reduction ends. It need not keep the case
/// well-typed: the reducer drops what does not read back.
struct Pass {
  void (*offer)(Case&, Selection&);
  bool takes_many_at_once = false;
};

struct Rewrite {
  std::string_view name;
  std::string_view description;
  std::variant<Pass, void (*)(Case&), void (*)(Subject&)> edit;
  /// The outcome stays the same, and no step changes.
  bool keeps_meaning = false;
};

/// The passes come first, in the order in which the reducer tries them.
const std::vector<Rewrite>& rewrites();
/// Null if there is none of that name.
const Rewrite* find_rewrite(std::string_view name);

/// Returns whether anything changed. A pass goes on for as long as it has an edit.
bool apply(const Rewrite& rewrite, Subject& subject);

}  // namespace snapcheck::fuzz
