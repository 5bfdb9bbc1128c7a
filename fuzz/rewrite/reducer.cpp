#include "fuzz/rewrite/reducer.hpp"

#include <unordered_set>

#include "oracle/case/sequence.hpp"
#include "pddl/strata.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

class Reducer {
 public:
  Reducer(Case& example, const Interesting& is_interesting, Timing timing)
      : example_(&example), is_interesting_(&is_interesting), timing_(timing) {
    oracle::CaseText text = oracle::print_case(example);
    is_new(text);
    Diagnostics warnings;
    oracle::read_case(std::move(text), warnings, Cycles::admitted);
    warnings_ = warnings.size();
  }

  /// Tries all of the pass's edits at once, then halves, and so on down to single ones.
  bool run(const Pass& pass) {
    bool has_shrunk = false;
    std::size_t edits = count_edits(pass);
    for (std::size_t chunk = pass.takes_many_at_once ? edits : 1; chunk > 0;
         chunk = chunk == 1 ? 0 : (chunk + 1) / 2) {
      for (std::size_t first = 0; first < edits;) {
        if (!attempt(pass, {first, first + chunk})) {
          first += chunk;
          continue;
        }
        has_shrunk = true;
        edits = count_edits(pass);
      }
    }
    return has_shrunk;
  }

 private:
  std::size_t count_edits(const Pass& pass) {
    Selection none(0, 0);
    pass.offer(*example_, none);
    return none.offered();
  }

  bool is_new(const oracle::CaseText& text) {
    return seen_.insert(std::hash<std::string>()(text.domain + text.problem + text.plan)).second;
  }

  bool attempt(const Pass& pass, Selection selection) {
    try {
      Case edited = *example_;
      pass.offer(edited, selection);
      if (timing_ == Timing::sequence) oracle::number_steps(edited.plan);
      oracle::CaseText text = oracle::print_case(edited);
      if (!is_new(text)) return false;
      Diagnostics warnings;
      std::optional<Case> candidate =
          oracle::read_case(std::move(text), warnings, Cycles::admitted);
      // A new warning means a form beyond the standard, which a validator may refuse with reason.
      if (!candidate || warnings.size() > warnings_ ||
          is_stratified(candidate->task.domain) != is_stratified(example_->task.domain) ||
          *candidate == *example_ || !(*is_interesting_)(*candidate)) {
        return false;
      }
      *example_ = std::move(*candidate);
      warnings_ = warnings.size();
      return true;
    } catch (const LimitExceeded&) {
      return false;
    }
  }

  Case* example_;
  const Interesting* is_interesting_;
  Timing timing_;
  std::size_t warnings_ = 0;
  std::unordered_set<std::size_t> seen_;  ///< No candidate is tried twice.
};

}  // namespace

void reduce(Case& example, const Interesting& is_interesting, std::span<const Rewrite> list,
            Timing timing) {
  Reducer reducer(example, is_interesting, timing);
  for (bool has_shrunk = true; has_shrunk;) {
    has_shrunk = false;
    for (const Rewrite& rewrite : list) {
      if (const auto* pass = std::get_if<Pass>(&rewrite.edit)) has_shrunk |= reducer.run(*pass);
    }
  }
}

}  // namespace snapcheck::fuzz
