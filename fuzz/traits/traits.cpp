#include <charconv>
#include <cmath>

#include "api/judge.hpp"
#include "fuzz/traits/families.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {

std::size_t whole_bits(const Rational& number) {
  const double size = std::min(std::abs(number.to_double()), 1e30);
  return size < 1 ? 0 : static_cast<std::size_t>(std::ilogb(size)) + 1;
}

std::size_t decimals(const Rational& number) {
  constexpr std::size_t most = 20;
  if (number.denominator() == 1) return 0;
  if (!number.is_decimal()) return most;
  const std::string text = number.str();
  return std::min(most, text.size() - text.find('.') - 1);
}

const TraitNames& trait_names() {
  static const TraitNames all = [] {
    TraitNames names;
    for (const auto add :
         {add_syntax_names, add_size_names, add_timing_names, add_run_names, add_dynamics_names})
      add(names);
    return names;
  }();
  return all;
}

const Aims& aims() {
  static const Aims all = [] {
    Aims found;
    for (const auto add : {add_timing_aims, add_run_aims, add_dynamics_aims}) add(found);
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }();
  return all;
}

Traits traits_of_run(const Case& example, const Options& options) {
  Traits traits;
  try {
    note_timing(example, traits);
    const Outcome outcome = judge(example.task, example.plan, options);
    note_run(example, options, outcome, traits);
    if (example.task.domain.has_dynamics() && !outcome.fails_as(FailureKind::malformed))
      note_dynamics(example, options, outcome, traits);
  } catch (const LimitExceeded&) {
    return traits;  // Those noted so far still hold.
  }
  return traits;
}

Traits traits_of(const Case& example, const Writing& writing, const Options& options) {
  Traits traits = traits_of_run(example, options);
  try {
    note_syntax(example, writing, traits);
    note_sizes(example, writing, traits);
  } catch (const LimitExceeded&) {
    return traits;
  }
  return traits;
}

bool has_all(const Traits& traits, const Traits& wanted) {
  return std::ranges::all_of(wanted, [&](const Traits::value_type& trait) {
    const auto found = traits.find(trait.first);
    return found != traits.end() && found->second >= trait.second;
  });
}

void add_all(Traits& traits, const Traits& more) {
  for (const auto& [name, value] : more) note(traits, name, value);
}

Traits common_to(const Traits& a, const Traits& b) {
  Traits common;
  for (const auto& [name, value] : a) {
    if (const auto other = b.find(name); other != b.end())
      common.emplace_hint(common.end(), name, std::min(value, other->second));
  }
  return common;
}

std::string text_of(const Traits::value_type& trait) {
  const auto& [name, value] = trait;
  return trait_names().at(name) == TraitKind::size ? formatted("{} >= {}", name, value) : name;
}

Traits::value_type trait_from(const std::string& text) {
  const TraitNames& names = trait_names();
  if (names.contains(text)) return {text, 1};
  const std::size_t sign = std::min(text.rfind(" >= "), text.size());
  const auto size = names.find(text.substr(0, sign));
  if (size != names.end() && size->second == TraitKind::size) {
    Index value = 0;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data() + sign + 4, end, value).ptr == end && value > 0)
      return {size->first, value};
    throw std::invalid_argument(formatted("'{}' must end in a whole number above 0", text));
  }
  const std::string name = text.substr(0, sign);
  Suggestion suggestion(name);
  for (const auto& each : names) suggestion.consider(each.first);
  throw std::invalid_argument(formatted("there is no trait '{}'{} (snapcheck list traits has them)",
                                        text, suggestion.hint()));
}

}  // namespace snapcheck::fuzz
