#include "fuzz/style/style.hpp"

namespace snapcheck::fuzz {
namespace {

struct Row {
  std::string_view name;
  Index percent;
  std::string_view description;
};

/// The forms that people rarely write are rare here too, since many a validator refuses them.
constexpr auto rows = std::to_array<Row>({
    {"upper-case-keywords", 25, "Keywords in capitals, or with one"},
    {"mixed-case-names", 25, "One name in several letter cases"},
    {"extra-spaces", 20, "Tabs and runs of spaces, also next to parentheses"},
    {"no-spaces", 20, "No space next to a parenthesis, a colon or a bracket"},
    {"line-breaks", 15, "Line breaks between any two words, and blank lines"},
    {"one-line", 15, "The domain and the problem on one line each"},
    {"crlf", 15, "Lines end in CR LF"},
    {"no-last-line-end", 15, "The last line has no end"},
    {"comments", 30, "Comments around the sections, short and long, that may look like code"},
    {"inner-comments", 15, "Comments inside conditions and effects, and after steps"},
    {"unended-comment", 3, "A comment on a last line that has no end"},
    {"split-time-words", 3,
     "More than one space in at start, at end, over all, or a line break after at"},
    {"break-after-time", 6, "A line break or a comment just after at start, at end or over all"},
    {"long-names", 15, "Long names that differ only late"},
    {"similar-names", 20, "Names that differ in one character, or begin with each other"},
    {"joined-names", 20, "Names built from each other's pieces"},
    {"near-keywords", 20, "Names that begin or end with a keyword, and at and over"},
    {"keyword-names", 3, "Keywords as names"},
    {"shared-names", 20, "One name for a type, an object, a predicate, an action and a variable"},
    {"shared-function-names", 3, "A function named like one of those"},
    {"shadowed-variables", 30, "A quantified variable that hides an outer one"},
    {"regrouped-declarations", 35, "?x ?y - t for ?x - t ?y - t, and the reverse"},
    {"shuffled-declarations", 35,
     "Types, objects, predicates, functions, actions and initial facts in another order"},
    {"implicit-object", 8, "No - object at the end of a list of variables or objects"},
    {"parentless-types", 10, "No - object at the end of :types"},
    {"explicit-object", 10, "- object in a domain without types"},
    {"implicit-supertypes", 10, "A supertype that is only named"},
    {"either-of-one", 10, "(either t)"},
    {"number-type", 20, "- number after functions"},
    {"empty-sections", 10, "(:constants), (:functions) or (:objects) with nothing in it"},
    {"other-requirements", 25, "Flags such as :adl that imply others, unused flags, or none"},
    {"problem-requirements", 10, ":requirements in the problem too"},
    {"length-section", 3, "(:length (:serial 9))"},
    {"repeated-facts", 20, "A fact twice in :init"},
    {"negated-facts", 15, "(not (p)) in :init"},
    {"omitted-parts", 3, "No :precondition or :effect where it is empty"},
    {"empty-preconditions", 25, "() for an empty precondition"},
    {"empty-lists", 3, "() for an empty effect, duration or condition of a durative action"},
    {"redundant-and", 25, "(and x) for x"},
    {"and-around-bound", 15, "(and (= ?duration 2))"},
    {"nested-connectives", 30, "(and a (and b c)) for (and a b c), and the same for or"},
    {"nested-timed-conditions", 4, "An and in an and, outside at start and the like"},
    {"nested-quantifiers", 30, "A quantifier for each variable"},
    {"nested-forall-around-when", 20, "The same, around a when of a durative action"},
    {"shuffled-parts", 35,
     "Conditions, effects and duration bounds in another order; (* e #t) for (* #t e)"},
    {"joined-times", 30, "(at start (and a b)) for (at start a) (at start b)"},
    {"split-times", 15, "The reverse, in the condition of an effect"},
    {"forall-around-time", 6, "(forall (?x) (at start c)) for (at start (forall (?x) c))"},
    {"timed-bounds", 20, "(at start (= ?duration 2))"},
    {"bare-updates", 6, "A lone update without an and around it"},
    {"bare-functions", 20, "f for (f), total-time for (total-time), and #t for (* #t 1)"},
    {"decimal-points", 30, "2.0 and 0.500"},
    {"leading-zeros", 15, "010"},
    {"untimed-steps", 60, "No times in a plan whose steps start at 1, 2, 3 and so on"},
    {"zero-durations-written", 15, "[0] after an instantaneous step"},
    {"joined-foralls", 50, "One forall around several effects that have the same variables"},
    {"byte-order-mark", 15, "A byte-order mark"},
    {"odd-spaces", 15, "Non-breaking spaces"},
    {"glued-dashes", 20, "?x -t"},
    {"shuffled-sections", 25, "Sections, and the parts of an action, in any order"},
    {"and-in-init", 15, "(and ...) in :init"},
    {"time-around-effects", 30, "(at start (when c e)) and (at end (forall (?x) e))"},
    {"short-numbers", 25, "2., .5 and 25e-1"},
    {"planner-brackets", 25, "[D:2; C:1], or a ) after the brackets"},
});
static_assert(rows.size() == form_count);

Index below(std::size_t count, std::uint64_t seed, Form form, std::uint64_t key) {
  return static_cast<Index>(mix(mix(mix(mix(1, seed), static_cast<Index>(form)), key), 1) % count);
}

}  // namespace

std::string_view name_of(Form form) { return rows.at(static_cast<std::size_t>(form)).name; }
std::string_view description_of(Form form) {
  return rows.at(static_cast<std::size_t>(form)).description;
}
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

}  // namespace snapcheck::fuzz
