#pragma once

#include <optional>

#include "support/limits.hpp"

namespace snapcheck {

/// Enclosures cannot tell what was asked of them. Whoever knows what the numbers stand for puts
/// that into the message on the way up.
class Undecided : public LimitExceeded {
 public:
  /// What could not be followed.
  enum class Topic : std::uint8_t { comparison, course };

  /// `problem` goes on a sentence, such as "runs away".
  Undecided(Topic about, std::string problem)
      : Undecided(about, about == Topic::course ? "a fluent" : "a comparison", std::move(problem)) {
  }

  /// The same with a subject, such as "(level a)", unless it has one.
  Undecided named(const std::string& subject) const {
    if (is_named_) return *this;
    Undecided result(topic, subject, problem_);
    result.is_named_ = true;
    return result;
  }

  Topic topic;
  std::optional<std::size_t> fluent;  ///< As the thrower numbers them.

 private:
  Undecided(Topic about, const std::string& subject, std::string problem)
      : LimitExceeded(subject + " " + problem), topic(about), problem_(std::move(problem)) {}

  std::string problem_;
  bool is_named_ = false;
};

/// What exact arithmetic comes to, or nothing if that is past its limits.
template <typename Work>
auto if_within_limits(Work work) -> std::optional<decltype(work())> try {
  return work();
} catch (const Undecided&) {
  throw;
} catch (const LimitExceeded&) {
  return std::nullopt;
}

/// Throws for a comparison that is still open at limits::enclosure_digits.
[[noreturn]] void leave_open();
/// Throws for a solution that cannot be continued.
[[noreturn]] void run_away();

}  // namespace snapcheck
