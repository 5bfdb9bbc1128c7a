#include "pddl/writer.hpp"

#include <array>

#include "pddl/print.hpp"

namespace snapcheck {
namespace {

/// A line of a file is broken before a word that would start past this column.
constexpr std::size_t wrap_column = 88;

template <typename Enum, std::size_t Size>
std::string_view nth(const std::array<std::string_view, Size>& names, Enum value) {
  return names.at(static_cast<std::size_t>(value));
}

}  // namespace

std::string_view spelling(Comparator op) {
  return nth<Comparator, 5>({"<", "<=", "=", ">=", ">"}, op);
}

std::string_view spelling(Assignment op) {
  return nth<Assignment, 5>({"assign", "increase", "decrease", "scale-up", "scale-down"}, op);
}

std::string_view spelling(Modality op) {
  return nth<Modality, modalities>(
      {"at end", "always", "sometime", "at-most-once", "sometime-after", "sometime-before",
       "within", "always-within", "hold-during", "hold-after"},
      op);
}

Writer::Writer(const Task& task, const Binding& binding) : task_(&task) {
  for (const Index object : binding) scope_.push_back(task.problem.objects[object].name);
}

Writer& Writer::word(std::string_view text) {
  if (!text_.empty() && text_.back() != '(' && text_.back() != ' ' && text_.back() != '\n') {
    const bool wraps = indent_ > 0 && text == "(" && text_.size() - line_start_ > wrap_column;
    if (wraps) {
      line(indent_ + 2);
      indent_ -= 2;
    } else {
      text_ += ' ';
    }
  }
  text_ += text;
  return *this;
}

Writer& Writer::open(std::string_view head) {
  word("(");
  text_ += head;
  return *this;
}

Writer& Writer::close(std::size_t lists) {
  text_.append(lists, ')');
  return *this;
}

Writer& Writer::line(std::size_t indent) {
  text_ += '\n';
  line_start_ = text_.size();
  text_.append(indent_ = indent, ' ');
  return *this;
}

void Writer::type(const Type& type) {
  if (task_->domain.types.size() > 1 || type.size() > 1) word("-").word(print(type, task_->domain));
}

void Writer::enter(const std::vector<Variable>& variables) {
  for (const Variable& variable : variables) {
    std::string name = "?" + variable.name;
    // Reading moves conditions under quantifiers, where a name could hide another.
    while (contains(scope_, name)) name += '_';
    word(name).type(variable.type);
    scope_.push_back(std::move(name));
  }
}

void Writer::leave(const std::vector<Variable>& variables) {
  scope_.resize(scope_.size() - variables.size());
}

void Writer::write(Term term) {
  word(term.is_variable() ? scope_[term.index] : task_->problem.objects[term.index].name);
}

void Writer::application(std::string_view name, const Terms& arguments) {
  open(name);
  for (const Term term : arguments) write(term);
  close();
}

void Writer::write(const Atom& atom) {
  application(task_->domain.predicates[atom.symbol].name, atom.arguments);
}

void Writer::write(const Fluent& fluent) {
  application(task_->domain.functions[fluent.symbol].name, fluent.arguments);
}

void Writer::write(const Expression& expression) {
  match(
      expression.node, [&](const Rational& number) { word(number.str()); },
      [&](const Fluent& fluent) { write(fluent); }, [&](Duration) { word("?duration"); },
      [&](TotalTime) { word("(total-time)"); },
      [&](const IsViolated& count) { open("is-violated").word(count.name).close(); },
      [&](const Arithmetic& arithmetic) {
        open(spelling(arithmetic.op));
        for (const Expression& operand : arithmetic.operands) write(operand);
        close();
      });
}

void Writer::write(const Formula& formula) {
  match(
      formula.node, [&](const Atom& atom) { write(atom); },
      [&](const Equality& equality) { application("=", {equality.left, equality.right}); },
      [&](const Comparison& comparison) {
        open(spelling(comparison.op));
        write(comparison.left);
        write(comparison.right);
        close();
      },
      [&](const Compound& compound) {
        open(nth<Connective, 4>({"and", "or", "not", "imply"}, compound.op));
        for (const Formula& operand : compound.operands) write(operand);
        close();
      },
      [&](const Quantified& quantified) {
        open(quantified.op == Quantifier::forall ? "forall" : "exists").open();
        enter(quantified.variables);
        close();
        write(quantified.body);
        leave(quantified.variables);
        close();
      });
}

void Writer::write(const Condition& condition) {
  conjunction(condition.size(), [&] {
    for (const Formula& formula : condition) write(formula);
  });
}

void Writer::write(const Effects& effects, std::string_view time) {
  for (const Atom& atom : effects.adds) timed(time, [&] { write(atom); });
  for (const Atom& atom : effects.deletes) {
    timed(time, [&] {
      open("not").write(atom);
      close();
    });
  }
  for (const Update& update : effects.updates) {
    timed(time, [&] {
      open(spelling(update.op)).write(update.fluent);
      write(update.value);
      close();
    });
  }
}

void Writer::write(const ContinuousEffect& effect) {
  open(spelling(effect.op)).write(effect.fluent);
  open("*").word("#t").write(effect.rate);
  close(2);
}

void Writer::write(const Constraint& constraint) {
  open(spelling(constraint.op));
  if (times_in(constraint.op) > 0) word(constraint.u.str());
  if (times_in(constraint.op) > 1) word(constraint.v.str());
  write(constraint.p);
  if (is_binary(constraint.op)) write(constraint.q);
  close();
}

void Writer::write(const TimedLiteral& literal) {
  open("at").word(literal.time.str());
  if (literal.effect.updates.empty()) {
    write(literal.effect, "");
  } else {
    open("=").write(literal.effect.updates.front().fluent);
    write(literal.effect.updates.front().value);
    close();
  }
  close();
}

}  // namespace snapcheck
