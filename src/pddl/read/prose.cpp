#include "pddl/read/prose.hpp"

#include <array>
#include <map>

#include "pddl/read/logs/text.hpp"
#include "pddl/read/scan.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;
using std::string_view;

constexpr std::size_t npos = string_view::npos;

string_view between(string_view opening, string_view closing) {
  return {opening.data() + opening.size(), closing.data()};
}

std::vector<string_view> fenced_in(string_view text) {
  std::vector<string_view> found;
  std::optional<string_view> opening;
  for_each_line(text, [&](string_view line) {
    if (!line.starts_with("```") && !line.starts_with("~~~")) return;
    if (const std::size_t end = line.find("```", 3); !opening && end != npos && end > 4) {
      found.push_back(line.substr(3, end - 3));
    } else if (opening) {
      found.push_back(between(*std::exchange(opening, std::nullopt), line));
    } else {
      opening = line;
    }
  });
  return found;
}

/// The tags that stand once, such as `<plan>`, `</plan>` and `[plan end]`, by their names.
std::map<string_view, string_view> tags_in(string_view text) {
  std::map<string_view, string_view> tags;
  for_each_line(text, [&](string_view line) {
    line = line.substr(0, line.find(';'));
    for (std::size_t at = 0; (at = line.find_first_of("<[", at)) != npos; ++at) {
      const std::size_t end = line.find_first_not_of("abcdefghijklmnopqrstuvwxyz_-/ ", at + 1);
      if (end == npos || line[end] != (line[at] == '<' ? '>' : ']')) continue;
      const string_view tag = line.substr(at, end + 1 - at);
      const auto [entry, is_new] = tags.try_emplace(tag.substr(1, tag.size() - 2), tag);
      if (!is_new) entry->second = {};
    }
  });
  std::erase_if(tags, [](const auto& each) { return each.second.empty(); });
  return tags;
}

/// A model's thoughts come first, and may have any steps.
string_view after_thoughts(string_view text) {
  const auto tags = tags_in(text);
  for (const string_view name : {"/think", "/thinking", "/reasoning"}) {
    if (const auto tag = tags.find(name); tag != tags.end())
      return between(tag->second, text.substr(text.size()));
  }
  return text;
}

std::vector<string_view> tagged_in(string_view text) {
  const auto tags = tags_in(text);
  std::vector<string_view> found;
  for (const auto& [name, opening] : tags) {
    for (const std::string& end : {"/" + std::string(name), std::string(name) + " end"}) {
      const auto closing = tags.find(end);
      if (closing != tags.end() && closing->second.data() > opening.data())
        found.push_back(between(opening, closing->second));
    }
  }
  return found;
}

bool lies_in(string_view inner, string_view outer) {
  return inner.size() < outer.size() && inner.data() >= outer.data() &&
         inner.data() + inner.size() <= outer.data() + outer.size();
}

bool may_have_markup(string_view text) {
  constexpr std::array marks{"```", "~~~", "</", "[/", " end]"};
  return std::ranges::any_of(marks, [&](string_view mark) { return text.find(mark) != npos; });
}

}  // namespace

/// As `(go a b)` or `go(a, b)` anywhere, or as a line of nothing but the words `go a b`.
bool Prose::has_step(const Line& line) const {
  const auto is_name = [](const Token& token) { return token.kind == NAME; };
  const auto words = static_cast<std::size_t>(std::ranges::count_if(line.tokens, is_name));
  bool is_first = true;
  for (std::size_t i = 0; i < line.tokens.size(); ++i) {
    if (line.kind(i) != NAME) continue;
    const bool leads = std::exchange(is_first, false);
    const Index action = actions_.find(line.word(i));
    if (action == no_index) continue;
    const bool is_call = line.kind(i + 1) == OPEN &&
                         line.tokens[i + 1].offset == line.tokens[i].offset + line.tokens[i].extent;
    if (is_call || (i > 0 && line.kind(i - 1) == OPEN) ||
        (leads && words == 1 + task_->domain.actions[action].parameters.size() &&
         line.tokens.back().kind != COLON))
      return true;
  }
  return false;
}

bool Prose::has_step(string_view part) const {
  bool found = false;
  for_each_line(part, [&](string_view line) {
    Tokens tokens;
    if (!found) scan_plan_line(source_->text(), line, tokens);
    found = found || (!tokens.empty() && has_step(Line{tokens, source_->text()}));
  });
  return found;
}

string_view Prose::plan() const {
  const string_view whole = source_->text();
  if (!may_have_markup(whole)) return whole;
  const string_view text = after_thoughts(whole);
  std::vector<string_view> parts = fenced_in(text);
  append(parts, tagged_in(text));
  std::erase_if(parts, [&](string_view part) { return !has_step(part); });
  std::optional<string_view> plan;
  for (const string_view part : parts) {
    if (std::ranges::any_of(parts, [&](string_view other) { return lies_in(other, part); }))
      continue;
    if (plan && trimmed(*plan) != trimmed(part)) {
      source_->error(
          trimmed(part).substr(0, 1),
          "there are steps in more than one code fence or pair of tags; keep only the plan");
      throw StopReading{};
    }
    plan = part;
  }
  if (!plan && text.size() == whole.size()) return whole;
  source_->warn(trimmed(plan.value_or(text)).substr(0, 1),
                "the plan begins here; the text outside its code fence or tags is skipped");
  return plan.value_or(text);
}

}  // namespace snapcheck
