#include "html/choose_graphs.hpp"

#include <set>

#include "pddl/print.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"

namespace snapcheck::html {
namespace {

constexpr std::size_t most_graphs = 8;
constexpr std::size_t most_steering = 8;
constexpr std::size_t most_bounds = 4;

/// With objects for its variables. Nothing if it has others too, or `?duration`.
template <typename Part>
std::optional<Part> ground(Part part, const Binding& binding) {
  bool is_ground = !has<Duration>(part);
  for_each<Term>(part, [&](Term& term) {
    if (!term.is_variable()) return;
    is_ground = is_ground && term.index < binding.size() && binding[term.index] != no_index;
    if (is_ground) term = Term::object(binding[term.index]);
  });
  return is_ground ? std::optional(std::move(part)) : std::nullopt;
}

/// What makes one fluent another that is ground. The other variables get no_index.
std::optional<Binding> unifier(const Fluent& pattern, const Fluent& fluent) {
  if (pattern.symbol != fluent.symbol) return std::nullopt;
  Binding binding;
  for (Index i = 0; i < pattern.arguments.size(); ++i) {
    const Term term = pattern.arguments[i];
    while (term.is_variable() && binding.size() <= term.index) binding.push_back(no_index);
    if (term.is_variable()) binding[term.index] = fluent.arguments[i].index;
  }
  return ground(pattern, binding) == fluent ? std::optional(binding) : std::nullopt;
}

class Chooser {
 public:
  Chooser(const Task& task, std::span<const Fluent> moved)
      : task_(&task), moved_(moved.begin(), moved.end()) {}

  /// The side with a fluent that moves is the curve, and the other its bound.
  void add(const Comparison& comparison, const std::string& owner, bool is_blamed = false) {
    const bool is_turned = !moves(comparison.left);
    if (is_turned && !moves(comparison.right) && !is_blamed) return;
    if (Graph* graph = add(is_turned ? comparison.right : comparison.left))
      add_bound(*graph, comparison, owner, is_blamed);
  }

  /// Null if there is no room for it.
  Graph* add(const Expression& value, bool is_steering = false) {
    const auto known = std::ranges::find(graphs_, value, &Graph::value);
    if (known != graphs_.end()) return &*known;
    if (graphs_.size() >= most_graphs + (is_steering ? most_steering : 0)) return nullptr;
    return &graphs_.emplace_back(Graph{value, {}, is_steering && !moves(value)});
  }

  /// Adds the fluents that the rates of those so far read.
  void add_steering() {
    // The list grows as it is gone through.
    for (std::size_t done = 0; done < graphs_.size();) {
      const Expression value = graphs_[done++].value;
      for_each<Fluent>(value, [&](const Fluent& fluent) { add_steering(fluent); });
    }
  }

  std::vector<Graph> with_thresholds() && {
    for (Graph& graph : graphs_) {
      for (const Action& event : task_->domain.events) add_thresholds(graph, event, "event");
      for (const Action& process : task_->domain.processes)
        add_thresholds(graph, process, "process");
    }
    return std::move(graphs_);
  }

 private:
  bool moves(const Expression& expression) const {
    return has<Fluent>(expression, [&](const Fluent& each) { return moved_.contains(each); });
  }

  void add_bound(Graph& graph, const Comparison& comparison, const std::string& owner,
                 bool is_blamed = false) const {
    const Expression& bound = comparison.left == graph.value ? comparison.right : comparison.left;
    if (graph.bounds.size() == most_bounds ||
        std::ranges::count(graph.bounds, bound, &Graph::Bound::value) > 0)
      return;
    graph.bounds.push_back(
        {bound, formatted("{}: {}", owner, print(Formula{comparison}, *task_, {})), is_blamed});
  }

  void add_steering(const Fluent& fluent) {
    for_each<ContinuousEffect>(task_->domain, [&](const ContinuousEffect& effect) {
      const std::optional<Binding> binding = unifier(effect.fluent, fluent);
      if (!binding) return;
      for_each<Fluent>(effect.rate, [&](const Fluent& read) {
        if (const std::optional<Fluent> steering = ground(read, *binding)) add({*steering}, true);
      });
    });
  }

  void add_thresholds(Graph& graph, const Action& owner, std::string_view kind) const {
    const auto* fluent = std::get_if<Fluent>(&graph.value.node);
    if (fluent == nullptr) return;
    for_each<Comparison>(owner.start.precondition, [&](const Comparison& comparison) {
      for (const Expression* side : {&comparison.left, &comparison.right}) {
        const auto* pattern = std::get_if<Fluent>(&side->node);
        const auto binding = pattern == nullptr ? std::nullopt : unifier(*pattern, *fluent);
        if (const auto instance = binding ? ground(comparison, *binding) : std::nullopt)
          add_bound(graph, *instance, formatted("{} {}", kind, owner.name));
      }
    });
  }

  const Task* task_;
  std::set<Fluent> moved_;
  std::vector<Graph> graphs_;
};

}  // namespace

std::vector<Graph> choose_graphs(const Task& task, const Explanation& explanation,
                                 std::span<const Fluent> moved,
                                 std::span<const execution::Firing> firings) {
  Chooser chooser(task, moved);
  if (explanation.comparison) chooser.add(*explanation.comparison, "fails", true);
  for (const Fluent& fluent : explanation.fluents) {
    if (contains(moved, fluent)) chooser.add({fluent});
  }
  for (const execution::Firing& firing : firings) {
    const Action& event = task.domain.events[firing.event];
    for_each<Comparison>(event.start.precondition, [&](const Comparison& comparison) {
      if (const auto instance = ground(comparison, firing.arguments))
        chooser.add(*instance, "event " + event.name);
    });
  }
  for (const Fluent& fluent : moved) chooser.add({fluent});
  chooser.add_steering();
  return std::move(chooser).with_thresholds();
}

}  // namespace snapcheck::html
