#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace snapcheck::fuzz {

/// A word, or a list in parentheses. `at start`, `at end` and `over all` are one word each.
struct Node {
  std::string word{};  ///< Empty for a list.
  std::vector<Node> items{};

  bool is_list() const { return word.empty(); }
  /// The first word of a list, if it begins with one.
  std::string_view head() const { return items.empty() ? std::string_view() : items.front().word; }
  /// What follows the head.
  std::span<Node> parts() { return std::span(items).subspan(items.empty() ? 0 : 1); }
  bool is_timed() const { return head().find(' ') != std::string_view::npos; }
  bool is_empty_and() const { return head() == "and" && items.size() == 1; }

  bool operator==(const Node&) const;
};

inline bool Node::operator==(const Node&) const = default;

template <typename... Parts>
Node list_of(std::string_view head, Parts... parts) {
  Node list;
  list.items.reserve(1 + sizeof...(parts));
  list.items.push_back({std::string(head)});
  (list.items.push_back(std::move(parts)), ...);
  return list;
}

/// Processes and events count as actions here.
inline bool is_action(const Node& section) {
  return section.head().ends_with("action") || section.head() == ":process" ||
         section.head() == ":event";
}

/// The item of a list that begins with this word, or null.
Node* find_list(Node& list, std::string_view head);

/// Takes a domain or a problem as the plain printer writes it.
Node read_lists(std::string_view text);

}  // namespace snapcheck::fuzz
