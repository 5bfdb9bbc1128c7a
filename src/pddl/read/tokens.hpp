#pragma once

#include <string_view>
#include <vector>

#include "grammar/token_kind.hpp"
#include "support/basics.hpp"

namespace snapcheck {

struct Token {
  TokenKind kind = TokenKind::STRAY;
  bool broken = false;  ///< This opens a list with a syntax error somewhere in it.
  Index offset = 0;
  /// For an opening parenthesis that has been paired, how many tokens later its partner is.
  /// For any other token, its length in bytes.
  Index extent = 0;
};

using Tokens = std::vector<Token>;

inline std::string_view text_of(const Token& token, std::string_view source) {
  return {source.data() + token.offset, token.kind == TokenKind::OPEN ? 1 : token.extent};
}

/// A word, or a list in parentheses, of a file that the parser has accepted. The grammar vouches
/// for the shape of a list that is not broken, so its items are taken without checks.
class Item {
 public:
  Item(const Token* token, const char* source) : token_(token), source_(source) {}

  TokenKind kind() const { return token_->kind; }
  bool is_list() const { return kind() == TokenKind::OPEN; }
  bool is_broken() const { return token_->broken; }
  /// The word, or the whole list.
  std::string_view text() const {
    const Token& last = token_[is_list() ? token_->extent : 0];
    return {source_ + token_->offset, last.offset + last.extent - token_->offset};
  }

  /// The first item of a list. For `()` it is the end.
  Item head() const { return {token_ + 1, source_}; }
  /// What follows in the enclosing list. After its last item comes the end.
  Item next() const { return {token_ + 1 + (is_list() ? token_->extent : 0), source_}; }
  bool is_end() const { return kind() == TokenKind::CLOSE; }

  // An item is also the range from itself to the end of its list.
  struct End {};
  Item begin() const { return *this; }
  static End end() { return {}; }
  Item operator*() const { return *this; }
  Item& operator++() { return *this = next(); }
  bool operator==(End /*end*/) const { return is_end(); }

  std::size_t count() const {
    std::size_t items = 0;
    for (Item item = *this; !item.is_end(); ++item) ++items;
    return items;
  }

 private:
  const Token* token_;
  const char* source_;
};

}  // namespace snapcheck
