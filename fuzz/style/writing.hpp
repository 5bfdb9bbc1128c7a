#pragma once

#include "fuzz/style/stylist.hpp"

namespace snapcheck::fuzz {

/// How a case is put to a tool.
struct Writing {
  Style style{};
  /// The bytes of a case that came from files. They take the place of the style, which then says
  /// at most what they were once written in.
  std::optional<CaseText> own_text{};

  bool is_plain() const { return style.is_plain() && !own_text; }
  bool operator==(const Writing&) const = default;
};

inline CaseText write_case(const Case& example, const Writing& writing) {
  return writing.own_text ? *writing.own_text
                          : write_case(example.task, example.plan, writing.style);
}

/// What is wrong, if snapcheck's own reader does not take the text for a case with the same
/// outcome.
std::optional<std::string> reading_fault_in(const Case& example, const Writing& writing);

}  // namespace snapcheck::fuzz
