#include "validator/twins.hpp"

namespace snapcheck::fast {
namespace {

/// Each is followed by its fixed number of words, or by operands up to `close`.
enum Word : std::uint8_t { close, cell, number, equality, comparison, arithmetic, compound };

}  // namespace

bool Twins::has_twin(const Snap& snap, Scope& scope, Index time_point, World& world) {
  SmallVector<Cell, 8> adds;
  SmallVector<Cell, 8> deletes;
  bool is_plain = true;
  const auto collect = [&](const Effects& effects) {
    for (const Atom& atom : effects.adds) adds.push_back(world.cell(atom, scope.binding));
    for (const Atom& atom : effects.deletes) deletes.push_back(world.cell(atom, scope.binding));
    is_plain = is_plain && effects.updates.empty();
  };
  collect(snap.effects);
  for (const ConditionalEffect& effect : snap.conditional_effects) {
    world.ranges().for_each(effect.variables, scope.binding, [&] {
      is_plain = is_plain && !effect.has_condition();
      collect(effect.effects);
    });
  }
  if (!is_plain) return false;

  words_.clear();
  if (!ranges_) ranges_.emplace(world.task());
  encode(snap.precondition, scope, world);
  for (auto* cells : {&adds, &deletes}) {
    std::sort(cells->begin(), cells->end());
    std::unique_copy(cells->begin(), cells->end(), std::back_inserter(words_));
    words_.push_back(no_index);
  }
  const Index encoding = encodings_.intern(words_);
  last_time_point_.resize(encodings_.size(), no_index);
  return std::exchange(last_time_point_[encoding], time_point) == time_point;
}

void Twins::encode(std::span<const Formula> conjunction, Scope& scope, World& world) {
  words_.insert(words_.end(), {compound, static_cast<Index>(Connective::conjunction)});
  ranges_.value().for_each_conjunct(conjunction, scope.binding,
                                    [&](const Formula& part) { encode(part, scope, world); });
  words_.push_back(close);
}

void Twins::encode(const Formula& formula, Scope& scope, World& world) {
  Binding& binding = scope.binding;
  match(
      formula.node,
      [&](const Atom& atom) { words_.insert(words_.end(), {cell, world.cell(atom, binding)}); },
      [&](const Equality& e) {
        words_.insert(words_.end(),
                      {equality, object_of(e.left, binding), object_of(e.right, binding)});
      },
      [&](const Comparison& c) {
        words_.insert(words_.end(), {comparison, static_cast<Index>(c.op)});
        encode(c.left, scope, world);
        encode(c.right, scope, world);
      },
      [&](const Compound& c) {
        if (c.op == Connective::conjunction) return encode(c.operands, scope, world);
        words_.insert(words_.end(), {compound, static_cast<Index>(c.op)});
        for (const Formula& operand : c.operands) encode(operand, scope, world);
        words_.push_back(close);
      },
      [&](const Quantified& q) {
        if (q.op == Quantifier::forall) return encode(std::span(&formula, 1), scope, world);
        words_.insert(words_.end(), {compound, static_cast<Index>(Connective::disjunction)});
        world.ranges().for_each(q.variables, binding, [&] {
          q.body.size() == 1 ? encode(q.body.front(), scope, world) : encode(q.body, scope, world);
        });
        words_.push_back(close);
      });
}

void Twins::encode(const Expression& expression, const Scope& scope, World& world) {
  const auto encode_number = [&](const Rational& value) {
    words_.insert(words_.end(),
                  {number, numbers_.try_emplace(value, count_of(numbers_)).first->second});
  };
  match(
      expression.node, encode_number,
      [&](const Fluent& f) { words_.insert(words_.end(), {cell, world.cell(f, scope.binding)}); },
      [&](const Arithmetic& a) {
        words_.insert(words_.end(), {arithmetic, static_cast<Index>(a.op)});
        for (const Expression& operand : a.operands) encode(operand, scope, world);
        words_.push_back(close);
      },
      [&](const auto& /*duration*/) { encode_number(*scope.time); });
}

}  // namespace snapcheck::fast
