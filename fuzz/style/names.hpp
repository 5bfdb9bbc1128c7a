#pragma once

#include <map>
#include <set>
#include <string>

#include "fuzz/style/style.hpp"
#include "pddl/task.hpp"

namespace snapcheck::fuzz {

enum class NameKind : char {
  type = 't',
  object = 'o',
  predicate = 'p',
  function = 'f',
  action = 'a',
  preference = 'w',
  variable = 'v',
  file = 'd'
};

/// A name with `#` and the letter of its kind before it.
std::string tagged(NameKind kind, std::string_view name);
/// The task with every name tagged, other than the type `object`.
Task with_tagged_names(Task task);

/// Chooses the names of a style. Each is drawn from the name that it replaces, so it mostly stays
/// when other declarations come and go.
class Namer {
 public:
  explicit Namer(const Style& style) : dice_(style) {}

  /// A tagged name always gets the same name, and no two of one kind share theirs.
  const std::string& name_for(std::string_view tagged_name);

 private:
  std::string candidate(NameKind kind, std::string_view original, Index attempt) const;
  bool is_shared(NameKind kind) const;

  Dice dice_;
  std::map<std::string, std::string, std::less<>> names_;
  std::set<std::string> taken_;
  /// For each first candidate, how many of its alternatives are in use.
  std::map<std::string, Index> attempts_;
};

}  // namespace snapcheck::fuzz
