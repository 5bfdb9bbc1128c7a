#include "fuzz/learn/bugs.hpp"

#include "fuzz/learn/induce.hpp"
#include "fuzz/triage/minimize.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

/// Each run replays them. With several, another bug in this one's place is unlikely to fail all.
constexpr std::size_t examples_of_a_clause = 5;
/// Fewer have too much in common with anything, by chance.
constexpr std::size_t examples_to_join = 3;
constexpr int runs_to_show_chance = 4;

/// The signs of the examples that fit a clause of a stored rule.
std::vector<Signs> signs_under(const Clause& clause, const Finding& known, const Tool& tool) {
  std::vector<Signs> all;
  for (const Finding& example : examples_of(known)) {
    const Sighting seen = sighting_of(example);
    if (Signs signs = signs_of(tool, seen); fits(clause, signs, seen)) all.push_back(signs);
  }
  return all;
}

/// Whether a stored example that its own rule leaves out fits the clause.
bool has_stray_under(const Clause& clause, const Finding& known, const Tool& tool) {
  return std::ranges::any_of(examples_of(known), [&](const Finding& example) {
    const Sighting seen = sighting_of(example);
    const Signs signs = signs_of(tool, seen);
    const auto is_fitted = [&](const Clause& each) { return fits(each, signs, seen); };
    return is_fitted(clause) && std::ranges::none_of(known.rule, is_fitted);
  });
}

std::vector<std::size_t> owners_of(const Lesson& lesson, const Background& background,
                                   std::span<const Seed> seeds, std::span<const Standing> known,
                                   const Tool& tool) {
  std::vector<std::size_t> owners;
  for (const std::size_t seed : lesson.seeds) {
    if (seeds[seed].owner) owners.push_back(*seeds[seed].owner);
  }
  for (std::size_t i = 0; i < known.size() && owners.empty(); ++i) {
    const Finding& finding = known[i].finding;
    if (!known[i].explains() || finding.test.kind != Test::Kind::rule || finding.folder.empty())
      continue;
    if (has_stray_under(lesson.clause, finding, tool)) owners.push_back(i);
    for (const Clause& clause : finding.rule) {
      const std::vector<Signs> signs = signs_under(clause, finding, tool);
      if (!signs.empty() && are_akin(signs, lesson.signs, background)) owners.push_back(i);
    }
  }
  return owners;
}

/// Whether all that fits the one fits the other.
bool is_within(const Clause& narrow, const Clause& wide) {
  const auto is_said = [&](const std::string& word) { return contains(narrow.says, word); };
  return narrow.mistakes == wide.mistakes && has_all(narrow.traits, wide.traits) &&
         std::ranges::all_of(wide.says, is_said) && (wide.fault.empty() || wide == narrow);
}

bool are_of_one_bug(const Lesson& a, const Lesson& b, const Background& background) {
  if (a.clause == b.clause || (!a.clause.fault.empty() && a.clause.fault == b.clause.fault))
    return true;
  return std::min(a.signs.size(), b.signs.size()) >= examples_to_join &&
         are_akin(a.signs, b.signs, background);
}

/// Gathers the examples of a bug, and notes whether they show in each run.
class Examples {
 public:
  explicit Examples(const Tool& tool) : causes_(tool, {}), open_(causes_) {}

  /// A new one is taken only if the tool repeats its mistake.
  bool add(Finding example, bool is_stored = false) {
    if (std::ranges::count(all_, example.cause, &Finding::cause) > 0 && !is_stored) return false;
    int shown = 0;
    const Manner manner{.is_impatient = example.answer.ran_away(), .needs_new_process = true};
    for (int run = 0; run < (shown == 0 ? 3 : 1) * runs_to_show_chance; ++run) {
      const bool shows =
          is_recorded_mistake(open_, example, open_.ask(example.example, example.writing, manner));
      shown += shows ? 1 : 0;
      is_intermittent_ |= shows && shown <= run;
      is_intermittent_ |= !shows && shown > 0;
    }
    if (shown == 0 && !is_stored) return false;
    all_.push_back(std::move(example));
    return true;
  }

  void add_from(const Lesson& lesson, std::span<const Seed> seeds) {
    std::vector<Finding> candidates;
    for (const std::size_t seed : lesson.seeds) {
      if (!seeds[seed].owner) candidates.push_back(seeds[seed].example);
    }
    std::ranges::stable_sort(candidates, {}, [](const Finding& each) {
      return std::pair(!each.minimized, text_of(each).size());
    });
    for (const Sighting& seen : lesson.others)
      candidates.push_back(fuzz::finding_for(causes_, seen, std::nullopt));
    std::size_t taken = 0;
    for (const Finding& each : candidates) {
      if (taken < examples_of_a_clause && add(each)) ++taken;
    }
    if (taken == 0 && all_.empty()) add(candidates.front(), true);
  }

  /// The first, with the others as similar to it.
  Finding joined() && {
    Finding finding = std::move(all_.front());
    for (Finding& other : std::span(all_).subspan(1)) {
      while (other.cause == finding.cause ||
             std::ranges::count(finding.similar, other.cause, &Finding::cause) > 0)
        other.cause += "-again";
      finding.similar.push_back(std::move(other));
    }
    if (is_intermittent_) finding.symptom = Symptom{.is_intermittent = true};
    return finding;
  }

 private:
  Causes causes_;
  OpenTool open_;
  std::vector<Finding> all_;
  bool is_intermittent_ = false;
};

/// For a bug that only the study found, whose first example has had just its parts removed.
void minimize_within_rule(Finding& finding, const Tool& tool) {
  const Causes causes(tool, {&finding, 1});
  OpenTool open(causes);
  Finding small = finding;
  minimize(small, open, *tool.limits.stop);
  finding = with_example(std::move(finding), small);
}

}  // namespace

std::vector<Bug> bugs_in(const Lessons& lessons, std::span<const Seed> seeds,
                         std::span<const Standing> known, const Tool& tool) {
  std::vector<Bug> bugs;
  for (const Lesson& lesson : lessons.lessons) {
    if (lesson.clause.says_nothing()) continue;
    Bug bug{{&lesson}, owners_of(lesson, lessons.background, seeds, known, tool)};
    const auto is_apart = [&](const Bug& other) {
      return std::ranges::find_first_of(other.owners, bug.owners) == other.owners.end() &&
             std::ranges::none_of(other.lessons, [&](const Lesson* each) {
               return are_of_one_bug(*each, lesson, lessons.background);
             });
    };
    const auto joining = std::ranges::stable_partition(bugs, is_apart);
    for (const Bug& other : joining) {
      append(bug.lessons, other.lessons);
      append(bug.owners, other.owners);
    }
    bugs.erase(joining.begin(), joining.end());
    std::ranges::sort(bug.owners);
    bug.owners.erase(std::ranges::unique(bug.owners).begin(), bug.owners.end());
    // The clause with the most examples comes first, and gives the finding its case.
    std::ranges::stable_sort(bug.lessons, std::greater(), [](const Lesson* each) {
      return std::pair(!each->seeds.empty(), each->signs.size());
    });
    bugs.push_back(std::move(bug));
  }
  return bugs;
}

Finding finding_for(const Bug& bug, std::span<const Seed> seeds, std::span<const Standing> known,
                    const Tool& tool) {
  Examples examples(tool);
  std::vector<Clause> rule;
  for (const std::size_t owner : bug.owners) {
    const Finding& old = known[owner].finding;
    if (old.test.kind == Test::Kind::rule) append(rule, old.rule);
    std::erase_if(rule, std::mem_fn(&Clause::says_nothing));
    for (Finding& example : examples_of(old)) examples.add(std::move(example), true);
  }
  for (const Lesson* lesson : bug.lessons) {
    std::erase_if(rule, [&](const Clause& old) { return is_within(old, lesson->clause); });
    rule.push_back(lesson->clause);
    examples.add_from(*lesson, seeds);
  }
  Finding finding = std::move(examples).joined();
  finding.test = {Test::Kind::rule, finding.cause};
  finding.rule = std::move(rule);
  if (bug.owners.empty() && bug.lessons.front()->seeds.empty()) minimize_within_rule(finding, tool);
  return finding;
}

}  // namespace snapcheck::fuzz
