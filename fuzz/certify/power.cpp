#include "fuzz/certify/power.hpp"

#include "api/judge.hpp"
#include "fuzz/generate/generator.hpp"
#include "oracle/faults/faults.hpp"

namespace snapcheck::fuzz {

FaultHunt::FaultHunt(oracle::Features features, const FaultHunt* earlier)
    : first_catch_(oracle::planted_faults().size()) {
  const bool is_beyond_full = !(features - oracle::full_features).empty();
  for (std::size_t i = 0; i < first_catch_.size(); ++i) {
    first_catch_[i] = patience;
    if (earlier != nullptr && earlier->first_catch_[i] < patience) continue;
    if (is_beyond_full || !oracle::planted_faults()[i].needs_all_features) hunted_.push_back(i);
  }
}

void FaultHunt::show(Count number, const Task& task, const Plan& plan, const Outcome& outcome) {
  if (number >= patience) return;
  for (const std::size_t i : hunted_) {
    Count first = first_catch_[i];
    if (number >= first || !oracle::planted_faults()[i].shows_on(task, plan, outcome)) continue;
    while (number < first && !first_catch_[i].compare_exchange_weak(first, number)) {
    }
  }
}

bool FaultHunt::is_over() const {
  return std::ranges::all_of(first_catch_, [](Count first) { return first < patience; });
}

std::vector<FaultRow> FaultHunt::rows() const {
  std::vector<FaultRow> rows;
  rows.reserve(first_catch_.size());
  for (const Count first : first_catch_) {
    rows.push_back({std::string(oracle::planted_faults()[rows.size()].name),
                    first < patience ? std::optional(first + 1) : std::nullopt});
  }
  return rows;
}

std::vector<FaultRow> hunt_faults(std::uint64_t seed, Count cases) {
  FaultHunt hunt;
  for (Count number = 0; number < cases && !hunt.is_over(); ++number) {
    const auto [task, plan] = generate_case(seed, number);
    hunt.show(number, task, plan, judge(task, plan));
  }
  return hunt.rows();
}

}  // namespace snapcheck::fuzz
