#include "fuzz/generate/respell.hpp"

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

void subtract_from_zero(Expression& expression) {
  if (const auto* number = std::get_if<Rational>(&expression.node);
      number != nullptr && *number < 0)
    expression = arithmetic(Operator::subtract, Expression{Rational(0)}, Expression{-*number});
}

/// A new type above all others takes the place of `object`.
void add_top_type(Task& task) {
  std::vector<TypeDeclaration>& types = task.domain.types;
  const Index top = count_of(types);
  for (TypeDeclaration& type : std::span(types).subspan(1)) {
    if (type.parents.empty()) type.parents.push_back(top);
  }
  types.push_back({fresh_name("thing", types)});
  const auto narrow = [&](Type& type) { std::ranges::replace(type, object_type, top); };
  for_each<Variable>(task, [&](Variable& variable) { narrow(variable.type); });
  for_each<Object>(task, [&](Object& object) { std::ranges::for_each(object.types, narrow); });
}

}  // namespace

void respell(Task& task, oracle::Demands barred) {
  if (barred.has(oracle::Demand::negative_numbers)) for_each<Expression>(task, subtract_from_zero);
  if (barred.has(oracle::Demand::object_type) && task.domain.types.size() > 1) add_top_type(task);
}

}  // namespace snapcheck::fuzz
