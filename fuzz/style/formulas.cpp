#include "fuzz/style/restyle.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Form;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return contains(words, word);
}

bool is_update(const Node& effect) {
  return is_among(effect.head(), {"assign", "increase", "decrease", "scale-up", "scale-down"});
}

void wrap_in_and(Node& node, Dice& dice, Form form = redundant_and) {
  if (node.head() != "and" && dice.uses(form, 30)) node = list_of("and", std::move(node));
}

/// Puts the first or the last parts of an `and` or an `or` into one of their own.
void nest_parts(Node& list, Dice& dice, Form form = nested_connectives) {
  const auto count = std::ssize(list.parts());
  if (count < 2 || !dice.uses(form)) return;
  const std::ptrdiff_t moved = count == 2 ? 1 : 2 + dice.roll(form, list.parts().size() - 2);
  const auto first = dice.roll(form, 2) == 0 ? list.items.end() - moved : list.items.begin() + 1;
  Node inner = list_of(list.head());
  std::move(first, first + moved, std::back_inserter(inner.items));
  *first = std::move(inner);
  list.items.erase(first + 1, first + moved);
}

/// Gathers the parts of an `and` that have the same time.
void join_times(Node& list, Dice& dice) {
  if (!dice.has(joined_times)) return;
  for (Node& part : std::exchange(list.items, {})) {
    const auto same = std::ranges::find(list.items, part.head(), &Node::head);
    if (!part.is_timed() || same == list.items.end() || !dice.uses(joined_times, 80)) {
      list.items.push_back(std::move(part));
      continue;
    }
    Node& joined = same->items[1];
    if (joined.head() != "and") joined = list_of("and", std::move(joined));
    joined.items.push_back(std::move(part.items[1]));
  }
}

/// Gathers the quantified parts of an untimed effect that have the same variables.
void join_foralls(Node& list, Dice& dice) {
  if (!dice.has(joined_foralls)) return;
  for (Node& part : std::exchange(list.items, {})) {
    const auto same = std::ranges::find_if(list.items, [&](const Node& other) {
      return part.head() == "forall" && other.head() == "forall" && other.items[1] == part.items[1];
    });
    if (same == list.items.end()) {
      list.items.push_back(std::move(part));
      continue;
    }
    Node& body = same->items[2];
    Node& more = part.items[2];
    if (body.head() != "and") body = list_of("and", std::move(body));
    append(body.items, more.head() == "and" ? more.parts() : std::span(&more, 1));
  }
}

template <typename RestyleBody>
void restyle_quantifier(Node& quantifier, Dice& dice, Form nesting, RestyleBody restyle_body) {
  if (dice.uses(nesting)) split_quantifier(quantifier);
  restyle_variables(quantifier.items[1], 0, dice);
  restyle_body(quantifier.items[2]);
}

/// Looks under any `forall`s. Standard PDDL allows only one timed part in a preference.
void restyle_timed_preference(Node& preference, Dice& dice) {
  if (preference.head() == "forall") {
    return restyle_quantifier(preference, dice, nested_quantifiers,
                              [&](Node& body) { restyle_timed_preference(body, dice); });
  }
  Node& body = preference.items.back();
  for (Node& timed : body.is_timed() ? std::span(&body, 1) : body.parts()) {
    restyle_condition(timed.items[1], dice);
  }
}

void restyle_timed_condition(Node& condition, Dice& dice) {
  if (is_among(condition.head(), {"forall", "preference"}))
    return restyle_timed_preference(condition, dice);
  if (condition.head() == "and") {
    dice.shuffle(shuffled_parts, condition.parts());
    join_times(condition, dice);
    for (Node& part : condition.parts()) restyle_timed_condition(part, dice);
    return nest_parts(condition, dice, nested_timed_conditions);
  }
  Node& inner = condition.items[1];
  restyle_condition(inner, dice);
  if (inner.head() == "forall" && dice.uses(forall_around_time)) {
    inner.items[2] = list_of(condition.head(), std::move(inner.items[2]));
    condition = Node(std::move(inner));
  }
}

/// The plain printer gives the condition of an effect one part for each time.
void split_by_time(Node& condition) {
  if (condition.head() != "and") condition = list_of("and", std::move(condition));
  Node split = list_of("and");
  for (Node& timed : condition.parts()) {
    Node& inner = timed.items[1];
    for (Node& part : inner.head() == "and" ? inner.parts() : std::span(&inner, 1)) {
      split.items.push_back(list_of(timed.head(), std::move(part)));
    }
  }
  condition = std::move(split);
}

/// (when (at t c) (at t e)) as (at t (when c e)), and the same for a `forall`.
void move_time_outside(Node& effect, Dice& dice) {
  const std::string time(effect.items[2].head());
  const bool is_when = effect.head() == "when";
  if (!effect.items[2].is_timed() || (is_when && effect.items[1].head() != time) ||
      !dice.uses(time_around_effects)) {
    return;
  }
  for (Node& timed : effect.parts().subspan(is_when ? 0 : 1))
    timed = Node(std::move(timed.items[1]));
  effect = list_of(time, std::move(effect));
}

/// (* #t e) as (* e #t), and (* #t 1) as #t.
void restyle_rate(Node& value, Dice& dice) {
  if (value.head() != "*" || value.items[1].word != "#t") return;
  if (value.items[2].word == "1" && dice.has(bare_functions)) {
    value = {"#t"};
  } else {
    dice.shuffle(shuffled_parts, value.parts());
  }
}

/// `needs_time` is true in a durative action, outside `at start` and `at end`.
void restyle_effect(Node& effect, bool needs_time, Dice& dice) {
  const auto restyle_body = [&](Node& body) {
    restyle_effect(body, needs_time, dice);
    if (!needs_time) wrap_in_and(body, dice);
  };
  if (effect.head() == "and") {
    dice.shuffle(shuffled_parts, effect.parts());
    join_times(effect, dice);
    if (!needs_time) join_foralls(effect, dice);
    for (Node& part : effect.parts()) restyle_effect(part, needs_time, dice);
    if (needs_time) nest_parts(effect, dice);
    if (effect.parts().size() == 1 && is_update(effect.items[1]) && dice.uses(bare_updates)) {
      effect = Node(std::move(effect.items[1]));
    }
  } else if (effect.is_timed()) {
    restyle_effect(effect.items[1], false, dice);
    wrap_in_and(effect.items[1], dice);
  } else if (effect.head() == "forall") {
    const bool has_timed_when = needs_time && effect.items[2].head() == "when";
    restyle_quantifier(effect, dice,
                       has_timed_when ? nested_forall_around_when : nested_quantifiers,
                       restyle_body);
    move_time_outside(effect, dice);
  } else if (effect.head() == "when") {
    if (needs_time && dice.uses(split_times)) split_by_time(effect.items[1]);
    needs_time ? restyle_timed_condition(effect.items[1], dice)
               : restyle_condition(effect.items[1], dice);
    restyle_body(effect.items[2]);
    move_time_outside(effect, dice);
  } else if (is_update(effect)) {
    for (Node& operand : effect.parts()) restyle_expression(operand, dice);
    restyle_rate(effect.items[2], dice);
  }
}

void restyle_duration(Node& constraint, Dice& dice) {
  if (constraint.head() == "and") {
    dice.shuffle(shuffled_parts, constraint.parts());
    for (Node& bound : constraint.parts()) restyle_duration(bound, dice);
  } else if (constraint.is_timed()) {
    restyle_expression(constraint.items[1].items[2], dice);
  } else {
    restyle_expression(constraint.items[2], dice);
    if (dice.uses(timed_bounds)) constraint = list_of("at start", std::move(constraint));
  }
}

void restyle_part(std::string_view key, Node& value, bool is_durative, Dice& dice) {
  if (key == ":parameters") return restyle_variables(value, 0, dice);
  if (value.is_empty_and()) {
    if (dice.uses(key == ":precondition" ? empty_preconditions : empty_lists)) value = {};
    return;
  }
  if (key == ":precondition") return restyle_condition(value, dice);
  if (key == ":condition") restyle_timed_condition(value, dice);
  if (key == ":effect") restyle_effect(value, is_durative, dice);
  if (key == ":duration") restyle_duration(value, dice);
  wrap_in_and(value, dice, key == ":duration" ? and_around_bound : redundant_and);
}

}  // namespace

void restyle_expression(Node& expression, Dice& dice) {
  if (expression.items.size() != 1) {
    for (Node& operand : expression.parts()) restyle_expression(operand, dice);
  } else if (!dice.has(shared_function_names) && dice.uses(bare_functions)) {
    expression = Node(std::move(expression.items.front()));
  }
}

void restyle_condition(Node& condition, Dice& dice) {
  const std::string head(condition.head());
  if (is_among(head, {"and", "or", "not", "imply"})) {
    for (Node& operand : condition.parts()) restyle_condition(operand, dice);
    if (head == "and" || head == "or") {
      dice.shuffle(shuffled_parts, condition.parts());
      nest_parts(condition, dice);
    }
  } else if (head == "forall" || head == "exists") {
    restyle_quantifier(condition, dice, nested_quantifiers,
                       [&](Node& body) { restyle_condition(body, dice); });
  } else if (head == "preference") {
    restyle_condition(condition.items.back(), dice);
  } else if (is_among(head, {"<", "<=", "=", ">=", ">"})) {
    for (Node& operand : condition.parts()) restyle_expression(operand, dice);
  }
  wrap_in_and(condition, dice);
}

void restyle_constraint(Node& constraint, Dice& dice) {
  const auto restyle_inner = [&](Node& part) { restyle_constraint(part, dice); };
  if (constraint.head() == "and") {
    std::ranges::for_each(constraint.parts(), restyle_inner);
    dice.shuffle(shuffled_parts, constraint.parts());
    nest_parts(constraint, dice);
  } else if (constraint.head() == "forall") {
    restyle_quantifier(constraint, dice, nested_quantifiers, restyle_inner);
  } else if (constraint.head() == "preference") {
    restyle_inner(constraint.items.back());
  } else {
    for (Node& part : constraint.parts()) {
      if (part.is_list()) restyle_condition(part, dice);
    }
  }
  wrap_in_and(constraint, dice);
}

void restyle_action(Node& action, Dice& dice) {
  const bool is_durative = action.head() == ":durative-action";
  std::vector<std::pair<Node, Node>> parts;
  for (std::size_t i = 2; i < action.items.size(); i += 2) {
    Node& value = action.items[i + 1];
    if (!is_durative && value.is_empty_and() && dice.uses(omitted_parts)) continue;
    restyle_part(action.items[i].word, value, is_durative, dice);
    parts.emplace_back(std::move(action.items[i]), std::move(value));
  }
  dice.shuffle(shuffled_sections, std::span(parts));
  action.items.resize(2);
  for (auto& [key, value] : parts) {
    action.items.push_back(std::move(key));
    action.items.push_back(std::move(value));
  }
}

}  // namespace snapcheck::fuzz
