#include "fuzz/learn/accept.hpp"

#include <set>

#include "fuzz/learn/bugs.hpp"
#include "fuzz/triage/shape.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;
using enum Standing::State;

/// A fault that shows only in a user's own bytes has no traits, and keeps its shape.
bool needs_a_rule(const Finding& finding) {
  return !is_explained(finding) && finding.test.name.find(own_text_mark) == std::string::npos;
}

class Acceptor {
 public:
  Acceptor(const Acceptance& request, const StudySettings& settings,
           const std::function<void(const std::string&)>& tell)
      : request_(&request),
        settings_(&settings),
        tell_(&tell),
        known_(replay_known(tool(), request.known)) {}

  bool run() {
    check_stop();
    for (std::size_t i = 0; i < known_.size(); ++i) take_known(i);
    // What a replay has just found to be known needs no accepting.
    const Causes causes = causes_after(tool(), still_known());
    OpenTool open(causes);
    for (const Finding& finding : request_->found) {
      if (is_about(finding, tool())) take_found(finding, open);
    }
    if (std::ranges::any_of(seeds_, &Seed::is_wanted)) learn();
    return is_complete_;
  }

 private:
  const Tool& tool() const { return *settings_->tool; }
  void tell(const std::string& line) const { (*tell_)(line); }
  void check_stop() const {
    if (*tool().limits.stop) throw Interrupted{};
  }

  bool is_wanted(const std::string& cause) const {
    return request_->causes.empty() || contains(request_->causes, cause);
  }
  bool is_writable(const Finding& known) const {
    const fs::path path = fs::relative(known.folder, request_->folder);
    return known.oracle == tool().name && !path.empty() && *path.begin() != "..";
  }

  /// Without the findings whose shapes are to give way to a rule.
  const std::vector<Standing>& still_known() {
    still_known_.clear();
    for (std::size_t i = 0; i < known_.size(); ++i) {
      if (!needs_a_rule(known_[i].finding) || std::ranges::count(seeds_, i, &Seed::owner) == 0)
        still_known_.push_back(known_[i]);
    }
    return still_known_;
  }

  void store(Finding finding, bool takes_note = true) {
    if (takes_note && !request_->note.empty()) finding.note = request_->note;
    if (takes_note && !request_->link.empty()) finding.link = request_->link;
    finding.is_in_baseline = false;
    save_finding(finding, finding.folder, request_->folder / ".partial");
  }

  /// Gives a finding that is not yet known a folder, and a name that no other has.
  void store_new(Finding& finding) {
    if (finding.is_in_baseline && finding.cause.ends_with(baseline_suffix))
      finding.cause.resize(finding.cause.size() - baseline_suffix.size());
    const std::string name = finding.cause;
    const auto is_taken = [&] {
      return exists(request_->folder / finding.cause) ||
             std::ranges::count(request_->known, finding.cause, &Finding::cause) > 0;
    };
    for (int number = 2; is_taken(); ++number) finding.cause = formatted("{}-{}", name, number);
    if (finding.test.kind == Test::Kind::rule) finding.test.name = finding.cause;
    finding.folder = request_->folder / finding.cause;
    store(finding);
  }

  /// They are no longer loaded there, and users may have added files to them.
  void keep_former_examples(const Finding& rest) const {
    const Finding& whole = *std::ranges::find(request_->known, rest.folder, &Finding::folder);
    for (const Finding& example : examples_of(whole)) {
      const bool is_main = example.folder == rest.folder;
      if (is_main ? example.example == rest.example
                  : std::ranges::count(rest.similar, example.folder, &Finding::folder) > 0)
        continue;
      Finding former = example;
      if (is_main) former.folder.clear();
      save_finding(former, rest.folder / "former" / example.cause, request_->folder / ".partial");
    }
  }

  void take_known(std::size_t number) {
    auto& [state, finding, lapsed] = known_[number];
    const bool is_named = contains(request_->causes, finding.cause);
    if (!is_writable(finding) || !is_wanted(finding.cause)) {
      if (is_named || (is_wanted(finding.cause) && (state == fixed || state == regressed)))
        tell(formatted("{}: left as it is, since it is another tool's or lies outside {}",
                       finding.cause, request_->folder.string()));
      is_complete_ &= !is_named;
      finding.folder.clear();
      return;
    }
    if (state == fixed) {
      finding.fixed_in = tool().version;
      tell(finding.cause + ": recorded as fixed");
    } else if (state == regressed) {
      finding = *std::ranges::find(request_->known, finding.folder, &Finding::folder);
      finding.fixed_in.reset();
      tell(finding.cause + ": has come back, and is open again");
    } else if (state == partly_fixed) {
      keep_former_examples(finding);
      tell(finding.cause + ": partly fixed; it keeps the examples that still show it");
    } else if (state == changed) {
      tell(finding.cause + ": left as it is; the tool now makes another mistake on it");
    }
    const bool has_remark = is_named && !(request_->note + request_->link).empty();
    if (has_remark) tell(finding.cause + ": noted");
    if (has_remark || state == fixed || state == regressed || state == partly_fixed)
      store(finding, is_named);

    // A known message is a sound test, but a shape is not. Nor is a rule that has lost a clause,
    // or has none.
    const bool is_empty = finding.test.kind == Test::Kind::rule &&
                          std::ranges::all_of(finding.rule, &Clause::says_nothing);
    const bool is_shape = needs_a_rule(finding) && finding.test.kind == Test::Kind::shape;
    if (!known_[number].explains() || (!is_shape && !is_empty && lapsed.empty())) return;
    for (Finding& example : examples_of(finding)) {
      const Sighting seen = sighting_of(example);
      const Signs signs = signs_of(tool(), seen);
      if (is_empty ||
          std::ranges::none_of(finding.rule, [&](const Clause& c) { return fits(c, signs, seen); }))
        seeds_.push_back({std::move(example), number});
    }
  }

  void take_found(const Finding& finding, OpenTool& open) {
    const bool wanted = is_wanted(finding.cause);
    const bool is_recorded = std::ranges::any_of(known_, [&](const Standing& each) {
      return each.finding.test == finding.test && !needs_a_rule(finding) &&
             (each.explains() || finding.test.kind == Test::Kind::rule);
    });
    if (is_recorded) return;
    if (!needs_a_rule(finding)) {
      if (!wanted) return;
      Finding copy = finding;
      store_new(copy);
      tell(formatted("{}: accepted, with its test {} '{}'", copy.cause, enum_name(copy.test.kind),
                     copy.test.name));
      known_.push_back({Standing::State::open, copy});
      return;
    }
    std::size_t shown = 0;
    std::size_t unknown = 0;
    for (Finding& example : examples_of(finding)) {
      const Manner manner{.is_impatient = example.answer.ran_away()};
      const int runs = std::max(tool().runs_to_repeat, 20);
      const Answer answer = open.ask_for(example, example.example, example.writing, manner, runs);
      if (!open.is_like(example, example.example, answer)) continue;
      ++shown;
      const Sighting seen = sighting_of(example);
      if (clause_for(open.causes(), seen) != nullptr || has_known_message(open.causes(), seen))
        continue;
      ++unknown;
      seeds_.push_back({std::move(example), std::nullopt, wanted, finding.cause});
    }
    if (!wanted || unknown > 0) return;
    tell(finding.cause + (shown > 0 ? ": is known already" : ": the tool no longer shows it"));
  }

  void learn() {
    std::vector<Finding> examples;
    examples.reserve(seeds_.size());
    for (const Seed& seed : seeds_) examples.push_back(seed.example);
    const Lessons lessons = study(*settings_, still_known(), examples);
    check_stop();
    tell(formatted("Learned from {} and {}.", counted(examples.size(), "example"),
                   counted(lessons.cases, "fresh case")));
    for (const Bug& bug : bugs_in(lessons, seeds_, known_, tool())) {
      const bool has_wanted_seed = std::ranges::any_of(bug.lessons, [&](const Lesson* lesson) {
        return std::ranges::any_of(lesson->seeds, [&](auto i) { return seeds_[i].is_wanted; });
      });
      if (has_wanted_seed || request_->causes.empty()) store_bug(bug, lessons.background);
    }
    for (const Lesson& lesson : lessons.lessons) {
      for (const std::size_t seed : lesson.seeds) {
        if (!lesson.clause.says_nothing() || !seeds_[seed].is_wanted) continue;
        tell(seeds_[seed].example.cause + ": not accepted, since no trait sets its case apart");
        is_complete_ = false;
      }
    }
  }

  void store_bug(const Bug& bug, const Background& background) {
    Finding finding = finding_for(bug, seeds_, known_, tool());
    if (finding.summary.empty()) finding.summary = in_words(finding.rule.front());
    const bool is_from_study = bug.lessons.front()->seeds.empty();
    if (bug.owners.empty()) {
      store_new(finding);
      tell(finding.cause + (is_from_study ? ": found while learning, and accepted" : ": accepted"));
    } else {
      store(finding);
      tell(finding.cause + ": has a new rule");
    }
    for (const std::size_t owner : bug.owners) {
      const Finding& old = known_[owner].finding;
      if (old.folder == finding.folder) continue;
      fs::remove_all(old.folder);
      tell(formatted("  {} is the same bug, and has moved to its folder 'similar'.", old.cause));
    }
    std::set<std::string> sources;
    for (const Lesson* lesson : bug.lessons) {
      for (const std::size_t seed : lesson->seeds) sources.insert(seeds_[seed].source);
    }
    std::erase_if(sources, [&](const auto& name) { return name.empty() || name == finding.cause; });
    for (const std::string& source : sources) tell(formatted("  It takes in {}.", source));
    for (const Clause& clause : finding.rule) {
      tell("  " + in_words(clause));
      const auto lesson = std::ranges::find(bug.lessons, clause, &Lesson::clause);
      if (lesson == bug.lessons.end()) continue;
      tell(formatted("  That rests on {}, and {:.1f}% of generated cases have those traits.",
                     counted((*lesson)->signs.size(), "example"),
                     100 * background.share_of(clause.traits)));
    }
  }

  const Acceptance* request_;
  const StudySettings* settings_;
  const std::function<void(const std::string&)>* tell_;
  std::vector<Standing> known_;  ///< One that may not be written has no folder.
  std::vector<Standing> still_known_;
  std::vector<Seed> seeds_;
  bool is_complete_ = true;
};

}  // namespace

bool accept(const Acceptance& request, const StudySettings& settings,
            const std::function<void(const std::string&)>& tell) {
  return Acceptor(request, settings, tell).run();
}

}  // namespace snapcheck::fuzz
