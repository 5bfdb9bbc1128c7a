#pragma once

// This folder writes cases as people do. A Form is one way in which files differ from what the
// plain printer writes, and a Style is a set of forms with a seed for their details. No form
// changes the meaning of a case.
//
// The Stylist (stylist.hpp) prints the case plainly, and reads that as nested lists (lists.hpp).
// It rewrites those (declarations.cpp, formulas.cpp), gives them their names (names.hpp), and lays
// them out as text (layout.hpp). So a new feature of PDDL is styled without any work here.

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "support/basics.hpp"
#include "support/enum_set.hpp"

namespace snapcheck::fuzz {

/// style.cpp describes each.
enum class Form : std::uint8_t {
  upper_case_keywords,
  mixed_case_names,
  extra_spaces,
  no_spaces,
  line_breaks,
  one_line,
  crlf,
  no_last_line_end,
  comments,
  inner_comments,
  unended_comment,
  split_time_words,
  break_after_time,
  long_names,
  similar_names,
  joined_names,
  near_keywords,
  keyword_names,
  shared_names,
  shared_function_names,
  shadowed_variables,
  regrouped_declarations,
  shuffled_declarations,
  implicit_object,
  parentless_types,
  explicit_object,
  implicit_supertypes,
  either_of_one,
  number_type,
  empty_sections,
  other_requirements,
  problem_requirements,
  length_section,
  repeated_facts,
  negated_facts,
  omitted_parts,
  empty_preconditions,
  empty_lists,
  redundant_and,
  and_around_bound,
  nested_connectives,
  nested_timed_conditions,
  nested_quantifiers,
  nested_forall_around_when,
  shuffled_parts,
  joined_times,
  split_times,
  forall_around_time,
  timed_bounds,
  bare_updates,
  bare_functions,
  decimal_points,
  leading_zeros,
  untimed_steps,
  zero_durations_written,
  joined_foralls,
  // Standard PDDL allows none of the rest, so only snapcheck's own reader gets them.
  byte_order_mark,
  odd_spaces,
  glued_dashes,
  shuffled_sections,
  and_in_init,
  time_around_effects,
  short_numbers,
  planner_brackets,
};

inline constexpr std::size_t form_count = static_cast<std::size_t>(Form::planner_brackets) + 1;

using Forms = EnumSet<Form, form_count>;

inline constexpr Forms all_forms = Forms::first(form_count);
inline constexpr Forms standard_forms =
    Forms::first(static_cast<std::size_t>(Form::byte_order_mark));

std::string_view name_of(Form form);
std::string_view description_of(Form form);
std::optional<Form> find_form(std::string_view name);
std::vector<std::string_view> names_of(Forms forms);
/// In how many of 100 styles to use it.
Index percent_of(Form form);

struct Style {
  /// The seeds below this give each detail its first choice, its second, and so on.
  static constexpr std::uint64_t plain_seeds = 8;

  Forms forms{};
  std::uint64_t seed = 0;
  /// Each form is used wherever it can be, and not at random places. Then the text changes no more
  /// than the case does, which suits reduction.
  bool is_uniform = false;
  /// A plan whose steps are in order has no times. Unlike a form, this is never optional.
  bool is_untimed = false;

  bool is_plain() const { return forms.empty(); }
  void drop(Form form) { forms = forms - Forms{form}; }
  bool operator==(const Style&) const = default;
};

/// Makes the decisions of a style. Those of one form do not depend on the other forms.
class Dice {
 public:
  explicit Dice(const Style& style) : style_(style) {}

  bool has(Form form) const { return style_.forms.has(form); }
  bool is_uniform() const { return style_.is_uniform; }
  bool is_untimed() const { return style_.is_untimed; }

  /// Whether to use the form at this place.
  bool uses(Form form, Index percent = 60) {
    return has(form) && (style_.is_uniform || roll(form, 100) < percent);
  }

  /// A number below `count` that stays the same for the form and the key.
  Index setting(Form form, std::size_t count, std::uint64_t key = 0) const;
  /// A new number below `count` each time, unless the style is uniform.
  Index roll(Form form, std::size_t count);

  template <typename Range>
  const auto& among(Form form, const Range& range) {
    return range[roll(form, range.size())];
  }

  /// A uniform style reverses the order.
  template <typename Range>
  void shuffle(Form form, Range range) {
    if (!has(form)) return;
    if (style_.is_uniform) return std::reverse(range.begin(), range.end());
    for (std::size_t i = 1; i < range.size(); ++i) std::swap(range[i], range[roll(form, i + 1)]);
  }

 private:
  Style style_;
  std::array<Index, form_count> rolls_{};
};

}  // namespace snapcheck::fuzz
