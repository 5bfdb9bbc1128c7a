#include "pddl/read/parse.hpp"

#include "pddl/read/keywords.hpp"
#include "pddl/read/syntax_error.hpp"

namespace snapcheck {
namespace {

using antlr4::ParserRuleContext;

/// Serves scanned tokens to the parser.
class TokenFeed final : public antlr4::TokenStream {
 public:
  TokenFeed(const ScannedFile& file, std::span<const Token> tokens) {
    served_.reserve(tokens.size() + 1);
    for (const Token& token : tokens) served_.emplace_back(&token, file);
    served_.emplace_back(nullptr, file);
  }

  std::size_t position_of(const antlr4::Token* token) const {
    return static_cast<std::size_t>(&scanned(token) - served_.data());
  }

  ParserToken* LT(ssize_t distance) override {
    if (distance == 1) return &served_[position_];
    const ssize_t wanted =
        static_cast<ssize_t>(position_) + (distance > 0 ? distance - 1 : distance);
    if (distance == 0 || wanted < 0) return nullptr;
    return &served_[std::min(static_cast<std::size_t>(wanted), served_.size() - 1)];
  }
  std::size_t LA(ssize_t distance) override {
    const ParserToken* token = LT(distance);
    return token == nullptr ? antlr4::Token::INVALID_TYPE : token->getType();
  }
  antlr4::Token* get(std::size_t position) const override { return &served_.at(position); }
  void consume() override { ++position_; }
  std::size_t index() override { return position_; }
  void seek(std::size_t position) override { position_ = position; }
  std::size_t size() override { return served_.size(); }
  // All tokens stay in memory, so there is nothing to mark.
  ssize_t mark() override { return 0; }
  void release(ssize_t /*marker*/) override {}

  // These serve ANTLR's own messages, which are not used.
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  std::string getSourceName() const override { return UNKNOWN_SOURCE_NAME; }
  std::string getText() override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string getText(antlr4::RuleContext* /*context*/) override { return {}; }
  std::string getText(antlr4::Token* /*start*/, antlr4::Token* /*stop*/) override { return {}; }

 private:
  mutable std::vector<ParserToken> served_;  ///< ANTLR takes no constant tokens.
  std::size_t position_ = 0;
};

ParserRuleContext* parent_of(const ParserRuleContext* context) {
  return dynamic_cast<ParserRuleContext*>(context->parent);
}

bool is_whole_file(const ParserRuleContext* context) {
  const std::size_t rule = context->getRuleIndex();
  return rule == Syntax::RuleDomainFile || rule == Syntax::RuleProblemFile;
}

/// Reports an error, and resumes after the list that holds it, or in a plan after its line.
class Recovery final : public antlr4::ANTLRErrorStrategy {
 public:
  Recovery(const ScannedFile& file, std::span<const Token> tokens, TokenFeed& feed,
           Parse::Errors errors)
      : file_(&file), tokens_(tokens), feed_(&feed), errors_(errors) {}

  bool has_met_error() const { return has_met_error_; }

  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    throw antlr4::InputMismatchException(parser);
  }

  /// Called at each choice. All that the first choice at a token could take is expected there.
  void sync(antlr4::Parser* parser) override {
    if (choice_.position == feed_->index()) return;
    choice_ = {feed_->index(), parser->getState()};
  }

  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& /*error*/) override {
    const std::size_t position = feed_->index();
    has_met_error_ = true;
    if (errors_ == Parse::Errors::noted || resumed_at_ == position) return;
    antlr4::misc::IntervalSet expected = parser->getExpectedTokens();
    if (choice_.position == position) {
      expected.addAll(parser->getATN().nextTokens(parser->getATN().states[choice_.state]));
    }
    SyntaxError error{.position = position,
                      .rule = parser->getRuleNames()[parser->getContext()->getRuleIndex()]};
    for (const ssize_t kind : expected.toList()) {
      if (kind > 0) error.expected.push_back(static_cast<TokenKind>(kind));
    }
    report(error, tokens_, *file_->source);
  }

  void recover(antlr4::Parser* parser, std::exception_ptr error) override {
    ParserRuleContext* context = parser->getContext();
    if (file_->kind != FileKind::plan) {
      mark_broken(context, error);
      skip_list(feed_->position_of(context->start));
    } else if (context->getRuleIndex() == Syntax::RulePlanLine) {
      skip_line();
    } else if (context->getRuleIndex() != Syntax::RulePlanFile) {
      resumed_at_ = feed_->index();
      std::rethrow_exception(error);
    }
  }

  void reset(antlr4::Parser* /*parser*/) override {}
  void reportMatch(antlr4::Parser* /*parser*/) override {}
  bool inErrorRecoveryMode(antlr4::Parser* /*parser*/) override { return false; }

 private:
  struct Choice {
    std::size_t position = no_index;
    std::size_t state = 0;
  };

  /// An error breaks all that is around it, up to its section. It breaks the file too if that
  /// section is of no known kind, since the rest is then in doubt.
  void mark_broken(ParserRuleContext* context, const std::exception_ptr& error) const {
    while (ParserRuleContext* parent = parent_of(context)) {
      if (is_whole_file(parent) && begins_with_keyword(context)) return;
      parent->exception = error;
      context = parent;
    }
  }

  bool begins_with_keyword(const ParserRuleContext* list) const {
    return find_keyword(tokens_[feed_->position_of(list->start) + 1].kind).has_value();
  }

  /// A rule without parentheses of its own gives up the rest of the list around it.
  void skip_list(std::size_t start) {
    const bool is_list = start < feed_->index() && tokens_[start].kind == TokenKind::OPEN;
    std::size_t close = is_list ? start + 1 : start;
    for (std::size_t depth = 0; close < tokens_.size(); ++close) {
      if (tokens_[close].kind == TokenKind::OPEN) ++depth;
      if (tokens_[close].kind == TokenKind::CLOSE && depth-- == 0) break;
    }
    feed_->seek(is_list ? close + 1 : close);
    if (!is_list) resumed_at_ = close;
  }

  void skip_line() {
    std::size_t position = feed_->index();
    while (tokens_[position].kind != TokenKind::END_OF_LINE) ++position;
    feed_->seek(position + 1);
  }

  const ScannedFile* file_;
  std::span<const Token> tokens_;
  TokenFeed* feed_;
  Parse::Errors errors_;
  bool has_met_error_ = false;
  Choice choice_;
  std::size_t resumed_at_ = no_index;  ///< An error here only follows from the one before.
};

}  // namespace

std::size_t ParserToken::getType() const {
  return token == nullptr ? EOF : static_cast<std::size_t>(token->kind);
}

std::string ParserToken::getText() const {
  return token == nullptr ? "" : std::string(text_of(this));
}

struct Parse::Parts {
  Parts(const ScannedFile& file, std::span<const Token> tokens, Errors errors)
      : feed(file, tokens),
        recovery(std::make_shared<Recovery>(file, tokens, feed, errors)),
        parser(&feed) {
    parser.setBuildParseTree(false);
    parser.setErrorHandler(recovery);
  }

  TokenFeed feed;
  std::shared_ptr<Recovery> recovery;
  Syntax parser;
};

Parse::Parse(const ScannedFile& file, std::span<const Token> tokens, Errors errors)
    : parts_(std::make_unique<Parts>(file, tokens, errors)) {}

Parse::~Parse() = default;

Syntax& Parse::rules() { return parts_->parser; }

bool Parse::is_flawless() const {
  return !parts_->recovery->has_met_error() && parts_->feed.LA(1) == antlr4::Token::EOF;
}

}  // namespace snapcheck
