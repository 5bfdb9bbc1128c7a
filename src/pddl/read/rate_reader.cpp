#include "pddl/read/rate_reader.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

/// Reads the factors of a product, all but the first #t. `depth` counts the products around it.
void read_factors(const Syntax::ExpressionContext& expression, std::size_t depth, bool& has_time,
                  std::vector<Expression>& factors, Resolver& resolver) {
  const TokenKind kind = kind_of(expression.head);
  if (kind == ELAPSED_TIME && !std::exchange(has_time, true)) {
    if (depth <= 1) return;
    resolver.source().warn(text_of(expression.head),
                           "standard PDDL has #t only in the outermost product, as in (* #t RATE)");
  } else if (kind == TIMES && has_elapsed_time(expression)) {
    for (const Syntax::ExpressionContext* operand : expression.operands) {
      read_factors(*operand, depth + 1, has_time, factors, resolver);
    }
  } else {
    factors.push_back(read_expression(expression, resolver));
  }
}

}  // namespace

bool has_elapsed_time(const Syntax::ExpressionContext& expression) {
  return std::any_of(scanned(expression.start).token, scanned(expression.stop).token + 1,
                     [](const Token& token) { return token.kind == ELAPSED_TIME; });
}

Expression read_rate(const Syntax::ExpressionContext& value, Resolver& resolver) {
  std::vector<Expression> factors;
  bool has_time = false;
  read_factors(value, 0, has_time, factors, resolver);
  if (factors.size() > 1) return {Arithmetic{Operator::multiply, std::move(factors)}};
  return factors.empty() ? Expression{Rational(1)} : std::move(factors.front());
}

}  // namespace snapcheck
