#include "fuzz/triage/life.hpp"

#include "fuzz/triage/shape.hpp"
#include "fuzz/triage/signs.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;
using enum Standing::State;

/// Nobody may have said that the tool is not deterministic, and to ask again costs little.
constexpr int runs_before_fixed = 5;
constexpr int runs_for_chance = 60;
/// After this many findings in a row without an answer, the tool is taken to hang on all.
constexpr int most_unanswered = 3;

enum class Showing : std::uint8_t { shows, unanswered, other_mistake, right };

class Replay {
 public:
  Replay(const Tool& tool, std::span<const Finding> known) : causes_(tool, known), open_(causes_) {}

  Standing standing_of(const Finding& known) try {
    const std::vector<Finding> examples = examples_of(known);
    std::vector<Showing> results;
    results.reserve(examples.size());
    for (const Finding& example : examples) results.push_back(replay(example, known));

    if (known.fixed_in) {
      const auto back = std::ranges::find(results, Showing::shows);
      if (back == results.end()) return {still_fixed, known};
      return {regressed,
              with_example(known, examples[static_cast<std::size_t>(back - results.begin())])};
    }
    if (std::ranges::max(results) <= Showing::unanswered) return {open, known};
    if (contains(results, Showing::shows)) return rest_of(known, examples, results);
    return {contains(results, Showing::other_mistake) ? changed : fixed, known};
  } catch (const Interrupted&) {
    return {known.fixed_in ? still_fixed : open, known};
  }

 private:
  Showing replay(const Finding& example, const Finding& known) {
    if (unanswered_ >= most_unanswered) return Showing::unanswered;
    const Tool& tool = open_.tool();
    int runs = std::max(tool.runs_to_repeat, known.fixed_in ? 1 : runs_before_fixed);
    if (open_.is_intermittent(known)) runs = std::max(runs, runs_for_chance);
    Showing best = Showing::right;
    int time_outs = 0;
    for (int run = 0; run < runs && time_outs < 2; ++run) {
      const Answer answer = open_.ask(example.example, example.writing,
                                      {.is_impatient = example.answer.ran_away(),
                                       .needs_new_process = run == 1 && tool.carries_state()});
      if (is_recorded_mistake(open_, example, answer) ||
          (run == 0 && shows_when_cleared(example))) {
        unanswered_ = 0;
        return Showing::shows;
      }
      const Grade result = grade(tool, example.example, answer);
      time_outs += answer.reply == Reply::time_out ? 1 : 0;
      if (result.is_right()) continue;
      const bool has_none = answer.reply == Reply::time_out || answer.reply == Reply::gave_up;
      best = std::min(best, has_none ? Showing::unanswered : Showing::other_mistake);
    }
    unanswered_ = time_outs > 1 ? unanswered_ + 1 : 0;
    // Under other claims, or in another configuration, it may be no mistake.
    const bool is_comparable = !example.planning || example.planning->claims == tool.claims;
    return is_comparable ? best : Showing::unanswered;
  }

  /// A stored answer may have been given on the case with the tool's obstacles taken out.
  bool shows_when_cleared(const Finding& example) {
    Subject cleared{example.example, example.writing};
    const std::vector<Test> removed = remove_obstacles(causes_, cleared);
    return !removed.empty() && !contains(removed, example.test) &&
           open_.is_like(example, cleared.example, open_.ask(cleared.example, cleared.writing));
  }

  /// A clause lapses with any of its examples, since a narrower bug in its place would look the
  /// same.
  Standing rest_of(const Finding& known, std::span<const Finding> examples,
                   std::span<const Showing> results) const {
    std::vector<Finding> left;
    std::vector<Clause> rule = known.rule;
    std::vector<Clause> lapsed;
    for (std::size_t i = 0; i < examples.size(); ++i) {
      if (results[i] <= Showing::unanswered) {
        left.push_back(examples[i]);
      } else if (known.test.kind == Test::Kind::rule) {
        const Sighting seen = sighting_of(examples[i]);
        const Signs signs = signs_of(open_.tool(), seen);
        const auto gone = std::ranges::stable_partition(
            rule, [&](const Clause& clause) { return !fits(clause, signs, seen); });
        append(lapsed, gone);
        rule.erase(gone.begin(), gone.end());
      }
    }
    Finding rest = with_example(known, left.front());
    if (known.test.kind == Test::Kind::shape || known.test.kind == Test::Kind::message)
      rest.test = left.front().test;
    rest.similar.assign(left.begin() + 1, left.end());
    rest.rule = std::move(rule);
    return {partly_fixed, std::move(rest), std::move(lapsed)};
  }

  Causes causes_;
  OpenTool open_;
  int unanswered_ = 0;
};

}  // namespace

std::vector<Standing> replay_known(const Tool& tool, std::span<const Finding> known) {
  std::optional<Replay> replay;
  std::vector<Standing> standings;
  for (const Finding& finding : known) {
    if (!is_about(finding, tool)) continue;
    if (!replay) replay.emplace(tool, known);
    standings.push_back(replay->standing_of(finding));
  }
  return standings;
}

Causes causes_after(const Tool& tool, std::span<const Standing> standings) {
  Causes causes(tool, {});
  for (const Standing& each : standings) {
    if (!each.explains()) causes.forget(each.finding.test);
  }
  for (const Standing& each : standings) {
    if (each.explains()) causes.add(each.finding);
  }
  return causes;
}

bool is_recorded_mistake(const OpenTool& open, const Finding& record, const Answer& answer) {
  const auto words = [&](const Answer& each) {
    return message_of(each, record.example, record.writing);
  };
  const bool has_words = answer.declines() || (answer.reply == Reply::crash && !answer.ran_away());
  const bool goes_by_rewrite = contains(
      std::array{Test::Kind::quirk, Test::Kind::trigger, Test::Kind::form}, record.test.kind);
  return open.is_like(record, record.example, answer) &&
         (!has_words || goes_by_rewrite || words(answer) == words(record.answer));
}

}  // namespace snapcheck::fuzz
