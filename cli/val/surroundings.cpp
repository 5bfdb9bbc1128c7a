#include "cli/val/surroundings.hpp"

#include "pddl/read/file.hpp"
#include "pddl/read/scan.hpp"

namespace snapcheck::cli::val {
namespace {

/// The words of each list that is open, from the `define` inwards.
using OpenLists = std::vector<Words>;

std::string head_of(const Words& list) { return list.empty() ? "" : list.front(); }

bool is_action(const Words& section) {
  return section.size() > 1 &&
         contains(Words{":action", ":durative-action", ":event", ":process"}, section.front());
}

void note_place(Surroundings& result, const OpenLists& open) {
  const Words& section = open[1];
  result.section = head_of(section);
  if (is_action(section)) {
    result.action = section[1];
    result.part = *std::ranges::find_if(section.rbegin(), section.rend(),
                                        [](const std::string& word) { return word[0] == ':'; });
  }
  result.outer_head = head_of(open[open.size() - 2]);
  result.position = open.back().size() - 1;
}

Surroundings walk(const Source& source, const Diagnostic* place) {
  const Tokens tokens = scan_pddl(source.text());
  const auto target = std::ranges::partition_point(tokens, [&](const Token& token) {
    if (place == nullptr) return true;
    const Diagnostic here = source.at(text_of(token, source.text()));
    return std::pair(here.line, here.column) < std::pair(place->line, place->column);
  });

  Surroundings result;
  OpenLists open;
  std::size_t depth_of_place = 0;
  for (auto token = tokens.begin(); token != tokens.end(); ++token) {
    if (token->kind == TokenKind::OPEN) {
      open.emplace_back();
    } else if (open.empty()) {
      continue;
    } else if (token->kind != TokenKind::CLOSE) {
      open.back().emplace_back(text_of(*token, source.text()));
      if (token != target || open.size() < 2) continue;
      note_place(result, open);
      depth_of_place = open.size();
    } else if (open.size() == depth_of_place) {
      result.list = open.back();
      break;
    } else {
      if (open.size() == 2 && is_action(open[1])) result.earlier_actions.push_back(open[1][1]);
      open.pop_back();
    }
  }
  result.has_types = std::ranges::any_of(
      tokens, [&](const Token& token) { return text_of(token, source.text()) == ":types"; });
  return result;
}

}  // namespace

Surroundings surroundings_of(const Diagnostic* place, Input input) {
  Surroundings result;
  File(std::move(input)).read([&](const Source& source) { result = walk(source, place); });
  return result;
}

}  // namespace snapcheck::cli::val
