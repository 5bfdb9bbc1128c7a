#pragma once

#include <map>
#include <memory>
#include <span>

#include "execution/joins.hpp"
#include "pddl/type_order.hpp"

namespace snapcheck::execution {

/// The objects that variables range over.
class Ranges {
 public:
  /// The task must outlive it.
  explicit Ranges(const Task& task)
      : task_(&task), objects_(&task.problem.objects), order_(task.domain.types) {}

  /// From now on, large quantifiers are joined with the facts that may hold in a run of this plan.
  /// It must outlive it, and its steps must be executable by the time that one is.
  void foresee(const Plan& plan) { plan_ = &plan; }
  Joins& joins();
  /// Whether for_each_match() may leave out bindings of it.
  bool may_join(const Join& join);
  /// How often that has done so.
  std::size_t joined() const { return joined_; }

  const TypeOrder& order() const { return order_; }
  bool fits(Index object, const Type& type) const { return order_.fits((*objects_)[object], type); }

  std::span<const Index> of(const Type& type) {
    const auto [entry, is_new] = known_.try_emplace(type);
    for (Index object = 0; is_new && object < objects_->size(); ++object) {
      if (fits(object, type)) entry->second.push_back(object);
    }
    return {entry->second.data(), entry->second.size()};
  }

  /// Calls `body` with `binding` extended in each way that fits the variables, the last one
  /// changing fastest. `body` must leave the binding as it found it.
  template <typename Body>
  void for_each(const std::vector<Variable>& variables, Binding& binding, Body body) {
    struct Wheel {
      std::span<const Index> objects;
      std::size_t position = 0;
    };
    SmallVector<Wheel, 4> wheels;
    for (const Variable& variable : variables) {
      if (wheels.emplace_back(Wheel{of(variable.type)}).objects.empty()) return;
    }
    const std::size_t outer = binding.size();
    for (const Wheel& wheel : wheels) binding.push_back(wheel.objects.front());
    for (bool more = true; more;) {
      body();
      more = false;
      for (std::size_t i = wheels.size(); !more && i-- > 0;) {
        Wheel& wheel = wheels[i];
        more = ++wheel.position < wheel.objects.size();
        if (!more) wheel.position = 0;
        binding[outer + i] = wheel.objects[wheel.position];
      }
    }
    binding.resize(outer);
  }

  /// The same, but it may leave out bindings under which the condition never has the truth that is
  /// wanted.
  template <typename Body>
  void for_each_match(const std::vector<Variable>& variables, std::span<const Formula> condition,
                      bool wanted, Binding& binding, Body body) {
    const std::size_t outer = binding.size();
    std::optional<std::vector<Binding>> found;
    if (plan_ != nullptr && !variables.empty())
      found = matches({variables, count_of(binding), condition, wanted}, binding);
    if (!found) return for_each(variables, binding, body);
    for (Binding& each : *found) {
      binding = std::move(each);
      body();
    }
    binding.resize(outer);
  }

  template <typename Body>
  void for_each_match(const Quantified& quantified, Binding& binding, Body body) {
    for_each_match(quantified.variables, quantified.body, quantified.op == Quantifier::exists,
                   binding, body);
  }

  /// Calls `body` on each conjunct that may be false, with each `forall` taken as the conjunction
  /// of its instances.
  template <typename Body>
  void for_each_conjunct(std::span<const Formula> condition, Binding& binding, const Body& body) {
    for (const Formula& formula : condition) {
      const auto* quantified = std::get_if<Quantified>(&formula.node);
      if (quantified != nullptr && quantified->op == Quantifier::forall) {
        for_each_match(*quantified, binding,
                       [&] { for_each_conjunct(quantified->body, binding, body); });
      } else {
        body(formula);
      }
    }
  }

 private:
  /// Nothing if all bindings are to be tried.
  std::optional<std::vector<Binding>> matches(const Join& join, const Binding& binding);

  const Task* task_;
  const Plan* plan_ = nullptr;
  std::shared_ptr<Joins> joins_;
  std::size_t joined_ = 0;
  const std::vector<Object>* objects_;
  TypeOrder order_;
  std::map<Type, Binding> known_;
};

}  // namespace snapcheck::execution
