#include "fuzz/discover/panel.hpp"

#include <future>
#include <sstream>

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

bool says(const Answer& answer, const std::string& words) {
  return answer.output.find(words) != std::string::npos;
}

}  // namespace

Panel::Panel(const Tool& tool, unsigned jobs) : causes_(tool, {}) {
  while (seats_.size() < jobs) seats_.emplace_back(causes_);
}

void Panel::hear(std::span<Hearing> hearings) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&](OpenTool& open) {
    for (std::size_t i = next++; i < hearings.size(); i = next++) {
      Hearing& hearing = hearings[i];
      Writing writing;
      if (!open.tool().is_planner())
        writing.own_text = write_case(hearing.example, {hearing.style});
      hearing.answer = open.ask(hearing.example, writing);
      hearing.result = result_of(hearing);
    }
  };
  // A server ends with the thread that started it, and so would have to start for each call.
  if (causes_.tool->adapter == Tool::Adapter::server) return work(seats_.front());
  std::vector<std::future<void>> threads;
  threads.reserve(seats_.size());
  for (OpenTool& open : seats_)
    threads.push_back(std::async(std::launch::async, work, std::ref(open)));
  for (std::future<void>& thread : threads) thread.get();
}

Hearing::Result Panel::result_of(const Hearing& hearing) const {
  using enum Hearing::Result;
  if (!words_of_refusal_.empty() && says(hearing.answer, words_of_refusal_)) return unread;
  const Grade result = grade(*causes_.tool, hearing.example, hearing.answer);
  if (result.is_right()) return right;
  // An exception or a failed assertion is how many a tool says that it does not read something.
  const std::string& words = hearing.answer.detail;
  const bool is_fatal =
      result.kind == Mistake::crash && words.starts_with("SIG") && words != "SIGABRT";
  return is_fatal || result.kind == Mistake::verdict || result.kind == Mistake::metric ? wrong
                                                                                       : unread;
}

void Panel::learn_refusal(std::span<const Hearing> understood) {
  if (causes_.tool->kind != Tool::Kind::validator) return;
  const Hearing& model = understood.front();
  const auto answer_with = [&](std::string_view word, std::string_view instead) {
    CaseText text = write_case(model.example, {model.style});
    text.domain.replace(text.domain.find(word), word.size(), instead);
    return seats_.front().ask(model.example, {.own_text = text});
  };
  const Answer unclosed = answer_with("(:predicates", "((:predicates");
  if (unclosed.reply != Reply::invalid) return;
  const Answer unknown = answer_with("(:predicates", "(:no-such-section");
  std::istringstream lines(unclosed.output);
  for (std::string line; std::getline(lines >> std::ws, line);) {
    const auto has_it = [&](const Hearing& each) { return says(each.answer, line); };
    if (says(unknown, line) && !contains(line, '/') && std::ranges::none_of(understood, has_it))
      words_of_refusal_ = line;
  }
}

}  // namespace snapcheck::fuzz
