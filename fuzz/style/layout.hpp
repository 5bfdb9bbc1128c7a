#pragma once

#include "fuzz/style/lists.hpp"
#include "fuzz/style/names.hpp"

namespace snapcheck::fuzz {

/// Writes the text of one file, with the forms of letters, numbers, spaces and comments.
class Layout {
 public:
  /// The namer must outlive it.
  Layout(const Style& style, Namer& namer) : dice_(style), namer_(&namer) {}

  /// A whole domain or problem.
  void write_file(const Node& file);
  /// A whole plan. The task's names are tagged.
  void write_plan(const Task& task, const Plan& plan);
  std::string finish();

 private:
  /// What the plain printer has between two words.
  enum class Gap : std::uint8_t { nothing, space, needed_space };

  void write_list(const Node& list, std::size_t depth);
  void write_step(const Step& step, const Task& task, const Plan& plan);
  void write_duration(const Rational& duration);
  void write_word(std::string_view word);
  void write_keyword(std::string_view word);
  void write_name(std::string_view tagged_name);
  void write_number(std::string number);
  void write_gap(Gap gap);
  void write_spaces(Gap gap);
  void write_comment(Form form);
  /// The line may get a comment, if the style has that form of them.
  void end_line(std::size_t indent, Form comment);

  Dice dice_;
  Namer* namer_;
  std::string text_;
  std::size_t line_start_ = 0;
  bool is_plan_ = false;
  bool has_long_comment_ = false;
  std::uint64_t section_ = 0;  ///< In a uniform style, a name has one letter case in each.
};

}  // namespace snapcheck::fuzz
