#include "fuzz/style/lists.hpp"

#include <algorithm>

namespace snapcheck::fuzz {

Node* find_list(Node& list, std::string_view head) {
  const auto found = std::ranges::find(list.items, head, &Node::head);
  return found == list.items.end() ? nullptr : &*found;
}

Node read_lists(std::string_view text) {
  std::vector<Node> open(1);
  for (std::size_t i = 0; i < text.size();) {
    const std::size_t length = std::max<std::size_t>(text.find_first_of("() \n", i) - i, 1);
    const std::string_view word = text.substr(i, length);
    i += length;
    if (word == "(") {
      open.emplace_back().items.reserve(4);
    } else if (word == ")") {
      Node list = std::move(open.back());
      open.pop_back();
      open.back().items.push_back(std::move(list));
    } else if (word == "start" || word == "end" || word == "all") {
      open.back().items.back().word.append(" ").append(word);
    } else if (word != " " && word != "\n") {
      open.back().items.push_back({std::string(word)});
    }
  }
  return std::move(open.front().items.front());
}

}  // namespace snapcheck::fuzz
