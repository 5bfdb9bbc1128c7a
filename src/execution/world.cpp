#include "execution/world.hpp"

#include "execution/derivation.hpp"
#include "execution/footprints.hpp"
#include "execution/gauges.hpp"
#include "number/undecided.hpp"
#include "pddl/print.hpp"

namespace snapcheck::execution {

World::World(const Task& task) : task_(&task), ranges_(task) {
  if (!task.domain.rules.empty()) derivation_ = std::make_unique<Derivation>(task);
  const State& initial = task.problem.initial;
  const std::size_t expected =
      initial.atoms.size() + initial.values.size() + task.problem.goal.size();
  keys_.reserve(expected + 8);
  contents_.reserve(expected + 8);
  values_.reserve(initial.values.size());
  const Binding none;
  for (const Atom& atom : initial.atoms) set(cell(atom, none), true);
  for (const auto& [fluent, number] : initial.values) assign(cell(fluent, none), number);
}

World::World(const Task& task, const Plan& plan, const Options& options) : World(task) {
  ranges_.foresee(plan);
  if (options.discretisation) discretisation_ = &*options.discretisation;
}

World::World(World&&) noexcept = default;
World& World::operator=(World&&) noexcept = default;
World::~World() = default;

/// A key is the symbol, doubled and plus one for a function, and then the objects.
Cell World::intern(Index head, const Terms& arguments, const Binding& binding) {
  SmallVector<Index, 16> key(arguments.size() + 1, boost::container::default_init);
  Index* word = key.data();
  *word++ = head;
  for (const Term term : arguments) *word++ = object_of(term, binding);
  const Cell cell = keys_.intern({key.data(), word});
  if (cell == contents_.size()) {
    if (values_.size() > Content::most_values) throw std::bad_alloc();
    contents_.push_back(
        {.value = count_of(values_) & Content::most_values,
         .is_fluent = head % 2 == 1,
         .is_derived = derivation_ && head % 2 == 0 && derivation_->is_derived(head / 2)});
    if (is_fluent(cell)) values_.emplace_back();
  }
  return cell;
}

Cell World::cell(const Atom& atom, const Binding& binding) {
  return intern(2 * atom.symbol, atom.arguments, binding);
}

Cell World::cell(const Fluent& fluent, const Binding& binding) {
  return intern((2 * fluent.symbol) + 1, fluent.arguments, binding);
}

Terms World::arguments(Cell cell) const {
  Terms terms;
  for (const Index object : objects(cell)) terms.push_back(Term::object(object));
  return terms;
}

Atom World::atom(Cell cell) const { return {symbol(cell), arguments(cell)}; }
Fluent World::fluent(Cell cell) const { return {symbol(cell), arguments(cell)}; }

void World::set(Cell atom, bool holds) {
  if (is_set(atom) == holds) return;
  contents_[atom].is_set = holds;
  if (derivation_) derivation_->wake(atom, *this);
}

void World::assign(Cell fluent, Real value) {
  if (moves(fluent)) motion_->set_course(fluent, {});
  contents_[fluent].is_set = true;
  values_[contents_[fluent].value] = std::move(value);
  wake_readers(fluent);
}

void World::unset(Cell fluent) {
  assign(fluent, 0);
  contents_[fluent].is_set = false;
}

void World::outdate(Cell cell) {
  add_outdated(cell);
  wake_readers(cell);
}

void World::wake_readers(Cell cell) {
  if (gauges_) gauges_->wake(cell);
  if (derivation_) derivation_->wake(cell, *this);
}

void World::catch_up() {
  if (gauges_) gauges_->catch_up(*this);
  if (derivation_) derivation_->catch_up(*this);
}

Kleene World::derive(Cell atom) { return derivation_->truth(atom, *this); }

Derivation& World::derivation() {
  if (!derivation_) derivation_ = std::make_unique<Derivation>(*task_);
  return *derivation_;
}

Queries& World::add_queries(std::string_view subject) {
  return *queries_.emplace_back(
      std::make_unique<Queries>(*task_, subject, Queries::Order::shuffled));
}

void World::read_through_rules() {
  if (!task_->domain.rules.empty()) footprints().extend_reads(*this);
}

Footprints& World::footprints() {
  if (!footprints_) footprints_ = std::make_unique<Footprints>(*task_, changeable_in(*task_));
  return *footprints_;
}

Kleene World::test(std::span<const Formula> condition, Scope& scope) {
  Kleene result = Kleene::of(true);
  for (const Formula& formula : condition) result = result & test(formula, scope);
  return result;
}

Kleene World::watch(std::span<const Formula> condition, Scope& scope) {
  scope.is_watched = true;
  const Kleene result = test(condition, scope);
  scope.is_watched = false;
  return result;
}

Kleene World::test(const Formula& formula, Scope& scope) {
  return match(
      formula.node, [&](const Atom& atom) { return truth(read(cell(atom, scope.binding))); },
      [&](const Equality& equality) {
        return Kleene::of(object_of(equality.left, scope.binding) ==
                          object_of(equality.right, scope.binding));
      },
      [&](const Comparison& comparison) { return test(comparison, scope); },
      [&](const Compound& compound) { return test(compound, scope); },
      [&](const Quantified& quantified) {
        const bool is_forall = quantified.op == Quantifier::forall;
        Kleene result = Kleene::of(is_forall);
        const auto take = [&] {
          const Kleene instance = test(quantified.body, scope);
          result = is_forall ? result & instance : result | instance;
        };
        scope.reads_all ? ranges_.for_each(quantified.variables, scope.binding, take)
                        : ranges_.for_each_match(quantified, scope.binding, take);
        return result;
      });
}

Kleene World::test(const Compound& compound, Scope& scope) {
  const std::vector<Formula>& operands = compound.operands;
  if (compound.op == Connective::conjunction) return test(operands, scope);
  if (compound.op == Connective::negation) return test_negation(operands.front(), scope);
  Kleene result = Kleene::of(false);
  for (const Formula& operand : operands) {
    const bool is_premise = compound.op == Connective::implication && &operand == &operands.front();
    result = result | (is_premise ? test_negation(operand, scope) : test(operand, scope));
  }
  return result;
}

Kleene World::test_negation(const Formula& operand, Scope& scope) {
  scope.is_negated = !scope.is_negated;
  const Kleene result = !test(operand, scope);
  scope.is_negated = !scope.is_negated;
  return result;
}

Kleene World::test(const Comparison& comparison, const Scope& scope) {
  const std::size_t first_read = reads_.size();
  const Kleene result = compare(comparison, scope);
  // A gauge would not know where a planner's approximations make the truth turn.
  if (!scope.is_watched || result.is_unknown() || discretisation_ != nullptr) return result;
  if (!gauges_) gauges_ = std::make_unique<Gauges>();
  gauges_->narrow_reads(comparison, scope, first_read, *this);
  return result;
}

Kleene World::compare(const Comparison& comparison, const Scope& scope) try {
  if (const Cell moving = motion_ ? moving_fluent_in(comparison, scope) : no_index;
      moving != no_index) {
    return test_in_motion(comparison, moving, scope);
  }
  const std::optional<Real> left = evaluate(comparison.left, scope);
  const std::optional<Real> right = evaluate(comparison.right, scope);
  if (!left || !right) return Kleene::unknown();
  return Kleene::of(holds(comparison.op, scope, [&](const Rational& offset) {
    if (discretisation_ != nullptr && abs(*left - *right - offset) <= discretisation_->nearness)
      return std::strong_ordering::equal;
    return offset == 0 ? *left <=> *right : *left <=> *right + offset;
  }));
} catch (const Undecided& undecided) {
  if (undecided.topic != Undecided::Topic::comparison) throw;
  throw undecided.named(print(Formula{comparison}, *task_, scope.binding));
}

std::optional<Real> World::evaluate(const Expression& expression, const Scope& scope) {
  using Result = std::optional<Real>;
  return match(
      expression.node, [](const Rational& number) { return Result(number); },
      [&](const Fluent& fluent) {
        const Cell source = read(cell(fluent, scope.binding));
        return is_known(source) ? Result(value(source)) : std::nullopt;
      },
      [&](const Arithmetic& arithmetic) { return evaluate(arithmetic, scope); },
      [&](const IsViolated& count) {
        const Violations& violations = scope.outcome->violations;
        return Result(violations.contains(count.name) ? violations.at(count.name) : 0);
      },
      [&](TotalTime) { return Result(scope.outcome->makespan); },
      [&](Duration) { return Result(*scope.time); });
}

std::optional<Real> World::evaluate(const Arithmetic& arithmetic, const Scope& scope) {
  return folded(
      arithmetic, [&](const Expression& operand) { return evaluate(operand, scope); },
      [&](const Real& a, const Real& b) { return applied(arithmetic.op, a, b); });
}

ReachedState World::state() const {
  return state([&](Cell fluent) { return value(fluent); });
}

ReachedState World::glimpse() const {
  return state([&](Cell fluent) {
    return moves(fluent) ? motion_->curve(fluent).glimpse(motion_->now().value()) : value(fluent);
  });
}

ReachedState World::state(const std::function<Real(Cell)>& value_of) const {
  ReachedState state;
  state.atoms.reserve(cells() - values_.size());
  state.values.reserve(values_.size());
  for (Cell cell = 0; cell < cells(); ++cell) {
    if (!is_set(cell)) continue;
    if (is_fluent(cell)) {
      state.values.push_back({fluent(cell), value_of(cell)});
    } else {
      state.atoms.push_back(atom(cell));
    }
  }
  sort(state);
  return state;
}

}  // namespace snapcheck::execution
