#include "bench/mutants/trial.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>

#include "support/limits.hpp"

namespace snapcheck::mutation {
namespace {

using oracle::Mistake;
using oracle::Reply;
using std::chrono::microseconds;

constexpr rlim_t most_memory = rlim_t{1} << 30U;
constexpr microseconds least_patience{500'000};
constexpr int patience_factor = 100;

Mistake mistake_in(const Outcome& outcome, const Outcome& right) {
  // Only the engines are held to this.
  if (right.fails_as(FailureKind::unsupported))
    return outcome.fails_as(FailureKind::unsupported) ? Mistake::none : Mistake::verdict;
  const Reply reply = outcome.fails_as(FailureKind::unsupported)
                          ? Reply::no_verdict
                          : oracle::reply_for(outcome.valid());
  // An answer's metric is a printed number, and this one is exact.
  const bool is_off = outcome.metric && right.metric && outcome.metric != right.metric;
  return is_off ? Mistake::metric : oracle::mistake_in({reply}, right);
}

Mistake mistake_of(Number mutant, const Subject& subject) {
  const Outcome& right = subject.outcomes().front();
  try {
    for (const Outcome& outcome : subject.outcomes_with(mutant)) {
      if (const Mistake mistake = mistake_in(outcome, right); mistake != Mistake::none)
        return mistake;
    }
    return Mistake::none;
  } catch (const LimitExceeded&) {
    return oracle::mistake_in({Reply::no_verdict}, right);
  } catch (const std::exception&) {
    return Mistake::crash;
  }
}

/// Ends with the first mistake as its status, and with that mutant's place in `current`.
[[noreturn]] void be_child(const Subject& subject, std::span<const Number> mutants,
                           microseconds patience, volatile std::size_t& current) {
  const rlimit memory{most_memory, most_memory};
  ::setrlimit(RLIMIT_AS, &memory);
  // Many mutants crash, and neither their core dumps nor their last words are wanted.
  ::prctl(PR_SET_DUMPABLE, 0);
  ::close(STDERR_FILENO);
  // It counts processor time, so a busy machine makes no mutant hang.
  const itimerval timer{{}, {patience.count() / 1'000'000, patience.count() % 1'000'000}};
  for (std::size_t i = 0; i < mutants.size(); ++i) {
    current = i;
    ::setitimer(ITIMER_PROF, &timer, nullptr);
    const Mistake mistake = mistake_of(mutants[i], subject);
    if (mistake != Mistake::none) ::_exit(static_cast<int>(mistake));
  }
  ::_exit(static_cast<int>(Mistake::none));
}

[[noreturn]] void fail(const char* call) {
  throw std::system_error(errno, std::generic_category(), call);
}

/// The first of the mutants that makes a mistake, if any does.
std::pair<std::size_t, Mistake> first_mistake(const Subject& subject,
                                              std::span<const Number> mutants,
                                              microseconds patience) {
  static void* const shared = ::mmap(nullptr, sizeof(std::size_t), PROT_READ | PROT_WRITE,
                                     MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) fail("mmap");
  auto& current = *static_cast<std::size_t*>(shared);
  const pid_t child = ::fork();
  if (child < 0) fail("fork");
  if (child == 0) be_child(subject, mutants, patience, current);
  int status = 0;
  if (::waitpid(child, &status, 0) < 0) fail("waitpid");
  if (WIFEXITED(status)) return {current, static_cast<Mistake>(WEXITSTATUS(status))};
  return {current, WTERMSIG(status) == SIGPROF ? Mistake::time_out : Mistake::crash};
}

}  // namespace

std::vector<Mistake> try_mutants(const Subject& subject, std::span<const Number> mutants,
                                 microseconds usual) {
  const microseconds patience = least_patience + (patience_factor * usual);
  std::vector<Mistake> mistakes(mutants.size(), Mistake::none);
  // A fork costs more than most runs, so mutants share a child until one of them shows.
  for (std::size_t next = 0; next < mutants.size();) {
    const auto [place, mistake] = first_mistake(subject, mutants.subspan(next), patience);
    if (mistake == Mistake::none) break;
    next += place;
    // One that came earlier may have spoiled the memory, so it must also show as a child's first.
    if (place == 0) mistakes[next++] = mistake;
  }
  return mistakes;
}

}  // namespace snapcheck::mutation
