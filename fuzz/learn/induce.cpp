#include "fuzz/learn/induce.hpp"

#include <cmath>
#include <set>

namespace snapcheck::fuzz {
namespace {

/// Traits that more than this share of all cases has may well be common to two bugs.
constexpr double frequent = 0.25;
constexpr double gain_of_frequent = 1.5;
/// A clause that more than this share fits is split in any case.
constexpr double useless = 0.5;
/// A further trait must make a clause this many times as rare. One that does less is often needed
/// only to make the bug visible, and there are other ways to do that.
constexpr double least_gain = 1.3;
/// What a trait must earn in evidence, as a natural logarithm, since there are many to choose from.
constexpr double price_of_trait = 4;
/// Two parts of this many examples each are two bugs if they are this many times as rare.
constexpr std::size_t least_part = 6;
constexpr double gain_of_two_bugs = 3;
constexpr double loss_of_akin = 2.5;
constexpr std::size_t most_parts_tried = 50;
constexpr int most_rounds = 60;
/// So few examples hardly show which traits matter, and a wide guess could hide other bugs.
constexpr std::size_t too_few_to_tell = 2;
constexpr double rare = 0.01;
/// More messages than this are taken for one message that varies with the case.
constexpr std::size_t most_messages = 4;

/// A signal or a status is the same for any bug.
bool is_telling(const std::vector<std::string>& words) {
  return words.size() >= (contains(words, "status") ? 5 : 2);
}

/// A trait with a threshold, and who has it.
struct Term {
  std::pair<std::string, Index> trait;
  Rows examples;
  Rows background;
};

/// Some terms, and the share of the background that has them all.
struct Guess {
  std::vector<const Term*> terms;
  double share = 1;
};

class Inducer {
 public:
  Inducer(std::span<const Signs> examples, const Background& background)
      : examples_(examples), background_(&background) {
    std::map<std::pair<std::string, Index>, Rows> exactly;
    for (std::size_t i = 0; i < examples.size(); ++i) {
      for (const auto& trait : examples[i].traits)
        exactly.try_emplace(trait, examples.size()).first->second.set(i);
    }
    for (const auto& [trait, rows] : exactly) {
      // It has each lower threshold too.
      for (auto term = terms_.rbegin(); term != terms_.rend() && term->trait.first == trait.first;
           ++term)
        term->examples |= rows;
      terms_.push_back({trait, rows, background.with(trait)});
    }
  }

  template <typename Holds>
  Rows where(Holds holds) const {
    Rows rows(examples_.size());
    for (std::size_t i = 0; i < examples_.size(); ++i) rows[i] = holds(examples_[i]);
    return rows;
  }

  /// The examples must have one class of mistake.
  std::vector<Rows> parts_of(const Rows& members) const {
    std::vector<Rows> parts;
    for (const Rows& each : by_message(members)) append(parts, split(each));
    if (by_message(members).size() == 1) {
      for (int round = 0; round < most_rounds && move_strays(parts); ++round) {
      }
    }
    for (std::size_t i = 0; i < parts.size(); ++i) {
      for (std::size_t j = parts.size() - 1; j > i; --j) {
        if (!are_akin(parts[i], parts[j])) continue;
        parts[i] |= parts[j];
        parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(j));
      }
    }
    return parts;
  }

  bool are_akin(const Rows& a, const Rows& b) const {
    const double whole = guess_for(a | b).share;
    const auto [narrow, wide] = std::minmax({guess_for(a).share, guess_for(b).share});
    // The second holds if one set fits the clause of the other.
    return whole <= std::min(frequent, loss_of_akin * (narrow + wide)) ||
           whole <= std::min(useless, wide);
  }

  Cluster cluster_of(const Rows& members) const {
    const Signs& first = examples_[members.find_first()];
    Cluster cluster{{}, {{oracle::class_of(first.mistake)}, {}, first.words}, first.traits};
    for (std::size_t i = members.find_first(); i != Rows::npos; i = members.find_next(i)) {
      cluster.members.push_back(i);
      cluster.common = common_to(cluster.common, examples_[i].traits);
      std::erase_if(cluster.clause.says,
                    [&](const std::string& word) { return !contains(examples_[i].words, word); });
    }
    const Guess guess = guess_for(members, members.count() <= too_few_to_tell);
    if (guess.share * least_gain <= 1 || !is_telling(cluster.clause.says)) {
      for (const Term* term : guess.terms)
        cluster.clause.traits[term->trait.first] = term->trait.second;
    }
    if (cluster.clause.traits.empty() && !is_telling(cluster.clause.says))
      cluster.clause.says.clear();
    return cluster;
  }

 private:
  Rows rows_of(std::span<const Term* const> terms) const {
    Rows rows = background_->all();
    for (const Term* term : terms) rows &= term->background;
    return rows;
  }

  /// Takes the rarest of the common traits, and then the rarest beside those, for as long as chance
  /// would hardly have given it to all the examples. A cautious guess goes on until it is rare.
  Guess guess_for(const Rows& members, bool is_cautious = false) const {
    std::vector<const Term*> common;
    for (const Term& term : terms_) {
      if (!members.is_subset_of(term.examples)) continue;
      // The thresholds of a size come in rising order.
      if (!common.empty() && common.back()->trait.first == term.trait.first) common.pop_back();
      common.push_back(&term);
    }
    const double by_chance = std::exp(price_of_trait / static_cast<double>(members.count()));
    const double gain = std::max(least_gain, by_chance);
    Guess guess;
    Rows rows = background_->all();
    while (!common.empty()) {
      const auto share_with = [&](const Term* term) {
        return background_->share_of(rows & term->background);
      };
      const Term* best = *std::ranges::min_element(common, {}, share_with);
      const double share = share_with(best);
      const bool takes_any = guess.terms.empty() || (is_cautious && guess.share > rare);
      if (share * (takes_any ? 1.05 : gain) > guess.share) break;
      guess.terms.push_back(best);
      guess.share = share;
      rows &= best->background;
    }
    widen(guess, common, std::min(least_gain, by_chance));
    return guess;
  }

  /// Drops a term that the later ones have made needless, or puts a wider one in its place where
  /// that does nearly as well.
  void widen(Guess& guess, std::span<const Term* const> common, double loss) const {
    const double limit = guess.share * loss;
    for (std::size_t i = guess.terms.size(); i-- > 0;) {
      std::vector<const Term*> others = guess.terms;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      const Rows rows = rows_of(others);
      if (!others.empty() && background_->share_of(rows) < limit) {
        guess.terms = std::move(others);
        continue;
      }
      for (const Term* wider : common) {
        const Rows& own = guess.terms[i]->background;
        if (own.any() && own.is_proper_subset_of(wider->background) &&
            background_->share_of(rows & wider->background) < std::min(limit, frequent))
          guess.terms[i] = wider;
      }
    }
    guess.share = background_->share_of(rows_of(guess.terms));
  }

  /// The logarithm of how much likelier the members are under their guess than by chance.
  double evidence_for(const Rows& members, std::size_t all) const {
    const Guess guess = guess_for(members);
    const auto count = static_cast<double>(members.count());
    return (count * std::log(count / static_cast<double>(all) / guess.share)) -
           (price_of_trait * static_cast<double>(guess.terms.size()));
  }

  /// The part with some trait that, with the rest, has the most evidence.
  std::optional<Rows> best_part(const Rows& members) const {
    std::map<Rows, double> promise;
    for (const Term& term : terms_) {
      const Rows part = term.examples & members;
      if (part.none() || part == members) continue;
      const double share = background_->share_of(term.background);
      promise[part] = std::max(promise[part], -static_cast<double>(part.count()) * std::log(share));
    }
    std::vector<std::pair<Rows, double>> parts(promise.begin(), promise.end());
    std::ranges::stable_sort(parts, std::greater(), &std::pair<Rows, double>::second);
    parts.resize(std::min(parts.size(), most_parts_tried));
    std::optional<std::pair<double, Rows>> best;
    for (const auto& [part, unused] : parts) {
      const double evidence =
          evidence_for(part, members.count()) + evidence_for(members - part, members.count());
      if (!best || evidence > best->first) best = {evidence, part};
    }
    return best ? std::optional(best->second) : std::nullopt;
  }

  std::vector<Rows> split(const Rows& members) const {
    const Guess whole = guess_for(members);
    const bool is_frequent = whole.share > frequent;
    const std::optional<Rows> part =
        is_frequent || members.count() >= 2 * least_part ? best_part(members) : std::nullopt;
    if (!part || (!is_frequent && std::min(part->count(), (members - *part).count()) < least_part))
      return {members};
    std::vector<Rows> parts = split(*part);
    append(parts, split(members - *part));
    double share = 0;
    for (const Rows& each : parts) share += guess_for(each).share;
    const double gain = is_frequent ? gain_of_frequent : gain_of_two_bugs;
    return whole.share > useless || share * gain <= whole.share ? parts : std::vector{members};
  }

  /// A split by one trait leaves some examples among those of another bug, whose clause is then too
  /// wide. This moves them to a narrower clause that they fit, for the widest part that has any,
  /// and splits what is left anew. A part whose examples all fit other clauses goes altogether.
  /// Returns whether anything moved.
  bool move_strays(std::vector<Rows>& parts) const {
    std::ranges::stable_sort(parts, std::greater(),
                             [&](const Rows& part) { return guess_for(part).share; });
    std::vector<Rows> fitting;
    for (const Rows& part : parts) {
      Rows& rows = fitting.emplace_back(examples_.size());
      if (part.count() >= least_part) rows.set();
      for (const Term* term : guess_for(part).terms) rows &= term->examples;
    }
    for (std::size_t from = 0; from < parts.size(); ++from) {
      Rows needed = parts[from];
      for (std::size_t to = 0; to < parts.size(); ++to) {
        if (to != from) needed -= fitting[to];
      }
      const bool takes_wider = needed.none() || parts[from].count() < least_part;
      Rows left = parts[from];
      for (std::size_t to = parts.size(); to-- > (takes_wider ? 0 : from);) {
        if (to == from) continue;
        parts[to] |= left & fitting[to];
        left -= fitting[to];
      }
      if (left == parts[from]) continue;
      parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(from));
      if (left.any()) append(parts, split(left));
      return true;
    }
    return false;
  }

  std::vector<Rows> by_message(const Rows& members) const {
    std::set<Rows> parts;
    for (std::size_t i = members.find_first(); i != Rows::npos; i = members.find_next(i)) {
      parts.insert(members &
                   where([&](const Signs& each) { return each.words == examples_[i].words; }));
    }
    if (parts.size() > most_messages) return {members};
    return {parts.begin(), parts.end()};
  }

  std::span<const Signs> examples_;
  const Background* background_;
  std::vector<Term> terms_;  ///< By name and threshold.
};

}  // namespace

std::vector<Cluster> induce(std::span<const Signs> examples, const Background& background) {
  const Inducer inducer(examples, background);
  std::set<std::string> classes;
  for (const Signs& each : examples) classes.insert(oracle::class_of(each.mistake));
  std::vector<Cluster> clusters;
  for (const std::string& name : classes) {
    const Rows members =
        inducer.where([&](const Signs& each) { return oracle::class_of(each.mistake) == name; });
    for (const Rows& part : inducer.parts_of(members)) clusters.push_back(inducer.cluster_of(part));
  }
  return clusters;
}

bool are_akin(std::span<const Signs> some, std::span<const Signs> others,
              const Background& background) {
  std::vector all(some.begin(), some.end());
  append(all, others);
  Rows first(some.size());
  first.flip().resize(all.size());
  return Inducer(all, background).are_akin(first, ~first);
}

}  // namespace snapcheck::fuzz
