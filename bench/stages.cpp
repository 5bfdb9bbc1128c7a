// The stages of validating and of fuzzing, each on the same thousand generated cases.

#include <benchmark/benchmark.h>

#include "api/judge.hpp"
#include "fuzz/generate/generator.hpp"
#include "oracle/case/case_folder.hpp"
#include "pddl/read/scan.hpp"
#include "semantics/happening_sequence.hpp"
#include "semantics/state_sequence.hpp"

namespace snapcheck {
namespace {

struct Sample {
  Index number;
  Case example;
  oracle::CaseText text;
  reference::GroundPlan ground;
};

const std::vector<Sample>& samples() {
  static const std::vector<Sample> all = [] {
    std::vector<Sample> made;
    for (Index number = 0; number < 1000; ++number) {
      const Case example = fuzz::generate_case(1, number);
      made.push_back({number, example, oracle::print_case(example),
                      reference::ground(example.task, example.plan)});
    }
    return made;
  }();
  return all;
}

template <typename Work>
void stage(benchmark::State& state, Work work) {
  const std::vector<Sample>& all = samples();
  for (std::size_t i = 0; state.KeepRunning(); ++i) {
    benchmark::DoNotOptimize(work(all[i % all.size()]));
  }
}

BENCHMARK_CAPTURE(stage, generate,
                  [](const Sample& s) { return fuzz::generate_case(1, s.number); });
BENCHMARK_CAPTURE(stage, print, [](const Sample& s) { return oracle::print_case(s.example); });
BENCHMARK_CAPTURE(stage, scan_domain, [](const Sample& s) { return scan_pddl(s.text.domain); });
BENCHMARK_CAPTURE(stage, read, [](const Sample& s) { return oracle::read_case(s.text); });
BENCHMARK_CAPTURE(stage, fast,
                  [](const Sample& s) { return judge_with_state(s.example.task, s.example.plan); });
BENCHMARK_CAPTURE(stage, ground, [](const Sample& s) {
  return reference::ground(s.example.task, s.example.plan);
});
BENCHMARK_CAPTURE(stage, states,
                  [](const Sample& s) { return reference::judge_by_states(s.ground, {}); });
BENCHMARK_CAPTURE(stage, happenings,
                  [](const Sample& s) { return reference::judge_by_happenings(s.ground, {}); });

}  // namespace
}  // namespace snapcheck
