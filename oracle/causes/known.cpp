#include "oracle/causes/known.hpp"

#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

/// A known message that ends in " ..." stands for all that begin with its words.
bool covers(const Test& known, const Test& test) {
  if (known.kind != Test::Kind::message || test.kind != known.kind || !known.name.ends_with(" ..."))
    return known == test;
  return (test.name + " ")
      .starts_with(std::string_view(known.name).substr(0, known.name.size() - 3));
}

/// The first few words of a message, for the name of a folder.
std::string slug_of(std::string message) {
  constexpr std::size_t longest = 40;
  if (message.starts_with("exit status ")) message.erase(0, message.find(' ', 12));
  if (message.size() > longest) message.resize(std::min(message.rfind(' ', longest), longest));
  if (!message.empty() && message.front() != ' ') message.insert(0, " ");
  std::ranges::replace_if(message, [](unsigned char c) { return std::isalnum(c) == 0; }, '-');
  return message;
}

}  // namespace

void KnownCauses::add(const Test& test, const Finding& cause, bool exists) {
  if (!exists) {
    throw std::invalid_argument(formatted(
        "the known cause '{}' has the test '{}', which does not exist", cause.cause, test.name));
  }
  known_.emplace_back(test, &cause);
}

Cause KnownCauses::cause_of(const Test& test, std::string_view verb) const {
  for (const auto& [known_test, finding] : known_) {
    if (covers(known_test, test)) return {finding->cause, finding};
  }
  if (test.kind != Test::Kind::shape && test.kind != Test::Kind::message)
    return {owner_ + "-" + test.name};
  const std::string words =
      test.kind == Test::Kind::shape ? test.heading() : std::string(verb) + slug_of(test.name);
  return {formatted("{}-{}-{:06x}", owner_, words, mix_text(0, test.name) & 0xFFFFFFU)};
}

}  // namespace snapcheck::oracle
