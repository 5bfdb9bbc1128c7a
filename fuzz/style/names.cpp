#include "fuzz/style/names.hpp"

#include <bit>
#include <span>

#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Form;

constexpr auto near_keyword_names = std::to_array<std::string_view>(
    {"at",       "over",      "and1",        "not-p",      "or_else",   "at-start",  "at-end",
     "overall",  "starts",    "ending",      "forall-x",   "exists2",   "when-done", "imply-it",
     "assigned", "increased", "durations",   "duration-a", "objects",   "object1",   "numbers",
     "total",    "time-left", "total-time2", "define-it",  "either-or", "init",      "goal",
     "cannot",   "band",      "to-end",      "e1",         "t",         "inf",       "nan"});

/// Not `and`, `not` and the like, which could be read in two ways.
constexpr auto keywords = std::to_array<std::string_view>(
    {"at", "domain", "problem", "define", "start", "end", "all", "minimize", "maximize", "always",
     "within", "sometime", "name", "after"});

/// Names are drawn from so few stems, so that those of different kinds collide.
constexpr Index near_names = 6;
constexpr Index shared_name_count = 3;
constexpr Index length_settings = 16;

/// The number in base two without its leading 1, in two digits that look alike.
std::string similar_name(std::string name, Index number, Index variant) {
  constexpr std::array<std::array<std::string_view, 2>, 5> digits{
      {{"-a", "_a"}, {"0", "1"}, {"a", "b"}, {"-", "_"}, {"-1", "-01"}}};
  ++number;
  for (auto bit = static_cast<Index>(std::bit_width(number)) - 1; bit-- > 0;) {
    name += digits.at(variant % digits.size()).at((number >> bit) & 1U);
  }
  return name;
}

/// With p, p-o, o and o-o, the words of (p o-o) and (p-o o) join to the same text.
std::string joined_name(std::string name, Index number, Index variant) {
  constexpr std::array<std::string_view, 3> pieces{"o", "-o", "_o"};
  for (Index i = 0; i < number % 16; ++i) name += pieces.at(variant % pieces.size());
  return number < 16 ? name : name + std::to_string(number / 16);
}

std::string long_name(std::string_view name, NameKind kind, Index variant) {
  constexpr std::array<std::size_t, length_settings> lengths{10, 18, 34, 50, 70, 130, 260, 1100,
                                                             14, 24, 34, 42, 50, 70,  70,  130};
  constexpr std::string_view filling = "a-rather-long-name-of-";
  // Actions are named least often, so only they get the longest names.
  const std::size_t length =
      std::min<std::size_t>(lengths.at(variant), kind == NameKind::action ? 1100 : 260);
  std::string text;
  while (text.size() < length) text += filling[text.size() % filling.size()];
  return text.append(name);
}

}  // namespace

std::string tagged(NameKind kind, std::string_view name) {
  return std::string{'#', static_cast<char>(kind)}.append(name);
}

Task with_tagged_names(Task task) {
  using enum NameKind;
  const auto tag_all = [](NameKind kind, auto&& declarations) {
    for (auto& declaration : declarations) declaration.name = tagged(kind, declaration.name);
  };
  Domain& domain = task.domain;
  domain.name = tagged(file, domain.name);
  task.problem.name = tagged(file, task.problem.name);
  tag_all(type, std::span(domain.types).subspan(1));
  tag_all(object, domain.constants);
  tag_all(object, task.problem.objects);
  tag_all(predicate, domain.predicates);
  tag_all(function, domain.functions);
  for (auto* all : {&domain.actions, &domain.processes, &domain.events}) tag_all(action, *all);
  const auto tag_preference = [](auto& named) {
    if (!named.name.empty()) named.name = tagged(preference, named.name);
  };
  for_each<Preference>(task, tag_preference);
  for_each<SoftConstraint>(task, tag_preference);
  for_each<IsViolated>(task, tag_preference);
  for_each<std::vector<Variable>>(task,
                                  [&](std::vector<Variable>& all) { tag_all(variable, all); });
  return task;
}

bool Namer::is_shared(NameKind kind) const {
  return dice_.has(shared_function_names) ||
         (dice_.has(shared_names) && kind != NameKind::function);
}

/// Each attempt gives another name.
std::string Namer::candidate(NameKind kind, std::string_view original, Index attempt) const {
  const auto slot = [&](Form form, std::size_t count) {
    return attempt + dice_.setting(form, count, mix_text(1, original));
  };
  const auto from_list = [&](Form form, std::span<const std::string_view> list) {
    const Index number = slot(form, list.size());
    const std::string name(list[number % list.size()]);
    return attempt < list.size() ? name : name + std::to_string(attempt);
  };
  const std::string stem(1, is_shared(kind) ? 'o' : static_cast<char>(kind));
  const Index count = is_shared(kind) ? shared_name_count : near_names;
  if (dice_.has(keyword_names)) return from_list(keyword_names, keywords);
  if (dice_.has(joined_names)) {
    return joined_name(stem, slot(joined_names, count), dice_.setting(joined_names, 3));
  }
  if (dice_.has(similar_names)) {
    return similar_name(stem, slot(similar_names, count), dice_.setting(similar_names, 5));
  }
  if (is_shared(kind))
    return stem + std::to_string(dice_.is_uniform() ? attempt : slot(shared_names, count));
  // A function may stand without parentheses, and `at 5` is no longer just near a keyword.
  const std::size_t skipped = kind == NameKind::function ? 1 : 0;
  if (dice_.has(near_keywords))
    return from_list(near_keywords, std::span(near_keyword_names).subspan(skipped));
  return std::string(original) + (attempt == 0 ? "" : std::to_string(attempt));
}

const std::string& Namer::name_for(std::string_view tagged_name) {
  if (const auto known = names_.find(tagged_name); known != names_.end()) return known->second;
  const auto kind = static_cast<NameKind>(tagged_name[1]);
  const std::string_view original = tagged_name.substr(2);
  std::string name(original);
  // That function has a meaning of its own.
  if (kind != NameKind::function || original != "total-cost") {
    const auto is_free = [&] {
      // Kinds that share their names still keep them apart from those of a kind that does not.
      const std::string shared = "##" + name;
      if (!is_shared(kind)) return !taken_.contains(shared) && taken_.insert(name).second;
      if (taken_.contains(name)) return false;
      taken_.insert(shared);
      return taken_.insert(tagged(kind, name)).second;
    };
    Index& attempt = attempts_[tagged(kind, candidate(kind, original, 0))];
    do {
      name = candidate(kind, original, attempt++);
    } while (!is_free());
    if (dice_.has(long_names))
      name = long_name(name, kind, dice_.setting(long_names, length_settings));
  }
  return names_.emplace(tagged_name, std::move(name)).first->second;
}

}  // namespace snapcheck::fuzz
