#include "pddl/read/parse.hpp"

#include "pddl/read/syntax_error.hpp"

// Last, since ANTLR's headers undefine EOF.
#include "grammar/PddlParser.h"

namespace snapcheck {
namespace {

using snapcheck_grammar::PddlParser;

/// Serves scanned tokens to the parser. An LL(1) parser asks only for the kind of the next one, so
/// the stream itself stands in for every token object.
class TokenFeed final : public antlr4::TokenStream, private antlr4::Token {
 public:
  explicit TokenFeed(const Tokens& tokens) : tokens_(&tokens) {}

  std::size_t LA(ssize_t /*distance*/) override { return getType(); }
  antlr4::Token* LT(ssize_t /*distance*/) override { return this; }
  void consume() override { ++position_; }
  std::size_t index() override { return position_; }
  void seek(std::size_t position) override { position_ = position; }
  std::size_t size() override { return tokens_->size(); }

 private:
  std::size_t getType() const override {
    return position_ < tokens_->size() ? static_cast<std::size_t>((*tokens_)[position_].kind)
                                       : antlr4::IntStream::EOF;
  }

  // The rest of the two interfaces serves prediction and ANTLR's own messages, which are not used.
  ssize_t mark() override { return 0; }
  void release(ssize_t /*marker*/) override {}
  antlr4::Token* get(std::size_t /*index*/) const override { return nullptr; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  antlr4::CharStream* getInputStream() const override { return nullptr; }
  std::string getSourceName() const override { return {}; }
  std::string getText() override { return {}; }
  std::string getText() const override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string getText(antlr4::RuleContext* /*context*/) override { return {}; }
  std::string getText(antlr4::Token* /*start*/, antlr4::Token* /*stop*/) override { return {}; }
  std::string toString() const override { return {}; }
  std::size_t getLine() const override { return 0; }
  std::size_t getCharPositionInLine() const override { return 0; }
  std::size_t getChannel() const override { return DEFAULT_CHANNEL; }
  std::size_t getTokenIndex() const override { return position_; }
  std::size_t getStartIndex() const override { return 0; }
  std::size_t getStopIndex() const override { return 0; }

  const Tokens* tokens_;
  std::size_t position_ = 0;
};

/// The generated parser, without a parse tree: a rule's context is freed when the rule ends.
class LeanParser final : public PddlParser {
 public:
  explicit LeanParser(TokenFeed& feed) : PddlParser(&feed), feed_(&feed) {}

  antlr4::Token* match(std::size_t kind) override {
    if (feed_->LA(1) != kind) return _errHandler->recoverInline(this);
    return consume();
  }

  antlr4::Token* consume() override {
    feed_->consume();
    return nullptr;
  }

  void enterOuterAlt(antlr4::ParserRuleContext* /*context*/, std::size_t /*number*/) override {}

  void enterRule(antlr4::ParserRuleContext* context, std::size_t state,
                 std::size_t /*rule*/) override {
    setState(state);
    _ctx = context;
    if (depth_ == rules_.size()) rules_.emplace_back();
    OpenRule& rule = rules_[depth_++];
    rule.first_token = feed_->index();

    std::swap(rule.owner, _tracker);
  }

  void exitRule() override {
    setState(_ctx->invokingState);
    _ctx = static_cast<antlr4::ParserRuleContext*>(_ctx->parent);
    rules_[--depth_].owner.reset();
  }

  /// Where each rule that is being read began, from the outside in.
  std::vector<std::size_t> first_tokens() const {
    std::vector<std::size_t> positions(depth_);
    for (std::size_t i = 0; i < depth_; ++i) positions[i] = rules_[i].first_token;
    return positions;
  }

 private:
  struct OpenRule {
    std::size_t first_token = 0;

    antlr4::tree::ParseTreeTracker owner;
  };

  TokenFeed* feed_;
  std::vector<OpenRule> rules_;
  std::size_t depth_ = 0;
};

/// Reports an error, and resumes after the list that holds it, or in a plan after its line.
class Recovery final : public antlr4::ANTLRErrorStrategy {
 public:
  Recovery(FileKind kind, Tokens& tokens, Source& source, LeanParser& parser, TokenFeed& feed)
      : kind_(kind), tokens_(&tokens), source_(&source), parser_(&parser), feed_(&feed) {}

  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    throw antlr4::InputMismatchException(parser);
  }

  /// Called at each choice. What the choices at one token could have taken is expected there too.
  void sync(antlr4::Parser* parser) override {
    if (std::exchange(choice_token_, feed_->index()) != feed_->index()) {
      choice_state_ = parser->getState();
    }
  }

  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& /*error*/) override {
    const std::size_t position = feed_->index();
    if (resumed_at_ == position) return;
    PddlParser::load_automaton();
    antlr4::misc::IntervalSet expected = parser->getExpectedTokens();
    if (choice_token_ == position) {
      expected.addAll(parser->getATN().nextTokens(parser->getATN().states[choice_state_]));
    }
    SyntaxError error{.position = position,
                      .rule = parser->getRuleNames()[parser->getContext()->getRuleIndex()]};
    for (const ssize_t kind : expected.toList()) {
      if (kind > 0) error.expected.push_back(static_cast<TokenKind>(kind));
    }
    report(error, *tokens_, *source_);
  }

  void recover(antlr4::Parser* parser, std::exception_ptr error) override {
    const std::size_t rule = parser->getContext()->getRuleIndex();
    if (kind_ != FileKind::plan) {
      skip_list();
    } else if (rule == PddlParser::RulePlanLine) {
      skip_line();
    } else if (rule != PddlParser::RulePlanFile) {
      resumed_at_ = feed_->index();
      std::rethrow_exception(error);
    }
  }

  void reset(antlr4::Parser* /*parser*/) override {}
  void reportMatch(antlr4::Parser* /*parser*/) override {}
  bool inErrorRecoveryMode(antlr4::Parser* /*parser*/) override { return false; }

 private:
  void skip_list() {
    Tokens& tokens = *tokens_;
    const std::vector<std::size_t> starts = parser_->first_tokens();
    for (const std::size_t start : starts) tokens[start].broken = true;
    std::size_t position = starts.back();
    if (tokens[position].kind == TokenKind::OPEN) {
      feed_->seek(position + tokens[position].extent + 1);
      return;
    }
    // The rule has no parentheses of its own: give up the rest of the list around it.
    for (; position < tokens.size() && tokens[position].kind != TokenKind::CLOSE; ++position) {
      if (tokens[position].kind == TokenKind::OPEN) position += tokens[position].extent;
    }
    feed_->seek(position);
    resumed_at_ = position;
  }

  void skip_line() {
    std::size_t position = feed_->index();
    while ((*tokens_)[position].kind != TokenKind::END_OF_LINE) ++position;
    feed_->seek(position + 1);
  }

  FileKind kind_;
  Tokens* tokens_;
  Source* source_;
  LeanParser* parser_;
  TokenFeed* feed_;
  std::size_t choice_token_ = no_index;
  std::size_t choice_state_ = 0;
  std::size_t resumed_at_ = no_index;  ///< An error here only follows from the one before.
};

}  // namespace

void parse(FileKind kind, Tokens& tokens, Source& source) {
  TokenFeed feed(tokens);
  LeanParser parser(feed);
  parser.setErrorHandler(std::make_shared<Recovery>(kind, tokens, source, parser, feed));
  switch (kind) {
    case FileKind::domain: parser.domainFile(); break;
    case FileKind::problem: parser.problemFile(); break;
    case FileKind::plan: parser.planFile(); break;
  }
}

}  // namespace snapcheck
