#pragma once

// What the parser makes of some tokens depends only on their kinds, and a large file repeats a few
// runs of kinds: `( NAME NAME )`, say. So each such shape is parsed once. Its contexts point into a
// copy of the tokens, and serve again when other tokens of the same kinds are put there.

#include "support/hash_index.hpp"

#include "pddl/read/parse.hpp"

namespace snapcheck {

/// Parses runs of tokens by one rule. A context lasts until the next call.
template <typename Context>
class Shapes {
 public:
  using Rule = Context* (Syntax::*)();

  explicit Shapes(Rule rule) : rule_(rule) {}

  /// The number of the tokens' shape. It is no_index if they have a syntax error, which is not
  /// reported, or if the shape is not kept.
  Index shape_of(const ScannedFile& file, std::span<const Token> tokens) {
    if (tokens.size() > longest_shape) return no_index;
    if (latest_ == no_index || !has_shape(tokens, latest_)) latest_ = find_or_add(file, tokens);
    return latest_ != no_index && shapes_[latest_]->is_flawless ? latest_ : no_index;
  }

  /// The tokens must have that shape.
  const Context& context_of(std::span<const Token> tokens, Index shape) {
    std::ranges::copy(tokens, shapes_[shape]->tokens.begin());
    return *shapes_[shape]->context;
  }

  /// Calls `visit` with the context of one list, or of some names. If that has a syntax error, it
  /// is reported instead.
  template <typename Visit>
  void parse(const ScannedFile& file, std::span<const Token> tokens, const Visit& visit) {
    if (const Index shape = shape_of(file, tokens); shape != no_index) {
      return visit(context_of(tokens, shape));
    }
    const Tokens outline = with_pieces(tokens, file.kind);
    Parse alone(file, outline);
    if (const Context* context = (alone.rules().*rule_)(); !is_broken(*context)) visit(*context);
  }

 private:
  static constexpr std::size_t most_shapes = 256;

  struct Shape {
    Shape(const ScannedFile& file, std::span<const Token> first, Rule rule)
        : tokens(first.begin(), first.end()),
          parse(file, tokens, Parse::Errors::noted),
          context((parse.rules().*rule)()),
          is_flawless(parse.is_flawless()) {}

    Tokens tokens;
    Parse parse;
    const Context* context;
    bool is_flawless;
  };

  static std::uint64_t hash_of(std::span<const Token> tokens) {
    std::uint64_t hash = 0;
    for (const Token& token : tokens) hash = (31 * hash) + static_cast<std::uint64_t>(token.kind);
    return mix(1, hash);
  }

  bool has_shape(std::span<const Token> tokens, Index shape) const {
    return std::ranges::equal(tokens, shapes_[shape]->tokens, {}, &Token::kind, &Token::kind);
  }

  Index find_or_add(const ScannedFile& file, std::span<const Token> tokens) {
    const std::uint64_t hash = hash_of(tokens);
    const Index found = index_.find(hash, [&](Index shape) { return has_shape(tokens, shape); });
    if (found != no_index || shapes_.size() == most_shapes) return found;
    shapes_.push_back(std::make_unique<Shape>(file, tokens, rule_));
    return index_.add(hash, [&](Index shape) { return hash_of(shapes_[shape]->tokens); });
  }

  Rule rule_;
  std::vector<std::unique_ptr<Shape>> shapes_;
  HashIndex index_;
  Index latest_ = no_index;
};

}  // namespace snapcheck
