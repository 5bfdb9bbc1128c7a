#include "oracle/style/style.hpp"

namespace snapcheck::oracle {
namespace {

struct Row {
  std::string_view name;
  Index percent;
};

/// The forms that people rarely write are rare here too, since many a validator refuses them.
constexpr auto rows = std::to_array<Row>({
    {"upper-case-keywords", 25},
    {"mixed-case-names", 25},
    {"extra-spaces", 20},
    {"no-spaces", 20},
    {"line-breaks", 15},
    {"one-line", 15},
    {"crlf", 15},
    {"no-last-line-end", 15},
    {"comments", 30},
    {"inner-comments", 15},
    {"unended-comment", 3},
    {"split-time-words", 3},
    {"break-after-time", 6},
    {"long-names", 40},
    {"similar-names", 20},
    {"joined-names", 20},
    {"near-keywords", 20},
    {"keyword-names", 3},
    {"shared-names", 20},
    {"shared-function-names", 3},
    {"shadowed-variables", 30},
    {"regrouped-declarations", 35},
    {"shuffled-declarations", 35},
    {"implicit-object", 8},
    {"parentless-types", 10},
    {"explicit-object", 10},
    {"implicit-supertypes", 10},
    {"either-of-one", 10},
    {"number-type", 20},
    {"empty-sections", 10},
    {"other-requirements", 25},
    {"problem-requirements", 10},
    {"length-section", 3},
    {"repeated-facts", 20},
    {"negated-facts", 15},
    {"omitted-parts", 3},
    {"empty-preconditions", 25},
    {"empty-lists", 3},
    {"redundant-and", 25},
    {"and-around-bound", 15},
    {"nested-connectives", 30},
    {"nested-timed-conditions", 4},
    {"nested-quantifiers", 30},
    {"nested-forall-around-when", 20},
    {"shuffled-parts", 35},
    {"joined-times", 30},
    {"split-times", 15},
    {"forall-around-time", 6},
    {"timed-bounds", 20},
    {"bare-updates", 6},
    {"bare-functions", 20},
    {"decimal-points", 30},
    {"leading-zeros", 15},
    {"untimed-steps", 60},
    {"zero-durations-written", 15},
    {"byte-order-mark", 15},
    {"odd-spaces", 15},
    {"glued-dashes", 20},
    {"shuffled-sections", 25},
    {"and-in-init", 15},
    {"time-around-effects", 30},
    {"short-numbers", 25},
    {"planner-brackets", 25},
});
static_assert(rows.size() == form_count);

Index below(std::size_t count, std::uint64_t seed, Form form, std::uint64_t key) {
  return static_cast<Index>(mix(mix(mix(mix(1, seed), static_cast<Index>(form)), key), 1) % count);
}

}  // namespace

std::string_view name_of(Form form) { return rows.at(static_cast<std::size_t>(form)).name; }
Index percent_of(Form form) { return rows.at(static_cast<std::size_t>(form)).percent; }

std::optional<Form> find_form(std::string_view name) {
  const auto* row = std::ranges::find(rows, name, &Row::name);
  return row == rows.end() ? std::nullopt : std::optional(static_cast<Form>(row - rows.begin()));
}

std::vector<std::string_view> names_of(Forms forms) {
  std::vector<std::string_view> names;
  forms.for_each([&](Form form) { names.push_back(name_of(form)); });
  return names;
}

Index Dice::setting(Form form, std::size_t count, std::uint64_t key) const {
  if (style_.seed < Style::plain_seeds && key == 0) return static_cast<Index>(style_.seed % count);
  return below(count, style_.seed, form, key);
}

Index Dice::roll(Form form, std::size_t count) {
  if (style_.is_uniform) return setting(form, count);
  return below(count, ~style_.seed, form, rolls_.at(static_cast<std::size_t>(form))++);
}

}  // namespace snapcheck::oracle
