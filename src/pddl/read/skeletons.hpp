#pragma once

// What the parser makes of some tokens depends only on their kinds, and a large file repeats a few
// runs of kinds: `( NAME NAME )`, say. So each such skeleton is parsed once. Its contexts point
// into a copy of the tokens, and serve again when other tokens of the same kinds are put there.

#include "support/hash_index.hpp"

#include "pddl/read/parse.hpp"

namespace snapcheck {

/// Parses runs of tokens by one rule. A context lasts until the next call.
template <typename Context>
class Skeletons {
 public:
  using Rule = Context* (Syntax::*)();

  explicit Skeletons(Rule rule) : rule_(rule) {}

  /// The number of the tokens' skeleton. It is no_index if they have a syntax error, which is not
  /// reported, or if the skeleton is not kept.
  Index skeleton_of(const ScannedFile& file, std::span<const Token> tokens) {
    if (tokens.size() > longest_skeleton) return no_index;
    if (latest_ == no_index || !has_skeleton(tokens, latest_)) latest_ = find_or_add(file, tokens);
    return latest_ != no_index && skeletons_[latest_]->is_flawless ? latest_ : no_index;
  }

  /// The tokens must have that skeleton.
  const Context& context_of(std::span<const Token> tokens, Index skeleton) {
    std::ranges::copy(tokens, skeletons_[skeleton]->tokens.begin());
    return *skeletons_[skeleton]->context;
  }

  /// Calls `visit` with the context of one list, or of some names. If that has a syntax error, it
  /// is reported instead.
  template <typename Visit>
  void parse(const ScannedFile& file, std::span<const Token> tokens, const Visit& visit) {
    if (const Index skeleton = skeleton_of(file, tokens); skeleton != no_index) {
      return visit(context_of(tokens, skeleton));
    }
    const Tokens outline = with_pieces(tokens, file.kind);
    Parse alone(file, outline);
    if (const Context* context = (alone.rules().*rule_)(); !is_broken(*context)) visit(*context);
  }

 private:
  static constexpr std::size_t most_skeletons = 256;

  struct Skeleton {
    Skeleton(const ScannedFile& file, std::span<const Token> first, Rule rule)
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

  bool has_skeleton(std::span<const Token> tokens, Index skeleton) const {
    return std::ranges::equal(tokens, skeletons_[skeleton]->tokens, {}, &Token::kind, &Token::kind);
  }

  Index find_or_add(const ScannedFile& file, std::span<const Token> tokens) {
    const std::uint64_t hash = hash_of(tokens);
    const Index found =
        index_.find(hash, [&](Index skeleton) { return has_skeleton(tokens, skeleton); });
    if (found != no_index || skeletons_.size() == most_skeletons) return found;
    skeletons_.push_back(std::make_unique<Skeleton>(file, tokens, rule_));
    return index_.add(hash, [&](Index skeleton) { return hash_of(skeletons_[skeleton]->tokens); });
  }

  Rule rule_;
  std::vector<std::unique_ptr<Skeleton>> skeletons_;
  HashIndex index_;
  Index latest_ = no_index;
};

}  // namespace snapcheck
