#include <set>
#include <sstream>

#include "fuzz/triage/shape.hpp"
#include "oracle/run/exceptions.hpp"
#include "pddl/read/letter_case.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

constexpr std::size_t most_words = 12;

std::set<std::string, std::less<>> names_in(const Case& example) {
  std::set<std::string, std::less<>> names(example.plan.undeclared.begin(),
                                           example.plan.undeclared.end());
  names.insert({example.task.domain.name, example.task.problem.name});
  for (const TypeDeclaration& type : std::span(example.task.domain.types).subspan(1))
    names.insert(type.name);
  walk(example.task, [&](const auto& part) {
    if constexpr (requires { part.name; }) names.insert(part.name);
  });
  return names;
}

/// In lower case, with spaces for what stands in brackets of any kind, and for punctuation.
std::string bare_words(std::string_view text) {
  std::string words;
  int depth = 0;
  for (const char c : text) {
    if (contains(std::string_view("([{"), c)) ++depth;
    const auto byte = static_cast<unsigned char>(c);
    const bool is_kept =
        depth == 0 && (std::isalnum(byte) != 0 || contains(std::string_view("-_/"), c));
    words += is_kept ? static_cast<char>(std::tolower(byte)) : ' ';
    if (contains(std::string_view(")]}"), c) && depth > 0) --depth;
  }
  return words;
}

}  // namespace

Test message_of(const Answer& refusal, const Case& example, const Writing& writing) {
  // Its type and place have nothing of the case in them.
  if (refusal.reply == Reply::crash && refusal.detail.starts_with(uncaught))
    return {Test::Kind::message, lower_case(refusal.detail.substr(uncaught.size()))};
  // The names are those that the oracle saw.
  const std::optional<Case> written =
      writing.style.is_plain() ? std::nullopt : read_case(write_case(example, writing));
  const auto names = names_in(written ? *written : example);
  // A long one may have been cut short.
  const auto is_name = [&](const std::string& word) {
    const auto next = names.lower_bound(word);
    return next != names.end() && (*next == word || (word.size() > 16 && next->starts_with(word)));
  };
  std::istringstream words(bare_words(refusal.detail));
  std::string message;
  std::size_t count = 0;
  for (std::string word; count < most_words && words >> word;) {
    const bool is_status = message == "exit status";
    // Short words go too, since any of them may be a name in one case and not in the next.
    if (is_status || (word.size() > 2 && word.find_first_of("0123456789/") == std::string::npos &&
                      !is_name(word))) {
      message += (count++ == 0 ? "" : " ") + word;
    }
  }
  return {Test::Kind::message, message};
}

}  // namespace snapcheck::fuzz
