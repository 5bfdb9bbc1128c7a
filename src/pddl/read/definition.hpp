#pragma once

#include <optional>

#include "pddl/read/parse.hpp"

namespace snapcheck {

/// A domain or a problem whose syntax has been checked, and whose names have not.
class Definition {
 public:
  /// Reports what is wrong. Throws StopReading if not even the sections can be told apart, or if
  /// the file uses a feature that is left out.
  Definition(FileKind kind, Source& source);

  Item whole() const { return {tokens_.data(), text_.data()}; }
  Item name() const { return whole().head().next().head().next(); }
  /// The lists such as `(:types ...)`, which may be broken.
  Item sections() const { return whole().head().next().next(); }

  /// The sections of one kind, each from the item after its keyword. Throws StopReading if one is
  /// broken, since what depends on it could not be checked.
  std::vector<Item> contents(TokenKind section) const;

 private:
  std::string_view text_;
  Tokens tokens_;
};

}  // namespace snapcheck
