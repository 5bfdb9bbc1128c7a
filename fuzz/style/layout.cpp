#include "fuzz/style/layout.hpp"

#include "oracle/case/sequence.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Form;

constexpr std::size_t wrap_column = 88;

enum class Letters : std::uint8_t { upper, first_upper, lower, alternating };

void append_in(Letters letters, std::string& text, std::string_view word) {
  Index count = 0;
  for (const char c : word) {
    const bool is_letter = c >= 'a' && c <= 'z';
    const bool is_upper = letters == Letters::upper ||
                          (letters == Letters::first_upper && count == 0) ||
                          (letters == Letters::alternating && count % 2 == 1);
    text += is_letter && is_upper ? static_cast<char>(c - 'a' + 'A') : c;
    count += is_letter ? 1 : 0;
  }
}

bool is_number(std::string_view word) {
  return std::isdigit(
             static_cast<unsigned char>(word[word.size() > 1 && word[0] == '-' ? 1 : 0])) != 0;
}

/// 2 as `2.` or `20e-1`, and 0.5 as `.5` or `05e-1`.
std::string shortened(std::string number, bool has_exponent) {
  const std::size_t point = number.find('.');
  if (point == std::string::npos) return number + (has_exponent ? "0e-1" : ".");
  const std::string exponent = "e-" + std::to_string(number.size() - point - 1);
  if (has_exponent) return number.erase(point, 1) + exponent;
  return number.starts_with("0.") ? number.substr(1) : number;
}

bool is_numbered_from_one(const Plan& plan) {
  std::int64_t number = 0;
  return std::ranges::all_of(plan.steps, [&](const Step& step) { return step.start == ++number; });
}

}  // namespace

void Layout::write_file(const Node& file) {
  if (dice_.uses(comments)) end_line(0, comments);
  write_list(file, 0);
}

void Layout::write_list(const Node& list, std::size_t depth) {
  if (depth == 1) section_ = mix_text(1, list.head());
  text_ += '(';
  const Node* previous = nullptr;
  for (const Node& item : list.items) {
    const bool is_section = depth == 0 && item.head().starts_with(':') && item.head() != ":domain";
    const bool is_part =
        depth == 1 && is_action(list) && previous != nullptr && item.word.starts_with(':');
    const bool follows_time = previous != nullptr && list.is_timed();
    const bool wraps = item.is_list() && previous != nullptr && !follows_time &&
                       text_.size() - line_start_ > wrap_column;
    if ((is_section || is_part || wraps) && !dice_.has(one_line)) {
      end_line(is_section ? 2 : (is_part ? 4 : 6), is_section ? comments : inner_comments);
    } else if (previous == nullptr) {
      write_gap(Gap::nothing);
    } else if (follows_time && dice_.uses(break_after_time)) {
      text_ += dice_.among(break_after_time, std::array{"; then\n", "\n"});
    } else if (follows_time) {
      write_spaces(Gap::space);
    } else if (previous->word == "at") {
      text_ += dice_.uses(split_time_words) ? '\n' : ' ';
    } else if (previous->word != "-" || previous == list.items.data() ||
               !dice_.uses(glued_dashes)) {
      write_gap(item.is_list() || previous->is_list() ? Gap::space : Gap::needed_space);
    }
    item.is_list() ? write_list(item, depth + 1) : write_word(item.word);
    previous = &item;
  }
  write_gap(Gap::nothing);
  text_ += ')';
}

void Layout::write_plan(const Task& task, const Plan& plan) {
  is_plan_ = true;
  const bool has_times =
      !oracle::is_in_order(plan) ||
      !(dice_.is_untimed() || (dice_.has(untimed_steps) && is_numbered_from_one(plan)));
  for (const Step& step : plan.steps) {
    if (!text_.empty()) end_line(0, inner_comments);
    if (dice_.uses(comments, 30)) end_line(0, comments);
    write_gap(Gap::nothing);
    if (has_times) {
      write_number(step.start.str());
      write_gap(Gap::nothing);
      text_ += ':';
      write_gap(Gap::space);
    }
    write_step(step, task, plan);
    const bool is_instant =
        step.action < first_undeclared && !task.domain.actions[step.action].durative;
    if (step.duration || (is_instant && dice_.uses(zero_durations_written))) {
      write_duration(step.duration.value_or(0));
    }
  }
  if (!plan.end) return;
  if (!text_.empty()) end_line(0, inner_comments);
  write_number(plan.end->str());
  text_ += ": @PlanEND";
}

void Layout::write_step(const Step& step, const Task& task, const Plan& plan) {
  const auto write = [&](NameKind kind, const auto& declared, Index index) {
    write_name(index < first_undeclared ? declared[index].name
                                        : tagged(kind, plan.undeclared[index - first_undeclared]));
  };
  text_ += '(';
  write_gap(Gap::nothing);
  write(NameKind::action, task.domain.actions, step.action);
  for (const Index object : step.arguments) {
    write_gap(Gap::needed_space);
    write(NameKind::object, task.problem.objects, object);
  }
  write_gap(Gap::nothing);
  text_ += ')';
}

void Layout::write_duration(const Rational& duration) {
  const Index planner = dice_.has(planner_brackets) ? 1 + dice_.setting(planner_brackets, 2) : 0;
  write_gap(Gap::space);
  text_ += planner == 1 ? "[D:" : "[";
  write_gap(Gap::nothing);
  write_number(duration.str());
  write_gap(Gap::nothing);
  text_ += std::array{"]", "; C:1.00]", "])"}.at(planner);
}

void Layout::write_word(std::string_view word) {
  if (word.starts_with("?#")) {
    text_ += '?';
    word.remove_prefix(1);
  }
  if (word.starts_with('#') && word != "#t") return write_name(word);
  if (is_number(word)) return write_number(std::string(word));
  if (const std::size_t space = word.find(' '); space != std::string_view::npos) {
    write_keyword(word.substr(0, space));
    text_ += dice_.uses(split_time_words)
                 ? dice_.among(split_time_words, std::array{"  ", "\t", "\n"})
                 : " ";
    word.remove_prefix(space + 1);
  }
  write_keyword(word);
}

void Layout::write_keyword(std::string_view word) {
  const bool changes = dice_.uses(upper_case_keywords);
  append_in(changes ? static_cast<Letters>(dice_.roll(upper_case_keywords, 2)) : Letters::lower,
            text_, word);
}

void Layout::write_name(std::string_view tagged_name) {
  Letters letters = Letters::lower;
  if (dice_.has(mixed_case_names)) {
    letters = static_cast<Letters>(dice_.is_uniform() ? dice_.setting(mixed_case_names, 4, section_)
                                                      : dice_.roll(mixed_case_names, 4));
  }
  append_in(letters, text_, namer_->name_for(tagged_name));
}

void Layout::write_number(std::string number) {
  if (!contains(number, '/') && section_ != mix_text(1, ":length")) {
    // All numbers get a point or none does, since the model of VAL must know how each is read.
    if (dice_.has(decimal_points)) {
      if (!contains(number, '.')) number += '.';
      number.append(dice_.among(decimal_points, std::array<std::size_t, 4>{1, 3, 8, 24}), '0');
    }
    if (dice_.uses(leading_zeros)) number.insert(number[0] == '-' ? 1 : 0, "0");
    if (dice_.uses(short_numbers)) number = shortened(number, dice_.roll(short_numbers, 2) == 1);
  }
  text_ += number;
}

void Layout::write_gap(Gap gap) {
  const bool has_comment = !dice_.is_uniform() && dice_.uses(inner_comments, 3);
  if (is_plan_ || dice_.has(one_line) || !(has_comment || dice_.uses(line_breaks, 20)))
    return write_spaces(gap);
  if (has_comment) write_comment(inner_comments);
  text_ += '\n';
  line_start_ = text_.size();
}

void Layout::write_spaces(Gap gap) {
  if (dice_.uses(extra_spaces, 40)) {
    text_ += dice_.among(extra_spaces, std::array{"\t", "  ", " \t ", "        "});
  } else if (gap == Gap::needed_space || (gap == Gap::space && !dice_.uses(no_spaces, 80))) {
    text_ += dice_.uses(odd_spaces, 20) ? "\u00A0" : " ";
  }
}

void Layout::write_comment(Form form) {
  constexpr auto texts =
      std::to_array<std::string_view>({"; a note", "; (not (this) :action", ";)",
                                       ";; 0: (skipped) [1]; twice", ";", "; \"caf\u00E9\\"});
  // Few files have a long comment, and none has two, since VAL takes quadratic time to scan it.
  constexpr std::array<std::size_t, 4> lengths{0, 300, 1100, 4200};
  constexpr Index settings = 64;
  const Index setting = dice_.setting(form, settings);
  const std::size_t length =
      setting < lengths.size() - (is_plan_ ? 1 : 0) ? lengths.at(setting) : 0;
  if (length > 0 && !std::exchange(has_long_comment_, true)) {
    text_.append("; ").append(length, '-').append(" (end");
  } else {
    text_ += dice_.among(form, texts);
  }
}

void Layout::end_line(std::size_t indent, Form comment) {
  if (dice_.uses(comment, 40)) {
    if (text_.size() > line_start_ && !dice_.has(no_spaces)) text_ += ' ';
    write_comment(comment);
  }
  text_ += dice_.uses(line_breaks, 30) ? "\n\n" : "\n";
  line_start_ = text_.size();
  text_.append(indent, ' ');
}

std::string Layout::finish() {
  if (dice_.uses(unended_comment)) {
    text_ += "\n; the end";
  } else if (!text_.empty() && !dice_.has(no_last_line_end)) {
    end_line(0, is_plan_ ? inner_comments : comments);
  }
  std::string bytes = dice_.has(byte_order_mark) ? "\uFEFF" : "";
  if (!dice_.has(crlf)) return bytes + text_;
  for (const char c : text_) c == '\n' ? bytes += "\r\n" : bytes += c;
  return bytes;
}

}  // namespace snapcheck::fuzz
