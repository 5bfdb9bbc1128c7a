#include "fuzz/generate/generator.hpp"
#include "fuzz/targets/targets.hpp"
#include "pddl/read/decode.hpp"
#include "pddl/read/scan.hpp"

#include "execution/expansion.hpp"

namespace snapcheck::fuzz {
namespace {

std::string joined(const oracle::CaseText& text) {
  return text.domain + '\f' + text.problem + '\f' + text.plan;
}

/// A word or a balanced list. Two of a kind can stand in for each other with some hope.
struct Piece {
  std::size_t offset;
  std::size_t length;
  TokenKind kind;
};

std::vector<Piece> pieces_of(std::string_view text) {
  std::vector<Piece> pieces;
  std::vector<std::size_t> open;
  for (const Token& token : scan_pddl(text)) {
    if (token.kind == TokenKind::OPEN) {
      open.push_back(token.offset);
    } else if (token.kind != TokenKind::CLOSE) {
      pieces.push_back({token.offset, token.extent, token.kind});
    } else if (!open.empty()) {
      pieces.push_back({open.back(), token.offset + 1 - open.back(), TokenKind::OPEN});
      open.pop_back();
    }
  }
  return pieces;
}

std::optional<std::string> splice(std::string text, Choices& choices) {
  const std::vector<Piece> pieces = pieces_of(text);
  if (pieces.empty()) return std::nullopt;
  const Piece target = choices.among(pieces);
  std::vector<Piece> alike;
  std::ranges::copy_if(pieces, std::back_inserter(alike),
                       [&](const Piece& piece) { return piece.kind == target.kind; });
  const Piece donor = choices.among(alike);
  const std::string old = text.substr(target.offset, target.length);
  const std::string other = text.substr(donor.offset, donor.length);

  std::string replacement = other;
  if (choices.chance(30)) {
    replacement = choices.chance(50) ? old + " " + other : "";
  } else if (target.kind == TokenKind::OPEN && choices.chance(50)) {
    const auto* head = choices.one_of(
        {"not", "and", "or", "imply", "when", "forall (?v)", "exists (?v)", "+", "/", "-"});
    replacement =
        "(" + std::string(head) + " " + (choices.chance(50) ? other + " " : "") + old + ")";
  }
  return text.replace(target.offset, target.length, replacement);
}

}  // namespace

std::optional<std::string> mutate_pddl(Bytes input, std::uint64_t seed) {
  Choices choices(seed, 0);
  if (choices.chance(2)) return joined(oracle::print_case(generate_case(seed, 1)));
  const std::optional<Case> example =
      choices.chance(50) ? oracle::read_case(split_files(input)) : std::nullopt;
  if (!example || check_expansion(example->task, example->plan) > most_expansion) {
    return splice(decode({input.begin(), input.end()}), choices);
  }
  Family family = mutate(*example, choices, {});
  return joined(oracle::print_case({std::move(family.task), std::move(family.plans.front())}));
}

}  // namespace snapcheck::fuzz
