#pragma once

// The parser's contexts take many times the memory of the text. So a large file is parsed a piece
// at a time, and no contexts are kept but those of its skeletons. In a domain or a
// problem, a PIECE token stands in for some neighbouring lists or objects until a reader comes to
// them.

#include <span>

#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// A list with more tokens than this is cut into pieces.
inline constexpr std::size_t long_list = 16'384;

/// The longest run of tokens whose parse is kept for others like it (skeletons.hpp).
inline constexpr std::size_t longest_skeleton = 240;

/// The tokens, with PIECEs for the actions of a long domain, or for the parts of each long
/// `:objects`, `:init`, `and` and `or` of a problem. The parentheses must be paired.
Tokens with_pieces(std::span<const Token> tokens, FileKind kind);

/// The tokens of the file that a PIECE stands for.
std::span<const Token> tokens_of(const Token& piece, const Tokens& file);

/// The first lines of a plan that make a piece: at least one, if there is any.
std::span<const Token> first_lines(std::span<const Token> plan);

}  // namespace snapcheck
