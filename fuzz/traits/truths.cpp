#include "fuzz/traits/truths.hpp"

#include "execution/evaluator.hpp"
#include "execution/trajectory.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using execution::Kleene;

/// The first four are in the order of Connective, and the next two in that of Quantifier.
enum class Subject : std::uint8_t {
  an_and,
  an_or,
  a_not,
  an_imply,
  a_forall,
  an_exists,
  an_atom,
  a_derived_atom,
  an_equality,
  a_comparison,
  a_strict_comparison,
  a_duration_bound,
};

enum class Margin : std::uint8_t { on_its_bound, near_its_bound, above_its_bound, below_its_bound };

enum class Fact : std::uint8_t {
  only_the_last_conjunct_is_false,
  only_the_last_disjunct_is_true,
  several_disjuncts_are_true,
  only_the_last_binding_decides,
  a_quantifier_binds_an_object_of_a_subtype,
  a_quantifier_binds_a_constant,
  a_value_is_negative,
  a_value_is_zero,
};

enum class Coincidence : std::uint8_t {
  a_quantifier_has_an_empty_range,
  a_fluent_without_a_value_is_read,
  a_divisor_is_zero,
};

enum class Size : std::uint8_t {
  position_of_the_first_false_conjunct,
  position_of_the_first_true_disjunct,
  position_of_the_deciding_binding,
  bindings_of_a_quantifier,
  whole_bits_of_a_value,
  decimals_of_a_value,
};

std::string subject_for(Subject subject) {
  std::string words = phrase(subject);
  if (subject <= Subject::an_exists) words.insert(words.find(' ') + 1, "`") += '`';
  return words;
}
std::string subject_for(Comparator op) { return formatted("a `{}`", spelling(op)); }
std::string name_for(const std::string& subject, std::string_view state) {
  return formatted("{} is {}", subject, state);
}

std::vector<std::string> subjects_of(const Comparison& comparison) {
  std::vector subjects{phrase(Subject::a_comparison), subject_for(comparison.op)};
  if (comparison.op == Comparator::less || comparison.op == Comparator::greater)
    subjects.push_back(phrase(Subject::a_strict_comparison));
  return subjects;
}

/// Notes where among the truths of some parts the first is that settles the whole.
void note_decider(Traits& traits, const std::vector<bool>& settles, Size position, Fact only_last) {
  const auto first = std::ranges::find(settles, true);
  if (first == settles.end()) return;
  note(traits, position, static_cast<std::size_t>(first - settles.begin()) + 1);
  note(traits, only_last, first + 1 == settles.end());
}

}  // namespace

Kleene Truths::take(std::span<const Formula> condition, Scope& scope) {
  Kleene all = Kleene::of(true);
  std::vector<bool> fails;
  for (const Formula& conjunct : condition) {
    const Kleene truth = take(conjunct, scope);
    all = all & truth;
    fails.push_back(!truth.surely);
  }
  note_decider(*traits_, fails, Size::position_of_the_first_false_conjunct,
               Fact::only_the_last_conjunct_is_false);
  return all;
}

Kleene Truths::take(const Formula& formula, Scope& scope) {
  using Names = std::vector<std::string>;
  const Names subjects = match(
      formula.node,
      [&](const Atom& atom) {
        const bool is_derived = world_->is_derived(world_->cell(atom, scope.binding));
        return Names{phrase(is_derived ? Subject::a_derived_atom : Subject::an_atom)};
      },
      [](const Equality&) { return Names{phrase(Subject::an_equality)}; },
      [&](const Comparison& comparison) {
        const auto left = take(comparison.left, scope);
        const auto right = take(comparison.right, scope);
        Names names = subjects_of(comparison);
        for (const std::string& name : names) note_margin(name, left, right);
        return names;
      },
      [&](const Compound& compound) {
        take_parts(compound, scope);
        return Names{subject_for(static_cast<Subject>(compound.op))};
      },
      [&](const Quantified& quantified) {
        take_parts(quantified, scope);
        const bool is_forall = quantified.op == Quantifier::forall;
        return Names{subject_for(is_forall ? Subject::a_forall : Subject::an_exists)};
      });
  const Kleene truth = world_->test(formula, scope);
  for (const std::string& subject : subjects)
    note(*traits_, name_for(subject, execution::name_of(truth)));
  return truth;
}

void Truths::take_parts(const Compound& compound, Scope& scope) {
  if (compound.op == Connective::conjunction) {
    take(compound.operands, scope);
    return;
  }
  std::vector<bool> holds;
  holds.reserve(compound.operands.size());
  for (const Formula& operand : compound.operands) holds.push_back(take(operand, scope).surely);
  if (compound.op != Connective::disjunction) return;
  note(*traits_, Fact::several_disjuncts_are_true, std::ranges::count(holds, true) > 1);
  note_decider(*traits_, holds, Size::position_of_the_first_true_disjunct,
               Fact::only_the_last_disjunct_is_true);
}

void Truths::take_parts(const Quantified& quantified, Scope& scope) {
  const Task& task = world_->task();
  for (const Variable& variable : quantified.variables) {
    for (const Index object : world_->ranges().of(variable.type)) {
      note(*traits_, Fact::a_quantifier_binds_a_constant, object < task.domain.constants.size());
      note(*traits_, Fact::a_quantifier_binds_an_object_of_a_subtype,
           !contains(task.problem.objects[object].types, variable.type));
    }
  }
  std::vector<bool> decides;
  world_->ranges().for_each(quantified.variables, scope.binding, [&] {
    decides.push_back(take(quantified.body, scope).surely == (quantified.op == Quantifier::exists));
  });
  note(*traits_, Coincidence::a_quantifier_has_an_empty_range, decides.empty());
  note(*traits_, Size::bindings_of_a_quantifier, decides.size());
  note_decider(*traits_, decides, Size::position_of_the_deciding_binding,
               Fact::only_the_last_binding_decides);
}

void Truths::take(const DurationBound& bound, const Scope& scope) {
  note_margin(phrase(Subject::a_duration_bound), take(Expression{Duration{}}, scope),
              take(bound.value, scope));
}

std::optional<Rational> Truths::take(const Expression& expression, const Scope& scope) {
  if (const auto* arithmetic = std::get_if<Arithmetic>(&expression.node)) {
    std::optional<Rational> last;
    for (const Expression& operand : arithmetic->operands) last = take(operand, scope);
    note(*traits_, Coincidence::a_divisor_is_zero, arithmetic->op == Operator::divide && last == 0);
  }
  std::optional<Rational> value = execution::rational_of(world_->evaluate(expression, scope));
  if (!value) {
    note(*traits_, Coincidence::a_fluent_without_a_value_is_read,
         std::holds_alternative<Fluent>(expression.node));
    return value;
  }
  note(*traits_, Fact::a_value_is_negative, *value < 0);
  note(*traits_, Fact::a_value_is_zero, *value == 0);
  note(*traits_, Size::whole_bits_of_a_value, whole_bits(*value));
  note(*traits_, Size::decimals_of_a_value, decimals(*value));
  return value;
}

void Truths::note_margin(const std::string& subject, const std::optional<Rational>& left,
                         const std::optional<Rational>& right) {
  if (!left || !right) return;
  const auto add = [&](Margin margin) { note(*traits_, name_for(subject, phrase(margin))); };
  if (*left == *right) add(Margin::on_its_bound);
  if (*left != *right) add(*left > *right ? Margin::above_its_bound : Margin::below_its_bound);
  if (is_near(*left - *right)) add(Margin::near_its_bound);
}

void Truths::add_names(TraitNames& names) {
  add_phrases<Fact>(names, TraitKind::fact);
  add_phrases<Coincidence>(names, TraitKind::coincidence);
  add_phrases<Size>(names, TraitKind::size);
  const auto add = [&](const std::string& subject, bool has_truth, bool has_bound) {
    for (const char* truth : {"true", "false", "unknown"}) {
      if (has_truth) names.emplace(name_for(subject, truth), TraitKind::fact);
    }
    for (const Margin margin : all_values<Margin>()) {
      if (has_bound) names.emplace(name_for(subject, phrase(margin)), TraitKind::fact);
    }
  };
  for (const Subject subject : all_values<Subject>())
    add(subject_for(subject), subject != Subject::a_duration_bound,
        subject >= Subject::a_comparison);
  for (const Comparator op : all_values<Comparator>()) add(subject_for(op), true, true);
}

void Truths::add_aims(Aims& aims) {
  add_phrases<Fact>(aims);
  add_phrases<Coincidence>(aims);
  for (const Subject subject : all_values<Subject>()) {
    for (const std::string_view truth : {"true", "false", "unknown"}) {
      const bool is_always_known = subject == Subject::an_atom || subject == Subject::an_equality;
      if (subject <= Subject::a_comparison && !(is_always_known && truth == "unknown"))
        aims.emplace_back(name_for(subject_for(subject), truth), 1);
    }
  }
  for (const Margin margin : all_values<Margin>()) {
    aims.emplace_back(name_for(phrase(Subject::a_duration_bound), phrase(margin)), 1);
    for (const Comparator op : all_values<Comparator>())
      aims.emplace_back(name_for(subject_for(op), phrase(margin)), 1);
  }
}

}  // namespace snapcheck::fuzz
