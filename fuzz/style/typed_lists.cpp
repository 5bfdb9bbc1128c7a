#include "fuzz/style/restyle.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Form;

struct Entry {
  Node name;
  std::optional<Node> type{};
};

using Entries = std::vector<Entry>;

Entries take_entries(Node& list, std::size_t first) {
  Entries entries;
  std::size_t typed = 0;
  for (std::size_t i = first; i < list.items.size(); ++i) {
    if (list.items[i].word != "-") {
      entries.push_back({std::move(list.items[i])});
      continue;
    }
    for (++i; typed < entries.size(); ++typed) entries[typed].type = list.items[i];
  }
  list.items.resize(first);
  return entries;
}

/// `shares_type` is asked whether a name goes in one group with the next, which has its type.
template <typename SharesType>
void put_entries(Node& list, Entries entries, SharesType shares_type) {
  for (std::size_t i = 0; i < entries.size(); ++i) {
    list.items.push_back(std::move(entries[i].name));
    const std::optional<Node>& type = entries[i].type;
    if (!type || (i + 1 < entries.size() && entries[i + 1].type == type && shares_type())) continue;
    list.items.insert(list.items.end(), {{"-"}, *type});
  }
}

bool is_object(const std::optional<Node>& type) { return type && type->word == "object"; }

void drop_last_object_types(Entries& entries) {
  for (auto entry = entries.rbegin(); entry != entries.rend() && is_object(entry->type); ++entry) {
    entry->type.reset();
  }
}

bool is_quantifier(const Node& node) { return node.head() == "forall" || node.head() == "exists"; }
bool is_variable(const Node& node) { return node.word.starts_with('?'); }

bool mentions(const Node& node, const std::string& word) {
  return node.word == word ||
         std::ranges::any_of(node.items, [&](const Node& item) { return mentions(item, word); });
}

void rename(Node& node, const std::string& from, const std::string& to) {
  if (node.word == from) node.word = to;
  for (Node& item : node.items) rename(item, from, to);
}

void shadow_in(Node& node, std::vector<std::string> scope, Dice& dice) {
  for (std::size_t i = 1; i < node.items.size(); ++i) {
    const bool declares =
        node.items[i - 1].word == ":parameters" || (i == 1 && is_quantifier(node));
    if (!declares && node.items[i].is_list()) shadow_in(node.items[i], scope, dice);
    if (!declares) continue;
    for (const Node& variable : node.items[i].items) {
      if (!is_variable(variable)) continue;
      const auto unused = std::ranges::find_if(
          scope, [&](const std::string& outer) { return !mentions(node, outer); });
      if (unused != scope.end() && dice.uses(shadowed_variables, 80)) {
        rename(node, std::string(variable.word), *unused);
      }
      scope.push_back(variable.word);
    }
  }
}

}  // namespace

void restyle_variables(Node& list, std::size_t first, Dice& dice) {
  Entries entries = take_entries(list, first);
  if (dice.uses(implicit_object)) drop_last_object_types(entries);
  for (auto& [name, type] : entries) {
    if (type && !type->is_list() && dice.uses(either_of_one, 40)) type = list_of("either", *type);
  }
  put_entries(list, std::move(entries), [&] { return dice.uses(regrouped_declarations, 85); });
}

void restyle_names(Node& section, Dice& dice) {
  const bool has_types = section.head() == ":types";
  Entries entries = take_entries(section, 1);
  if (has_types && dice.has(implicit_supertypes)) {
    const Entries all = entries;
    std::erase_if(entries, [&](const Entry& entry) {
      return is_object(entry.type) && std::ranges::count(all, entry.name, &Entry::type) > 0 &&
             dice.uses(implicit_supertypes, 80);
    });
  }
  dice.shuffle(shuffled_declarations, std::span(entries));
  if (dice.uses(has_types ? parentless_types : implicit_object)) drop_last_object_types(entries);
  // The plain printer groups objects, and does not group types.
  put_entries(section, std::move(entries),
              [&] { return dice.uses(regrouped_declarations, 85) == has_types; });
}

void add_object_types(Node& file) {
  const auto add = [](Node& list, std::size_t first) {
    if (list.items.size() > first) list.items.insert(list.items.end(), {{"-"}, {"object"}});
  };
  const std::string_view head = file.head();
  if (head == ":constants" || head == ":objects") return add(file, 1);
  for (std::size_t i = 1; i < file.items.size(); ++i) {
    if (head == ":predicates" || head == ":functions" || (i == 1 && head == ":derived")) {
      add(file.items[i], 1);
    } else if (file.items[i - 1].word == ":parameters" || (i == 1 && is_quantifier(file))) {
      add(file.items[i], 0);
    } else {
      add_object_types(file.items[i]);
    }
  }
}

void split_quantifier(Node& quantifier) {
  Entries entries = take_entries(quantifier.items[1], 0);
  const auto never = [] { return false; };
  if (entries.size() > 1) {
    Node variables;
    put_entries(variables, {entries.begin() + 1, entries.end()}, never);
    quantifier.items[2] =
        list_of(quantifier.head(), std::move(variables), std::move(quantifier.items[2]));
    entries.resize(1);
  }
  put_entries(quantifier.items[1], std::move(entries), never);
}

void shadow_variables(Node& file, Dice& dice) {
  if (dice.has(shadowed_variables)) shadow_in(file, {}, dice);
}

}  // namespace snapcheck::fuzz
