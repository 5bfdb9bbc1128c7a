#pragma once

// Runs the generated parser, and gives the readers what they need to use its contexts. The parser
// builds no general parse tree, so a context has its labelled parts only: accessors such as NAME()
// find nothing.

#include <memory>
#include <span>

#include "pddl/read/pieces.hpp"
#include "pddl/read/source.hpp"

// Last, since ANTLR's headers undefine EOF.
#include "grammar/PddlParser.h"

namespace snapcheck {

using Syntax = snapcheck_grammar::PddlParser;

struct ScannedFile {
  FileKind kind;
  Source* source;
  Tokens tokens;
};

/// A scanned token, as the parser sees it. The one after the last has no `token`.
class ParserToken final : public antlr4::Token {
 public:
  ParserToken(const snapcheck::Token* scanned, const ScannedFile& scanned_file)
      : token(scanned), file(&scanned_file) {}

  std::size_t getType() const override;
  std::string getText() const override;
  std::string toString() const override { return getText(); }
  std::size_t getChannel() const override { return DEFAULT_CHANNEL; }
  // Source finds places from the text, so a token keeps none of these.
  std::size_t getLine() const override { return 0; }
  std::size_t getCharPositionInLine() const override { return INVALID_INDEX; }
  std::size_t getTokenIndex() const override { return INVALID_INDEX; }
  std::size_t getStartIndex() const override { return INVALID_INDEX; }
  std::size_t getStopIndex() const override { return INVALID_INDEX; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  antlr4::CharStream* getInputStream() const override { return nullptr; }

  const snapcheck::Token* token;
  const ScannedFile* file;
};

inline const ParserToken& scanned(const antlr4::Token* token) {
  return static_cast<const ParserToken&>(*token);
}

/// A label that matched nothing, such as the head of `()`, has the kind CLOSE.
inline TokenKind kind_of(const antlr4::Token* token) {
  return token == nullptr ? TokenKind::CLOSE : scanned(token).token->kind;
}

/// A view into the Source, which serves as the place of a message too.
inline std::string_view text_of(const antlr4::Token* token) {
  return text_of(*scanned(token).token, scanned(token).file->source->text());
}

/// From the rule's first token to its last. It must have matched at least one.
inline std::string_view text_of(const antlr4::ParserRuleContext& context) {
  return {text_of(context.start).begin(), text_of(context.stop).end()};
}

/// Whether it holds a syntax error, which has been reported. Any of its parts may then be missing.
inline bool is_broken(const antlr4::ParserRuleContext& context) {
  return context.exception != nullptr;
}

/// A parser for some tokens of a file. It goes on after a syntax error, and it owns the contexts
/// that its rules return. The file and the tokens must outlive it.
class Parse {
 public:
  enum class Errors : std::uint8_t { reported, noted };

  Parse(const ScannedFile& file, std::span<const Token> tokens, Errors errors = Errors::reported);
  ~Parse();

  Syntax& rules();
  /// Whether the rules have taken all tokens, and met no error.
  bool is_flawless() const;

 private:
  struct Parts;

  std::unique_ptr<Parts> parts_;
};

/// A domain or a problem, parsed by its rule for a whole file.
template <typename Context>
class Definition {
 public:
  /// Throws StopReading if not even the sections can be told apart.
  Definition(FileKind kind, Source& source, Tokens tokens, Context* (Syntax::*rule)())
      : file_{kind, &source, std::move(tokens)},
        outline_(with_pieces(file_.tokens, kind)),
        parse_(file_, outline_),
        context_((parse_.rules().*rule)()) {
    if (is_broken(*context_)) throw StopReading{};
  }

  std::string_view name() const { return text_of(context_->name); }
  /// Any of them may be broken.
  const auto& sections() const { return context_->sections; }

  /// The sections of one kind. Throws StopReading if one is broken, since what depends on it could
  /// not be checked.
  auto sections(TokenKind key) const {
    decltype(context_->sections) found;
    for (auto* section : sections()) {
      if (kind_of(section->key) != key) continue;
      if (is_broken(*section)) throw StopReading{};
      found.push_back(section);
    }
    return found;
  }

 private:
  ScannedFile file_;
  Tokens outline_;
  Parse parse_;
  const Context* context_;
};

}  // namespace snapcheck
