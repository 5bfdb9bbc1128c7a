#include "oracle/open_oracle.hpp"

namespace snapcheck::oracle {
namespace {

using Clock = std::chrono::steady_clock;

constexpr Milliseconds least_time_limit{300};
constexpr int usual_times_to_wait = 20;

/// The questions that were answered in time.
struct Pace {
  Clock::duration total{};
  Clock::rep questions = 0;
};

}  // namespace

Milliseconds patience_after(std::chrono::nanoseconds usual_time) {
  return std::max(std::chrono::ceil<Milliseconds>(usual_times_to_wait * usual_time),
                  least_time_limit);
}

OpenOracle::OpenOracle(const Oracle& oracle, const Causes& causes)
    : oracle_(&oracle), causes_(&causes) {
  const auto pace = std::make_shared<Pace>();
  patient_ = [pace, judge = oracle.open()](const Question& question) {
    const Clock::time_point start = Clock::now();
    std::vector<Answer> answers = judge(question);
    if (std::ranges::count(answers, Reply::time_out, &Answer::reply) == 0) {
      pace->total += Clock::now() - start;
      ++pace->questions;
    }
    return answers;
  };
  impatient_ = [pace, judge = patient_](Question question) {
    if (pace->questions > 0) question.time_limit = patience_after(pace->total / pace->questions);
    return judge(question);
  };
}

}  // namespace snapcheck::oracle
