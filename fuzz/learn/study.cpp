#include "fuzz/learn/study.hpp"

#include <future>

#include "api/judge.hpp"
#include "fuzz/learn/induce.hpp"
#include "fuzz/learn/source.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

constexpr Count background_cases = 3000;
/// With fewer, a clause may still have a trait by chance, so cases are aimed at it.
constexpr std::size_t enough_examples = 30;
constexpr std::size_t most_examples = 1000;
/// How many cases to generate for one that has the trait aimed at.
constexpr int most_draws = 100;
/// A planted fault must give this many of the tool's wrong verdicts before it may stand for them.
constexpr std::size_t verdicts_for_a_fault = 50;
constexpr std::size_t most_answers_kept = 3000;

class Study {
 public:
  Study(const StudySettings& settings, std::span<const Standing> known,
        std::span<const Finding> seeds)
      : settings_(&settings), known_(known), source_(settings) {
    const std::vector<Traits> habits = habits_of_planner();
    for (Count i = 0; i < background_cases; ++i) {
      Traits traits = source_.background(i);
      if (!habits.empty()) add_all(traits, habits[i % habits.size()]);
      background_.add(traits);
    }
    for (const Finding& seed : seeds) {
      signs_.push_back(signs_of(tool(), examples_.emplace_back(sighting_of(seed))));
      manner_.is_impatient |= seed.answer.ran_away();
    }
    seeds_ = seeds.size();
    clusters_ = induce(signs_, background_);
  }

  Lessons run() && {
    std::vector<std::future<void>> threads;
    threads.reserve(settings_->jobs);
    for (unsigned i = 0; i < settings_->jobs; ++i)
      threads.push_back(std::async(std::launch::async, [this] { work(); }));
    for (std::future<void>& thread : threads) thread.get();
    test_clauses();

    const Fault* fault = planted_fault();
    std::vector<Lesson> lessons;
    for (const Cluster& cluster : clusters_) {
      Lesson& lesson = lessons.emplace_back(Lesson{cluster.clause, {}, {}, {}});
      for (const std::size_t i : cluster.members) {
        i < seeds_ ? lesson.seeds.push_back(i) : lesson.others.push_back(examples_[i]);
        lesson.signs.push_back(signs_[i]);
      }
      if (fault != nullptr && is_given_by(*fault, cluster)) lesson.clause.fault = fault->name;
    }
    return {std::move(lessons), std::move(background_), asked_};
  }

 private:
  const Tool& tool() const { return *settings_->tool; }

  /// For each of a few problems that a planner solves, the traits that only its own plan has. Its
  /// digits and its gaps would otherwise seem to set its wrong plans apart.
  std::vector<Traits> habits_of_planner() const {
    constexpr Count problems = 40;
    std::vector<Traits> habits;
    if (!tool().is_planner()) return habits;
    const Causes causes(tool(), {});
    OpenTool open(causes);
    for (Count i = 0; i < problems && age() < settings_->time_limit / 4; ++i) {
      Sighting seen = source_.draw(i);
      const Traits known = traits_of(seen.example);
      seen.answer = open.ask(seen.example, {}, {.is_impatient = true});
      if (!grade(tool(), seen.example, seen.answer).is_right()) continue;
      std::erase_if(habits.emplace_back(signs_of(tool(), seen).traits),
                    [&](const auto& trait) { return has_all(known, {trait}); });
    }
    return habits;
  }

  /// Each thread has causes of its own, to which it adds the clauses so far.
  void work() {
    Causes causes = causes_after(tool(), known_);
    OpenTool open(causes);
    while (true) {
      std::optional<Traits> aim;
      {
        const std::scoped_lock lock(mutex_);
        if (asked_ >= settings_->cases || age() >= settings_->time_limit) return;
        aim = aim_of(asked_++);
        update(causes);
      }
      try {
        examine(open, draw(aim));
      } catch (const LimitExceeded&) {
        continue;  // A campaign discards such a case too.
      }
    }
  }

  /// The test of the clauses that are being learned. No cause can have this name.
  static Test draft() { return {Test::Kind::rule, "."}; }

  void update(Causes& causes) const {
    std::erase_if(causes.clauses, [](const KnownClause& each) { return each.test == draft(); });
    for (const Cluster& cluster : clusters_) {
      if (!cluster.clause.says_nothing()) causes.clauses.push_back({cluster.clause, draft()});
    }
  }

  /// A campaign will try to escape the clauses as they are now, so try that first on some examples.
  void test_clauses() {
    constexpr int most_rounds = 20;
    constexpr std::size_t of_a_cluster = 8;
    Causes causes = causes_after(tool(), known_);
    OpenTool open(causes);
    std::vector<Clause> tested;
    for (int round = 0; round < most_rounds && age() < 1.5 * settings_->time_limit; ++round) {
      const auto next = std::ranges::find_if(
          clusters_, [&](const Cluster& each) { return !contains(tested, each.clause); });
      if (next == clusters_.end()) return;
      tested.push_back(next->clause);
      update(causes);
      const std::vector<std::size_t> members = next->members;
      const std::size_t stride = 1 + (members.size() / of_a_cluster);
      for (std::size_t i = 0; i < members.size() && !tested.back().traits.empty(); i += stride) {
        Trial trial = reduce_away(open, examples_[members[i]], manner_);
        if (trial.result != Trial::Result::is_new) continue;
        add(std::move(trial), signs_[members[i]].traits);
        break;
      }
    }
  }

  Seconds age() const { return std::chrono::steady_clock::now() - start_; }

  /// Every other case is to have one of the rarest traits of a cluster that needs more examples.
  std::optional<Traits> aim_of(Count turn) const {
    constexpr std::size_t rarest = 6;
    if (turn % 2 == 0 || clusters_.empty()) return std::nullopt;
    const Cluster& cluster = clusters_[mix(1, turn) % clusters_.size()];
    if (cluster.members.size() >= enough_examples || cluster.common.empty()) return std::nullopt;
    std::multimap<double, Traits> by_share;
    for (const auto& trait : cluster.common)
      by_share.emplace(background_.share_of(background_.with(trait)), Traits{trait});
    const std::uint64_t place = mix(2, turn) % std::min(rarest, by_share.size());
    return std::next(by_share.begin(), static_cast<std::ptrdiff_t>(place))->second;
  }

  Sighting draw(const std::optional<Traits>& aim) {
    Sighting drawn = source_.draw(next_number_++, aim.has_value());
    for (int draws = 1; aim && draws < most_draws; ++draws) {
      if (has_all(traits_of(drawn.example, drawn.writing), *aim)) break;
      drawn = source_.draw(next_number_++, true);
    }
    return drawn;
  }

  void examine(OpenTool& open, Sighting seen) {
    if (!tool().is_planner() && !unread_in(seen.example, tool().unreadable).empty()) return;
    seen.answer = open.ask(seen.example, seen.writing, manner_);
    const Grade result = grade(tool(), seen.example, seen.answer);
    if (!tool().is_planner() && seen.answer.is_verdict()) {
      const std::scoped_lock lock(mutex_);
      if (verdicts_.size() < most_answers_kept) verdicts_.push_back(seen);
    }
    if (result.mistake.empty() || (seen.answer.declines() && !tool().must_answer)) return;

    const auto never = [](const Test&, const Sighting&) { return false; };
    const Finding finding = diagnose(open, std::move(seen), open.asker(manner_), manner_, never);
    const bool is_unknown =
        !is_explained(finding) && open.causes().cause_of(finding.test).known == nullptr;
    if (!is_unknown && (finding.test != draft() || !needs_example(sighting_of(finding)))) return;
    Trial trial = reduce_away(open, sighting_of(finding), manner_);
    const KnownClause* clause = clause_for(open.causes(), trial.smallest);
    if (clause == nullptr || clause->test == draft())
      add(std::move(trial), signs_of(tool(), sighting_of(finding)).traits);
  }

  /// Even a cluster that has enough takes one now and then, to find out if it is too narrow.
  bool needs_example(const Sighting& seen) {
    constexpr Count now_and_then = 8;
    const Signs signs = signs_of(tool(), seen);
    const std::scoped_lock lock(mutex_);
    const bool is_due = ++fitting_ % now_and_then == 0;
    const auto needs_more = [&](const Cluster& cluster) {
      return cluster.members.size() < (is_due ? 2 : 1) * enough_examples;
    };
    const auto is_fit = [&](const Cluster& cluster) { return fits(cluster.clause, signs, seen); };
    // A case of a common bug often fits the clause of a rare one too.
    return is_due
               ? std::ranges::any_of(clusters_, [&](auto& c) { return is_fit(c) && needs_more(c); })
               : std::ranges::all_of(clusters_,
                                     [&](auto& c) { return !is_fit(c) || needs_more(c); });
  }

  /// What removals bring in, such as an empty plan, is common to examples and rare in the
  /// background. But the case failed without it, so only the traits that it had `before` count. An
  /// edit of another kind may have led to another bug, so what that brought in counts too.
  void add(Trial trial, Traits before) {
    Signs signs = signs_of(tool(), trial.smallest);
    const Traits bare = signs_of(tool(), trial.bare).traits;
    for (const auto& trait : signs.traits) {
      if (!has_all(bare, {trait})) add_all(before, {trait});
    }
    signs.traits = common_to(signs.traits, before);
    const std::scoped_lock lock(mutex_);
    if (examples_.size() >= seeds_ + most_examples) return;
    examples_.push_back(std::move(trial.smallest));
    signs_.push_back(std::move(signs));
    clusters_ = induce(signs_, background_);
  }

  static bool has_wrong_verdict(const Sighting& seen) {
    return mistake_in(seen.answer, judge(seen.example.task, seen.example.plan)) == Mistake::verdict;
  }

  /// One that gives the tool's verdict on every fresh case, and many wrong ones among them.
  const Fault* planted_fault() {
    const auto right = std::ranges::stable_partition(verdicts_, has_wrong_verdict);
    if (verdicts_.size() - right.size() < verdicts_for_a_fault) return nullptr;
    for (const Fault& fault : planted_faults()) {
      const auto is_given = [&](const Sighting& seen) {
        return fault.answer(seen.example.task, seen.example.plan).reply == seen.answer.reply;
      };
      if (std::ranges::all_of(verdicts_, is_given)) return &fault;
    }
    return nullptr;
  }

  bool is_given_by(const Fault& fault, const Cluster& cluster) const {
    return cluster.clause.mistakes.front() == "wrong-answer" &&
           std::ranges::all_of(cluster.members, [&](std::size_t i) {
             return !has_wrong_verdict(examples_[i]) || predicts(fault, examples_[i]);
           });
  }

  const StudySettings* settings_;
  std::span<const Standing> known_;
  Source source_;
  Background background_;
  Manner manner_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<Count> next_number_ = background_cases;

  std::mutex mutex_;
  std::vector<Sighting> examples_;  ///< The seeds come first.
  std::vector<Signs> signs_;        ///< One for each example.
  std::size_t seeds_ = 0;
  std::vector<Cluster> clusters_;
  std::vector<Sighting> verdicts_;  ///< On fresh cases, right or wrong.
  Count asked_ = 0;
  Count fitting_ = 0;
};

}  // namespace

Lessons study(const StudySettings& settings, std::span<const Standing> known,
              std::span<const Finding> seeds) {
  return Study(settings, known, seeds).run();
}

}  // namespace snapcheck::fuzz
