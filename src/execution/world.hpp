#pragma once

#include <memory>
#include <optional>
#include <span>

#include "execution/interner.hpp"
#include "execution/motion.hpp"
#include "execution/ranges.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::execution {

/// The number of a ground atom or a ground fluent.
using Cell = Index;

/// How a snap action touches a cell. Two different ways never commute, and two `replace`s do not.
enum class Access : std::uint8_t {
  read,
  add,      ///< Adds an atom, or increases or decreases a fluent.
  remove,   ///< Deletes an atom.
  replace,  ///< Assigns or scales a fluent.
};

/// What the variables of a formula stand for.
struct Scope {
  Binding binding{};
  const Rational* time = nullptr;    ///< `?duration`
  const Outcome* outcome = nullptr;  ///< For a metric: the makespan and the violations.
  const Rational* slack = nullptr;   ///< By how much a comparison may miss, if at all.
  bool is_negated = false;  ///< Under a negation, a comparison must hold by the slack instead.
  bool is_watched = false;  ///< See World::watch.
  bool reads_all = false;   ///< See World::test.

  Rational signed_slack() const {
    if (slack == nullptr) return 0;
    return is_negated ? -*slack : *slack;
  }
};

/// A truth value of Kleene's logic: the bounds that are known on a Boolean.
struct Kleene {
  bool surely;
  bool possibly;

  static Kleene of(bool holds) { return {holds, holds}; }
  static Kleene unknown() { return {false, true}; }
  bool is_unknown() const { return possibly && !surely; }

  bool operator==(const Kleene&) const = default;
  Kleene operator!() const { return {!possibly, !surely}; }
  Kleene operator&(Kleene b) const { return {surely && b.surely, possibly && b.possibly}; }
  Kleene operator|(Kleene b) const { return {surely || b.surely, possibly || b.possibly}; }
};

class Derivation;
class Footprints;
class Gauges;
class Queries;

/// The current state. It evaluates the syntax tree as it stands, and gives an atom or a fluent a
/// cell when it first meets it.
class World {
 public:
  /// In the initial state. The task must outlive it.
  explicit World(const Task& task);
  /// For a run of this plan, which like the options must outlive it.
  World(const Task& task, const Plan& plan, const Options& options);
  World(World&&) noexcept;
  World& operator=(World&&) noexcept;
  ~World();

  const Task& task() const { return *task_; }
  Ranges& ranges() { return ranges_; }

  Cell cell(const Atom& atom, const Binding& binding);
  Cell cell(const Fluent& fluent, const Binding& binding);
  /// A cell that is no atom and no fluent. It stands among reads() for something that is worked out
  /// from those, and among outdated() when that has changed.
  Cell add_signal() { return intern(signal_head, {Term::object(cells())}, {}); }
  bool is_signal(Cell cell) const { return keys_[cell].front() == signal_head; }
  Index cells() const { return keys_.size(); }
  /// How many it has room for, which other tables of cells may reserve too.
  Index room() const { return static_cast<Index>(contents_.capacity()); }
  bool is_fluent(Cell cell) const { return contents_[cell].is_fluent; }
  bool is_derived(Cell cell) const { return contents_[cell].is_derived; }
  Index symbol(Cell cell) const { return keys_[cell].front() / 2; }
  /// Until the next new cell.
  std::span<const Index> objects(Cell cell) const { return keys_[cell].subspan(1); }
  Atom atom(Cell cell) const;
  Fluent fluent(Cell cell) const;

  /// Whether a basic atom is true, or a fluent has a value.
  bool is_set(Cell cell) const { return contents_[cell].is_set; }
  const Real& value(Cell fluent) const {
    return moves(fluent) ? motion_->value(fluent) : values_[contents_[fluent].value];
  }
  void set(Cell atom, bool holds);
  /// A fluent that moves is stopped.
  void assign(Cell fluent, Real value);
  /// Leaves a fluent that does not move without a value.
  void unset(Cell fluent);
  /// Whether to read the fluent gives a value.
  bool is_known(Cell fluent) const { return is_set(fluent) || are_unknowns(Unknowns::are_zero); }
  bool are_unknowns(Unknowns kind) const {
    return discretisation_ != nullptr && discretisation_->unknowns == kind;
  }

  /// From now on, fluents may be given courses. See Motion for the horizon.
  void allow_motion(Rational horizon) { motion_ = std::make_unique<Motion>(std::move(horizon)); }
  /// Null unless it is allowed.
  Motion* motion() { return motion_.get(); }
  bool moves(Cell fluent) const { return motion_ && motion_->moves(fluent); }
  /// It must have the fluent's value at the current instant.
  void set_course(Cell fluent, Course course);
  /// As Motion has them, but with what they outdate added to outdated().
  void move_to(Root instant);
  void turn(Phase phase);

  /// Of a basic or a derived atom. Only the latter can be unknown.
  Kleene truth(Cell atom) { return is_derived(atom) ? derive(atom) : Kleene::of(is_set(atom)); }
  /// The derived atoms whose truth was asked for, and may have changed since, the moving fluents
  /// whose comparisons may have, and the like signals. The caller may clear it.
  std::vector<Cell>& outdated() {
    catch_up();
    return outdated_;
  }
  void add_outdated(Cell cell) { outdated_.push_back(cell); }
  /// Likewise for a moving fluent or the signal of a gauge, and then for all that rests on it.
  void outdate(Cell cell);
  /// Works out what follows from the changes so far. It is put off until somebody asks.
  void catch_up();
  Derivation& derivation();
  /// A new set of queries, which lasts as long as the world. See Queries for the subject.
  Queries& add_queries(std::string_view subject);

  /// These never cut an evaluation short: they add every cell that occurs to reads(). Unless
  /// the scope reads all, that leaves out the bindings of a large quantifier that can never matter.
  Kleene test(const Formula& formula, Scope& scope);
  Kleene test(std::span<const Formula> condition, Scope& scope);
  /// The same truth, for one who will rely on it until something among the reads changes or is
  /// outdated. Signals may stand there for fluents, and are outdated less often.
  Kleene watch(std::span<const Formula> condition, Scope& scope);
  std::optional<Real> evaluate(const Expression& expression, const Scope& scope);
  /// What stands for a fluent that is not to follow its course, if anything does.
  using StandIn = std::function<std::optional<Curve>(Cell)>;
  /// Its value over time, if all fluents keep their courses. Nothing if it is unknown.
  std::optional<Quotient> curve(const Expression& expression, const Scope& scope,
                                const SignOf& sign_of, const StandIn& stand_in = {});
  /// The same, if it is a polynomial at all times.
  std::optional<Polynomial> polynomial(const Expression& expression, const Scope& scope);
  /// Of a fluent that has a value.
  Curve curve(Cell fluent) const {
    return moves(fluent) ? motion_->curve(fluent) : Curve(value(fluent));
  }

  /// Notes that a cell is read, and returns it.
  Cell read(Cell cell) { return reads_.emplace_back(cell); }
  SmallVector<Cell, 32>& reads() { return reads_; }
  /// Adds to reads() all that can be written, and that the derived atoms among them rest on. That
  /// is what a snap action reads, for interference.
  void read_through_rules();
  Footprints& footprints();

  /// It has no derived atoms.
  ReachedState state() const;
  /// The same to be shown, with a Curve::glimpse() of each fluent that moves.
  ReachedState glimpse() const;

 private:
  static constexpr Index signal_head = no_index - 1;

  struct Content {
    static constexpr Index most_values = (1U << 29U) - 1;

    Index value : 29 = 0;  ///< For a fluent, its place in values_.
    bool is_fluent : 1 = false;
    bool is_set : 1 = false;
    bool is_derived : 1 = false;
  };

  Cell intern(Index head, const Terms& arguments, const Binding& binding);
  void wake_readers(Cell cell);
  Kleene derive(Cell atom);
  Terms arguments(Cell cell) const;
  ReachedState state(const std::function<Real(Cell)>& value_of) const;
  Kleene test(const Compound& compound, Scope& scope);
  Kleene test(const Comparison& comparison, const Scope& scope);
  Kleene compare(const Comparison& comparison, const Scope& scope);
  Kleene test_negation(const Formula& operand, Scope& scope);
  Kleene test_in_motion(const Comparison& comparison, Cell moving, const Scope& scope);
  Cell moving_fluent_in(const Comparison& comparison, const Scope& scope);
  std::optional<Real> evaluate(const Arithmetic& arithmetic, const Scope& scope);

  const Task* task_;
  const Discretisation* discretisation_ = nullptr;
  Ranges ranges_;
  Interner keys_;
  std::vector<Content> contents_;
  std::vector<Real> values_;
  SmallVector<Cell, 32> reads_;
  std::unique_ptr<Derivation> derivation_;  ///< Null without rules, until a query is wide.
  std::vector<std::unique_ptr<Queries>> queries_;
  std::unique_ptr<Footprints> footprints_;
  std::unique_ptr<Gauges> gauges_;
  std::unique_ptr<Motion> motion_;
  std::vector<Cell> outdated_;
};

/// Folds the values of an operator's operands, all of which it asks for. One that is absent is
/// unknown.
template <typename ValueOf, typename Apply>
auto folded(const Arithmetic& arithmetic, ValueOf value_of, Apply apply) {
  auto result = value_of(arithmetic.operands.front());
  if (result && is_unary(arithmetic.op)) return apply(*result, *result);
  for (const Expression& operand : std::span(arithmetic.operands).subspan(1)) {
    const auto next = value_of(operand);
    result = result && next ? apply(*result, *next) : std::nullopt;
  }
  return result;
}

/// Whether `a op b` holds in the scope. `order(x)` compares a - b with x.
template <typename Order>
bool holds(Comparator op, const Scope& scope, Order order) {
  const Rational slack = scope.signed_slack();
  switch (op) {
    case Comparator::less: return order(slack) < 0;
    case Comparator::at_most: return order(slack) <= 0;
    case Comparator::at_least: return order(-slack) >= 0;
    case Comparator::greater: return order(-slack) > 0;
    default: return slack == 0 ? order(slack) == 0 : order(slack) <= 0 && order(-slack) >= 0;
  }
}

inline Index object_of(Term term, const Binding& binding) {
  return term.is_variable() ? binding[term.index] : term.index;
}

}  // namespace snapcheck::execution
