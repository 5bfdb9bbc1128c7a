#include "cli/val/advice.hpp"

#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::cli::val {
namespace {

/// One line, or a list of parts to follow.
struct Advice {
  enum class Kind : std::uint8_t { line, each, one };

  Kind kind;
  std::string line{};
  std::vector<Advice> parts{};
};

std::string text_of(const Advice& advice, std::size_t indent) {
  if (advice.kind == Advice::Kind::line) return advice.line + "\n";
  const bool is_each = advice.kind == Advice::Kind::each;
  if (advice.parts.empty()) {
    return formatted("(No advice for {}!)\n", is_each ? "conjunction" : "disjunction");
  }
  if (advice.parts.size() == 1) return text_of(advice.parts.front(), indent);
  const std::string margin(indent + 4, ' ');
  std::string text = formatted("(Follow {} of:\n", is_each ? "each" : "one");
  for (const Advice& part : advice.parts) {
    text += margin;
    if (&part != &advice.parts.front()) {
      text += is_each ? "and " : "or ";
      if (part.kind != Advice::Kind::line) text += "\n" + margin;
    }
    text += text_of(part, margin.size());
  }
  return text + std::string(indent, ' ') + ")\n";
}

/// Each function takes the truth that is `wanted` of a formula that does not have it.
class Adviser {
 public:
  Adviser(execution::Scope scope, execution::World& world)
      : scope_(std::move(scope)), world_(&world), task_(&world.task()) {}

  Advice on_list(std::span<const Formula> parts, bool is_conjunction, bool wanted) {
    Advice advice = list(is_conjunction, wanted);
    for (const Formula& part : parts) add(advice, part, wanted);
    return advice;
  }

 private:
  static Advice list(bool is_conjunction, bool wanted) {
    return {is_conjunction == wanted ? Advice::Kind::each : Advice::Kind::one};
  }

  bool is(std::span<const Formula> condition, bool wanted) {
    world_->reads().clear();
    return world_->test(condition, scope_) == execution::Kleene::of(wanted);
  }

  void add(Advice& advice, const Formula& part, bool wanted) {
    if (!is({&part, 1}, wanted)) advice.parts.push_back(on(part, wanted));
  }

  Advice on(const Formula& formula, bool wanted) {
    if (const auto* compound = std::get_if<Compound>(&formula.node)) return on(*compound, wanted);
    if (const auto* quantified = std::get_if<Quantified>(&formula.node)) {
      return on(*quantified, wanted);
    }
    if (const auto* comparison = std::get_if<Comparison>(&formula.node)) {
      return {Advice::Kind::line, formatted("({} {} {} {})", wanted ? "Satisfy" : "Do NOT satisfy",
                                            with_values(comparison->left), spelling(comparison->op),
                                            with_values(comparison->right))};
    }
    const std::string literal = print(formula, *task_, scope_.binding);
    const auto* atom = std::get_if<Atom>(&formula.node);
    if (atom == nullptr || !world_->is_derived(world_->cell(*atom, scope_.binding))) {
      return {Advice::Kind::line, formatted("(Set {} to {})", literal, wanted)};
    }
    return {Advice::Kind::line, formatted("(Satisfy derived predicate {}!)",
                                          wanted ? literal : "(NOT " + literal + ")")};
  }

  Advice on(const Compound& compound, bool wanted) {
    const std::vector<Formula>& operands = compound.operands;
    if (compound.op == Connective::negation) return on(operands.front(), !wanted);
    if (compound.op != Connective::implication) {
      return on_list(operands, compound.op == Connective::conjunction, wanted);
    }
    Advice advice = list(false, wanted);
    add(advice, operands.front(), !wanted);
    add(advice, operands.back(), wanted);
    return advice;
  }

  /// The instances come in the order of their objects' names.
  Advice on(const Quantified& quantified, bool wanted) {
    std::map<std::vector<std::string_view>, Advice> instances;
    world_->ranges().for_each(quantified.variables, scope_.binding, [&] {
      if (is(quantified.body, wanted)) return;
      std::vector<std::string_view> names;
      for (const Index object : scope_.binding)
        names.emplace_back(task_->problem.objects[object].name);
      instances.emplace(names, quantified.body.size() == 1
                                   ? on(quantified.body.front(), wanted)
                                   : on_list(quantified.body, true, wanted));
    });
    Advice advice = list(quantified.op == Quantifier::forall, wanted);
    for (auto& instance : instances) advice.parts.push_back(std::move(instance.second));
    return advice;
  }

  /// Such as "((fuel a)[=3] + 1)".
  std::string with_values(const Expression& expression) {
    if (const auto* arithmetic = std::get_if<Arithmetic>(&expression.node)) {
      std::string text = with_values(arithmetic->operands.front());
      if (arithmetic->op == Operator::negate) return " - " + text;
      const std::string_view sign = spelling(arithmetic->op);
      if (is_unary(arithmetic->op)) return formatted("{}({})", sign, text);
      for (const Expression& operand : std::span(arithmetic->operands).subspan(1)) {
        text = formatted("({} {} {})", text, sign, with_values(operand));
      }
      return text;
    }
    const std::optional<Real> value = world_->evaluate(expression, scope_);
    std::string number = value ? formatted("{:g}", value->to_double()) : "undefined";
    if (!std::holds_alternative<Fluent>(expression.node)) return number;
    return formatted("{}[={}]", print(expression, *task_, scope_.binding), number);
  }

  execution::Scope scope_;
  execution::World* world_;
  const Task* task_;
};

}  // namespace

std::string advice_on(const Condition& condition, execution::Scope scope, execution::World& world) {
  const Advice advice = Adviser(std::move(scope), world).on_list(condition, true, true);
  return advice.parts.empty() ? "" : text_of(advice, 0);
}

}  // namespace snapcheck::cli::val
